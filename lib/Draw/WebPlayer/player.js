// Starts the page, and ties its buttons, keys and input box to the run.

/* global Rulebook, Run, Transport, View, InputBox, TapeReader, element,
   inputElement */
"use strict";

class Player {
  /** @param {MachineData} data */
  constructor(data) {
    this.rules = new Rulebook(data);
    this.reader = TapeReader.of(data);
    this.view = new View(data, this.rules, this.reader);
    this.transport = this.transportFrom(data.start);
    this.input = new InputBox(data, this.reader?.code.isTypable ?? true);
    if (this.input.edited) this.loadInput();
    this.bindControls();
    document.addEventListener("keydown", (event) => this.press(event));
    window.addEventListener("resize", () => this.show());
    this.readSpeed();
  }

  show() {
    this.view.show(this.transport);
  }

  /** @param {Start} start */
  transportFrom(start) {
    return new Transport(
      new Run(this.rules, start),
      (run) => this.reader?.spell(run) ?? null,
      () => this.show(),
    );
  }

  /** The slider goes 1, 2, 5, 10, 20, ... */
  readSpeed() {
    const notch = inputElement("speed").valueAsNumber;
    this.transport.stepsPerSecond =
      [1, 2, 5][notch % 3] * 10 ** Math.floor(notch / 3);
    this.show();
  }

  bindControls() {
    /** @type {Record<string, (transport: Transport) => ?Motion>} */
    const motions = {
      reset: (t) => t.seek(t.timeline.firstStep),
      back: (t) => t.seek(t.timeline.now.steps - 1),
      play: (t) => (t.motion ? null : t.play()),
      step: (t) => t.seek(t.timeline.now.steps + 1),
      end: (t) => t.seek(Infinity),
      previous: (t) => t.previousContraction(),
      next: (t) => t.nextContraction(),
    };
    for (const [id, motion] of Object.entries(motions))
      element(id).onclick = () => this.move(motion);
    element("speed").oninput = () => this.readSpeed();
    element("timeline").oninput = () => {
      const step = inputElement("timeline").valueAsNumber;
      this.move((t) => t.seek(step));
    };
    element("input-form").onsubmit = (event) => {
      event.preventDefault();
      // The keys are the page's again once the box has lost the focus.
      if (this.loadInput() && document.activeElement instanceof HTMLElement)
        document.activeElement.blur();
    };
  }

  /**
   * An edited input takes effect first. A bad one pauses the run.
   * @param {(transport: Transport) => ?Motion} motion
   */
  move(motion) {
    const ready = !this.input.edited || this.loadInput();
    this.transport.start(ready ? motion(this.transport) : null);
  }

  /** Bad input leaves the run as it is, and gives false. */
  loadInput() {
    const start = this.input.load();
    if (!start) return false;
    this.transport.start(null);
    this.transport = this.transportFrom(start);
    this.readSpeed();
    return true;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (target instanceof HTMLElement && ownsKey(target, key)) return;
    const name =
      key === " " ? "Space" : key.length === 1 ? key.toLowerCase() : key;
    const button = Array.from(document.querySelectorAll("button")).find(
      (candidate) => candidate.getAttribute("aria-keyshortcuts") === name,
    );
    if (button && !button.closest("[hidden]")) {
      button.click();
    } else if (["+", "=", "-"].includes(key)) {
      inputElement("speed").stepUp(key === "-" ? -1 : 1);
      this.readSpeed();
    } else {
      return;
    }
    event.preventDefault();
  }
}

/**
 * Whether a control with the focus has its own use for a key.
 * @param {HTMLElement} control
 * @param {string} key
 */
function ownsKey(control, key) {
  if (control.matches("input[type=range]")) return key.length > 1;
  if (control.matches("button, summary")) return key === " ";
  return control.matches("textarea");
}

/** Follows the system's theme, until the button says otherwise. */
function bindTheme() {
  const { classList } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => classList.toggle("dark", system.matches);
  system.addEventListener("change", follow);
  element("theme").onclick = () => classList.toggle("dark");
  follow();
}

bindTheme();
new Player(JSON.parse(element("machine").textContent ?? ""));
