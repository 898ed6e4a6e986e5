// Running the machine, and saying how that goes.

import { causeIn, readRemarks } from "./diagnostics.js";
import { byId, countOf, make, withCommas } from "./dom.js";
import { Lane } from "./lane.js";
import { configurationIn } from "./messages.js";

/** @import { Remark } from "./diagnostics.js" */
/** @import { Configuration, Message } from "./messages.js" */
/** @import { NamedProgram } from "./program.js" */

/**
 * @typedef {object} RunListeners
 * @property {(at: Configuration, how: "moving" | "stopped" | "ended") => void} onReach
 * @property {(remarks: Remark[], named: NamedProgram) => void} onRemarks
 * @property {(place: NonNullable<Remark["place"]>) => void} onPlace
 */

const mostRemarks = 50;

/** @param {number} rate */
const inWords = (rate) =>
  rate.toLocaleString("en-US", {
    notation: "compact",
    compactDisplay: "long",
    maximumSignificantDigits: 2,
  });

export class Runner {
  #lane = new Lane();
  #checker = new Lane();
  /** @type {?NamedProgram} */
  #named = null;
  /** @type {Configuration | undefined} Where the run can go on from. */
  #reached;

  /** @param {RunListeners} listeners */
  constructor(listeners) {
    this.listeners = listeners;
  }

  get isBusy() {
    return this.#lane.isBusy;
  }

  get canGoOn() {
    return Boolean(this.#reached) && !this.isBusy;
  }

  /**
   * @param {"running" | "stopped" | "done" | "failed"} state
   * @param {string} [progress]
   */
  #setState(state, progress = "") {
    const outcome = byId("outcome");
    const isBeginning = state === "running" && outcome.dataset.state !== state;
    outcome.dataset.state = state;
    byId("progress").textContent = progress;
    const label = () =>
      (byId("run").textContent =
        outcome.dataset.state === "running"
          ? "Stop"
          : this.canGoOn
            ? "Go on"
            : "Run");
    // Most runs are over at once, and the button should not flicker at each key.
    if (isBeginning) setTimeout(label, 400);
    else if (state !== "running") label();
  }

  /** Forgets the last program. What it gave stays, faded, until `clear`. */
  reset() {
    this.#lane.stop();
    this.#checker.stop();
    this.#named = null;
    this.#reached = undefined;
    this.#setState("running", "Compiling…");
    byId("outcome").classList.add("stale");
  }

  clear() {
    byId("outcome").classList.remove("stale");
    delete byId("result").dataset.lead;
    for (const id of ["result", "summary", "agreement", "remarks"])
      byId(id).replaceChildren();
  }

  /** Has nothing to run. */
  rest() {
    this.reset();
    this.clear();
    this.#setState("stopped");
  }

  stop() {
    this.#lane.stop();
    const at = this.#reached;
    if (!this.#named) this.clear();
    this.#setState("stopped");
    byId("summary").textContent = at
      ? `stopped after ${countOf(at.steps, "step")} (${countOf(at.cells.length, "cell")})`
      : "stopped";
    if (at) this.listeners.onReach(at, "stopped");
  }

  goOn() {
    if (this.#named) this.run(this.#named, this.#reached);
  }

  /**
   * @param {NamedProgram} named
   * @param {Configuration} [from]
   */
  async run(named, from) {
    this.reset();
    this.clear();
    this.#named = named;
    this.#reached = from;
    this.#setState("running", "Running…");
    const began = performance.now();
    const exit = await this.#lane.run(
      { ...named.job("run", named.options), from },
      this.#follower(named),
    );
    if (!exit) return;
    this.#reached = undefined;
    const succeeded = this.#report(exit.err, exit.status, named);
    this.#setState(succeeded ? "done" : "failed");
    if (succeeded) this.#check(named, (performance.now() - began) / 1000);
  }

  /** @param {NamedProgram} named */
  #follower({ options }) {
    const isOneRun = !options.has("--lines") && !options.has("--tests");
    const decoder = new TextDecoder();
    const result = byId("result");
    const text = new Text();
    /** @type {{steps: number, time: number} | undefined} */
    let first;
    /** @param {Message} message */
    return (message) => {
      if (message.kind === "out") {
        if (!text.isConnected) result.append(text);
        text.appendData(decoder.decode(message.bytes, { stream: true }));
        result.classList.toggle("long", text.length > 60);
        // Only output that streams is worth following.
        if (first) requestAnimationFrame(() => (result.scrollTop = 1e9));
      } else if (message.kind === "cut") {
        byId("remarks").append(
          make("pre", {}, "There is more output than the page shows."),
        );
      } else if (message.kind === "progress") {
        const { steps, cells } = message;
        const time = performance.now() / 1000;
        first ??= { steps, time };
        const rate = (steps - first.steps) / (time - first.time);
        byId("progress").textContent =
          `${withCommas(steps)} steps, ${countOf(cells, "cell")}` +
          (rate ? `, ${inWords(rate)} steps a second` : "");
      } else if (message.kind === "reached" || message.kind === "ended") {
        if (!isOneRun || !Number.isSafeInteger(message.steps)) return;
        this.#reached = configurationIn(message);
        const how = message.kind === "ended" ? "ended" : "moving";
        this.listeners.onReach(this.#reached, how);
      }
    };
  }

  /**
   * Gives whether the run succeeded. A filter may do so with any status.
   * @param {string} err
   * @param {number} status
   * @param {NamedProgram} named
   */
  #report(err, status, named) {
    const { remarks, others } = readRemarks(err);
    const failure = remarks.find(({ severity }) => severity === "error");
    const summary = failure ? failure.printed.split("\n")[0] : others.pop();
    byId("summary").textContent = summary ?? "";
    // A machine's verdict matters more than its last tape.
    const verdict = /^(?:accepted|rejected)/.exec(summary ?? "")?.[0];
    const isBlank = byId("result").textContent === "\n" && !named.isProgram;
    byId("result").dataset.lead = verdict ?? (isBlank ? "a blank tape" : "");
    if (others.length)
      byId("remarks").append(make("pre", {}, others.join("\n")));
    // What follows the failure goes with the summary, and so comes first.
    const earlier = failure ? remarks.indexOf(failure) : 0;
    const shown = [...remarks.slice(earlier), ...remarks.slice(0, earlier)];
    for (const remark of shown.slice(0, mostRemarks)) {
      const { severity, printed, place } = remark;
      const rest = printed.slice(
        remark === failure ? `${summary}\n`.length : 0,
      );
      if (!rest) continue;
      const line = make("pre", { className: severity }, rest);
      if (place?.file === named.file)
        line.onclick = () => this.listeners.onPlace(place);
      byId("remarks").append(line);
    }
    this.listeners.onRemarks(remarks, named);
    return !failure && (status === 0 || !named.options.has("--tests"));
  }

  /**
   * The answer above is the machine's. This asks for a second opinion.
   * @param {NamedProgram} named
   * @param {number} seconds What the run took.
   */
  async #check(named, seconds) {
    const { options } = named;
    if (!named.isProgram || options.has("--lines") || options.has("--tests"))
      return;
    /** @type {(verdict: string, text: string) => void} */
    const say = (verdict, text) =>
      byId("agreement").replaceChildren(
        make("span", { className: verdict }, text),
      );
    say("", "Asking the reference reducer…");
    const timeout = `--timeout=${Math.ceil(10 + 3 * seconds)}`;
    const unlimited = options.sharedWith("verify").without("--max-steps");
    const exit = await this.#checker.run(
      named.job("verify", unlimited, timeout, "--json"),
    );
    const json = await exit?.out.text();
    if (!exit || named !== this.#named) return;
    if (!json?.startsWith("{"))
      return say(
        "",
        `The reference reducer was not asked: ${causeIn(exit.err)}`,
      );
    const { agreed, differed, not_checked: unchecked } = JSON.parse(json);
    if (differed) say("bad", "✗ The reference reducer disagrees.");
    else if (!agreed) say("", "The reference reducer could not decide.");
    else if (!unchecked.length) say("good", "✓ The reference reducer agrees.");
    else
      say(
        "good",
        `✓ The reference reducer agrees. Not checked: ${unchecked.join("; ")}.`,
      );
  }
}
