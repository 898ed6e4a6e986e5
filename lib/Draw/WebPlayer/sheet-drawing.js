// Drawing a state graph that has been laid out.

import { fitDrawing, svg } from "./dom.js";

/** @import { PlacedArrow, PlacedNode, PlacedSheet, SheetNode } from "./layout.js" */

/**
 * How a node is shown.
 * @typedef {object} NodeLook
 * @property {string} title
 * @property {string} ending Empty, `neutral`, `success` or `failure`.
 * @property {boolean} isStart
 */

/** A sheet as SVG, in which one node and one arrow can be lit. */
export class SheetDrawing {
  static BOX_HEIGHT = 22;
  static LINE_HEIGHT = 13;

  /**
   * @param {PlacedSheet} sheet
   * @param {(node: SheetNode) => NodeLook} describe
   * @param {(path: string) => void} open
   */
  constructor(sheet, describe, open) {
    this.sheet = sheet;
    this.arrows = sheet.arrows.map((arrow) => this.drawArrow(arrow));
    this.nodes = sheet.nodes.map((node) => this.drawNode(node, describe, open));
    this.root = fitDrawing(sheet.size, [...this.arrows, ...this.nodes]);
    /** @type {(Element | undefined)[]} */
    this.lit = [];
  }

  /** @param {PlacedArrow} arrow */
  drawArrow({ curve, mutual, label, labelCentre: [x, y] }) {
    const d = `M${curve.slice(0, 2)}C${curve.slice(2)}`;
    const lines = label ? label.split("\n") : [];
    const top = y - 3 - ((lines.length - 1) * SheetDrawing.LINE_HEIGHT) / 2;
    return svg(
      "g",
      { class: mutual ? "arrow mutual" : "arrow" },
      svg("path", { d }),
      ...lines.map((line, i) =>
        svg("text", { x, y: top + i * SheetDrawing.LINE_HEIGHT }, line),
      ),
    );
  }

  /**
   * @param {PlacedNode} node
   * @param {(node: SheetNode) => NodeLook} describe
   * @param {(path: string) => void} open
   */
  drawNode(node, describe, open) {
    const { kind, width, centre, name, path } = node;
    const { title, ending, isStart } = describe(node);
    const height = SheetDrawing.BOX_HEIGHT;
    const drawn = svg(
      "g",
      {
        class: `node ${kind} ${ending}${isStart ? " start" : ""}`,
        transform: `translate(${centre})`,
        "data-name": name,
      },
      svg("title", {}, title),
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
      svg("text", {}, name),
    );
    if (isStart) {
      const points = [-width / 2, 0, -width / 2 - 11, -8, -width / 2 - 11, 8];
      drawn.append(svg("polygon", { points: points.join(" ") }));
    }
    if (kind === "group") {
      drawn.setAttribute("role", "button");
      drawn.tabIndex = 0;
      drawn.onclick = () => open(path);
      drawn.addEventListener("keydown", ({ key }) => {
        if (key === "Enter") open(path);
      });
    }
    return drawn;
  }

  /**
   * Returns the node that holds `state`, if one does.
   * @param {number} previous The state of the rule just taken, or -1.
   * @param {number} state
   */
  light(previous, state) {
    const { nodes, arrows } = this.sheet;
    /** @type {(state: number, but: string) => number} */
    const nodeOf = (state, but) =>
      nodes.findIndex((n) => n.kind !== but && n.states.includes(state));
    const [from, to] = [nodeOf(previous, "way-out"), nodeOf(state, "way-in")];
    /** @type {(from: number, to: number) => number} */
    const between = (from, to) =>
      arrows.findIndex(
        (a) =>
          (a.from === from && a.to === to) ||
          (a.mutual && a.from === to && a.to === from),
      );
    for (const part of this.lit) part?.classList.remove("lit");
    const junction = nodes.findIndex(
      ({ kind }, via) =>
        kind === "junction" && between(from, via) >= 0 && between(via, to) >= 0,
    );
    const taken =
      between(from, to) >= 0 || junction < 0
        ? [between(from, to)]
        : [between(from, junction), between(junction, to)];
    this.lit = [this.nodes[to], ...taken.map((arrow) => this.arrows[arrow])];
    for (const part of this.lit) part?.classList.add("lit");
    this.arrows.forEach((drawn, i) =>
      drawn.classList.toggle(
        "near",
        [arrows[i].from, arrows[i].to].includes(to),
      ),
    );
    return this.lit[0];
  }
}
