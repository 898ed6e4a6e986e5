// What lib/Draw/PlayerData.cpp writes. This file holds only types.

/** @import { Sheet } from "./layout.js" */
/** @import { KeyEntry, KeyRegion } from "./tape-key.js" */

/**
 * @typedef {object} RulebookData
 * @property {string[]} symbols The blank first.
 * @property {string[]} states
 * @property {[string, string][]} phases Names and comments.
 * @property {number[]} rules For each: the state, the symbol read, the symbol
 *     written, the move, the next state, and 1 if the tape then spells a term.
 */

/**
 * @typedef {object} MachineFacts
 * @property {string} size
 * @property {boolean} givesVerdict
 * @property {number[]} complaints States that end a run without a result.
 * @property {number[]} successes States in which it is good to stop.
 * @property {number[]} failures
 * @property {Sheet[]} diagrams
 * @property {number} startState
 * @property {Configuration} start
 * @property {Blocks} [blocks] Set for a machine that was lowered to two symbols.
 * @property {TapesData} [tapes] Set for a machine with several tapes, whose
 *     `rules` then say only which states lead to which.
 * @property {[string, string][]} annotations
 * @property {string} source
 * @property {SourceDefinition[]} definitions Those that the program uses.
 * @property {string} combinators
 * @property {string[]} inputs What a function machine reads: `nat` or `bits`.
 * @property {number[][]} inputDigits Its cells for a `0`, and for a `1`.
 * @property {boolean} takesInput
 * @property {number[]} inputPrefix The cells before a filter's text.
 * @property {string} inputTape The tape that the input box starts from.
 * @property {string} design That of the tape, if it holds terms.
 * @property {KeyEntry[]} keyEntries
 * @property {KeyRegion[]} keyRegions
 * @property {string} resultType
 */

/** @typedef {RulebookData & MachineFacts} MachineData */

/**
 * As in lib/Machine/Machine.h.
 * @typedef {object} Configuration
 * @property {ArrayLike<number>} cells
 * @property {number} firstCell
 * @property {number} head
 * @property {number} state
 * @property {number} steps
 * @property {boolean} halted
 */

/**
 * The machine that a two-symbol one stands for. `cells` has the block of each
 * of its symbols. Where only those are known, `state`, its start, is -1.
 * @typedef {RulebookData & {cells: string[], state: number}} Blocks
 */

/**
 * Rules that act alike. Of a state's rows, the first that fits holds.
 * @typedef {object} Row
 * @property {{reads: number[], write: number, move: number}[]} actions One for
 *     each tape. To write -1 is to keep the symbol.
 * @property {number} next
 */

/** @typedef {{inputs: number[][], rows: Row[][]}} TapesData */

/**
 * @typedef {object} SourceDefinition
 * @property {string} name
 * @property {string} file
 * @property {number} line
 * @property {number} begin Where in the file its text starts.
 * @property {string} text
 */

export {};
