// The controls. They hold nothing: each shows and changes some of the options.

import { catalog } from "./assets.js";
import { announce, byId, copy, make } from "./dom.js";
import { Options, shellWord } from "./options.js";

/** @import { NamedProgram, Program } from "./program.js" */

const known = catalog.commands.run;
const largestNumber = 100_000;

/** The ids of the menus, each with its option and the label for having none. */
const menus = {
  machine: ["--machine", "default"],
  strategy: ["--strategy", "default"],
  type: ["--as", "default"],
  abstraction: ["--abstraction", "default"],
  notation: ["--from", "detect"],
};
const switches = {
  shrink: ["-O", "s"],
  binary: ["--binary"],
  "blank-tape": ["--blank-tape"],
};

/** @type {Record<string, string>} */
const inputKinds = {
  "": "none",
  "--input=nat": "numbers",
  "--input=bits": "bits",
  "--io=bytes": "text (a filter)",
  "--io=bits": "bits (a filter)",
  "--io=lazyk": "text (Lazy K)",
};

/** @param {Options} options */
function inputKindOf(options) {
  if (options.has("--io")) return `--io=${options.get("--io")}`;
  const first = options.get("--input")?.split(",")[0];
  return first ? `--input=${first}` : "";
}

/**
 * Numbers go on the tape in unary, with 0 between them.
 * @param {Options} options
 * @param {number[]} numbers
 */
const withNumbers = (options, numbers) =>
  options
    .with("--input", numbers.map(() => "nat").join(","))
    .with("--tape", numbers.map((n) => "1".repeat(n)).join("0"));

/** @param {string} tape */
const numbersOn = (tape) =>
  /^[01]*$/.test(tape)
    ? tape
        .split("0")
        .map((ones) => ones.length)
        .join(", ")
    : tape;

/**
 * A link may name what no menu offers.
 * @param {HTMLSelectElement} menu
 * @param {string} value
 */
function select(menu, value) {
  menu.querySelector(".extra")?.remove();
  if (![...menu.options].some((option) => option.value === value))
    menu.append(make("option", { value, className: "extra" }, value));
  menu.value = value;
}

/** @param {string} flag */
function choicesFor(flag) {
  const { choices } = known[flag];
  return flag === "--as"
    ? [...choices.filter((c) => !c.startsWith("list")), "list:nat", "list:bool"]
    : choices;
}

export class Controls {
  /** @type {?Program} */
  #program = null;
  #options = new Options([]);
  /** @type {"none" | "numbers" | "tape" | "text"} What the input box holds. */
  #box = "none";
  #file = "program.lam";

  /** @param {(changes: Partial<Program>, isTyped?: boolean) => void} change */
  constructor(change) {
    this.change = change;
    for (const [id, [flag, none]] of Object.entries(menus)) {
      const menu = byId(id, HTMLSelectElement);
      menu.append(make("option", { value: "" }, none));
      for (const value of choicesFor(flag)) {
        const title = (id === "machine" && catalog.machines[value]) || "";
        menu.append(make("option", { value, title }, value));
      }
      menu.onchange = () => this.#set(flag, menu.value !== "", menu.value);
    }
    for (const [id, [flag, value]] of Object.entries(switches)) {
      const box = byId(id, HTMLInputElement);
      box.onchange = () => this.#set(flag, box.checked, value);
    }
    const kind = byId("input-kind", HTMLSelectElement);
    for (const [value, text] of Object.entries(inputKinds))
      kind.append(make("option", { value }, text));
    kind.onchange = () => this.#setInputKind(kind.value);

    const input = byId("input", HTMLTextAreaElement);
    input.oninput = () => this.#setInput(input.value);
    const options = byId("options", HTMLTextAreaElement);
    options.oninput = () => change({ options: options.value }, true);
    options.onkeydown = ({ key }) => key !== "Enter";
    byId("copy-command").onclick = () =>
      copy(
        `${byId("command").textContent} ${options.value}`.trim(),
        "The command",
      );
  }

  /**
   * @param {string} flag
   * @param {boolean} isOn
   * @param {string} [value]
   */
  #set(flag, isOn, value) {
    const options = isOn
      ? this.#options.with(flag, value)
      : this.#options.without(flag);
    this.change({ options: String(options) });
  }

  /** @param {string} kind */
  #setInputKind(kind) {
    const [flag, value] = kind.split("=");
    let options = this.#options.without("--input", "--io", "--tape");
    if (flag) options = options.with(flag, value);
    if (flag === "--io") options = options.without("--as");
    if (kind === "--input=nat") options = withNumbers(options, [3]);
    if (kind === "--input=bits") options = options.with("--tape", "101");
    this.change({ options: String(options) });
  }

  /** @param {string} text */
  #setInput(text) {
    if (this.#box === "text") return this.change({ input: text }, true);
    let options = text
      ? this.#options.with("--tape", text)
      : this.#options.without("--tape");
    if (this.#box === "numbers") {
      const words = text.split(/[\s,]+/).filter(Boolean);
      const isBad = words.some((w) => !/^\d+$/.test(w) || +w > largestNumber);
      byId("input").ariaInvalid = String(isBad);
      if (isBad) announce("Write whole numbers up to 100,000, such as 3, 2.");
      if (isBad || !words.length) return;
      options = withNumbers(this.#options, words.map(Number));
    }
    this.change({ options: String(options) }, true);
  }

  /** @param {Program} program */
  show(program) {
    this.#program = program;
    const options = (this.#options = Options.parse(program.options));
    for (const [id, [flag]] of Object.entries(menus))
      select(byId(id, HTMLSelectElement), options.get(flag) ?? "");
    for (const [id, [flag]] of Object.entries(switches))
      byId(id, HTMLInputElement).checked = options.has(flag);
    select(byId("input-kind", HTMLSelectElement), inputKindOf(options));
    const line = byId("options", HTMLTextAreaElement);
    if (line.value !== program.options) line.value = program.options;
    this.#showFiles(program.files);
    this.#showCommand();
  }

  /** @param {Program["files"]} files */
  #showFiles(files) {
    const chips = Object.keys(files).map((name) => {
      const others = Object.entries(files).filter(([other]) => other !== name);
      const onclick = () => this.change({ files: Object.fromEntries(others) });
      const ariaLabel = `Remove ${name}`;
      return make("button", { onclick, ariaLabel }, `${name} ×`);
    });
    byId("files").replaceChildren(...chips);
  }

  /**
   * Offers what suits the text, now that lamtm has said what it is.
   * @param {NamedProgram} named
   * @param {boolean} isFilter Whether its machine reads standard input.
   */
  suit(named, isFilter) {
    const isMachine = Boolean(named.file) && !named.isProgram;
    for (const id of ["machine", "strategy", "abstraction"]) {
      const menu = byId(id, HTMLSelectElement);
      menu.disabled = isMachine && !menu.value;
    }
    const shrink = byId("shrink", HTMLInputElement);
    shrink.disabled = isMachine && !shrink.checked;
    const kind = inputKindOf(this.#options);
    byId("input-kind", HTMLSelectElement).disabled = isMachine && !kind;
    byId("notation", HTMLSelectElement).options[0].text =
      named.form && !this.#options.has("--from")
        ? `detect (${named.form})`
        : "detect";

    const hasTape = this.#options.has("--tape");
    if ((isFilter || kind.startsWith("--io")) && !hasTape) this.#box = "text";
    else if (kind === "--input=nat") this.#box = "numbers";
    else this.#box = kind || hasTape || !named.isProgram ? "tape" : "none";
    this.#file = named.file;
    this.#showBox();
    this.#showCommand();
  }

  #showBox() {
    const tape = this.#options.get("--tape") ?? "";
    const [label, text, hint] = {
      none: ["", "", ""],
      numbers: ["Arguments", numbersOn(tape), "such as 3, 2"],
      tape: ["Starting tape", tape, "the machine's own"],
      text: ["Standard input", this.#program?.input ?? "", "empty"],
    }[this.#box];
    byId("input-row").hidden = !label;
    byId("input-label").textContent = label;
    const input = byId("input", HTMLTextAreaElement);
    input.placeholder = hint;
    if (document.activeElement !== input || !document.hasFocus()) {
      input.value = text;
      input.ariaInvalid = null;
    }
  }

  #showCommand() {
    const input = shellWord(this.#program?.input ?? "");
    const pipe = this.#box === "text" ? `printf %s ${input} | ` : "";
    byId("command").textContent = `${pipe}lamtm run ${this.#file}`.trim();
  }
}
