// Showing the tapes: a strip round each head, the whole of them, and the key.

import { countOf, html, tint, visibleSymbol, withCommas } from "./dom.js";
import { afterName, TapeKey } from "./tape-key.js";
import { TapeStrip } from "./tape-strip.js";

/** @import { Elements } from "./dom.js" */
/** @import { Run } from "./engine.js" */
/** @import { LoadedMachine } from "./machine.js" */
/** @import { Chart, KeyEntry, KeyRegion, Stretch } from "./tape-key.js" */
/** @import { Tape } from "./tape.js" */

export class TapeView {
  /**
   * @param {Elements} dom
   * @param {LoadedMachine} machine
   */
  constructor(dom, machine) {
    this.dom = dom;
    this.machine = machine;
    this.key = new TapeKey(machine);
    /** @type {?{run: Run, chart: Chart}} */
    this.shown = null;
    /** The place in the strip that is being pointed at, or -1. */
    this.pointed = -1;

    const { symbols, tapes } = machine.data;
    const names = tapes?.inputs.map((_, i) => `Tape ${i + 1}`) ?? [""];
    this.strips = names.map(
      (name) =>
        new TapeStrip(symbols, this.key, name, (at) => this.explain(at)),
    );
    dom.get("strips").append(...this.strips.map(({ root }) => root));
    this.hasKey = this.key.entries.size > 0 || this.key.hasLabels;
    const joined = new Map(machine.data.annotations).get("tapes");
    if (joined && !tapes)
      dom.setText(
        "cell-meaning",
        `This one tape stands for ${parseInt(joined)}, side by side and the last first. A circled symbol has a head on it.`,
      );
    dom.get("cell-meaning").hidden = !this.hasKey && !joined;
    dom.get("meant-part").hidden = !machine.blocks;
    this.showLegend();
  }

  /**
   * @param {Run} run
   * @param {Chart | undefined} spelt As for TapeKey.chart.
   * @param {number} most The most cells of a whole tape to show.
   */
  show(run, spelt, most) {
    const { dom, machine } = this;
    const chart = this.key.chart(run, spelt);
    this.shown = { run, chart };
    this.strips.forEach((strip, i) => {
      // The tapes start with their cells in line.
      if (!run.steps) strip.leftmost = this.strips[0].leftmost;
      strip.show(run.tapes[i], chart);
    });
    this.explain(this.pointed);
    if (!dom.isShown("tape")) return;

    const stretches = machine.blocks || this.key.own ? [] : chart.stretches;
    const lines = run.tapes.flatMap((tape) => [
      "\n",
      ...this.whole(tape, machine.data.symbols, stretches, most),
    ]);
    dom.get("tape").replaceChildren(...lines.slice(1));
    const sizes = run.tapes.map(
      ({ extent: [first, last], head }) =>
        `${countOf(last - first, "cell")}, head on cell ${withCommas(head)}`,
    );
    dom.setText("tape-size", sizes.join("; "));
    if (machine.blocks)
      dom
        .get("meant-tape")
        .replaceChildren(
          ...this.whole(run.meant, machine.meantSymbols, [], most),
        );
  }

  /** @private */
  showLegend() {
    const { dom, key } = this;
    const { blocks } = this.machine.data;
    /** @type {(term: (Node | string)[], ...words: (Node | string)[]) => Element} */
    const line = (term, ...words) =>
      html("div", {}, html("dt", {}, ...term), html("dd", {}, ...words));
    /** @param {string} cells */
    const boxes = (cells) =>
      html(
        "span",
        { class: "code-cells" },
        ...Array.from(cells, (cell) =>
          tint(
            html("span", {}, visibleSymbol(cell)),
            key.symbols.indexOf(cell),
          ),
        ),
      );
    for (const region of key.regions)
      dom
        .get("key-regions")
        .append(line([this.regionMark(region, region.name)], region.meaning));
    /** Codes that mean the same share a line. */
    const alike = /** @type {Map<string, KeyEntry[]>} */ (new Map());
    for (const entry of key.entries.values()) {
      const sense = entry.meaning || entry.name;
      alike.set(sense, [...(alike.get(sense) ?? []), entry]);
    }
    for (const entries of alike.values()) {
      const name = [...new Set(entries.map(({ name }) => name))].join(", ");
      const codes = entries.map(({ cells }) => boxes(cells));
      const words = afterName({ ...entries[0], name });
      dom.get("key").append(line(codes, html("b", {}, name), words));
    }
    dom.get("blocks-part").hidden = !blocks;
    blocks?.cells.forEach((bits, symbol) => {
      if (bits)
        dom
          .get("key-blocks")
          .append(line([boxes(blocks.symbols[symbol])], bits));
    });
  }

  /**
   * @private
   * @param {KeyRegion} region
   * @param {(Node | string)[]} content
   */
  regionMark(region, ...content) {
    const attributes = { class: "region", "data-name": region.name };
    return tint(
      html("span", attributes, ...content),
      this.key.regions.indexOf(region) + 1,
    );
  }

  /**
   * Says what a cell of the strip means.
   * @private
   * @param {number} place -1 for the head's.
   */
  explain(place) {
    this.pointed = place;
    if (!this.shown || !this.hasKey) return;
    const { run, chart } = this.shown;
    const cell = place < 0 ? run.head : this.strips[0].leftmost + place;
    const where = place < 0 ? "Under the head" : `Cell ${withCommas(cell)}`;
    const block = this.machine.blocks ? ", in its block" : "";
    this.dom.setText(
      "cell-meaning",
      `${where}${block}: ${this.key.explain(run, chart, cell)}`,
    );
  }

  /**
   * @private
   * @param {Tape} tape
   * @param {string[]} symbols
   * @param {Stretch[]} stretches
   * @param {number} most
   * @returns {(Node | string)[]}
   */
  whole(tape, symbols, stretches, most) {
    const [first, last] = tape.extent;
    const begin = Math.max(first, Math.min(tape.head - most / 2, last - most));
    const end = Math.min(last, begin + most);
    /** @type {(from: number, to: number) => (Node | string)[]} */
    const cells = (from, to) => {
      if (tape.head < from || tape.head >= to)
        return [tape.text(symbols, from, to)];
      return [
        tape.text(symbols, from, tape.head),
        html("mark", {}, symbols[tape.at(tape.head)]),
        tape.text(symbols, tape.head + 1, to),
      ];
    };
    const regions = stretches.flatMap(({ region, ...stretch }) => {
      const from = Math.max(stretch.begin, begin);
      const to = Math.min(stretch.end, end);
      return from < to ? this.regionMark(region, ...cells(from, to)) : [];
    });
    return [
      begin > first ? "…" : "",
      ...(regions.length > 0 ? regions : cells(begin, end)),
      end < last ? "…" : "",
    ];
  }
}
