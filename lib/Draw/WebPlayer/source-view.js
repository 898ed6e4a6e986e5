// The definitions that the program uses, and the combinators that each became.

import { button, html, revealInPane } from "./dom.js";

/** @import { MachineData, SourceDefinition } from "./data.js" */
/** @import { Elements } from "./dom.js" */
/** @import { KeyEntry } from "./tape-key.js" */

/** @param {SourceDefinition} definition */
function lineOf({ file, line }) {
  if (file === "<text>") return "the term given";
  return `${file.split("/").at(-1)}, line ${line}`;
}

export class SourceView {
  /**
   * @param {Elements} dom
   * @param {MachineData} data
   * @param {(name: string) => void} onPick Is told of a definition.
   */
  constructor(dom, { source, definitions, keyEntries }, onPick) {
    this.dom = dom;
    this.definitions = definitions;
    this.onPick = onPick;
    this.hasOrigins = keyEntries.some(({ origin }) => origin);
    /** A combinator with several codes has an entry for each, and one button. */
    this.buttons = /** @type {Map<string, HTMLElement>} */ (new Map());
    this.texts = definitions.map(({ text }) => html("pre", {}, text));
    this.sections = definitions.map((definition, index) =>
      html(
        "section",
        { "data-name": definition.name },
        html("p", { class: "quiet" }, lineOf(definition)),
        this.texts[index],
      ),
    );
    for (const entry of keyEntries) {
      if (!entry.origin || this.buttons.has(entry.meaning)) continue;
      if (entry.meaning === definitions[entry.origin.definition].text) continue;
      const rule = button(entry.meaning, () => this.pick(entry), {
        class: "became",
      });
      this.buttons.set(entry.meaning, rule);
      this.sections[entry.origin.definition].append(rule);
    }
    const pane = dom.get("source");
    for (const section of this.sections) pane.append(section);
    if (definitions.length === 0) pane.append(html("pre", {}, source));
    /** @type {?{definition: number, begin: number, end: number}} */
    this.lit = null;
  }

  /** @param {KeyEntry} entry */
  placeOf({ origin }) {
    if (!origin) return this.hasOrigins ? "added by the compiler" : "";
    const definition = this.definitions[origin.definition];
    const before =
      definition.text.slice(0, origin.begin).split("\n").length - 1;
    return `from ${definition.name} (${lineOf({ ...definition, line: definition.line + before })})`;
  }

  /** @param {KeyEntry} entry */
  pick(entry) {
    this.light(entry);
    if (entry.origin)
      this.onPick(this.definitions[entry.origin.definition].name);
  }

  /** @param {KeyEntry} [entry] */
  light(entry) {
    this.mark(
      entry?.origin ?? null,
      entry ? [this.buttons.get(entry.meaning)] : [],
    );
  }

  /** @param {?string} name */
  lightDefinition(name) {
    const definition = this.definitions.findIndex((d) => d.name === name);
    if (definition < 0) return this.mark(null, []);
    const end = this.definitions[definition].text.length;
    this.mark(
      { definition, begin: 0, end },
      this.sections[definition].querySelectorAll("button"),
    );
  }

  /** Scrolls to what is lit, which cannot be done while the pane is hidden. */
  reveal() {
    const pane = this.dom.get("source");
    if (!this.lit || !this.dom.isShown("source")) return;
    const text = this.texts[this.lit.definition];
    revealInPane(pane, this.sections[this.lit.definition]);
    revealInPane(pane, text.firstElementChild ?? text);
  }

  /**
   * @private
   * @param {SourceView["lit"]} origin
   * @param {Iterable<Element | undefined>} rules
   */
  mark(origin, rules) {
    if (this.lit) {
      const { definition } = this.lit;
      this.texts[definition].replaceChildren(this.definitions[definition].text);
      for (const rule of this.sections[definition].querySelectorAll(".lit"))
        rule.classList.remove("lit");
    }
    this.lit = origin;
    if (!origin) return;
    const { definition, begin, end } = origin;
    const { text } = this.definitions[definition];
    this.texts[definition].replaceChildren(
      text.slice(0, begin),
      html("mark", { class: "redex" }, text.slice(begin, end)),
      text.slice(end),
    );
    for (const rule of rules) rule?.classList.add("lit");
    this.reveal();
  }
}
