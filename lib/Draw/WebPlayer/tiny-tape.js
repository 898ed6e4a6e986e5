// The tape of the tiny machine: a history of terms in postfix bits, on every
// other cell and read from right to left. lib/Target/Tiny/HeadReducer.h has the
// layout. The program comes last, and each term before it is a copy of the
// argument that the head variable of the next one is bound to. So the bindings
// and the waiting arguments, which the machine never writes down, can be read
// off it too.

import { binderName } from "./terms.js";

/** @import { Chart, Label } from "./tape-key.js" */
/** @import { TapeCode } from "./tapes.js" */
/** @import { Term } from "./terms.js" */

/**
 * A token of the program, and so the subterm that it ends.
 * @typedef {object} Token
 * @property {Token[]} parts None for a variable, and one for a lambda.
 * @property {number} first The index of the subterm's first token.
 * @property {number} index
 * @property {number} begin Where the token's own bits begin.
 * @property {number} end
 * @property {Token} [binder] For a variable.
 * @property {string} [name] For a lambda.
 */

/** @typedef {?{binder: Token, value: Closure, rest: Bindings}} Bindings */

/**
 * An argument, or else a variable that has none.
 * @typedef {object} Closure
 * @property {Token} [token]
 * @property {Bindings} bindings
 * @property {string} [name] Once it is bound.
 * @property {Term} [reference]
 */

/**
 * Null unless the bits are one closed term.
 * @param {string} bits
 */
function tokensOf(bits) {
  const tokens = /** @type {Token[]} */ ([]);
  const open = /** @type {Token[]} */ ([]);
  for (const { 0: text, index: begin } of bits.matchAll(/1+0|0./gy)) {
    const count = text === "00" ? 1 : text === "01" ? 2 : 0;
    if (open.length < count) return null;
    const parts = open.splice(open.length - count);
    const index = tokens.length;
    const first = parts[0]?.first ?? index;
    tokens.push({ parts, first, index, begin, end: begin + text.length });
    open.push(tokens[index]);
  }
  if (open.length !== 1 || open[0].end !== bits.length) return null;

  const binders = /** @type {Token[]} */ ([]);
  let named = 0;
  /** @type {[Token, number][]} */
  const unread = [[open[0], 0]];
  for (let next; (next = unread.pop());) {
    const [token, depth] = next;
    binders.length = depth;
    if (token.parts.length === 1) {
      token.name = binderName(named++);
      binders.push(token);
    } else if (token.parts.length === 0) {
      token.binder = binders[depth - (token.end - token.begin - 1)];
      if (!token.binder) return null;
    }
    for (const part of [...token.parts].reverse())
      unread.push([part, binders.length]);
  }
  return tokens;
}

/**
 * @param {Token} variable
 * @param {Bindings} bindings
 */
function boundTo({ binder }, bindings) {
  while (bindings && bindings.binder !== binder) bindings = bindings.rest;
  return bindings?.value;
}

/** Krivine's machine, led by the copies that are on the tape. */
class History {
  /**
   * @param {string} bits The program's.
   * @param {Token[]} tokens
   */
  constructor(bits, tokens) {
    this.bits = bits;
    this.tokens = tokens;
    /** The oldest first. */
    this.entries = [tokens[tokens.length - 1]];
    /** @type {Bindings} Those of the newest entry. */
    this.bindings = null;
    /** @type {Closure[]} Its arguments, the first last. */
    this.stack = [];
    /** The lambdas that have found no argument. */
    this.unapplied = /** @type {string[]} */ ([]);
    /** How many times each lambda has been passed. */
    this.passed = /** @type {Map<Token, number>} */ (new Map());
    /** The bits of the entries so far, and of the joints between them. */
    this.length = bits.length;
  }

  /** @param {Token} token */
  bitsOf({ first, end }) {
    return this.bits.slice(this.tokens[first].begin, end);
  }

  /**
   * Goes on to the next entry. False if `all` does not have it.
   * @param {string} all The bits of the whole history.
   */
  enter(all) {
    let token = this.entries[this.entries.length - 1];
    let { bindings } = this;
    for (; token.parts.length > 0; token = token.parts[0]) {
      if (token.parts.length === 2) {
        this.stack.push({ token: token.parts[1], bindings });
        continue;
      }
      const value = this.stack.pop() ?? { bindings: null };
      const times = (this.passed.get(token) ?? 0) + 1;
      this.passed.set(token, times);
      value.name = `${token.name}_${times}`;
      if (!value.token) this.unapplied.push(value.name);
      bindings = { binder: token, value, rest: bindings };
    }
    const entered = boundTo(token, bindings);
    if (!entered?.token) return false;
    const copy = `${this.bitsOf(entered.token)}0`;
    this.entries.push(entered.token);
    this.bindings = entered.bindings;
    this.length += copy.length;
    return (
      this.length <= all.length &&
      all.startsWith(copy, all.length - this.length)
    );
  }

  /**
   * A binding's meaning is built only when it comes to be shown.
   * @private
   * @param {Closure} closure
   * @returns {Term}
   */
  referenceTo(closure) {
    const { token, bindings, name } = closure;
    if (!token) return { name, isVariable: true };
    const build = () => this.termOf(token, bindings);
    /** @type {Term | undefined} */
    let meaning;
    return (closure.reference ??= {
      name,
      get meaning() {
        return (meaning ??= build());
      },
    });
  }

  /**
   * @private
   * @param {Token} root
   * @param {Bindings} bindings
   * @returns {Term}
   */
  termOf(root, bindings) {
    const open = /** @type {Term[]} */ ([]);
    for (const token of this.tokens.slice(root.first, root.index + 1)) {
      const [first, second] = open.splice(open.length - token.parts.length);
      const isOuter = token.binder && token.binder.index > root.index;
      const outer = isOuter && boundTo(token, bindings);
      if (second) open.push({ callee: first, argument: second });
      else if (first) open.push({ binder: token.name, body: first });
      else if (outer) open.push(this.referenceTo(outer));
      else open.push({ name: token.binder?.name, isVariable: true });
    }
    return open[0];
  }

  /** The newest entry, applied to the arguments that wait for it. */
  get term() {
    const newest = this.entries[this.entries.length - 1];
    const applied = this.stack.reduceRight(
      (callee, { token = newest, bindings }) => ({
        callee,
        argument: this.termOf(token, bindings),
      }),
      this.termOf(newest, this.bindings),
    );
    return this.unapplied.reduceRight(
      (body, binder) => ({ binder, body }),
      applied,
    );
  }

  /**
   * As countTallies in lib/Target/Tiny/PostfixBits.cpp.
   * @returns {?number} Null if the program was no numeral.
   */
  get count() {
    const tally = this.bitsOf(this.entries[0].parts[1] ?? this.entries[0]);
    let [count, waiting] = [0, 1];
    for (let token of this.entries) {
      if (this.bitsOf(token) === tally) {
        if (waiting !== 1) return null;
        count++;
      }
      for (; token.parts.length > 0; token = token.parts[0])
        if ((waiting += token.parts.length === 2 ? 1 : -1) < 0) return null;
    }
    return waiting === 0 ? count : null;
  }
}

const TINY_ENTRIES = [
  {
    cells: "_1",
    name: "variable",
    meaning: "A 0 and then a 1 for each λ out to its own.",
  },
  { cells: "__", name: "λ", meaning: "A lambda, whose body is to its right." },
  {
    cells: "1_",
    name: "@",
    meaning:
      "An application: to its right the argument, and then the function.",
  },
  { cells: "_", name: "joint", meaning: "One bit between two terms." },
];
const TINY_REGIONS = [
  {
    name: "program",
    meaning:
      "The term to be reduced, a bit on every other cell. The cells between are 1, or _ for a mark.",
  },
  {
    name: "copy",
    meaning:
      "The argument that was bound to the head variable of the term on its left.",
  },
].map((region) => ({ ...region, openers: "", optional: false }));

export class TinyTape {
  static MOST_BITS = 100_000;

  isTypable = false;
  termState = "walk.push_index";
  key = { entries: TINY_ENTRIES, regions: TINY_REGIONS };
  method =
    "This machine never rewrites a term. It walks left to find the argument " +
    "that is bound to the head variable, and copies that to the right end.";

  /** @param {[string, string][]} annotations */
  constructor(annotations) {
    const stated = Number(new Map(annotations).get("program-bits"));
    this.programBits = Math.min(stated, TinyTape.MOST_BITS);
    /** A lookup meets the same history many times. */
    this.last = { bits: "", history: /** @type {?History} */ (null) };
  }

  /**
   * @private
   * @param {string} cells
   * @returns {{history: ?History, newest: number}} And the cell of its first bit.
   */
  read(cells) {
    // A flag may stand beyond the history, after three blanks.
    const newest = cells.length - (cells.endsWith("___1") ? 5 : 1);
    let bits = "";
    for (let cell = newest; cell >= 0; cell -= 2)
      bits += cells[cell] === "1" ? "1" : "0";
    bits = bits.slice(0, bits.lastIndexOf("1") + 1);
    if (bits !== this.last.bits)
      this.last = { bits, history: this.historyOf(bits) };
    return { history: this.last.history, newest };
  }

  /**
   * @private
   * @param {string} bits Without the last 0s, which are like any blanks.
   */
  historyOf(bits) {
    // The program starts after the last joint: a 01 with only one term open.
    let [start, open] = [0, 0];
    const token = /1+0|0./y;
    for (let found; (found = token.exec(bits));) {
      const { 0: text, index } = found;
      if (text === "01" && open === 1)
        [start, open] = [(token.lastIndex = index + 1), 0];
      else open += text === "01" ? -1 : text === "00" ? 0 : 1;
    }
    const program = bits.slice(start).padEnd(this.programBits, "0");
    const tokens = tokensOf(program);
    if (!tokens) return null;
    const all = bits.slice(0, start) + program;
    const history = new History(program, tokens);
    while (history.length < all.length) if (!history.enter(all)) return null;
    return history;
  }

  /** @param {string} cells */
  progress(cells) {
    return this.read(cells).history?.term ?? null;
  }

  /** @type {TapeCode["result"]} */
  result(cells, type) {
    const { history } = this.read(cells);
    const count = type === "nat" ? history?.count?.toString() : "halted";
    return [history?.term ?? null, count ?? null];
  }

  /**
   * @param {string} cells
   * @param {number} first The number of the first of them.
   * @returns {Chart | undefined}
   */
  chart(cells, first) {
    const { history, newest } = this.read(cells);
    if (!history) return undefined;
    const { tokens, entries } = history;
    /** @type {(begin: number, end: number) => {begin: number, end: number}} */
    const cellsOf = (begin, end) => ({
      begin: first + newest + 2 - 2 * end,
      end: first + newest + 1 - 2 * begin,
    });
    /** Where each entry's bits begin. */
    let at = history.length + 1;
    const starts = entries.map(
      (root) => (at -= history.bitsOf(root).length + 1),
    );
    const stretches = entries.map((root, i) => ({
      region: TINY_REGIONS[Math.min(i, 1)],
      ...cellsOf(starts[i], starts[i] + history.bitsOf(root).length),
    }));
    /** @type {(root: Token, i: number) => Label[]} */
    const labelsOf = (root, i) => {
      const shift = starts[i] - tokens[root.first].begin;
      const joint = { entry: TINY_ENTRIES[3], text: "·", hue: 3 };
      const labels = tokens.slice(root.first, root.index + 1).map((token) => ({
        entry: TINY_ENTRIES[token.parts.length],
        text:
          [token.binder?.name, `λ${token.name}`, "@"][token.parts.length] ?? "",
        hue: token.parts.length,
        ...cellsOf(token.begin + shift, token.end + shift),
      }));
      const end = root.end + shift;
      return i > 0
        ? [...labels, { ...joint, ...cellsOf(end, end + 1) }]
        : labels;
    };
    return {
      stretches,
      labels: (begin, end) =>
        entries.flatMap((root, i) =>
          stretches[i].begin - 2 < end && begin < stretches[i].end
            ? labelsOf(root, i)
            : [],
        ),
    };
  }
}
