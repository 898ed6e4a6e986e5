// The player's views, on the fast engine.

import { Player } from "../../../lib/Draw/WebPlayer/player.js";
import { causeIn } from "./diagnostics.js";
import { byId } from "./dom.js";
import { Graphviz } from "./graphviz.js";
import { Lane } from "./lane.js";
import { configurationIn } from "./messages.js";

/** @import { MachineData } from "../../../lib/Draw/WebPlayer/data.js" */
/** @import { Configuration, Job } from "./messages.js" */
/** @import { NamedProgram } from "./program.js" */

/** The steps of a run that is left to be played from its start. */
const longestWatched = 1_000_000;

/** Takes a machine's configurations further. It compiles when first asked. */
class FastEngine {
  /** @type {?Promise<unknown>} */
  #loaded = null;

  /**
   * @param {Lane} lane
   * @param {NamedProgram} named
   */
  constructor(lane, named) {
    this.lane = lane;
    this.named = named;
  }

  /** @param {Job} job */
  async #perform(job) {
    /** @type {Configuration | undefined} */
    let reached;
    const exit = await this.lane.run(job, (message) => {
      if (message.kind === "reached") reached = configurationIn(message);
    });
    if (exit?.status === 0) return reached;
    this.#loaded = null;
    throw new Error(exit ? causeIn(exit.err) : "the machine has been replaced");
  }

  /**
   * @param {Configuration} from
   * @param {number} step
   */
  async advance(from, step) {
    const { named } = this;
    await (this.#loaded ??= this.#perform(named.job("load", named.compiling)));
    const words = ["advance", String(step)];
    return /** @type {Configuration} */ (await this.#perform({ words, from }));
  }
}

export class Watch {
  #lane = new Lane();
  #graphviz = new Graphviz();
  #isCurrent = false;
  /** Whether the next machine is to start playing by itself. */
  #plays = false;
  /** Whether the player has been moved along with the run. */
  #followed = false;
  /** @type {?Parameters<Watch["reach"]>} Came before its machine did. */
  #early = null;

  /** @param {(name: ?string) => void} onDefinition */
  constructor(onDefinition) {
    this.player = new Player(byId("player"), { onDefinition });
  }

  /**
   * The machine in view is out of date, but stays until another comes.
   * @param {boolean} plays
   */
  expect(plays) {
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#plays = plays && !calm;
    this.#isCurrent = this.#followed = false;
    this.#early = null;
  }

  /**
   * @param {MachineData} data
   * @param {NamedProgram} named
   */
  load(data, named) {
    this.#lane.stop();
    this.#graphviz.abandon();
    byId("player").hidden = false;
    byId("player").classList.remove("stale");
    byId("player-why").textContent = "";
    this.player.load(data, {
      engine: new FastEngine(this.#lane, named),
      layOut: (dot) => this.#graphviz.render(dot, "plain"),
      inputBox: false,
    });
    this.#isCurrent = true;
    if (this.#plays) this.player.play();
    if (this.#early) this.reach(...this.#early);
  }

  /** @param {?string} name */
  light(name) {
    if (this.#isCurrent) this.player.lightDefinition(name);
  }

  /**
   * No machine has come.
   * @param {string} why Empty if the last one may stay in view, faded.
   */
  miss(why) {
    if (byId("player").hidden === false) this.player.pause();
    byId("player").classList.add("stale");
    if (why) byId("player").hidden = true;
    else if (byId("player").hidden) why = "Mend the text to see its machine.";
    byId("player-why").textContent = why;
  }

  /**
   * A long run takes the player with it. A short one is left to be watched.
   * @param {Configuration} at
   * @param {"moving" | "stopped" | "ended"} how
   */
  reach(at, how) {
    this.#followed ||=
      how === "stopped" || (how === "moving" && at.steps > longestWatched);
    if (!this.#isCurrent) this.#early = [at, how];
    else if (this.#followed) this.player.show(at, how === "moving");
    else this.player.reach(at);
  }
}
