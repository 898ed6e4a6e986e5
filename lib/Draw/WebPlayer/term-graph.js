// A term as a graph, in the style of `draw --view=term`. A shared term is one
// node with an arrow from each use, and lies below all of them.

import { fitDrawing, svg } from "./dom.js";
import { binderName } from "./terms.js";

/** @import { Term } from "./terms.js" */

/**
 * @typedef {object} TermNode
 * @property {string} label
 * @property {string} style
 * @property {string} [name] That of a shared term.
 * @property {TermNode[]} parts
 * @property {TermNode} [owner] The lowest of its uses, below which it is put.
 * @property {number} row
 * @property {number} x At first from its owner, and in the end from the root.
 */

const MOST_TERM_NODES = 160;
const TERM_ROW = 42;
const TERM_BOX = 22;

/** @param {TermNode} node */
function nodeWidth({ label, style }) {
  if (style === "lane") return 0;
  return Math.max(TERM_BOX, 10 + 7.25 * label.length);
}

/**
 * The nodes nearest the root, which is the first.
 * @param {Term} root
 */
function termNodes(root) {
  /** @type {[TermNode, Term, number][]} */
  const queue = [];
  /** @type {Map<Term, TermNode>} */
  const sharedNodes = new Map();
  /** @type {(term: Term, level: number) => TermNode} */
  const nodeFor = (term, level) => {
    const name = term.meaning && term.name;
    const known = sharedNodes.get(term);
    if (known) return known;
    const node = { label: "…", style: "more", name, parts: [], row: 0, x: 0 };
    if (name) sharedNodes.set(term, node);
    queue.push([node, term.meaning ?? term, level]);
    return node;
  };
  nodeFor(root, 0);
  for (const [node, term, level] of queue) {
    const { name, level: bound, body, callee, argument } = term;
    if (term.meaning) {
      // A shared term that is only the name of another.
      [node.label, node.style] = ["=", "more"];
      if (queue.length < MOST_TERM_NODES) node.parts = [nodeFor(term, level)];
    } else if (name !== undefined) {
      node.label = name.length > 20 ? `${name.slice(0, 19)}…` : name;
      node.style = /^[SKI]$/.test(name) ? `leaf-${name}` : "leaf";
      if (term.isVariable) node.style = "variable";
    } else if (bound !== undefined) {
      [node.label, node.style] = [binderName(bound), "variable"];
    } else if (queue.length >= MOST_TERM_NODES) {
      continue;
    } else if (body) {
      [node.label, node.style] = [
        `λ${term.binder ?? binderName(level)}`,
        "lambda",
      ];
      node.parts = [nodeFor(body, level + 1)];
    } else if (callee && argument) {
      [node.label, node.style] = ["@", "apply"];
      node.parts = [nodeFor(callee, level), nodeFor(argument, level)];
    }
  }
  return queue.map(([node]) => node);
}

/**
 * Gives each node its row and its owner. Returns them with owners first.
 * @param {TermNode} root
 */
function rankNodes(root) {
  /** @type {TermNode[]} */
  const order = [];
  const seen = new Set();
  /** @param {TermNode} node */
  const visit = (node) => {
    if (seen.has(node)) return;
    seen.add(node);
    node.parts.forEach(visit);
    order.unshift(node);
  };
  visit(root);
  order.forEach((node, index) => {
    for (const part of node.parts)
      if (order.indexOf(part) > index && part.row <= node.row)
        [part.row, part.owner] = [node.row + 1, node];
  });
  return order;
}

/**
 * Gives an arrow that passes rows a node in each, which keeps a lane free for it.
 * @param {TermNode[]} nodes Gains the new ones, after their owners.
 */
function addLanes(nodes) {
  for (const owner of nodes)
    owner.parts = owner.parts.map((part) => {
      const row = owner.row + 1;
      if (part.row <= row) return part;
      const lane = {
        label: "",
        style: "lane",
        parts: [part],
        owner,
        row,
        x: 0,
      };
      nodes.push(lane);
      return lane;
    });
}

/**
 * Puts a node's own parts as close together as their outlines allow.
 * @param {TermNode} node
 * @returns {[number, number][]} Its left and right edge, in each row from its own.
 */
function packBelow(node) {
  const half = nodeWidth(node) / 2;
  const own = [...new Set(node.parts)].filter((part) => part.owner === node);
  const [left = [], right = []] = own.map(packBelow);
  let apart = 0;
  for (let row = 0; row < Math.min(left.length, right.length); row++)
    apart = Math.max(apart, left[row][1] - right[row][0] + 12);
  if (own.length === 2) [own[0].x, own[1].x] = [-apart / 2, apart / 2];
  else if (own.length === 1 && new Set(node.parts).size === 2)
    own[0].x = own[0] === node.parts[0] ? -TERM_BOX : TERM_BOX;

  /** @type {[number, number][]} */
  const outline = [[-half, half + (node.name ? 12 : 0)]];
  for (let row = 0; row < Math.max(left.length, right.length); row++) {
    const edges = [left, right].flatMap((side, i) =>
      (side[row] ?? []).map((edge) => edge + own[i].x),
    );
    outline.push([Math.min(...edges), Math.max(...edges)]);
  }
  return outline;
}

/**
 * @param {TermNode} from
 * @param {number} index Which of its parts the arrow leads to.
 */
function drawTermArrow(from, index) {
  const side = from.parts.length === 1 ? 0 : 2 * index - 1;
  let [x, y] = [from.x + 7 * side, from.row * TERM_ROW + TERM_BOX];
  let d = `M${x},${y}`;
  for (let to = from.parts[index]; ; to = to.parts[0]) {
    const top = to.row * TERM_ROW;
    const middle = (y + top) / 2;
    if (to.style === "lane") {
      d += `C${x},${middle} ${to.x},${middle} ${to.x},${top}v${TERM_BOX}`;
      [x, y] = [to.x, top + TERM_BOX];
      continue;
    }
    const lean = Math.max(-7, Math.min(7, (x - to.x) / 2));
    d += to.name ? `C${x},${middle} ${to.x + 3 * lean},${middle - 3} ` : "L";
    d += `${to.x + lean},${top}`;
    return svg("path", { d, class: to.name ? "to-shared" : "to-part" });
  }
}

/** @param {TermNode} node */
function drawTermNode(node) {
  const { label, style, name, x, row } = node;
  const width = nodeWidth(node);
  return svg(
    "g",
    {
      class: `term-node ${style}${name ? " shared" : ""}`,
      transform: `translate(${x},${row * TERM_ROW + TERM_BOX / 2})`,
    },
    svg("rect", {
      x: -width / 2,
      y: -TERM_BOX / 2,
      width,
      height: TERM_BOX,
      rx: 3,
    }),
    svg("text", {}, label),
    ...(name ? [svg("text", { class: "name", x: width / 2 + 4 }, name)] : []),
  );
}

/**
 * @param {Term} root
 */
export function drawTerm(root) {
  const nodes = rankNodes(termNodes(root)[0]);
  const drawn = [...nodes];
  addLanes(nodes);
  const outline = packBelow(nodes[0]);
  const left = Math.min(...outline.flat());
  const width = Math.max(...outline.flat()) - left;
  for (const node of nodes) node.x += node.owner?.x ?? -left;
  return fitDrawing(
    [width, (outline.length - 1) * TERM_ROW + TERM_BOX],
    [
      ...drawn.flatMap((node) =>
        node.parts.map((_, index) => drawTermArrow(node, index)),
      ),
      ...drawn.map(drawTermNode),
    ],
  );
}
