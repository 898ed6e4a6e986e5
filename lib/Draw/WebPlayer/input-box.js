// The box in which a function machine's arguments, or a tape, are typed.

import { visibleSymbol } from "./dom.js";
import { TextCode } from "./text-code.js";

/** @import { MachineData } from "./data.js" */
/** @import { Elements } from "./dom.js" */

const MOST_INPUT_CELLS = 1e6;

/**
 * The tape for what was typed into the input box.
 * @param {string} text
 * @param {string[]} inputs Empty if the text is the tape itself.
 */
function tapeFor(text, inputs) {
  if (inputs.length === 0) return text;
  if (inputs[0] === "bits") {
    if (/[^01\s]/.test(text)) throw new RangeError("Type only 0 and 1.");
    return text.replace(/\s/g, "");
  }
  const numbers = text.split(/[\s,]+/).filter(Boolean);
  if (numbers.length !== inputs.length || /[^\d\s,]/.test(text))
    throw new RangeError(
      inputs.length === 1
        ? "Type one whole number."
        : `Type ${inputs.length} whole numbers, with commas between them.`,
    );
  if (numbers.some((number) => Number(number) > MOST_INPUT_CELLS))
    throw new RangeError("That number is too large for a unary tape.");
  return numbers.map((number) => "1".repeat(Number(number))).join("0");
}

/**
 * The inverse of tapeFor.
 * @param {string} tape
 * @param {string[]} inputs
 */
function inputText(tape, inputs) {
  if (inputs[0] !== "nat") return tape;
  return tape
    .split("0")
    .map((ones) => ones.length)
    .join(", ");
}

export class InputBox {
  /**
   * @param {Elements} dom
   * @param {MachineData} data
   * @param {boolean} takesTape Whether a person could type the machine's tape.
   * @param {boolean} isWanted False if the input is given elsewhere.
   */
  constructor(dom, data, takesTape, isWanted) {
    const { inputs, inputTape, takesInput, tapes, symbols } = data;
    this.dom = dom;
    this.data = data;
    const code = TextCode.of(data.annotations);
    /** Set for a filter, whose text follows what its tape already holds. */
    this.text = code?.isFilter ? code : null;
    this.box = /** @type {HTMLTextAreaElement} */ (this.dom.get("input"));
    this.box.value = this.text ? "" : inputText(inputTape, inputs);
    if (tapes)
      this.box.value = tapes.inputs
        .map((cells) => cells.map((cell) => symbols[cell]).join(""))
        .join("\n")
        .replace(/\n+$/, "");
    /** The text from which the run on show has started. */
    this.loaded = this.box.value;
    if (!isWanted || !takesInput || (inputs.length === 0 && !takesTape)) return;
    this.dom.get("input-form").hidden = false;
    if (this.text) {
      this.dom.setText("input-label", `Input (${this.text.convention})`);
      this.box.placeholder = "Shift+Enter: new line";
    } else if (tapes) {
      this.dom.setText("input-label", "Tapes");
      this.box.title = "One line for each tape. Shift+Enter starts a new line.";
    } else if (inputs.length > 0) {
      this.dom.setText("input-label", `Input (${inputs.join(", ")})`);
    }
    if (inputTape === "" && inputs[0] === "nat")
      this.box.value = inputs.map(() => 2).join(", ");
    this.showEdits();
    this.box.oninput = () => this.showEdits();
    this.box.onkeydown = (event) => this.press(event);
  }

  /**
   * @private
   * @param {KeyboardEvent} event
   */
  press(event) {
    const { key, shiftKey, isComposing } = event;
    const takesLines = this.text || this.data.tapes;
    if (key === "Enter" && !isComposing && !(shiftKey && takesLines)) {
      event.preventDefault();
      this.box.form?.requestSubmit();
    } else if (key === "Escape") {
      this.box.value = this.loaded;
      this.showEdits();
      this.dom.get("views").focus({ preventScroll: true });
    }
  }

  get edited() {
    return this.box.value !== this.loaded;
  }

  /**
   * The cells of each tape for the text in the box. Null, with a message on the
   * page, if the text is bad.
   * @returns {?number[][]}
   */
  load() {
    const { inputs, inputPrefix, tapes } = this.data;
    try {
      const { value } = this.box;
      const tape = this.text ? this.text.encode(value) : tapeFor(value, inputs);
      const lines = tapes ? tape.split("\n") : [tape];
      if (tapes && lines.length > tapes.inputs.length)
        throw new RangeError(`The machine has ${tapes.inputs.length} tapes.`);
      const cells = lines.map((line) =>
        inputPrefix.concat(Array.from(line).flatMap((s) => this.cellsFor(s))),
      );
      this.loaded = value;
      this.showEdits();
      return cells;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.dom.setText("input-error", error.message);
      return null;
    }
  }

  /**
   * A result must not pass for that of an input that has not been run.
   * @private
   */
  showEdits() {
    this.box.rows = Math.min(3, this.box.value.split("\n").length);
    this.dom.setText("input-error", "");
    this.dom.setText(
      "earlier-input",
      this.edited ? `For the input “${this.loaded}”:` : "",
    );
    for (const id of ["outcome", "output"])
      this.dom.get(id).classList.toggle("stale", this.edited);
  }

  /**
   * @private
   * @param {string} symbol
   */
  cellsFor(symbol) {
    const { inputs, inputDigits, symbols } = this.data;
    if (inputs.length > 0) return inputDigits[Number(symbol)];
    if (symbols.includes(symbol)) return [symbols.indexOf(symbol)];
    throw new RangeError(
      `The machine has no symbol '${visibleSymbol(symbol)}'.`,
    );
  }
}
