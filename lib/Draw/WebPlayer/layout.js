// Where the parts of a state graph go. Graphviz says so in its `plain` format,
// in inches and with y upwards:
//
//   graph SCALE WIDTH HEIGHT
//   node NAME X Y ...
//   edge FROM TO COUNT X Y X Y ... [LABEL X Y] STYLE COLOUR

/** @import { MachineData } from "./data.js" */

/**
 * One graph, as lib/Draw/LiveDiagram.cpp writes it.
 * @typedef {object} Sheet
 * @property {string} path The group that it opens. Empty for the machine.
 * @property {SheetNode[]} nodes
 * @property {SheetArrow[]} arrows
 * @property {string} [dot] What to ask Graphviz, if that has not been done.
 * @property {string} [plain] Its answer.
 */

/**
 * @typedef {object} SheetNode
 * @property {"state" | "group" | "junction" | "way-in" | "way-out"} kind
 * @property {string} path
 * @property {string} name
 * @property {number} width
 * @property {number[]} states
 */

/** @typedef {{from: number, to: number, mutual: boolean, label: string}} SheetArrow */

// Places are x and y in turn, in pixels. A curve is a start, and then the points
// of Bézier curves.
/** @typedef {SheetNode & {centre: number[]}} PlacedNode */
/** @typedef {SheetArrow & {curve: number[], labelCentre: number[]}} PlacedArrow */
/** @typedef {{size: number[], nodes: PlacedNode[], arrows: PlacedArrow[]}} PlacedSheet */

/** @typedef {(dot: string) => Promise<string>} LayOut Runs `dot -Tplain`. */

/**
 * Null unless Graphviz has given every node and arrow a place.
 * @param {Sheet} sheet
 * @returns {?PlacedSheet}
 */
export function placeSheet({ nodes, arrows, plain = "" }) {
  const PIXELS_PER_INCH = 72;
  /** @type {Map<string, number[]>} The rest of each line, by how it starts. */
  const lines = new Map();
  // dot breaks a long label over lines.
  for (const line of plain.replaceAll("\\\n", "").split("\n")) {
    const words = line.split(" ");
    const start = words.splice(0, { node: 2, edge: 3 }[words[0]] ?? 1);
    lines.set(start.join(" "), words.map(Number));
  }
  const size = lines
    .get("graph")
    ?.slice(1)
    .map((inches) => inches * PIXELS_PER_INCH);
  if (!size) return null;
  /** @param {number[]} inches */
  const pixels = (inches) =>
    inches.map((n, i) =>
      Math.round(i % 2 ? size[1] - n * PIXELS_PER_INCH : n * PIXELS_PER_INCH),
    );
  const placed = {
    size,
    nodes: nodes.map((node, id) => ({
      ...node,
      centre: pixels(lines.get(`node ${id}`)?.slice(0, 2) ?? []),
    })),
    arrows: arrows.map((arrow) => {
      const [count = 0, ...rest] =
        lines.get(`edge ${arrow.from} ${arrow.to}`) ?? [];
      const curve = pixels(rest.slice(0, 2 * count));
      return { ...arrow, curve, labelCentre: pixels(rest.slice(-4, -2)) };
    }),
  };
  const isWhole =
    placed.nodes.every(({ centre }) => centre.length > 0) &&
    placed.arrows.every(({ curve }) => curve.length > 0);
  return isWhole ? placed : null;
}

/**
 * A player's page that was written without Graphviz, with its graphs laid out.
 * @param {string} page
 * @param {LayOut} layOut
 */
export async function withLayouts(page, layOut) {
  const opening = 'type="application/json">';
  const begin = page.indexOf(opening) + opening.length;
  const end = page.indexOf("<", begin);
  /** @type {MachineData} */
  const data = JSON.parse(page.slice(begin, end));
  for (const sheet of data.diagrams) {
    sheet.plain ??= await layOut(sheet.dot ?? "");
    delete sheet.dot;
  }
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return page.slice(0, begin) + json + page.slice(end);
}
