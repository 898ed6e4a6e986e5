// The quintuples. There may be very many, so only those in view are drawn.

import { Compartment, EditorState } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { languageFor } from "./languages.js";

const litLine = Decoration.line({ class: "lit" });

export class Listing {
  #light = new Compartment();
  #text = "";

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.view = new EditorView({
      parent,
      extensions: [
        languageFor("tm"),
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({
          "aria-label": "Quintuples",
          inputmode: "none",
        }),
        this.#light.of([]),
      ],
    });
  }

  /** @param {string} text */
  show(text) {
    if (text === this.#text) return;
    this.#text = text;
    const to = this.view.state.doc.length;
    this.view.dispatch({ changes: { from: 0, to, insert: text } });
  }

  /**
   * Lights the rules in and into the states that contract some combinators, and
   * goes to the first.
   * @param {string[]} combinators
   */
  light(combinators) {
    const names = combinators.map((name) => name.replace(/\W/g, "."));
    const state = String.raw`@(?:call|site)\.(?:${names.join("|")})(?:_\d+)*[.,]`;
    const starts = names.length
      ? Array.from(
          this.#text.matchAll(RegExp(`^\\[.*${state}`, "gm")),
          (m) => m.index,
        )
      : [];
    const lines = Decoration.set(starts.map((at) => litLine.range(at)));
    const effects = this.#light.reconfigure(EditorView.decorations.of(lines));
    this.view.dispatch({ effects });
    const own = starts.find((at) =>
      RegExp(`^\\[${state}`).test(this.#text.slice(at, at + 200)),
    );
    const first = own ?? starts[0];
    // scrollIntoView would move the page too.
    if (first !== undefined)
      this.view.scrollDOM.scrollTop = this.view.lineBlockAt(first).top;
  }
}
