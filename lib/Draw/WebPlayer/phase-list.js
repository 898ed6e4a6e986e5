// The few phases that matter now: the one that the machine has come from, the one
// that it is in, and those that it will go through next.

import { button, html, revealInPane, withCommas } from "./dom.js";
import { UNKNOWN } from "./engine.js";

/** @import { Elements } from "./dom.js" */
/** @import { Run } from "./engine.js" */
/** @import { LoadedMachine } from "./machine.js" */
/** @import { Timeline } from "./timeline.js" */

/** @typedef {{phase: string, begin: number}} Visit */

export class PhaseList {
  static AHEAD = 3;
  /** How far the list looks, either way. */
  static MOST_STEPS = 20000;

  /**
   * @param {Elements} dom
   * @param {LoadedMachine} machine
   * @param {(phase: string) => void} open
   */
  constructor(dom, machine, open) {
    this.dom = dom;
    this.machine = machine;
    this.open = open;
    /** @type {?{timeline: Timeline, visits: Visit[], until: number}} */
    this.known = null;
    /** @type {Visit | undefined} */
    this.lit = undefined;
  }

  /** @param {Timeline} timeline */
  show(timeline) {
    const { dom } = this;
    if (!dom.isShown("phase-list")) return;
    const { steps } = timeline.now;
    let { known } = this;
    if (
      known?.timeline !== timeline ||
      steps < known.visits[0].begin ||
      steps >= known.until
    )
      known = this.known = { timeline, ...this.visitsRound(timeline) };
    const current = known.visits.findLastIndex(({ begin }) => begin <= steps);
    if (known.visits[current] === this.lit) return;
    this.lit = known.visits[current];

    const shown = known.visits.slice(
      Math.max(current - 1, 0),
      current + 1 + PhaseList.AHEAD,
    );
    const items = shown.map((visit) => this.item(visit));
    const list = dom.get("phase-list");
    if (list.matches(":focus-within"))
      dom.get("phases").focus({ preventScroll: true });
    list.replaceChildren(...items);
    revealInPane(dom.get("phases"), items[shown.indexOf(this.lit)]);
  }

  /**
   * Replays the run from a little before the present. The visits serve `until`
   * a step at which too few of them would lie ahead.
   * @private
   * @param {Timeline} timeline
   */
  visitsRound(timeline) {
    const { now, firstStep } = timeline;
    const { AHEAD, MOST_STEPS } = PhaseList;
    const hasPast = now.previousState !== UNKNOWN && now.meantState >= 0;
    const run = hasPast
      ? timeline.recall(Math.max(now.steps - MOST_STEPS, firstStep))
      : now.copy();
    /** @type {Visit[]} */
    const visits = [];
    let [state, ahead] = [NaN, 0];
    while (ahead < 4 * AHEAD && run.steps < now.steps + MOST_STEPS) {
      if (run.meantState !== state) {
        const phase = this.machine.phaseOf((state = run.meantState));
        if (phase !== visits.at(-1)?.phase) {
          visits.push({ phase, begin: run.steps });
          if (run.steps > now.steps) ahead++;
        }
      }
      if (run.stopped) return { visits, until: Infinity };
      run.advance(1);
    }
    return {
      visits,
      until:
        ahead > AHEAD ? visits[visits.length - AHEAD - 1].begin : run.steps,
    };
  }

  /**
   * @private
   * @param {Visit} visit
   */
  item(visit) {
    const { phase, begin } = visit;
    const isToCome = this.lit && begin > this.lit.begin;
    return html(
      "li",
      {
        "data-name": phase,
        class: visit === this.lit ? "lit" : isToCome ? "" : "stale",
      },
      button(phase, () => this.open(phase), { title: "Show its states" }),
      html(
        "span",
        {},
        `${this.machine.comments.get(phase) ?? ""} `,
        html(
          "span",
          { class: "quiet" },
          isToCome ? `at step ${withCommas(begin)}` : "",
        ),
      ),
    );
  }
}
