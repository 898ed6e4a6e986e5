// The editor, with lamtm's remarks at their places.

import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, Prec } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { definitionsIn } from "./definitions.js";
import { languageFor } from "./languages.js";

/** @import { Diagnostic } from "@codemirror/lint" */
/** @import { Remark } from "./diagnostics.js" */

const litLine = Decoration.line({ class: "lit" });

export class Editor {
  #language = new Compartment();
  #light = new Compartment();
  #form = "lambda";

  /**
   * @param {HTMLElement} parent
   * @param {object} listeners
   * @param {(source: string) => void} listeners.onChange
   * @param {(name: ?string) => void} listeners.onDefinition
   */
  constructor(parent, { onChange, onDefinition }) {
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ icons: false }),
      placeholder("Type a program such as  fact 4, or drop a file here."),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      // The page runs the program on these keys, and opens dropped files.
      Prec.high(keymap.of([{ key: "Mod-Enter", run: () => true }])),
      EditorView.domEventHandlers({
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
      keymap.of([
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (!docChanged && !selectionSet) return;
        const source = state.doc.toString();
        if (docChanged) onChange(source);
        const { head } = state.selection.main;
        const inside = definitionsIn(source).find(
          ({ from, to }) => from <= head && head <= to,
        );
        // The view cannot be changed during its own update.
        queueMicrotask(() => onDefinition(inside?.name ?? null));
      }),
    ];
    this.view = new EditorView({ parent });
  }

  /** @param {string} source */
  open(source) {
    const extensions = [
      this.extensions,
      this.#language.of(languageFor(this.#form)),
      this.#light.of([]),
    ];
    this.view.setState(EditorState.create({ doc: source, extensions }));
  }

  /** @param {string} form */
  setForm(form) {
    if (form === this.#form) return;
    this.#form = form;
    const effects = this.#language.reconfigure(languageFor(form));
    this.view.dispatch({ effects });
  }

  /** @param {?string} name */
  light(name) {
    const marks = EditorView.decorations.compute(["doc"], ({ doc }) => {
      const found = definitionsIn(doc.toString()).find((d) => d.name === name);
      const lines = [];
      for (let at = found?.from ?? 1; at <= (found?.to ?? 0);) {
        lines.push(litLine.range(at));
        at = doc.lineAt(at).to + 1;
      }
      return Decoration.set(lines);
    });
    this.view.dispatch({ effects: this.#light.reconfigure(name ? marks : []) });
  }

  /** @param {NonNullable<Remark["place"]>} place */
  #rangeOf({ line, column, length }) {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    /** @param {number} characters Of which some take two code units. */
    const offsetAfter = (characters) => {
      let at = 0;
      while (characters-- > 0 && at < text.length)
        at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
      return from + at;
    };
    return {
      from: offsetAfter(column - 1),
      to: offsetAfter(column - 1 + length),
    };
  }

  /**
   * @param {Remark[]} remarks
   * @param {string} file What they call the editor's text.
   */
  mark(remarks, file) {
    /** @type {Diagnostic[]} */
    const marks = [];
    /** @type {?Diagnostic} */
    let last = null;
    for (const { severity, text, place } of remarks) {
      if (severity === "note") {
        if (last) last.message += `\n${text}`;
      } else if (place?.file === file) {
        marks.push(
          (last = { ...this.#rangeOf(place), severity, message: text }),
        );
      } else {
        last = null;
      }
    }
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** @param {NonNullable<Remark["place"]>} place */
  goTo(place) {
    const selection = { anchor: this.#rangeOf(place).from };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }
}
