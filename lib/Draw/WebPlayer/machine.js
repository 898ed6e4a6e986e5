// A machine as the views know it.

import { Rulebook, Run } from "./engine.js";
import { BlockCode, LoweredRun } from "./lowered-run.js";
import { SeveralTapesRun } from "./several-tapes.js";
import { TapeReader } from "./tapes.js";

/** @import { MachineData } from "./data.js" */

/** A machine that has been loaded, and all that does not change as it runs. */
export class LoadedMachine {
  /** @param {MachineData} data */
  constructor(data) {
    this.data = data;
    this.blocks = data.blocks ? new BlockCode(data, data.blocks) : null;
    /** Those of Run.meant. */
    this.meantSymbols = this.blocks?.symbols ?? data.symbols;
    /** The names and the phases of Run.meantState. */
    this.meant = data.blocks && this.blocks?.original ? data.blocks : data;
    this.reader = TapeReader.of(data, this.meantSymbols);
    this.rules = new Rulebook(data, this.reader?.code.termState);
    /** Whether the player can tell when the tape spells a term. */
    this.showsTerms = Boolean(this.reader) && this.blocks?.original !== null;
    this.comments = new Map(this.meant.phases);
    this.hasPhases =
      this.comments.size > 0 || data.states.some((name) => name.includes("."));
  }

  /** @param {number} state A Run.meantState. */
  phaseOf(state) {
    return this.meant.states[state]?.split(".")[0] ?? "";
  }

  /**
   * What it means to stop in a state.
   * @param {number} state
   */
  endingIn(state) {
    const { successes, failures, givesVerdict } = this.data;
    if (successes.includes(state)) return "success";
    return givesVerdict || failures.includes(state) ? "failure" : "neutral";
  }

  /**
   * @param {number[][]} [inputs] The cells of each tape, in place of its own.
   * @returns {Run}
   */
  start(inputs) {
    const { start, tapes, blocks } = this.data;
    /** @param {number} index */
    const tapeOf = (index) => ({
      cells: (inputs ?? tapes?.inputs)?.[index] ?? [],
      firstCell: 0,
      head: 0,
    });
    const from = inputs || tapes ? { ...start, ...tapeOf(0) } : start;
    if (tapes) {
      const others = tapes.inputs.map((_, index) => tapeOf(index)).slice(1);
      return new SeveralTapesRun(this.rules, from, tapes.rows, others);
    }
    if (blocks && this.blocks)
      return new LoweredRun(this.rules, from, this.blocks, blocks.state);
    return new Run(this.rules, from);
  }
}
