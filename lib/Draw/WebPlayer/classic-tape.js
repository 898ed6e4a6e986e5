// The paper's tape, read as lib/Target/Classic reads it.

import { showTerm } from "./terms.js";

/** @import { TapeCode } from "./tapes.js" */
/** @import { Term } from "./terms.js" */

/** `<(SKII)>`. */
export class ClassicTape {
  isTypable = true;

  /** @param {string} cells */
  progress(cells) {
    /** What has been read of each open bracket. */
    const open = /** @type {(Term | undefined)[]} */ ([undefined]);
    for (const marked of cells.replace(/[-_<>]/g, "")) {
      const cell = "()SKI"["{}ZCY".indexOf(marked)] ?? marked;
      if (cell === "(") {
        open.push(undefined);
        continue;
      }
      const argument = cell === ")" ? open.pop() : { name: cell };
      if (!argument || open.length === 0 || !"SKI)".includes(cell)) return null;
      const callee = open.pop();
      open.push(callee ? { callee, argument } : argument);
    }
    return (open.length === 1 && open[0]) || null;
  }

  /**
   * A number or a truth value has been applied to K and I.
   * @type {TapeCode["result"]}
   */
  result(cells, type) {
    const term = this.progress(cells);
    if (!term || (type !== "nat" && type !== "bool"))
      return [term, term && showTerm(term)];
    if (type === "bool")
      return [term, { K: "true", I: "false" }[term.name ?? ""] ?? null];
    let count = 0;
    let rest = /** @type {Term | undefined} */ (term);
    for (; rest?.callee?.name === "K"; rest = rest.argument) count++;
    return [term, rest?.name === "I" ? String(count) : null];
  }
}
