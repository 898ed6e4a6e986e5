// What the symbols and the regions of a tape mean, as lib/Target/TapeKey.h has it.

import { visibleSymbol } from "./dom.js";

/** @import { Run } from "./engine.js" */
/** @import { LoadedMachine } from "./machine.js" */
/** @import { Tape } from "./tape.js" */

/**
 * @typedef {object} KeyEntry
 * @property {string} cells
 * @property {string} name
 * @property {string} meaning
 * @property {{definition: number, begin: number, end: number}} [origin] The text
 *     that a combinator was lifted from.
 */

/**
 * @typedef {object} KeyRegion
 * @property {string} name
 * @property {string} meaning
 * @property {string} openers
 * @property {boolean} optional
 */

/** @typedef {{region: KeyRegion, begin: number, end: number}} Stretch */

/**
 * What some bits stand for.
 * @typedef {object} Label
 * @property {number} begin
 * @property {number} end
 * @property {string} text
 * @property {number} hue
 * @property {KeyEntry} [entry]
 */

/**
 * The meaning of a tape at one step.
 * @typedef {object} Chart
 * @property {Stretch[]} stretches
 * @property {(begin: number, end: number) => Label[]} labels At least those of
 *     these cells.
 */

/**
 * What an entry says after its name. A combinator's rule starts with that.
 * @param {KeyEntry} entry
 */
export function afterName({ name, meaning }) {
  if (meaning.startsWith(`${name} `)) return meaning.slice(name.length);
  return meaning && ` – ${meaning}`;
}

export class TapeKey {
  /** @param {LoadedMachine} machine */
  constructor({ data, reader, blocks, meantSymbols }) {
    this.own = reader?.code.key;
    const entries = this.own?.entries ?? data.keyEntries;
    this.symbols = meantSymbols;
    this.entries = new Map(entries.map((entry) => [entry.cells, entry]));
    this.longest = entries.reduce((n, e) => Math.max(n, e.cells.length), 0);
    this.regions = this.own?.regions ?? data.keyRegions;
    /** The cells that stand for one symbol. */
    this.width = blocks?.width ?? 1;
    this.hasLabels = Boolean(blocks ?? this.own);
  }

  /**
   * @param {Run} run
   * @param {Chart} [spelt] The design's own, from the last term on the tape.
   * @returns {Chart}
   */
  chart(run, spelt) {
    if (this.own) return spelt ?? { stretches: [], labels: () => [] };
    const { width } = this;
    const tape = run.meant;
    return {
      stretches: this.stretches(tape).map(({ region, begin, end }) => ({
        region,
        begin: begin * width,
        end: end * width,
      })),
      labels: (begin, end) => {
        const labels = [];
        for (let cell = Math.floor(begin / width); cell * width < end; cell++)
          labels.push({
            begin: cell * width,
            end: (cell + 1) * width,
            text: visibleSymbol(this.symbols[tape.at(cell)]),
            hue: tape.at(cell),
          });
        return labels;
      },
    };
  }

  /**
   * What a cell is part of, in words.
   * @param {Run} run
   * @param {Chart} chart
   * @param {number} cell
   */
  explain(run, chart, cell) {
    if (this.own) {
      const { begin, entry, text } =
        chart
          .labels(cell, cell + 1)
          .find((l) => l.begin <= cell && cell <= l.end) ?? {};
      if (!entry || begin === undefined) return "no term has been read here";
      if ((cell - begin) % 2) return run.at(cell) ? "no mark" : "a mark";
      return `a bit of ${text} – ${entry.meaning}`;
    }
    const tape = run.meant;
    const place = Math.floor(cell / this.width);
    const entry = this.codeAt(tape, place);
    if (entry)
      return `${entry.cells} stands for ${entry.name}${afterName(entry)}`;
    return tape.at(place)
      ? visibleSymbol(this.symbols[tape.at(place)])
      : "a blank";
  }

  /**
   * The entry for the code of which a cell is part.
   * @private
   * @param {Tape} tape
   * @param {number} cell
   */
  codeAt(tape, cell) {
    for (let length = this.longest; length > 0; length--)
      for (let begin = cell - length + 1; begin <= cell; begin++) {
        const cells = tape.text(this.symbols, begin, begin + length);
        const entry = this.entries.get(cells);
        if (entry) return entry;
      }
    return null;
  }

  /**
   * The regions that a tape has.
   * @private
   * @param {Tape} tape
   * @returns {Stretch[]}
   */
  stretches(tape) {
    if (this.regions.length === 0) return [];
    const [first, last] = tape.extent;
    /** @type {(region: KeyRegion, from: number, to: number) => number} */
    const opening = ({ openers }, from, to) => {
      const { firstCell } = tape;
      const cells = tape.cells.subarray(from - firstCell, to - firstCell);
      const found = Array.from(openers, (opener) =>
        cells.indexOf(this.symbols.indexOf(opener)),
      ).filter((offset) => offset >= 0);
      return Math.min(to, ...found.map((offset) => from + offset));
    };
    const stretches = [{ region: this.regions[0], begin: first, end: last }];
    let from = first;
    for (let i = 1; i < this.regions.length; i++) {
      const region = this.regions[i];
      const needed = this.regions.slice(i + 1).find((r) => !r.optional);
      const to = region.optional && needed ? opening(needed, from, last) : last;
      const begin = opening(region, from, to);
      if (begin === to && !region.optional) return [];
      if (begin === to) continue;
      stretches[stretches.length - 1].end = begin;
      stretches.push({ region, begin, end: last });
      from = begin + 1;
    }
    return stretches.filter(({ begin, end }) => begin < end);
  }
}
