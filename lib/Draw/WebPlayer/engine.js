// The player's own simulator. It counts steps as lib/Simulate does.

import { Tape } from "./tape.js";

/** @import { Configuration, Row, RulebookData } from "./data.js" */

export const Move = { Left: 0, Right: 1, Stay: 2, Halt: 3 };

// A rule is one integer: the next state, then SPELLS_TERM, the move and the
// symbol to write.
export const NO_RULE = -1;
export const SPELLS_TERM = 1 << 10;

/** What a run knows of its past when it was given only its configuration. */
export const UNKNOWN = -2;

export class Rulebook {
  /**
   * @param {RulebookData} data
   * @param {string} [termState] One more state in which the tape spells a term.
   */
  constructor({ rules, states, symbols }, termState) {
    this.width = symbols.length;
    this.table = new Int32Array(states.length * this.width).fill(NO_RULE);
    /** -1 or 1 for a rule that only moves the head on. */
    this.sweeps = new Int8Array(this.table.length);
    for (let i = 0; i < rules.length; i += 6) {
      const [state, read, write, move, next, marked] = rules.slice(i, i + 6);
      const spells = marked || states[state] === termState;
      const entry = state * this.width + read;
      this.table[entry] =
        (next << 11) | (spells ? SPELLS_TERM : 0) | (move << 8) | write;
      if (next === state && write === read && move <= Move.Right && !spells)
        this.sweeps[entry] = 2 * move - 1;
    }
  }

  /** @param {number} state */
  rowsOf(state) {
    /** @type {Map<string, Row>} */
    const rows = new Map();
    for (let read = 0; read < this.width; read++) {
      const rule = this.table[state * this.width + read];
      if (rule === NO_RULE) continue;
      const write = (rule & 255) === read ? -1 : rule & 255;
      const [move, next] = [(rule >> 8) & 3, rule >>> 11];
      const key = String([write, move, next]);
      if (!rows.has(key))
        rows.set(key, { actions: [{ reads: [], write, move }], next });
      rows.get(key)?.actions[0].reads.push(read);
    }
    return [...rows.values()];
  }
}

/** A machine at one step. */
export class Run extends Tape {
  /**
   * @param {Rulebook} rules
   * @param {Configuration & {lastTermStep?: number, previousState?: number}} from
   */
  constructor(rules, from) {
    super(from);
    this.rules = rules;
    this.state = from.state;
    this.steps = from.steps;
    this.halted = from.halted;
    /** The last earlier step at which the tape spelt a term, or -1. */
    this.lastTermStep = from.lastTermStep ?? -1;
    /** The state of the rule just taken, or -1. */
    this.previousState = from.previousState ?? -1;
  }

  /** @returns {Run} */
  copy() {
    return new Run(this.rules, this);
  }

  /**
   * The same machine in a configuration that another simulator has reached.
   * @param {Configuration} configuration
   * @returns {Run}
   */
  movedTo(configuration) {
    const past = { lastTermStep: UNKNOWN, previousState: UNKNOWN };
    return new Run(this.rules, { ...configuration, ...past });
  }

  /** Whether a run from movedTo() soon knows as much as any other. */
  get catchesUp() {
    return true;
  }

  /** @returns {Configuration} */
  get configuration() {
    const { firstCell, head, state, steps, halted } = this;
    return { cells: this.cells.slice(), firstCell, head, state, steps, halted };
  }

  /** @returns {Tape[]} */
  get tapes() {
    return [this];
  }

  /**
   * The tape that this one stands for.
   * @returns {Tape}
   */
  get meant() {
    return this;
  }

  /** The state that this one stands for. */
  get meantState() {
    return this.state;
  }

  /** @param {number} state */
  rowsOf(state) {
    return this.rules.rowsOf(state);
  }

  /**
   * The index in rowsOf() of the rule about to fire, or -1.
   * @param {Row[]} rows Those of the present state.
   */
  rowIn(rows) {
    const heads = this.tapes.map((tape) => tape.at(tape.head));
    return rows.findIndex(
      ({ actions }) =>
        !this.halted &&
        actions.every(({ reads }, i) => reads.includes(heads[i])),
    );
  }

  /** @protected */
  get nextRule() {
    const { table, width } = this.rules;
    return this.halted
      ? NO_RULE
      : table[this.state * width + this.at(this.head)];
  }

  get hasRule() {
    return this.nextRule !== NO_RULE;
  }

  get spellsTerm() {
    return this.hasRule && (this.nextRule & SPELLS_TERM) !== 0;
  }

  get stopped() {
    return !this.hasRule || this.outOfTape;
  }

  /**
   * Takes `count` steps, or fewer if the machine stops.
   * @param {number} count Below 2^31.
   * @param {boolean} toTerm Whether to stop as soon as a step leaves a term.
   */
  advance(count, toTerm = false) {
    const goal = this.steps + count;
    while (this.steps < goal && !this.stopped) {
      this.makeRoom();
      this.advanceWithinCells(goal - this.steps, toTerm);
      if (toTerm && this.spellsTerm) return;
    }
  }

  /**
   * @protected
   * @param {number} count
   * @param {boolean} toTerm
   */
  advanceWithinCells(count, toTerm) {
    const { table, sweeps, width } = this.rules;
    const { cells } = this;
    let offset = (this.head - this.firstCell) | 0;
    let row = this.state * width;
    let taken = 0;
    let previousRow = this.previousState * width;
    while (taken < count && offset >= 0 && offset < cells.length) {
      const entry = row + cells[offset];
      const sweep = sweeps[entry];
      if (sweep !== 0) {
        // Nearly all steps are here, where none waits for the one before.
        const room = sweep < 0 ? offset + 1 : cells.length - offset;
        const end = Math.min(count, taken + room);
        do offset += sweep;
        while (++taken < end && sweeps[row + cells[offset]] === sweep);
        previousRow = row;
        continue;
      }
      const rule = table[entry];
      if (rule === NO_RULE) break;
      if (rule & SPELLS_TERM) {
        if (toTerm && taken > 0) break;
        this.lastTermStep = this.steps + taken;
      }
      cells[offset] = rule;
      previousRow = row;
      row = (rule >>> 11) * width;
      taken++;
      const move = (rule >> 8) & 3;
      if (move <= Move.Right) offset += 2 * move - 1;
      if (move === Move.Halt) {
        this.halted = true;
        break;
      }
    }
    this.head = this.firstCell + offset;
    this.state = row / width;
    this.previousState = previousRow / width;
    this.steps += taken;
  }
}
