// A run on two symbols, and what it stands for. Each block of cells is one cell
// of the original machine, and the head leaves a block once for each of the
// original's steps. So the original's state can be followed, although the
// lowered machine's states are folded together and do not tell it.

import {
  Move,
  NO_RULE,
  Rulebook,
  Run,
  SPELLS_TERM,
  UNKNOWN,
} from "./engine.js";
import { Tape } from "./tape.js";

/** @import { Blocks, Configuration, MachineData } from "./data.js" */

export class BlockCode {
  /**
   * @param {MachineData} data
   * @param {Blocks} blocks
   */
  constructor({ symbols }, blocks) {
    this.width = blocks.cells[0].length;
    /** The original's, and then one for a block that stands for none of them. */
    this.symbols = [...blocks.symbols, "?"];
    this.byBits = new Uint8Array(1 << this.width).fill(blocks.symbols.length);
    blocks.cells.forEach((cells, symbol) => {
      const bits = Array.from(cells, (cell) => Number(cell !== symbols[0]));
      if (cells) this.byBits[parseInt(bits.join(""), 2)] = symbol;
    });
    this.original = blocks.state < 0 ? null : new Rulebook(blocks);
  }

  /**
   * @param {Uint8Array} cells
   * @param {number} offset Where the block starts, perhaps outside `cells`.
   */
  symbolAt(cells, offset) {
    let bits = 0;
    for (let i = offset; i < offset + this.width; i++)
      bits = 2 * bits + (i >= 0 && i < cells.length && cells[i] ? 1 : 0);
    return this.byBits[bits];
  }
}

/**
 * @typedef {object} Followed
 * @property {number} state The original's, or -1 if that is not known.
 * @property {number} read What the head's block stood for when it came there.
 * @property {number} since The step at which it did.
 */

export class LoweredRun extends Run {
  /**
   * @param {Rulebook} rules
   * @param {ConstructorParameters<typeof Run>[1]} from
   * @param {BlockCode} code
   * @param {number | Followed} followed A state, if the head has just arrived.
   */
  constructor(rules, from, code, followed) {
    super(rules, from);
    this.code = code;
    /** @type {Followed} */
    this.followed =
      typeof followed === "number"
        ? {
            state: followed,
            read: code.symbolAt(this.cells, this.blockStart - this.firstCell),
            since: this.steps,
          }
        : followed;
    /** @type {?{steps: number, tape: Tape}} */
    this.raised = null;
  }

  copy() {
    return new LoweredRun(this.rules, this, this.code, this.followed);
  }

  /** @param {Configuration} configuration */
  movedTo(configuration) {
    const past = { lastTermStep: UNKNOWN, previousState: UNKNOWN };
    return new LoweredRun(
      this.rules,
      { ...configuration, ...past },
      this.code,
      -1,
    );
  }

  get catchesUp() {
    return !this.code.original;
  }

  /** @private */
  get blockStart() {
    return Math.floor(this.head / this.code.width) * this.code.width;
  }

  get meant() {
    if (this.raised?.steps === this.steps) return this.raised.tape;
    const { code, followed } = this;
    const firstCell = Math.floor(this.firstCell / code.width);
    const offset = firstCell * code.width - this.firstCell;
    const cells = Uint8Array.from(
      { length: Math.ceil((this.cells.length - offset) / code.width) },
      (_, block) => code.symbolAt(this.cells, offset + block * code.width),
    );
    const head = this.blockStart / code.width;
    // A block that is half written stands for nothing yet.
    if (followed.state >= 0 && this.hasRule)
      cells[head - firstCell] = followed.read;
    this.raised = {
      steps: this.steps,
      tape: new Tape({ cells, firstCell, head }),
    };
    return this.raised.tape;
  }

  get meantState() {
    return this.code.original ? this.followed.state : this.state;
  }

  /**
   * The original's rule that is being carried out.
   * @private
   */
  get followedRule() {
    const { original } = this.code;
    const { state, read } = this.followed;
    if (!original || state < 0 || read >= original.width) return NO_RULE;
    return original.table[state * original.width + read];
  }

  get spellsTerm() {
    if (this.followed.since !== this.steps) return false;
    const rule = this.followedRule;
    return this.hasRule && rule !== NO_RULE && (rule & SPELLS_TERM) !== 0;
  }

  /**
   * Stops at the end of the block.
   * @protected
   * @param {number} count
   * @param {boolean} toTerm
   */
  advanceWithinCells(count, toTerm) {
    if (this.followed.state < 0) return super.advanceWithinCells(count, toTerm);
    if (this.spellsTerm) this.lastTermStep = this.steps;
    const { table, width } = this.rules;
    const { cells, code } = this;
    const start = this.blockStart - this.firstCell;
    const begin = Math.max(start, 0);
    const end = Math.min(start + code.width, cells.length);
    let offset = this.head - this.firstCell;
    while (count-- > 0 && offset >= begin && offset < end && !this.halted) {
      const rule = table[this.state * width + cells[offset]];
      if (rule === NO_RULE) break;
      cells[offset] = rule;
      this.previousState = this.state;
      this.state = rule >>> 11;
      this.steps++;
      const move = (rule >> 8) & 3;
      if (move <= Move.Right) offset += 2 * move - 1;
      this.halted = move === Move.Halt;
    }
    this.head = this.firstCell + offset;
    if (offset >= start && offset < start + code.width && !this.halted) return;
    const rule = this.followedRule;
    this.followed = {
      state: rule === NO_RULE ? -1 : rule >>> 11,
      read: code.symbolAt(cells, this.blockStart - this.firstCell),
      since: this.steps,
    };
  }
}
