// Starts the page, and has every part of it follow the program.

import { examples } from "./assets.js";
import { ProgramMenu, Tabs, bindTheme, isSame } from "./chrome.js";
import { Comparison } from "./comparison.js";
import { Controls } from "./controls.js";
import { causeIn, readRemarks } from "./diagnostics.js";
import { announce, byId, copy } from "./dom.js";
import { Downloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { Lane } from "./lane.js";
import { textOf } from "./messages.js";
import { listenForFiles, openFiles } from "./opening.js";
import { Options } from "./options.js";
import { NamedProgram, emptyProgram, linkTo, programIn } from "./program.js";
import { Runner } from "./result.js";
import { Shelf, drafts, remembered } from "./shelf.js";
import { Stages } from "./stages.js";
import { Tests } from "./tests.js";
import { Watch } from "./watch.js";

/** @import { MachineData } from "../../../lib/Draw/WebPlayer/data.js" */
/** @import { Message } from "./messages.js" */
/** @import { Program } from "./program.js" */

/**
 * In milliseconds. A worker is slow to end and to replace, so a key lets the
 * last compilation finish if it soon will, and a run waits for the typing to
 * pause, the longer if the last had to be ended. Setting up the player slows a
 * run, and so waits a little for it. A draft is offered back only while it is
 * recent.
 */
const waits = {
  forCompiler: 300,
  beforeRun: 150,
  afterLongRun: 700,
  forRun: 600,
  forDraft: 3_600_000,
};

/** @param {number} milliseconds */
const sleep = (milliseconds) =>
  new Promise((wake) => setTimeout(wake, milliseconds));

class Playground {
  program = emptyProgram;
  named = new NamedProgram(emptyProgram, new Options([]), "", "");
  #compiler = new Lane();
  /** @type {Promise<unknown>} */
  #compiling = Promise.resolve();
  /** @type {Promise<unknown>} */
  #running = Promise.resolve();
  /** Counts the changes, so that work on an earlier one can be dropped. */
  #turn = 0;
  #stoppedTurn = 0;
  #lastRunWasLong = false;
  /** @type {?string} */
  #lit = null;

  constructor() {
    /** @param {?string} name */
    const light = (name) => this.light(name);
    this.shelf = new Shelf();
    this.editor = new Editor(byId("editor"), {
      onChange: (source) => this.change({ source }, true),
      onDefinition: light,
    });
    this.controls = new Controls((...change) => this.change(...change));
    this.stages = new Stages(light);
    this.watch = new Watch(light);
    this.runner = new Runner({
      onReach: (at, how) => this.watch.reach(at, how),
      onRemarks: (remarks, { file }) => this.editor.mark(remarks, file),
      onPlace: (place) => this.editor.goTo(place),
    });
    this.tabs = new Tabs(() => this.showPanel());
    this.comparison = new Comparison((options) => {
      this.tabs.choose("watch");
      this.change({ options: String(options) });
    });
    this.tests = new Tests((tests) => {
      this.shelf.change((this.program = { ...this.program, tests }));
      this.showPanel();
    });
    this.menu = new ProgramMenu((program, id) =>
      this.open(program, { id, push: true }),
    );
    new Downloads(() => this.named);
    listenForFiles((files) => this.takeFiles(files));
    this.bindButtons();
    addEventListener("popstate", () => this.openAddress());
  }

  bindButtons() {
    const run = byId("run");
    run.onclick = () => {
      if (byId("outcome").dataset.state === "running") this.stop();
      else if (this.runner.canGoOn) this.runner.goOn();
      else this.refresh({ plays: true });
    };
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
        run.click();
    });
    byId("help").onclick = () => byId("about", HTMLDialogElement).showModal();
    byId("share").onclick = async () => {
      const hash = await linkTo(this.program);
      if (hash) copy(location.href.split("#")[0] + hash, "The link");
      else announce("This is too long for a link. Download it instead.");
    };
  }

  /** Opens what the tab held, or else the link, the last draft or an example. */
  async openAddress() {
    const held = remembered();
    if (held) return this.open(held.program, { id: held.id });
    const linked = await programIn(location.hash).catch(() =>
      announce(
        "This link is damaged, or holds too much. It may have been cut short.",
      ),
    );
    const [last] = drafts();
    if (!linked)
      return this.open((last ?? examples[0]).program, { id: last?.id });
    this.open(linked, {});
    const isRecent = last && Date.now() - last.time < waits.forDraft;
    if (isRecent && !isSame(last.program, linked))
      announce("What you were writing is kept, among the drafts in the menu.", {
        label: "Go back to it",
        act: () => this.open(last.program, { id: last.id, push: true }),
      });
  }

  /** @param {File[]} files */
  async takeFiles(files) {
    try {
      const { program, isNew } = await openFiles(files, this.program);
      if (isNew) this.open(program, { push: true });
      else this.change(program);
      this.tests.open(program.tests);
    } catch (thrown) {
      announce(/** @type {Error} */ (thrown).message);
    }
  }

  /**
   * @param {Program} program
   * @param {Parameters<Shelf["open"]>[1]} how
   */
  open(program, how) {
    this.shelf.open((this.program = program), how);
    this.editor.open(program.source);
    this.tests.open(program.tests);
    this.light(null);
    this.stages.clear();
    this.watch.miss("Compiling…");
    this.refresh({ plays: true });
    this.runner.clear();
  }

  /**
   * @param {Partial<Program>} changes
   * @param {boolean} [isTyped]
   */
  change(changes, isTyped = false) {
    this.shelf.change((this.program = { ...this.program, ...changes }));
    this.refresh({ isTyped });
  }

  /** @param {?string} name */
  light(name) {
    if (name === this.#lit) return;
    this.#lit = name;
    this.editor.light(name);
    this.stages.light(name);
    this.watch.light(name);
  }

  stop() {
    this.#stoppedTurn = this.#turn;
    if (this.#compiler.isBusy && !this.stages.isComplete) {
      this.#compiler.stop();
      this.stages.end();
      this.watch.miss("It was stopped before the machine was ready.");
    }
    this.runner.stop();
  }

  showPanel() {
    this.tests.stop();
    if (this.tabs.chosen === "compare") this.comparison.show(this.named);
    else this.comparison.stop();
    if (this.tabs.chosen === "tests") this.tests.show(this.named);
  }

  /** @param {{isTyped?: boolean, plays?: boolean}} how */
  async refresh({ isTyped = false, plays = false }) {
    const turn = ++this.#turn;
    const { program } = this;
    this.#lastRunWasLong ||= this.runner.isBusy;
    this.runner.reset();
    this.comparison.stop();
    this.tests.stop();
    this.controls.show(program);
    this.menu.show(program);
    this.watch.expect(plays);
    this.stages.begin();
    if (isTyped && this.#compiler.isBusy)
      await Promise.race([this.#compiling, sleep(waits.forCompiler)]);
    if (turn !== this.#turn || turn === this.#stoppedTurn) return;

    const options = Options.parse(program.options);
    const hasText = program.source.trim() !== "";
    this.named = new NamedProgram(
      program,
      options,
      hasText ? "program" : "",
      "",
    );
    if (!hasText && !options.has("--tape") && !options.has("-e"))
      return this.showNothing();
    await new Promise((named) => (this.#compiling = this.compile(turn, named)));
    if (isTyped)
      await sleep(this.#lastRunWasLong ? waits.afterLongRun : waits.beforeRun);
    if (turn !== this.#turn || turn === this.#stoppedTurn) return;
    this.#lastRunWasLong = false;
    this.#running = this.runner.run(this.named);
    this.showPanel();
  }

  showNothing() {
    this.#compiler.stop();
    this.stages.end();
    this.stages.clear();
    this.runner.rest();
    this.editor.mark([], "");
    this.watch.miss("The machine will appear here.");
    this.showPanel();
  }

  /**
   * @param {number} turn
   * @param {(_?: unknown) => void} onNamed Called once the text can be run.
   */
  async compile(turn, onNamed) {
    const { program, options } = this.named;
    /** @type {MachineData | undefined} */
    let data;
    /** @param {Message} message */
    const follow = (message) => {
      if (turn !== this.#turn) return;
      this.stages.add(message);
      if (message.kind === "machine")
        this.controls.suit(this.named, message.isFilter);
      if (message.kind === "player") data = JSON.parse(textOf(message.bytes));
      if (message.kind !== "named") return;
      this.named = new NamedProgram(
        program,
        options,
        message.file,
        message.form,
      );
      this.editor.setForm(message.form);
      onNamed();
    };
    const job = this.named.job("stages", this.named.compiling);
    const exit = await this.#compiler.run(job, follow);
    onNamed();
    if (!exit || turn !== this.#turn) return;

    const { remarks } = readRemarks(exit.err);
    this.stages.end();
    if (!this.stages.isComplete) this.controls.suit(this.named, false);
    if (!options.has("--lines")) this.editor.mark(remarks, this.named.file);
    const isMistyped = remarks.some(({ place }) => place);
    if (!data)
      return this.watch.miss(
        isMistyped ? "" : `There is no machine to watch: ${causeIn(exit.err)}.`,
      );
    if (this.runner.isBusy)
      await Promise.race([this.#running, sleep(waits.forRun)]);
    if (turn !== this.#turn) return;
    this.watch.load(data, this.named);
    this.watch.light(this.#lit);
  }
}

bindTheme();
new Playground().openAddress();
