// What passes between the page and the worker that runs lamtm.

/** @typedef {import("../../../lib/Draw/WebPlayer/data.js").Configuration} Configuration */

/**
 * @typedef {object} Job
 * @property {string[]} words The command and its arguments.
 * @property {Record<string, string | Uint8Array>} [files]
 * @property {string} [input] Standard input.
 * @property {Configuration} [from] Where a run is to go on from.
 * @property {boolean} [wantsAll] Whether no output may be left out.
 */

/**
 * A definition, or with no name the term that runs.
 * @typedef {{name: string, text: string}} Row
 */

/**
 * Some cells that stand for one thing, such as a combinator.
 * @typedef {{cells: string, name: string, meaning: string, definition?: string}} Code
 */

/**
 * Its bytes are the start of the machine's .tm file.
 * @typedef {object} MachineStage
 * @property {"machine"} kind
 * @property {Uint8Array} bytes
 * @property {boolean} isWhole
 * @property {string} tape
 * @property {number} cells
 * @property {number} states
 * @property {number} symbols
 * @property {number} quintuples
 * @property {boolean} isFilter
 * @property {Code[]} codes
 */

/**
 * @typedef {{kind: "out" | "err", bytes: Uint8Array}
 *   | {kind: "cut"}
 *   | {kind: "exit", status: number}
 *   | {kind: "catalog"} & Catalog
 *   | {kind: "opened", bytes: Uint8Array, input: string}
 *   | {kind: "named", file: string, form: string}
 *   | {kind: "lambda", rows: Row[], bits: ?number}
 *   | {kind: "target", name: string}
 *   | {kind: "combinators", rows: Row[], leaves: number}
 *   | MachineStage
 *   | {kind: "player", bytes: Uint8Array}
 *   | {kind: "progress", steps: number, cells: number}
 *   | {kind: "reached" | "ended", bytes: Uint8Array}
 *     & Omit<Configuration, "cells">} Message
 */

/**
 * @typedef {object} Catalog
 * @property {Record<string, Record<string, Option>>} commands
 * @property {Record<string, string>} machines A summary of each.
 * @property {Record<string, string>} notations The extension of each.
 * @property {Record<string, string>} formats Likewise, or empty.
 */

/** @typedef {{needsValue: boolean, choices: string[]}} Option */

/**
 * @param {Omit<Configuration, "cells"> & {bytes: Uint8Array}} message
 * @returns {Configuration}
 */
export function configurationIn(message) {
  const { bytes, firstCell, head, state, steps, halted } = message;
  return { cells: bytes, firstCell, head, state, steps, halted };
}

/** @param {Uint8Array} bytes */
export const textOf = (bytes) => new TextDecoder().decode(bytes);
