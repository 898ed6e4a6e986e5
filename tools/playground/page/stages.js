// The stages between the text and the result, and what a definition became.

import { byId, countOf, make } from "./dom.js";
import { Listing } from "./listing.js";
import { textOf } from "./messages.js";

/** @import { Code, MachineStage, Message, Row } from "./messages.js" */

/**
 * What is known of one compilation. It fills as lamtm goes on.
 * @typedef {object} Compilation
 * @property {string} [target]
 * @property {{rows: Row[], bits: ?number}} [lambda]
 * @property {{rows: Row[], leaves: number}} [combinators]
 * @property {MachineStage} [machine]
 */

/** @typedef {[from: number, to: number]} Span */
/** @typedef {{definition: string, code?: string, text: string}} Line */

const longestLit = 20_000;
const leaf = /[SKIBCWRTι]['*]?|[^\s()]+/gu;

/**
 * Where a combinator term stands as a whole subterm of another.
 * @param {string} part
 * @param {string} whole
 * @returns {Span[]}
 */
function occurrences(part, whole) {
  /** @type {Span[]} */
  const spans = [];
  const isLeaf = part.match(leaf)?.length === 1;
  for (let at = 0; (at = whole.indexOf(part, at)) >= 0; ++at)
    if (isLeaf || at === 0 || whole[at - 1] === "(")
      spans.push([at, (at += part.length - 1) + 1]);
  return spans;
}

/**
 * @param {string} text
 * @param {Span[]} spans In order.
 */
function marked(text, spans) {
  let done = 0;
  const pieces = spans.flatMap(([from, to]) => [
    text.slice(done, from),
    make("mark", {}, text.slice(from, (done = to))),
  ]);
  return [...pieces, text.slice(done)];
}

/**
 * What the start of a machine's tape spells, from left to right.
 * @param {MachineStage} machine
 */
function codesOn({ tape, codes }) {
  const names = new Map(codes.map(({ cells, name }) => [cells, name]));
  const longest = codes.reduce((n, { cells }) => Math.max(n, cells.length), 1);
  const found = [];
  for (let at = 0, size; at < Math.min(tape.length, longestLit); at += size) {
    size = Math.min(longest, tape.length - at);
    while (size > 1 && !names.has(tape.slice(at, at + size))) --size;
    /** @type {Span} */
    const span = [at, at + size];
    found.push({ name: names.get(tape.slice(...span)) ?? tape[at], span });
  }
  return found;
}

/** A stage whose lines are definitions, of which one can be chosen. */
class DefinitionList {
  /** @type {Line[]} */
  lines = [];

  /**
   * @param {string} id
   * @param {(name: ?string) => void} choose
   */
  constructor(id, choose) {
    this.element = byId(id);
    /** @type {?string} */
    this.chosen = null;
    this.element.onclick = ({ target }) => {
      const row = /** @type {Element} */ (target).closest("[role=option]");
      const name = /** @type {?HTMLElement} */ (row)?.dataset.definition;
      if (getSelection()?.isCollapsed)
        choose(name && name !== this.chosen ? name : null);
    };
    this.element.onkeydown = (event) => {
      const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.key === "Escape") choose(null);
      if (!way) return;
      event.preventDefault();
      const names = [...new Set(this.lines.map((line) => line.definition))];
      const next = names.indexOf(this.chosen ?? "") + way;
      choose(names.at(next % names.length) || null);
    };
  }

  /** @param {Line[]} lines */
  show(lines) {
    this.lines = lines;
    this.element.replaceChildren(
      ...lines.map(({ definition, code, text }, index) => {
        const id = `${this.element.id}-${index}`;
        const row = make("div", { id, role: "option" });
        if (code)
          row.append(make("kbd", { title: "Its code on the tape" }, code));
        const [, head = "", rest] = /^(\S+(?=.* = ))?(.*)/s.exec(text) ?? [];
        row.append(make("b", {}, head), make("span", {}, rest));
        row.dataset.definition = definition;
        return row;
      }),
    );
  }

  /** @param {?string} name */
  light(name) {
    this.chosen = name;
    const { element } = this;
    const rows = /** @type {HTMLElement[]} */ ([...element.children]);
    for (const row of rows)
      row.ariaSelected = String(row.dataset.definition === name);
    const first = rows.find((row) => row.dataset.definition === name);
    element.setAttribute("aria-activedescendant", first?.id ?? "");
    const top = first ? first.offsetTop - element.scrollTop : 0;
    if (top < 0 || top > element.clientHeight - 24) element.scrollTop += top;
  }
}

/**
 * The term that runs comes first, and then what it uses.
 * @param {Row[]} rows
 * @returns {Line[]}
 */
const linesOf = (rows) =>
  rows.toReversed().map(({ name, text }) => ({
    definition: name,
    text: name ? `${name} = ${text}` : text,
  }));

/**
 * The combinators that lambda lifting made, each once, by name. They come in the
 * order of their definitions, and those that the compiler added come last.
 * @param {Code[]} codes
 * @param {Line[]} definitions
 */
function liftedIn(codes, definitions) {
  const ranks = new Map(
    definitions.map((line, i) => [line.definition || "main", i]),
  );
  /** @param {Code} code */
  const rank = ({ definition = "" }) => ranks.get(definition) ?? ranks.size;
  /** @type {Map<string, Line>} */
  const lines = new Map();
  for (const code of codes.toSorted((a, b) => rank(a) - rank(b))) {
    const { cells, name, meaning, definition = name } = code;
    const isRule = meaning.startsWith(`${name} `) && meaning.includes(" = ");
    if (isRule && !lines.has(name))
      lines.set(name, { definition, code: cells, text: meaning });
  }
  return lines;
}

/**
 * @param {string} stage
 * @param {string} size
 * @param {string} [why] Said in place of the stage's text.
 */
function label(stage, size, why = "") {
  byId(`${stage}-size`).textContent = size;
  byId(`${stage}-why`).textContent = why;
  byId(stage).hidden = Boolean(why);
}

export class Stages {
  /** @type {Compilation} */
  #shown = {};
  /** @type {Compilation} */
  #coming = {};
  /** @type {Map<string, Line>} */
  #lifted = new Map();
  /** @type {?string} */
  #chosen = null;

  /** @param {(name: ?string) => void} choose */
  constructor(choose) {
    this.lambda = new DefinitionList("lambda", choose);
    this.combinators = new DefinitionList("combinators", choose);
    this.quintuples = new Listing(byId("quintuples"));
  }

  begin() {
    this.#coming = {};
    byId("stages").ariaBusy = "true";
  }

  /** @param {Message} message */
  add(message) {
    if (message.kind === "target") this.#coming.target = message.name;
    if (message.kind === "lambda") this.#coming.lambda = message;
    if (message.kind === "combinators") this.#coming.combinators = message;
    if (message.kind !== "machine") return;
    this.#coming.machine = message;
    this.end();
  }

  /** Shows what has come. If that is nothing, the last stages stay, but faded. */
  end() {
    const isEmpty = !this.#coming.lambda && !this.#coming.machine;
    byId("stages").classList.toggle("stale", isEmpty);
    byId("stages").ariaBusy = "false";
    if (!isEmpty && this.#shown !== this.#coming) this.#show(this.#coming);
  }

  /** Whether the compiler has got as far as a machine. */
  get isComplete() {
    return Boolean(this.#coming.machine);
  }

  clear() {
    this.#show({});
  }

  /** @param {Compilation} compilation */
  #show(compilation) {
    this.#shown = compilation;
    const { lambda, machine } = compilation;
    byId("stages").classList.toggle("only-machine", !lambda && !!machine);
    this.lambda.show(linesOf(lambda?.rows ?? []));
    label("lambda", lambda?.bits ? countOf(lambda.bits, "bit") : "");
    this.#showCombinators();
    this.#showMachine();
    this.light(this.#chosen);
  }

  #showCombinators() {
    const { combinators, machine, target } = this.#shown;
    const codes = (target === "super" && machine?.codes) || [];
    this.#lifted = liftedIn(codes, this.lambda.lines);
    const lifted = [...this.#lifted.values()];
    this.combinators.show(
      combinators ? linesOf(combinators.rows) : lifted.slice(0, 2000),
    );
    if (combinators)
      label("combinators", countOf(combinators.leaves, "combinator"));
    else if (lifted.length)
      label("combinators", countOf(lifted.length, "supercombinator"));
    else if (target?.startsWith("tiny"))
      label("combinators", "none", "This machine works on the λ-term itself.");
    else label("combinators", "");
  }

  #showMachine() {
    const { machine } = this.#shown;
    const rules = machine
      ? textOf(machine.bytes).replace(/^(%!.*\n)*\n?/, "")
      : "";
    this.quintuples.show(
      machine?.isWhole === false
        ? `${rules.slice(0, rules.lastIndexOf("\n"))}\n% The download has the rest.`
        : rules.trimEnd(),
    );
    if (!machine) return ["tape", "quintuples"].forEach((id) => label(id, ""));
    const { cells, states, symbols, quintuples } = machine;
    label("tape", countOf(cells, "cell"), cells ? "" : "It starts blank.");
    label(
      "quintuples",
      [
        countOf(quintuples, "rule"),
        countOf(states, "state"),
        countOf(symbols, "symbol"),
      ].join(", "),
    );
  }

  /** @param {?string} name */
  light(name) {
    this.#chosen = name;
    this.lambda.light(name);
    this.combinators.light(name);
    const own = [...this.#lifted]
      .filter(([, line]) => line.definition === name)
      .map(([combinator]) => combinator);
    this.quintuples.light(own);
    const isUsed = this.lambda.lines.some((line) => line.definition === name);
    byId("combinators-note").textContent =
      isUsed && this.#lifted.size && !own.length
        ? `${name} has no combinator of its own: it became part of others.`
        : "";

    const { machine } = this.#shown;
    const tape = machine?.tape ?? "";
    const codes =
      name && machine && machine.symbols > 2 ? codesOn(machine) : [];
    const spans = this.#shown.combinators
      ? this.#lightInTerm(name, codes)
      : codes.filter((code) => own.includes(code.name)).map(({ span }) => span);
    const rest = machine && machine.cells > [...tape].length ? "…" : "";
    byId("tape").replaceChildren(...marked(tape, spans), rest);
  }

  /**
   * Marks a definition's combinators in the whole term. The tape has the same
   * leaves in the same order, which gives their places there.
   * @param {?string} name
   * @param {ReturnType<typeof codesOn>} codes
   * @returns {Span[]}
   */
  #lightInTerm(name, codes) {
    const rows = this.#shown.combinators?.rows ?? [];
    const whole = rows.at(-1)?.text ?? "";
    const part = name && rows.findLast((row) => row.name === name)?.text;
    const spans = part ? occurrences(part, whole) : [];
    this.combinators.element.firstElementChild?.replaceChildren(
      ...marked(whole, spans),
    );
    const leaves = [...whole.matchAll(leaf)];
    const names = new Set(leaves.map(([text]) => text));
    const onTape = codes.filter((code) => names.has(code.name));
    if (onTape.length !== leaves.length) return [];
    return spans.flatMap(([from, to]) => {
      const inside = onTape.filter(
        (_, i) => from <= leaves[i].index && leaves[i].index < to,
      );
      return inside.length
        ? [[inside[0].span[0], inside[inside.length - 1].span[1]]]
        : [];
    });
  }
}
