// The rule about to fire, and the table of the current state's rules.

import { html, revealInPane, visibleSymbol } from "./dom.js";

/** @import { MachineData, Row } from "./data.js" */
/** @import { Elements } from "./dom.js" */
/** @import { Run } from "./engine.js" */

export class RuleTable {
  /**
   * @param {Elements} dom
   * @param {MachineData} data
   */
  constructor(dom, data) {
    this.dom = dom;
    this.states = data.states;
    this.symbols = data.symbols.map(visibleSymbol);
    /** The state whose rules are in the table. */
    this.listed = -1;

    const names = data.tapes?.inputs.map((_, i) => ` ${i + 1}`) ?? [""];
    const columns = names.flatMap((tape) => [`Read${tape}`, "Write", "Move"]);
    dom
      .get("rule-columns")
      .append(
        ...[...columns, "Enter"].map((name) =>
          html("th", { scope: "col" }, name),
        ),
      );
  }

  /** @param {Run} run */
  show(run) {
    const rows = run.rowsOf(run.state);
    const index = run.rowIn(rows);
    const heads = run.tapes.map((tape) => tape.at(tape.head));
    if (index >= 0) this.showRule(run.state, rows[index], heads);
    if (!this.dom.isShown("rules")) return;

    const table = this.dom.get("rules");
    if (run.state !== this.listed) this.listRules(run.state, rows);
    for (const lit of table.querySelectorAll(".lit"))
      lit.classList.remove("lit");
    const row = table.children[index];
    if (!row) return;
    row.classList.add("lit");
    rows[index].actions.forEach(({ reads }, i) =>
      row.children[3 * i].children[reads.indexOf(heads[i])].classList.add(
        "lit",
      ),
    );
    revealInPane(this.dom.get("rules-pane"), row.querySelector(".lit") ?? row);
  }

  /**
   * @private
   * @param {number} state
   * @param {Row} row
   * @param {number[]} heads
   */
  showRule(state, { actions, next }, heads) {
    const { states, symbols } = this;
    const done = actions.map(({ write, move }, i) => {
      const [read, written] = [
        symbols[heads[i]],
        symbols[write] ?? symbols[heads[i]],
      ];
      const writes = read === written ? "keep it" : `write ${written}`;
      const goes = ["go left", "go right", "stay", "halt"][move];
      const lead = actions.length > 1 ? `Tape ${i + 1}: read` : "Read";
      return {
        read,
        written,
        move: "LRNH"[move],
        words: `${lead} ${read}, ${writes}, ${goes}`,
      };
    });
    /** @param {string[]} parts One for each tape. */
    const each = (parts) => (parts.length > 1 ? `(${parts})` : parts[0]);
    const [reads, writes, moves] = [
      each(done.map(({ read }) => `'${read}'`)),
      each(done.map(({ written }) => `'${written}'`)),
      each(done.map(({ move }) => move)),
    ];
    this.dom.setText(
      "rule",
      `[@${states[state]},${reads},@${states[next]},${writes},${moves}]`,
    );
    const enters = `${done.length > 1 ? ". Enter" : ", enter"} ${states[next]}`;
    this.dom.setText(
      "rule-meaning",
      done.map(({ words }) => words).join(". ") +
        (next === state ? "" : enters),
    );
  }

  /**
   * @private
   * @param {number} state
   * @param {Row[]} rows
   */
  listRules(state, rows) {
    const { states, symbols } = this;
    this.listed = state;
    /** @param {string | undefined} text Unset for what does not change. */
    const cell = (text) =>
      text === undefined
        ? html("td", { class: "quiet" }, "same")
        : html("td", {}, text);
    const lines = rows.map(({ actions, next }) =>
      html(
        "tr",
        {},
        ...actions.flatMap(({ reads, write, move }) => [
          html(
            "td",
            {},
            ...reads.flatMap((read) => [html("span", {}, symbols[read]), " "]),
          ),
          cell(symbols[write]),
          cell("LRNH"[move]),
        ]),
        cell(next === state ? undefined : states[next]),
      ),
    );
    this.dom.get("rules").replaceChildren(...lines);
    this.dom.setText(
      "rules-of",
      `${states[state]}${rows.length ? "" : ": none"}`,
    );
  }
}
