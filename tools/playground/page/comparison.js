// One program on every machine, side by side.

import { catalog } from "./assets.js";
import { causeIn } from "./diagnostics.js";
import { byId, make, withCommas } from "./dom.js";
import { Lane } from "./lane.js";

/** @import { Options } from "./options.js" */
/** @import { NamedProgram } from "./program.js" */

const secondsEach = 2;
const measures = ["steps", "states", "symbols", "quintuples", "cells"];

/**
 * @param {Options} options
 * @returns {{title: string, summary: string, options: Options}[]}
 */
function contestants(options) {
  const rows = Object.entries(catalog.machines).map(([name, summary]) => ({
    title: name,
    summary,
    options: options.without("--strategy").with("--machine", name),
  }));
  rows.splice(1, 0, {
    title: `${rows[0].title}, by name`,
    summary: "the same, without sharing",
    options: rows[0].options.with("--strategy", "normal"),
  });
  return rows;
}

export class Comparison {
  #lane = new Lane();
  /** @type {?NamedProgram} */
  #named = null;

  /** @param {(options: Options) => void} choose */
  constructor(choose) {
    this.choose = choose;
  }

  stop() {
    this.#named = null;
    this.#lane.stop();
  }

  /** @param {NamedProgram} named */
  async show(named) {
    if (named === this.#named) return;
    this.stop();
    this.#named = named;
    byId("comparison").hidden = !named.isProgram;
    byId("comparison-why").hidden = named.isProgram;
    if (!named.isProgram) return;

    const entries = contestants(named.options);
    const rows = entries.map(({ title, summary, options }) => {
      const onclick = () => this.choose(options);
      const name = make(
        "button",
        { onclick, title: "Use this machine" },
        title,
      );
      return make(
        "tr",
        {},
        make("th", { scope: "row" }, name, make("small", {}, summary)),
        make("td", { colSpan: measures.length + 1, className: "why" }, "…"),
      );
    });
    byId("comparison-rows").replaceChildren(...rows);
    byId("comparison").ariaBusy = "true";
    for (const [index, { options }] of entries.entries()) {
      const limits = [`--timeout=${secondsEach}`, "--max-cells=1e7", "--json"];
      const job = named.job("run", options.forOneRun(), ...limits);
      const exit = await this.#lane.run({ ...job, wantsAll: true });
      const json = await exit?.out.text();
      if (!exit || named !== this.#named) return;
      fill(rows[index], json ? JSON.parse(json) : null, causeIn(exit.err));
      scaleBars(rows);
    }
    byId("comparison").ariaBusy = "false";
  }
}

/**
 * @param {HTMLTableRowElement} row
 * @param {?Record<string, any>} run As `run --json` prints it.
 * @param {string} cause
 */
function fill(row, run, cause) {
  if (!run) return row.cells[1].replaceChildren(cause);
  row.cells[1].remove();
  const halted = run.status === "halted";
  for (const key of measures) {
    const more = !halted && key === "steps" ? "over " : "";
    const cell = make(
      "td",
      { className: "number" },
      more + withCommas(run[key]),
    );
    cell.dataset.value = run[key];
    row.append(cell);
  }
  const ending = run.never_halts
    ? "never halts"
    : run.status === "limit"
      ? "stopped at a limit"
      : run.result || cause;
  const text = ending.length > 60 ? `${ending.slice(0, 60)}…` : ending;
  row.append(make("td", {}, halted ? make("code", {}, text) : text));
}

/**
 * The figures span many powers of ten, so a bar shows the logarithm.
 * @param {HTMLTableRowElement[]} rows
 */
function scaleBars(rows) {
  for (let column = 1; column <= measures.length; ++column) {
    const cells = rows.flatMap((row) => row.cells[column] ?? []);
    const sizes = cells.map(({ dataset }) => Math.log1p(+(dataset.value ?? 0)));
    const most = Math.max(...sizes, 1);
    cells.forEach(({ style }, i) =>
      style.setProperty("--share", `${(100 * sizes[i]) / most}%`),
    );
  }
}
