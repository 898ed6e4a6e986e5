// A table of inputs and what each should give, as for `run --tests`.

import { causeIn, readRemarks } from "./diagnostics.js";
import { byId, countOf, make } from "./dom.js";
import { Lane } from "./lane.js";

/** @import { NamedProgram } from "./program.js" */

const file = "tests.tsv";
const mostRows = 500;

/**
 * @param {Record<string, any>} test A line that `run --tests --json` prints.
 */
function describe(test) {
  if (test.error) return test.error;
  const verdict = { true: "accept", false: "reject" }[String(test.accepted)];
  const isState = test.expected?.startsWith("@");
  const got = isState ? `@${test.state}` : (verdict ?? test.result);
  return `${got.slice(0, 200)} (${countOf(test.steps, "step")})`;
}

export class Tests {
  #lane = new Lane();
  #rows = byId("test-rows", HTMLTableSectionElement);
  /** The lines that the table has no room for. */
  #unshown = "";

  /** @param {(tests: string) => void} change */
  constructor(change) {
    this.#rows.oninput = () => {
      this.#keepRowFree();
      change(this.#text());
    };
  }

  /** @param {string} text */
  open(text) {
    const lines = text.trim() ? text.replace(/\r?\n$/, "").split(/\r?\n/) : [];
    this.#unshown = lines.splice(mostRows).join("\n");
    this.#rows.replaceChildren();
    for (const line of lines) {
      const [input, ...expected] = line.split("\t");
      this.#addRow(input, expected.join("\t"));
    }
    this.#keepRowFree();
    byId("test-summary").textContent = "";
  }

  #addRow(input = "", expected = "") {
    const number = this.#rows.rows.length + 1;
    /** @type {(value: string, what: string) => HTMLElement} */
    const box = (value, what) => {
      const ariaLabel = `${what} of test ${number}`;
      const plain = { spellcheck: false, autocapitalize: "off" };
      return make("td", {}, make("input", { value, ariaLabel, ...plain }));
    };
    this.#rows.append(
      make(
        "tr",
        {},
        box(input, "Input"),
        box(expected, "Expected result"),
        make("td"),
      ),
    );
  }

  #lines() {
    return Array.from(this.#rows.rows, (row) => {
      const [input, expected] = row.querySelectorAll("input");
      return expected.value ? `${input.value}\t${expected.value}` : input.value;
    });
  }

  #keepRowFree() {
    if (this.#lines().at(-1) !== "") this.#addRow();
  }

  #text() {
    const text = [...this.#lines(), this.#unshown].join("\n");
    return text.trim() ? text.replace(/\n*$/, "\n") : "";
  }

  stop() {
    this.#lane.stop();
  }

  /** @param {NamedProgram} named */
  async show(named) {
    this.stop();
    const summary = byId("test-summary");
    for (const { cells } of this.#rows.rows) cells[2].replaceChildren();
    const text = this.#text();
    summary.textContent = text && "Running…";
    if (!text) return;

    const options = named.options.forOneRun().without("--tape");
    const job = named.job("run", options, `--tests=${file}`, "--json");
    const decoder = new TextDecoder();
    let unfinished = "";
    const exit = await this.#lane.run(
      { ...job, files: { ...job.files, [file]: text } },
      (message) => {
        if (message.kind !== "out") return;
        unfinished += decoder.decode(message.bytes, { stream: true });
        const lines = unfinished.split("\n");
        unfinished = lines.pop() ?? "";
        for (const line of lines) this.#fill(JSON.parse(line));
      },
    );
    if (exit)
      summary.textContent =
        readRemarks(exit.err).others.at(-1) ?? causeIn(exit.err);
  }

  /** @param {Record<string, any>} test */
  #fill(test) {
    const [className, mark] =
      test.passed === null
        ? ["", ""]
        : test.passed
          ? ["good", "✓ "]
          : ["bad", "✗ "];
    this.#rows.rows[test.line - 1]?.cells[2].replaceChildren(
      make("span", { className }, mark + describe(test)),
    );
  }
}
