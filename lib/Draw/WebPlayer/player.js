// The player: the views of one machine in one element, with their buttons and
// keys. docs/internals/player.md says how to put it in a page.

import { Elements, html } from "./dom.js";
import { InputBox } from "./input-box.js";
import { LoadedMachine } from "./machine.js";
import { Transport } from "./transport.js";
import { View } from "./view.js";
import STYLE from "./views.css";
import MARKUP from "./views.html";

/** @import { Configuration, MachineData } from "./data.js" */
/** @import { LayOut } from "./layout.js" */
/** @import { Engine, Motion } from "./transport.js" */

/**
 * @typedef {object} PlayerOptions
 * @property {HTMLElement} [keys] The element whose keys it takes: else its own.
 * @property {(now: {steps: number, stopped: boolean, moving: boolean}) => void} [onChange]
 * @property {(name: string) => void} [onDefinition] One has been picked.
 */

/**
 * @typedef {object} LoadOptions
 * @property {Engine} [engine] For long moves.
 * @property {LayOut} [layOut] For graphs that have not been laid out.
 * @property {boolean} [inputBox] False to leave it out.
 */

/** @type {Record<string, (transport: Transport) => Motion>} */
const MOTIONS = {
  reset: (t) => t.seek(t.timeline.firstStep),
  back: (t) => t.seek(t.timeline.now.steps - 1),
  step: (t) => t.seek(t.timeline.now.steps + 1),
  end: (t) => t.seek(Infinity),
  previous: (t) => t.previousContraction(),
  next: (t) => t.nextContraction(),
};

/**
 * Whether a control with the focus has its own use for a key.
 * @param {Element} control
 * @param {string} key
 */
function ownsKey(control, key) {
  if (control.matches("input[type=range]")) return key.length > 1;
  if (control.matches("button")) return key === " ";
  return control.matches("textarea, select, input");
}

export class Player {
  /**
   * @param {HTMLElement} host
   * @param {PlayerOptions} options
   */
  constructor(host, options = {}) {
    this.options = options;
    this.root = host.attachShadow({ mode: "open" });
    /** The tabs and the speed that were chosen last outlive a machine. */
    this.picked = /** @type {string[]} */ ([]);
    this.notch = 3;
    /** @type {?{machine: LoadedMachine, dom: Elements, view: View, input: InputBox, engine?: Engine}} */
    this.loaded = null;
    /** @type {?Transport} */
    this.transport = null;
    // Not at once, as laying out changes the sizes that are being watched.
    this.sizes = new ResizeObserver(() =>
      requestAnimationFrame(() => this.arrange()),
    );
    (options.keys ?? host).addEventListener("keydown", (event) =>
      this.press(event),
    );
    // After a click the keys are the player's, and not those of what was clicked.
    this.root.addEventListener("click", (event) => {
      const isPointer = event instanceof MouseEvent && event.detail > 0;
      if (isPointer && this.root.activeElement?.matches("button, input"))
        this.focus();
    });
  }

  /**
   * Shows another machine, at its start.
   * @param {MachineData} data
   * @param {LoadOptions} options
   */
  load(data, { engine, layOut, inputBox = true } = {}) {
    this.transport?.start(null);
    this.transport = null;
    const template = /** @type {HTMLTemplateElement} */ (html("template", {}));
    template.innerHTML = MARKUP;
    this.loaded?.view.diagram.close();
    this.root.replaceChildren(html("style", {}, STYLE), template.content);

    const dom = new Elements(this.root);
    const machine = new LoadedMachine(data);
    const { picked, options } = this;
    const redraw = () => this.redraw();
    const view = new View(dom, machine, { ...options, picked, redraw, layOut });
    const takesTape = machine.reader?.code.isTypable ?? true;
    const input = new InputBox(dom, data, takesTape, inputBox);
    this.loaded = { machine, dom, view, input, engine };
    this.bindControls(dom);
    view.arrange();
    if (!input.edited || !this.loadInput()) this.begin();
    this.sizes.disconnect();
    // The buttons tell of a change in the size of the letters.
    for (const id of ["views", "play"]) this.sizes.observe(dom.get(id));
  }

  /**
   * Puts the player at a configuration that the machine's run comes to.
   * @param {Configuration} configuration
   * @param {boolean} isPassing Whether a later one will soon follow.
   */
  show(configuration, isPassing = false) {
    this.transport?.jumpTo(configuration, isPassing);
  }

  /**
   * The same, but only so that the Time slider goes as far.
   * @param {Configuration} configuration
   */
  reach(configuration) {
    const timeline = this.transport?.timeline;
    timeline?.keep(timeline.now.movedTo(configuration));
    this.redraw();
  }

  get configuration() {
    return this.transport?.timeline.now.configuration ?? null;
  }

  play() {
    this.move((transport) => transport.play());
  }

  pause() {
    if (this.transport?.motion) this.transport.pause();
  }

  /** @param {number} step Infinity for the end. */
  seek(step) {
    this.move((transport) => transport.seek(step));
  }

  /** @param {?string} name Null for none. */
  lightDefinition(name) {
    this.loaded?.view.source.lightDefinition(name);
  }

  /** @private */
  focus() {
    this.loaded?.dom.get("views").focus({ preventScroll: true });
  }

  /** @private */
  arrange() {
    this.loaded?.view.arrange();
    this.redraw();
    this.loaded?.view.source.reveal();
  }

  /** @private */
  redraw() {
    const { loaded, transport } = this;
    if (!loaded || !transport) return;
    loaded.view.show(transport);
    const { steps, stopped } = transport.timeline.now;
    this.options.onChange?.({
      steps,
      stopped,
      moving: transport.motion !== null,
    });
  }

  /**
   * @private
   * @param {number[][]} [inputs] As for LoadedMachine.start.
   */
  begin(inputs) {
    if (!this.loaded) return;
    const { machine, engine } = this.loaded;
    const { reader, showsTerms } = machine;
    this.transport?.start(null);
    this.transport = new Transport(
      machine.start(inputs),
      reader && showsTerms ? (run) => reader.spell(run) : null,
      () => this.redraw(),
      engine,
    );
    this.setSpeed(this.notch);
  }

  /**
   * Bad input leaves the run as it is, and gives false.
   * @private
   */
  loadInput() {
    const inputs = this.loaded?.input.load();
    if (inputs) this.begin(inputs);
    return Boolean(inputs);
  }

  /**
   * @private
   * @param {number} notch The speeds go 1, 2, 5, 10, 20, ...
   */
  setSpeed(notch) {
    if (!this.loaded || !this.transport) return;
    const slider = this.loaded.dom.input("speed");
    slider.valueAsNumber = notch;
    this.notch = slider.valueAsNumber;
    this.transport.stepsPerSecond =
      [1, 2, 5][this.notch % 3] * 10 ** Math.floor(this.notch / 3);
    this.redraw();
  }

  /**
   * @private
   * @param {Elements} dom
   */
  bindControls(dom) {
    for (const [id, motion] of Object.entries(MOTIONS))
      dom.get(id).onclick = () => this.move(motion);
    dom.get("play").onclick = () =>
      this.transport?.motion ? this.pause() : this.play();
    dom.get("speed").oninput = () =>
      this.setSpeed(dom.input("speed").valueAsNumber);
    dom.get("timeline").oninput = () =>
      this.seek(dom.input("timeline").valueAsNumber);
    dom.get("input-form").onsubmit = (event) => {
      event.preventDefault();
      // The keys are the player's again once the box has lost the focus.
      if (this.loadInput()) this.focus();
    };
  }

  /**
   * An edited input takes effect first. A bad one stops the run.
   * @private
   * @param {(transport: Transport) => Motion} motion
   */
  move(motion) {
    const isReady = !this.loaded?.input.edited || this.loadInput();
    this.transport?.start(isReady ? motion(this.transport) : null);
  }

  /**
   * @private
   * @param {KeyboardEvent} event
   */
  press(event) {
    const { key } = event;
    const [target] = event.composedPath();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (target instanceof Element && ownsKey(target, key)) return;
    const name =
      key === " " ? "Space" : key.length === 1 ? key.toLowerCase() : key;
    const buttons = [this.root, this.options.keys].flatMap((scope) => [
      ...(scope?.querySelectorAll("button") ?? []),
    ]);
    const button = buttons.find(
      (b) => b.getAttribute("aria-keyshortcuts") === name,
    );
    if (button && !button.closest("[hidden]")) button.click();
    else if (["+", "=", "-"].includes(key))
      this.setSpeed(this.notch + (key === "-" ? -1 : 1));
    else return;
    event.preventDefault();
  }
}
