// The cells round one head, and above them what they stand for.

import { html, tint, visibleSymbol } from "./dom.js";

/** @import { Chart, TapeKey } from "./tape-key.js" */
/** @import { Tape } from "./tape.js" */

export class TapeStrip {
  static SPARE_CELLS = 2;

  /**
   * @param {string[]} symbols
   * @param {TapeKey} key
   * @param {string} name Empty for a machine's only tape.
   * @param {(place: number) => void} point Is told which cell is pointed at.
   */
  constructor(symbols, key, name, point) {
    this.symbols = symbols;
    this.key = key;
    /** The first cell in the strip. */
    this.leftmost = -Infinity;
    this.regions = html("div", { class: "bars regions" });
    this.regions.hidden = key.regions.length === 0;
    this.labels = html("div", { class: "bars labels" });
    this.labels.hidden = !key.hasLabels;
    this.cells = html("div", { class: "cells", "aria-hidden": "true" });
    this.root = html(
      "div",
      { class: key.hasLabels ? "strip bits" : "strip" },
      name && html("h2", {}, name),
      html("div", {}, this.regions, this.labels, this.cells),
    );
    this.cells.onpointerover = ({ target }) =>
      point([...this.cells.children].findIndex((box) => box === target));
    // A finger leaves as soon as it is lifted.
    this.cells.onpointerleave = ({ pointerType }) => {
      if (pointerType === "mouse") point(-1);
    };
  }

  /**
   * @param {Tape} tape
   * @param {Chart} chart
   */
  show(tape, chart) {
    const { cells, key } = this;
    const em = parseFloat(getComputedStyle(cells).fontSize) || 16;
    const cellWidth = (key.hasLabels ? 1 : 1.7) * em;
    const count = Math.max(5, Math.floor(cells.clientWidth / cellWidth));
    while (cells.children.length > count) cells.lastChild?.remove();
    while (cells.children.length < count) cells.append(html("span", {}));
    this.follow(tape, count);
    cells.querySelectorAll("span").forEach((box, index) => {
      const cell = this.leftmost + index;
      const symbol = tape.at(cell);
      box.textContent = visibleSymbol(this.symbols[symbol]);
      box.classList.toggle("head", cell === tape.head);
      box.classList.toggle("blank", symbol === 0);
      box.dataset.number = cell % (key.hasLabels ? 10 : 5) ? "" : String(cell);
      tint(box, symbol);
    });

    const regions = chart.stretches.map(({ region, ...cells }) => ({
      ...cells,
      text: region.name,
      hue: key.regions.indexOf(region) + 1,
    }));
    this.showBars(this.regions, regions);
    if (key.hasLabels)
      this.showBars(
        this.labels,
        chart.labels(this.leftmost, this.leftmost + count),
      );
  }

  /**
   * @private
   * @param {HTMLElement} row
   * @param {ReturnType<Chart["labels"]>} labels
   */
  showBars(row, labels) {
    const count = this.cells.children.length;
    /** @param {number} cell */
    const share = (cell) =>
      (100 * Math.max(0, Math.min(count, cell - this.leftmost))) / count;
    const bars = labels
      .filter(({ begin, end }) => share(begin) < share(end))
      .sort((a, b) => a.begin - b.begin)
      .map(({ begin, end, text, hue }) => {
        const bar = tint(html("span", { class: "region" }, text), hue);
        bar.style.left = `${share(begin)}%`;
        bar.style.right = `${100 - share(end)}%`;
        return bar;
      });
    row.replaceChildren(...bars);
  }

  /**
   * The strip stays still until the head nears an end of it, or it shows blanks
   * while it hides symbols. It then centres on the tape if that fits, and
   * otherwise on the head.
   * @private
   * @param {Tape} tape
   * @param {number} count The cells in the strip.
   */
  follow(tape, count) {
    const [first, last] = tape.extent;
    const right = this.leftmost + count;
    const spare = TapeStrip.SPARE_CELLS;
    const nearsEnd = tape.head <= this.leftmost || tape.head >= right - 1;
    const wastesRoom =
      (last > right &&
        Math.min(first, tape.head) - this.leftmost > 2 * spare) ||
      (first < this.leftmost && right - Math.max(last, tape.head) > 2 * spare);
    if (nearsEnd || wastesRoom) {
      /** @type {(value: number, least: number, most: number) => number} */
      const clamp = (value, least, most) =>
        Math.min(Math.max(value, least), most);
      const wanted =
        last - first + 2 * spare <= count
          ? (first + last - count) / 2
          : clamp(tape.head - count / 2, first - spare, last + spare - count);
      this.leftmost = clamp(
        Math.floor(wanted),
        tape.head + 3 - count,
        tape.head - 2,
      );
    }
  }
}
