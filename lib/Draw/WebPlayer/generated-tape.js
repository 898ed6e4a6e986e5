// The tape of a generated machine, read as lib/Target/Generated/TapeCode.cpp
// reads it.

import { frameAsTerm, HeapTape } from "./heap-tape.js";
import { showValue } from "./terms.js";

/** @import { TapeCode } from "./tapes.js" */
/** @import { Term } from "./terms.js" */

/** Builds one term from its prefix code. */
class PrefixReader {
  /**
   * @param {boolean} namesBinders Whether they are called x1, x2 and so on, as
   *     they must be where a shared term may hold their variables.
   */
  constructor(namesBinders) {
    this.namesBinders = namesBinders;
    /** @type {(Term & {isLambda?: boolean})[]} */
    this.open = [];
    /** The level of each binder so far. */
    this.levels = /** @type {number[]} */ ([]);
    this.depth = 0;
    /** @type {?Term} */
    this.whole = null;
  }

  /** @param {number} count */
  addApplications(count) {
    while (count-- > 0) this.open.push({});
  }

  addBinder() {
    const binder = this.namesBinders ? `x${this.levels.length + 1}` : undefined;
    this.open.push({ isLambda: true, binder });
    this.levels.push(this.depth++);
  }

  /** @param {string} digits Bijective binary, the low digit first. */
  addVariable(digits) {
    const binder = [...digits].reduceRight(
      (n, digit) => 2 * n + 1 + Number(digit),
      0,
    );
    this.addLeaf(
      this.namesBinders
        ? { name: `x${binder + 1}`, isVariable: true }
        : { level: this.levels[binder] },
    );
  }

  /** @param {Term} term */
  addLeaf(term) {
    for (let node; (node = this.open.pop()); term = node) {
      if (node.isLambda) {
        node.body = term;
        this.depth--;
      } else if (node.callee) {
        node.argument = term;
      } else {
        this.open.push({ callee: term });
        return;
      }
    }
    this.whole = term;
  }
}

/** `head|argument|argument$pending[heap]input#output=counter`. */
export class GeneratedTape {
  isTypable = false;

  /** @param {[string, string][]} annotations */
  constructor(annotations) {
    /** @type {Map<string, {packed: number, leaf: Term}>} */
    this.tokens = new Map();
    /** @type {Term[]} */
    const subterms = [];
    /** @param {string} word */
    const termFor = (word) =>
      word[0] === "$"
        ? subterms[Number(word.slice(1))]
        : { name: word.replace(/^:/, "") };
    for (const [key, value] of annotations) {
      const words = value.split(/ +/);
      if (key === "subterm")
        subterms.push({
          callee: termFor(words[0]),
          argument: termFor(words[1]),
        });
      else if (key === "code")
        this.tokens.set(words[0], {
          packed: Number(words[1]),
          leaf: { ...termFor(words[2]), code: words[0] },
        });
    }
    /** The cells that end a code. */
    this.letters = new Set([...this.tokens.keys()].map((code) => code.at(-1)));
    this.names = new Set(
      [...this.tokens.values()].map(({ leaf }) => leaf.name),
    );
    this.heapPlan = new Map(annotations).get("heap")?.split(/ +/);
  }

  /**
   * @param {string} cells
   * @param {Term[]} shared What `?0?` and so on refer to.
   */
  term(cells, shared = []) {
    const reader = new PrefixReader(shared.length > 0);
    let code = "";
    for (let i = 0; i < cells.length && !reader.whole; i++) {
      const cell = cells[i];
      if (cell === "@") reader.addApplications(1);
      else if (cell === "\\") reader.addBinder();
      else if (cell === "v") reader.addVariable(code);
      else if (cell === "?" && shared.length > 0) {
        const end = cells.indexOf("?", i + 1);
        const reference = end > i && shared[Number(cells.slice(i + 1, end))];
        if (!reference) return null;
        reader.addLeaf(reference);
        i = end;
      } else if (this.letters.has(cell)) {
        const token = this.tokens.get(code + cell);
        if (!token) return null;
        // A head that has been split from its arguments no longer holds them.
        if (!"|&$".includes(cells[i + 1] ?? "$"))
          reader.addApplications(token.packed);
        reader.addLeaf(token.leaf);
      } else if (!"|&$".includes(cell)) {
        code += cell;
        continue;
      }
      code = "";
    }
    return reader.whole;
  }

  /** @param {string} cells */
  progress(cells) {
    const [work, rest = ""] = cells.split("#");
    // The digits of a plain answer are no part of the term.
    const output = rest.split("=")[0].replace(/^[01]*$/, "");
    const [terms, heap = ""] = this.heapPlan ? work.split(/[[\]]/) : [work];
    const [stack] = terms.split("$");
    const pending = terms.slice(stack.length);
    if (!this.heapPlan) return this.term(output + frameAsTerm(stack) + pending);

    const unfolded = new HeapTape(heap, this.heapPlan).unfold(stack, pending);
    if (!unfolded) return null;
    const shared = this.references(unfolded.shared.length);
    for (const [index, text] of unfolded.shared.entries()) {
      const meaning = this.term(text, shared);
      if (!meaning) return null;
      shared[index].meaning = meaning;
    }
    return this.term(output + unfolded.work, shared);
  }

  /**
   * `a` to `w`, then `a1` and so on, but for the names of the program.
   * @param {number} count
   */
  references(count) {
    /** @type {Term[]} */
    const references = [];
    for (let n = 0; references.length < count; n++) {
      const name =
        String.fromCharCode(97 + (n % 23)) + (Math.floor(n / 23) || "");
      if (!this.names.has(name)) references.push({ name });
    }
    return references;
  }

  /** @param {string} cells */
  digits(cells) {
    return cells.match(/#([01]*)/)?.[1] ?? "";
  }

  /** @type {TapeCode["result"]} */
  result(cells, type) {
    if (type === "nat") return [null, String(cells.length)];
    if (type === "bool") return [null, String(cells === "1")];
    if (type === "bits") return [null, cells];
    const term = this.term(cells);
    return [term, term && showValue(term, type)];
  }
}
