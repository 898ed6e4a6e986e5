// A run of a machine with several tapes, as lib/Variant/Search.cpp takes it
// when there is no choice.

import { Move, Run } from "./engine.js";
import { Tape } from "./tape.js";

/** @import { Configuration, Row } from "./data.js" */
/** @import { Rulebook } from "./engine.js" */

/** The run itself is the first tape. */
export class SeveralTapesRun extends Run {
  /**
   * @param {Rulebook} outline
   * @param {ConstructorParameters<typeof Run>[1]} from
   * @param {Row[][]} rows By state.
   * @param {ConstructorParameters<typeof Tape>[0][]} others
   */
  constructor(outline, from, rows, others) {
    super(outline, from);
    this.rows = rows;
    /** @type {Tape[]} */
    this.all = [this, ...others.map((tape) => new Tape(tape))];
  }

  /** @returns {Run} */
  copy() {
    return new SeveralTapesRun(this.rules, this, this.rows, this.all.slice(1));
  }

  /**
   * It is only good for counting steps, and so has no state to go on from.
   * @param {Configuration} configuration
   */
  movedTo(configuration) {
    return super.movedTo({ ...configuration, state: -1 });
  }

  /** A configuration has only one tape. */
  get catchesUp() {
    return false;
  }

  /** @returns {Tape[]} */
  get tapes() {
    return this.all;
  }

  /** @param {number} state */
  rowsOf(state) {
    return this.rows[state];
  }

  get hasRule() {
    return this.rowIn(this.rows[this.state]) >= 0;
  }

  get spellsTerm() {
    return false;
  }

  get stopped() {
    return !this.hasRule || this.all.some((tape) => tape.outOfTape);
  }

  /** @param {number} count */
  advance(count) {
    for (; count > 0 && !this.stopped; count--) {
      const rows = this.rows[this.state];
      const { actions, next } = rows[this.rowIn(rows)];
      actions.forEach(({ write, move }, i) => {
        const tape = this.all[i];
        tape.makeRoom();
        if (write >= 0) tape.cells[tape.head - tape.firstCell] = write;
        if (move <= Move.Right) tape.head += 2 * move - 1;
      });
      this.previousState = this.state;
      this.state = next;
      this.steps++;
    }
  }
}
