// Reading terms and results from a tape, as each TapeReader in lib/Target does.
// test/Draw/player-tapes.test holds the two together.

import { ClassicTape } from "./classic-tape.js";
import { GeneratedTape } from "./generated-tape.js";
import { spelling } from "./terms.js";
import { TextCode } from "./text-code.js";
import { TinyTape } from "./tiny-tape.js";

/** @import { MachineData } from "./data.js" */
/** @import { Run } from "./engine.js" */
/** @import { Chart, KeyEntry, KeyRegion } from "./tape-key.js" */
/** @import { Spelling, Term } from "./terms.js" */

/**
 * @typedef {object} Answer
 * @property {string} remark
 * @property {string} [result] Unset if there is none.
 * @property {Spelling} [term] The normal form, if the tape spells it.
 * @property {string} [output] In place of a result that is text.
 * @property {boolean} failed
 */

/**
 * How one design holds terms. `cells` is the tape without its outer blanks.
 * @typedef {object} TapeCode
 * @property {boolean} isTypable Whether a person could type such a tape.
 * @property {(cells: string) => ?Term} progress The term between contractions.
 * @property {(cells: string) => string} [digits] Those output so far.
 * @property {(cells: string, type: string) => [?Term, ?string]} result The
 *     normal form, if the last tape spells it, and the result.
 * @property {string} [termState] The state in which the tape spells a term, if
 *     the machine's data does not mark its rules.
 * @property {{entries: KeyEntry[], regions: KeyRegion[]}} [key] In place of the
 *     data's, if a symbol's meaning depends on where it stands.
 * @property {(cells: string, first: number) => Chart | undefined} [chart] Where
 *     that key's entries and regions then are.
 * @property {string} [method] What the machine does in place of contracting.
 */

/** @type {Record<string, new (annotations: [string, string][]) => TapeCode>} */
const TAPE_CODES = {
  classic: ClassicTape,
  generated: GeneratedTape,
  tiny: TinyTape,
};

export class TapeReader {
  /**
   * Null unless the player can read the machine's tape.
   * @param {MachineData} data
   * @param {string[]} symbols Those of Run.meant.
   */
  static of(data, symbols) {
    const Code = TAPE_CODES[data.design];
    return Code
      ? new TapeReader(data, symbols, new Code(data.annotations))
      : null;
  }

  /**
   * @param {MachineData} data
   * @param {string[]} symbols
   * @param {TapeCode} code
   */
  constructor(data, symbols, code) {
    this.data = data;
    this.symbols = symbols;
    this.code = code;
    this.text = TextCode.of(data.annotations);
  }

  /** @param {Run} run */
  cellsOf({ meant }) {
    return meant.text(this.symbols, ...meant.extent);
  }

  /**
   * @private
   * @param {Term} term
   * @param {Run} run
   * @param {string} cells
   */
  spelt(term, run, cells) {
    const chart = this.code.chart?.(cells, run.meant.extent[0]);
    return { ...spelling(term), chart };
  }

  /**
   * @param {Run} run At a step at which its tape spells a term.
   * @returns {?Spelling}
   */
  spell(run) {
    const cells = this.cellsOf(run);
    const term = this.code.progress(cells);
    const output = this.text?.decode(this.code.digits?.(cells) ?? "").text;
    return term && { ...this.spelt(term, run, cells), output };
  }

  /**
   * @param {Run} run A run that has halted.
   * @returns {Answer}
   */
  answer(run) {
    const { resultType } = this.data;
    if (!run.halted && run.rowsOf(run.state).length > 0)
      return { remark: "It is stuck: no rule applies.", failed: true };

    const cells = this.cellsOf(run);
    if (this.text) {
      const { text, status } = this.text.decode(cells);
      const remark = status === undefined ? "" : `Its status is ${status}.`;
      return { remark, output: text, failed: Boolean(status) };
    }
    const [normalForm, result] = this.code.result(cells, resultType);
    const term = normalForm ? this.spelt(normalForm, run, cells) : undefined;
    if (result !== null)
      return { remark: "The result is", result, term, failed: false };
    return {
      remark: term
        ? `The result is not of type ${resultType}.`
        : "The tape is not a term.",
      term,
      failed: true,
    };
  }
}
