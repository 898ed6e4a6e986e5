// Showing a run.

import { Diagram } from "./diagram.js";
import { countOf, withCommas } from "./dom.js";
import { outcomeOf } from "./outcome.js";
import { PhaseList } from "./phase-list.js";
import { RuleTable } from "./rule-table.js";
import { SourceView } from "./source-view.js";
import { Tabs } from "./tabs.js";
import { TapeView } from "./tape-view.js";
import { TermView } from "./term-view.js";

/** @import { Elements } from "./dom.js" */
/** @import { Run } from "./engine.js" */
/** @import { LayOut } from "./layout.js" */
/** @import { LoadedMachine } from "./machine.js" */
/** @import { Outcome } from "./outcome.js" */
/** @import { Transport } from "./transport.js" */

export class View {
  /** The least widths, in ems, for two columns and for three. */
  static MEDIUM = 42;
  static WIDE = 64;

  /**
   * @param {Elements} dom
   * @param {LoadedMachine} machine
   * @param {object} options
   * @param {string[]} options.picked As for Tabs.
   * @param {() => void} options.redraw
   * @param {(name: string) => void} [options.onDefinition]
   * @param {LayOut} [options.layOut]
   */
  constructor(dom, machine, { picked, redraw, onDefinition, layOut }) {
    const { data, reader, showsTerms } = machine;
    this.dom = dom;
    this.machine = machine;
    this.tape = new TapeView(dom, machine);
    this.ruleTable = new RuleTable(dom, data);
    this.diagram = new Diagram(
      dom,
      machine,
      () => this.tabs.pick("states-panel"),
      layOut,
    );
    this.phaseList = new PhaseList(dom, machine, (phase) =>
      this.diagram.open(phase),
    );
    this.source = new SourceView(dom, data, (name) => {
      this.tabs.pick("source-panel");
      onDefinition?.(name);
    });
    this.term = new TermView(dom, machine, this.source);
    /** @type {Tabs} */
    this.tabs = new Tabs(dom, this.panels(), picked, () => {
      this.source.reveal();
      redraw();
    });
    /** @type {?{run: Run, outcome: Outcome}} */
    this.ended = null;

    dom.setText("combinators", data.combinators);
    dom.get("output-part").hidden = !reader?.text;
    dom.get("term-part").hidden = !showsTerms;
    dom.get("term-card").hidden = !showsTerms && !reader?.text;
    dom.get("contraction-buttons").hidden = !showsTerms;
    dom.get("phase-fact").hidden = !machine.hasPhases;
    if (this.diagram.phases)
      dom.setText("phases-note", "Pick a phase to see its states.");
    if (this.term.method) {
      dom.setText("previous", "Previous copy");
      dom.setText("next", "Next copy");
    }
  }

  /**
   * The panels that this machine has a use for, the most useful first.
   * @private
   */
  panels() {
    const { data, showsTerms, hasPhases } = this.machine;
    const { diagram, source, tape } = this;
    const isLarge =
      diagram.hasGroups || (hasPhases && diagram.sheets.size === 0);
    const isTangle = isLarge && hasPhases && !diagram.phases;
    const groups = [
      [
        source.hasOrigins && "source",
        showsTerms && "graph",
        "rules",
        "tape",
        tape.hasKey && "key",
        data.source && "source",
        data.combinators && "combinators",
      ],
      [isTangle && "phases", "states", diagram.phases && "phases"],
    ];
    return groups.map((names) =>
      [...new Set(names.filter(Boolean))].map((name) => `${name}-panel`),
    );
  }

  /** Lays the views out for the room that they have. */
  arrange() {
    const views = this.dom.get("views");
    const ems =
      views.clientWidth / parseFloat(getComputedStyle(views).fontSize);
    const columns = ems >= View.WIDE ? 3 : ems >= View.MEDIUM ? 2 : 1;
    views.dataset.columns = String(columns);
    this.tabs.arrange(columns > (this.dom.get("term-card").hidden ? 1 : 2));
  }

  /** @param {Transport} transport */
  show(transport) {
    const run = transport.timeline.now;
    const moving = transport.motion !== null;
    if (!run.stopped) this.ended = null;
    else if (this.ended?.run !== run)
      this.ended = { run, outcome: outcomeOf(this.machine, run) };
    const outcome = this.ended?.outcome;
    const { step, spelt } = outcome?.term
      ? { step: run.steps, spelt: outcome.term }
      : transport.term;

    this.showState(run);
    this.showOutcome(outcome);
    this.dom.setText("failure", transport.failure);
    this.showControls(transport);
    this.ruleTable.show(run);
    this.tape.show(run, spelt?.chart, moving ? 1000 : 100000);
    this.term.show(spelt, step < run.steps ? step : -1, run.stopped);
    this.showOutput(outcome?.output ?? spelt?.output ?? "");
    this.diagram.show(run);
    if (!this.diagram.phases) this.phaseList.show(transport.timeline);
    if (!moving)
      this.dom.setText(
        "announcement",
        outcome
          ? `${outcome.verdict} ${outcome.result ?? outcome.output ?? ""}`
          : `Step ${withCommas(run.steps)}, state ${this.machine.data.states[run.state]}`,
      );
  }

  /**
   * @private
   * @param {Run} run
   */
  showState(run) {
    const { dom, machine } = this;
    const phase = machine.phaseOf(run.meantState);
    const meant =
      machine.meant !== machine.data && machine.meant.states[run.meantState];
    dom.setText("steps", withCommas(run.steps));
    dom.setText("state", machine.data.states[run.state]);
    dom.setText("state-meaning", meant ? `for ${meant}` : "");
    dom.setText("phase", phase);
    dom.setText("phase-meaning", machine.comments.get(phase) ?? "");
  }

  /**
   * Follows the end of the text as it grows.
   * @private
   * @param {string} text
   */
  showOutput(text) {
    const pane = this.dom.get("output");
    if (pane.textContent === text) return;
    pane.textContent = text;
    pane.scrollTop = pane.scrollHeight;
  }

  /**
   * It takes the place of the rule, since there is none.
   * @private
   * @param {Outcome} [outcome]
   */
  showOutcome(outcome) {
    const { dom } = this;
    dom.get("outcome").hidden = !outcome;
    dom.get("outcome").dataset.ending = outcome?.ending ?? "";
    dom.get("coming").hidden = Boolean(outcome);
    dom.setText("verdict", outcome?.verdict ?? "");
    dom.setText("answer", outcome?.result ?? "");
  }

  /**
   * @private
   * @param {Transport} transport
   */
  showControls({ timeline, motion, stepsPerSecond }) {
    const { dom } = this;
    const { now, firstStep, furthestStep } = timeline;
    dom.setText("play", motion ? "Pause" : "Play");
    // A disabled button would lose the keyboard's focus.
    for (const id of ["reset", "back", "previous"])
      dom
        .get(id)
        .setAttribute("aria-disabled", String(now.steps === firstStep));
    for (const id of ["play", "step", "next", "end"])
      dom.get(id).setAttribute("aria-disabled", String(now.stopped));

    const speed = `${countOf(stepsPerSecond, "step")}/s`;
    dom.setText("speed-value", speed);
    dom.get("speed").setAttribute("aria-valuetext", speed);
    dom.setText("timeline-value", `of ${withCommas(furthestStep)}`);
    const isHeld = dom.root.activeElement === dom.get("timeline") && motion;
    Object.assign(dom.get("timeline"), {
      min: firstStep,
      max: furthestStep,
      ...(isHeld ? {} : { value: now.steps }),
    });
  }
}
