// The term on the tape, as text and as a graph, and what is about to happen to it.

import { Combinators } from "./contraction.js";
import { countOf, html, revealInPane, withCommas } from "./dom.js";
import { drawTerm } from "./term-graph.js";
import { showTerm, spelling } from "./terms.js";

/** @import { Contraction } from "./contraction.js" */
/** @import { Elements } from "./dom.js" */
/** @import { LoadedMachine } from "./machine.js" */
/** @import { SourceView } from "./source-view.js" */
/** @import { Spelling } from "./terms.js" */

export class TermView {
  /** In a longer text the names are not linked to the source. */
  static LONGEST_LINKED = 4000;
  static LONGEST_VALUE = 200;

  /**
   * @param {Elements} dom
   * @param {LoadedMachine} machine
   * @param {SourceView} source
   */
  constructor(dom, { data, reader }, source) {
    this.dom = dom;
    this.source = source;
    this.method = reader?.code.method;
    this.combinators = new Combinators(data);
    /** What is on show as text, and as a graph. */
    this.written = this.drawn = /** @type {?Spelling | undefined} */ (
      undefined
    );
  }

  /**
   * @param {?Spelling} spelt
   * @param {number} step When the tape spelt it, if that is past. Otherwise -1.
   * @param {boolean} isLast Whether the run has ended.
   */
  show(spelt, step, isLast) {
    const { dom } = this;
    dom.setText(
      "term-age",
      spelt && step >= 0 ? `as of step ${withCommas(step)}` : "",
    );
    dom.get("term").classList.toggle("stale", !spelt || step >= 0);
    const name = step >= 0 ? "Contraction under way" : "Next contraction";
    dom.setText("contraction-name", this.method ? "How it goes on" : name);
    if (spelt !== this.written) this.write(spelt);
    dom.get("contraction").hidden =
      isLast || !dom.get("contraction-rule").textContent;
    if (spelt === this.drawn || !dom.isShown("term-graph")) return;
    this.drawn = spelt;
    const pane = dom.get("term-graph");
    pane.replaceChildren(spelt ? drawTerm(spelt.term) : "");
    const root = pane.querySelector(".term-node");
    if (root) revealInPane(pane, root);
  }

  /**
   * @private
   * @param {?Spelling} spelt
   */
  write(spelt) {
    this.written = spelt;
    const next = spelt && this.combinators.next(spelt.term);
    this.showContraction(next);
    const pane = this.dom.get("term");
    if (!spelt) return pane.replaceChildren("The tape spells no term yet.");
    // Each shared term starts a line.
    const text = spelling(spelt.term, next?.mark)
      .text.replace(" where ", "\nwhere ")
      .replaceAll("; ", ";\n");
    const [begin = 0, end = 0] = next?.mark.range ?? [];
    if (begin >= end) return pane.replaceChildren(...this.linked(text));
    const redex = html(
      "mark",
      { class: "redex" },
      ...this.linked(text.slice(begin, end)),
    );
    pane.replaceChildren(
      ...this.linked(text.slice(0, begin)),
      redex,
      ...this.linked(text.slice(end)),
    );
    revealInPane(pane, redex);
  }

  /**
   * A text in which a click on a lifted name shows where it comes from.
   * @private
   * @param {string} text
   */
  linked(text) {
    if (text.length > TermView.LONGEST_LINKED) return [text];
    return text.split(/([^\s();]+)/).map((word) => {
      const entry = this.combinators.byName.get(word);
      if (!entry?.origin) return word;
      const name = html(
        "span",
        { class: "lifted", title: entry.meaning },
        word,
      );
      name.onclick = () => this.source.pick(entry);
      return name;
    });
  }

  /**
   * @private
   * @param {?Contraction} next
   */
  showContraction(next) {
    const { dom } = this;
    this.source.light(next?.entry);
    const { entry, parameters = [], values = [], level = 0 } = next ?? {};
    const name = entry?.name.replace(/^@+/, "");
    const isRule = entry?.meaning.startsWith(`${name} `);
    const rule =
      entry && (isRule ? entry.meaning : `${name} – ${entry.meaning}`);
    dom
      .get("contraction-rule")
      .replaceChildren(...this.linked(rule ?? this.method ?? ""));
    dom.get("contraction-rule").classList.toggle("code", Boolean(isRule));
    dom.setText("contraction-origin", entry ? this.source.placeOf(entry) : "");
    const lines = values.map((value, i) => {
      const text = showTerm(value, { level, unseen: 0 });
      const most = TermView.LONGEST_VALUE;
      const shown = text.length > most ? `${text.slice(0, most)}…` : text;
      return html(
        "li",
        {},
        html("var", {}, parameters[i]),
        " ↦ ",
        ...this.linked(shown),
      );
    });
    const lacks = parameters.length - values.length;
    if (lacks > 0)
      lines.push(
        html(
          "li",
          { class: "quiet" },
          `It lacks ${countOf(lacks, "argument")}.`,
        ),
      );
    dom.get("contraction-values").replaceChildren(...lines);
  }
}
