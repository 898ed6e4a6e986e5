// Moving through a run: stepping, seeking and playing. Each move is a generator
// that yields after a little work, so that the page stays alive however long the
// move takes, and any move can be called off.

import { UNKNOWN } from "./engine.js";
import { Timeline } from "./timeline.js";

/** @import { Configuration } from "./data.js" */
/** @import { Run } from "./engine.js" */
/** @import { Spelling } from "./terms.js" */

/**
 * A move yields true when it has nothing to do until some time has passed, and a
 * promise when it must wait for that.
 * @typedef {Generator<boolean | void | Promise<void>, void>} Motion
 */

/**
 * A faster simulator of the same machine.
 * @typedef {object} Engine
 * @property {(from: Configuration, step: number) => Promise<Configuration>} advance
 *     Runs towards the step of that number. It may give up early, and should
 *     after a tenth of a second, but takes a step unless the machine has stopped.
 */

export class Transport {
  static SLICE_MILLISECONDS = 30;
  /** A machine may look at a term many times before it changes, or for ever. */
  static MOST_REPEATS = 1000;
  /**
   * An engine does not say what it passed on its way. So the player takes the
   * last steps itself: as few of these as it needs to meet a term.
   */
  static OWN_STEPS = [1 << 16, 1 << 20, 1 << 24];
  static LAST_STEP = 2 ** 52;

  /**
   * @param {Run} start
   * @param {?(run: Run) => ?Spelling} spell Null if the tape has no terms.
   * @param {() => void} onChange
   * @param {Engine} [engine]
   */
  constructor(start, spell, onChange, engine) {
    this.timeline = new Timeline(start);
    this.spell = spell;
    this.onChange = onChange;
    this.engine = start.catchesUp ? engine : undefined;
    /** The engine is asked one thing at a time. */
    this.asked = /** @type {Promise<unknown>} */ (Promise.resolve());
    /** Why the last move failed. */
    this.failure = "";
    this.stepsPerSecond = 1;
    /** @type {?Motion} */
    this.motion = null;
    /** @type {?Motion} */
    this.recovery = null;
    /** @type {{step: number, spelt: ?Spelling}} */
    this.lastTerm = { step: -1, spelt: null };
  }

  /** The term that the tape spells, or last spelt, and when. */
  get term() {
    const { now } = this.timeline;
    const step = now.spellsTerm ? now.steps : now.lastTermStep;
    const isOlder = step === UNKNOWN && this.lastTerm.step <= now.steps;
    if (step !== this.lastTerm.step && !isOlder)
      this.lastTerm = { step, spelt: this.termAt(step) };
    return this.lastTerm;
  }

  /** @param {number} step */
  termAt(step) {
    const { timeline, spell } = this;
    if (step < 0 || !spell) return null;
    return spell(
      step === timeline.now.steps ? timeline.now : timeline.recall(step),
    );
  }

  /** @param {?Motion} motion Replaces the one under way. Null stops at once. */
  start(motion) {
    this.motion = motion;
    this.failure = "";
    if (motion) this.work(motion);
    else this.onChange();
  }

  pause() {
    this.recovery = this.motion === this.recovery ? null : this.recoverPast();
    this.start(this.recovery);
  }

  /**
   * @param {Configuration} configuration One of this run.
   * @param {boolean} isPassing Whether a later one will soon follow.
   */
  jumpTo(configuration, isPassing) {
    const { timeline } = this;
    if (configuration.steps <= timeline.firstStep || timeline.now.tapes[1])
      return this.start(this.seek(configuration.steps));
    timeline.now = timeline.now.movedTo(configuration);
    timeline.keep(timeline.now);
    const needsNoPast = timeline.now.stopped && !this.engine;
    this.recovery = isPassing || needsNoPast ? null : this.recoverPast();
    this.start(this.recovery);
  }

  /**
   * @private
   * @param {Motion} motion
   */
  work(motion) {
    if (motion !== this.motion) return;
    const deadline = performance.now() + Transport.SLICE_MILLISECONDS;
    let turn;
    do turn = motion.next();
    while (!turn.done && !turn.value && performance.now() < deadline);
    if (turn.done) this.motion = null;
    else if (turn.value instanceof Promise)
      turn.value.then(
        () => this.work(motion),
        (error) => this.fail(motion, error),
      );
    else setTimeout(() => this.work(motion), turn.value ? 16 : 0);
    this.onChange();
  }

  /**
   * @private
   * @param {Motion} motion
   * @param {unknown} error
   */
  fail(motion, error) {
    if (motion !== this.motion) return;
    this.motion = null;
    this.failure = error instanceof Error ? error.message : String(error);
    this.onChange();
  }

  /**
   * Takes `place.now` to a step, all but the last `own` steps by any engine.
   * @private
   * @param {{now: Run}} place
   * @param {number} step
   * @param {number} own
   * @returns {Motion}
   */
  *bring(place, step, own) {
    const { timeline, engine } = this;
    const goal = Math.min(step - own, Transport.LAST_STEP);
    const isFar = goal - place.now.steps > Timeline.STRIDE;
    while (engine && isFar && place.now.steps < goal && !place.now.stopped) {
      let reached = place.now.configuration;
      const answer = this.asked.then(async () => {
        reached = await engine.advance(reached, goal);
      });
      this.asked = answer.catch(() => {});
      yield answer;
      place.now = place.now.movedTo(reached);
      timeline.keep(place.now);
    }
    while (place.now.steps < step && !place.now.stopped) {
      timeline.advance(place.now, step);
      yield;
    }
  }

  /**
   * Comes to the present step again, if the way there was not seen.
   * @private
   * @returns {Motion}
   */
  *recoverPast() {
    const { timeline } = this;
    for (const own of Transport.OWN_STEPS) {
      const { steps, previousState, lastTermStep } = timeline.now;
      if (
        previousState !== UNKNOWN &&
        !(this.spell && lastTermStep === UNKNOWN)
      )
        return;
      const replay = { now: timeline.before(steps - own).copy() };
      yield* this.bring(replay, steps, own);
      timeline.now = replay.now;
    }
    if (timeline.now.lastTermStep === UNKNOWN) timeline.now.lastTermStep = -1;
  }

  /**
   * @param {number} step Infinity for the end.
   * @returns {Motion}
   */
  *seek(step) {
    this.timeline.approach(step);
    yield* this.bring(this.timeline, step, Transport.OWN_STEPS[0]);
    yield* this.recoverPast();
  }

  /** @returns {Motion} */
  *play() {
    const { timeline } = this;
    let owed = 1;
    let then = performance.now();
    while (!timeline.now.stopped) {
      const time = performance.now();
      // What a slow processor cannot do in time is let go.
      owed += (Math.min(time - then, 200) / 1000) * this.stepsPerSecond;
      then = time;
      yield* this.seek(timeline.now.steps + Math.floor(owed));
      owed %= 1;
      yield true;
    }
  }

  /**
   * To the first step at which the tape spells another term.
   * @returns {Motion}
   */
  *nextContraction() {
    const { timeline } = this;
    yield* this.recoverPast();
    const before = this.term.spelt?.text;
    for (
      let seen = 0;
      seen < Transport.MOST_REPEATS && !timeline.now.stopped;
    ) {
      timeline.advance(timeline.now, Infinity, true);
      if (timeline.now.spellsTerm) {
        if (this.term.spelt?.text !== before) return;
        seen++;
      }
      yield;
    }
  }

  /**
   * To the last earlier step at which nextContraction would have stopped.
   * @returns {Motion}
   */
  *previousContraction() {
    const { timeline } = this;
    yield* this.recoverPast();
    for (let seen = 0; seen < Transport.MOST_REPEATS; seen++) {
      yield* this.seek(Math.max(timeline.now.lastTermStep, timeline.firstStep));
      const earlier = timeline.now.lastTermStep;
      if (earlier < 0 || this.termAt(earlier)?.text !== this.term.spelt?.text)
        return;
      yield;
    }
  }
}
