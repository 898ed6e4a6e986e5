// Going back in time, by replaying from a checkpoint.

/** @import { Run } from "./engine.js" */

/** A run with checkpoints, which lie thickest near its present step. */
export class Timeline {
  static STRIDE = 1 << 18;
  static MOST_CHECKPOINTS = 200;
  static MOST_BYTES = 1 << 27;

  /** @param {Run} start */
  constructor(start) {
    this.now = start;
    this.checkpoints = [start.copy()];
    this.firstStep = start.steps;
    this.furthestStep = start.steps;
  }

  /**
   * Advances a run towards `step`, by a stride at most.
   * @param {Run} run
   * @param {number} step
   * @param {boolean} toTerm As for Run.advance.
   */
  advance(run, step, toTerm = false) {
    run.advance(Math.min(step - run.steps, Timeline.STRIDE), toTerm);
    this.furthestStep = Math.max(this.furthestStep, run.steps);
    // Copying a long tape must not cost more than the steps do.
    const spacing = Math.max(Timeline.STRIDE, 4 * run.cells.length);
    if (run.steps - this.before(run.steps).steps >= spacing) this.keep(run);
  }

  /** @param {Run} run */
  keep(run) {
    this.furthestStep = Math.max(this.furthestStep, run.steps);
    const before = this.checkpointBefore(run.steps);
    if (run.steps <= this.checkpoints[before].steps || run.meantState < 0)
      return;
    this.checkpoints.splice(before + 1, 0, run.copy());
    const most = Math.min(
      Timeline.MOST_CHECKPOINTS,
      Timeline.MOST_BYTES / run.cells.length + 3,
    );
    while (this.checkpoints.length > most) this.dropCheckpoint();
  }

  /**
   * The last checkpoint that is not after `step`. It must not be changed.
   * @param {number} step
   */
  before(step) {
    return this.checkpoints[this.checkpointBefore(step)];
  }

  /**
   * Puts the run as near before `step` as it can get without taking steps.
   * @param {number} step
   */
  approach(step) {
    const checkpoint = this.before(step);
    if (step < this.now.steps || checkpoint.steps > this.now.steps)
      this.now = checkpoint.copy();
  }

  /**
   * The run as it was at an earlier step.
   * @param {number} step
   */
  recall(step) {
    const run = this.before(step).copy();
    while (run.steps < step && !run.stopped)
      run.advance(Math.min(step - run.steps, Timeline.STRIDE));
    return run;
  }

  /**
   * @private
   * @param {number} step
   */
  checkpointBefore(step) {
    let index = this.checkpoints.length - 1;
    while (index > 0 && this.checkpoints[index].steps > step) index--;
    return index;
  }

  /**
   * Drops the one that leaves the least gap for its distance from the present.
   * @private
   */
  dropCheckpoint() {
    const steps = this.checkpoints.map((checkpoint) => checkpoint.steps);
    const losses = steps
      .slice(1, -1)
      .map(
        (step, i) =>
          (steps[i + 2] - steps[i]) / Math.abs(step - this.now.steps),
      );
    this.checkpoints.splice(1 + losses.indexOf(Math.min(...losses)), 1);
  }
}
