// Finding, in the term on the tape, the contraction that comes next.

/** @import { MachineData } from "./data.js" */
/** @import { KeyEntry } from "./tape-key.js" */
/** @import { Mark, Term } from "./terms.js" */

/**
 * @typedef {object} Contraction
 * @property {KeyEntry} entry That of the combinator at the head.
 * @property {string[]} parameters None if the entry is no rule.
 * @property {Term[]} values As many as there are, up to one for each parameter.
 * @property {number} level The lambdas round it.
 * @property {Mark} mark The head, with those values that are written next to it.
 */

export class Combinators {
  /** Shared terms may make a term very large, or endless. */
  static MOST_NODES = 20000;

  /** @param {MachineData} data */
  constructor({ keyEntries: entries, design, resultType }) {
    /** Whether the machine gives variables to a head that lacks arguments. */
    this.opensFunctions = design !== "classic" && resultType !== "ski";
    this.byCode = new Map(entries.map((entry) => [entry.cells, entry]));
    /** A name in a key starts with an @ for each application that it includes. */
    this.byName = new Map(entries.map((e) => [e.name.replace(/^@+/, ""), e]));
  }

  /** @param {Term} leaf */
  entryOf({ code, name = "", isVariable }) {
    if (isVariable || !name) return undefined;
    return (code ? this.byCode : this.byName).get(code ?? name);
  }

  /**
   * The leftmost outermost redex, or null if there is none.
   * @param {Term} root
   * @returns {?Contraction}
   */
  next(root) {
    let room = Combinators.MOST_NODES;
    /** @type {{term: Term, level: number, within?: Term}[]} */
    const unread = [{ term: root, level: 0 }];
    for (let place; (place = unread.pop());) {
      let { term, level, within } = place;
      /** The applications above the head, the outermost first. */
      const spine = [];
      for (; room-- > 0;) {
        if (term.callee) spine.push({ term, level, within });
        else if (term.meaning) within = term;
        else if (term.body && spine.length === 0) level++;
        else break;
        term = term.callee ?? term.meaning ?? term.body ?? term;
      }
      if (room < 0) return null;

      const entry = this.entryOf(term);
      const [name, ...parameters] =
        entry?.meaning.split(" = ")[0].split(" ") ?? [];
      if (name !== term.name) parameters.length = 0;
      const fires =
        this.opensFunctions ||
        (name === term.name && parameters.length <= spine.length);
      if (entry?.meaning && fires) {
        const used = spine.reverse().slice(0, parameters.length);
        const part =
          used.findLast((node) => node.within === within)?.term ?? term;
        const values = used.map((node) => node.term.argument ?? {});
        return { entry, parameters, values, level, mark: { part, within } };
      }
      for (const node of spine)
        unread.push({ ...node, term: node.term.argument ?? {} });
    }
    return null;
  }
}
