// The page's frame: its theme, its tabs and the menu of programs.

import { examples } from "./assets.js";
import { byId, make } from "./dom.js";
import { emptyProgram, fieldsOf } from "./program.js";
import { drafts, withStorage } from "./shelf.js";

/** @import { Program } from "./program.js" */

/** Follows the system's theme, until the button says otherwise. */
export function bindTheme() {
  const { style } = document.documentElement;
  const key = "lamtm.theme";
  style.colorScheme = withStorage((storage) => storage.getItem(key)) ?? "";
  byId("theme").onclick = () => {
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
    withStorage((storage) => storage.setItem(key, style.colorScheme));
  };
}

export class Tabs {
  #tabs = /** @type {HTMLElement[]} */ ([...byId("tabs").children]);
  chosen = "watch";

  /** @param {() => void} onChoose */
  constructor(onChoose) {
    this.onChoose = onChoose;
    this.#tabs.forEach((tab, index) => {
      tab.onclick = () => this.choose(tab.id.replace("-tab", ""));
      tab.onkeydown = ({ key }) => {
        const way = { ArrowLeft: -1, ArrowRight: 1 }[key];
        const next = way && this.#tabs.at((index + way) % this.#tabs.length);
        if (!next) return;
        next.focus();
        next.click();
      };
    });
  }

  /** @param {string} name */
  choose(name) {
    this.chosen = name;
    for (const tab of this.#tabs) {
      const isChosen = tab.id === `${name}-tab`;
      tab.ariaSelected = String(isChosen);
      tab.tabIndex = isChosen ? 0 : -1;
      byId(tab.id.replace("-tab", "-panel")).hidden = !isChosen;
    }
    this.onChoose();
  }
}

/** @param {Program} program */
function titleOf({ source }) {
  const line = source.slice(-2000).trim().split("\n").at(-1) ?? "";
  return line.length > 28 ? `${line.slice(0, 28)}…` : line || "empty";
}

/** The examples and the drafts. */
export class ProgramMenu {
  #menu = byId("programs", HTMLSelectElement);
  #example = -1;

  /** @param {(program: Program, draft?: string) => void} open */
  constructor(open) {
    byId("example-list").append(
      ...examples.map(({ title }, index) =>
        make("option", { value: `${index}` }, `${index + 1}. ${title}`),
      ),
    );
    // Other tabs write drafts too.
    this.#menu.onfocus = this.#menu.onpointerdown = () => this.#listDrafts();
    this.#menu.onchange = () => {
      const { value } = this.#menu;
      const draft = drafts().find(({ id }) => `draft ${id}` === value);
      if (value === "new") open(emptyProgram);
      else if (value) open((draft ?? examples[+value]).program, draft?.id);
      if (draft) this.#menu.value = value;
    };
    byId("next-example").onclick = () =>
      open(examples[(this.#example + 1) % examples.length].program);
    this.#listDrafts();
  }

  #listDrafts() {
    const { value } = this.#menu;
    const options = drafts().map(({ id, time, program }) => {
      const when = new Date(time).toLocaleString(undefined, {
        dateStyle: "short",
        timeStyle: "short",
      });
      return make(
        "option",
        { value: `draft ${id}` },
        `${titleOf(program)} (${when})`,
      );
    });
    byId("draft-list").replaceChildren(...options);
    byId("draft-list").hidden = !options.length;
    this.#menu.value = value;
  }

  /** @param {Program} program */
  show(program) {
    const index = examples.findIndex(
      (example) => example.program.source === program.source,
    );
    if (index >= 0) this.#example = index;
    this.#menu.value = index < 0 ? "" : `${index}`;
  }
}

/**
 * Whether two programs are the same in every part.
 * @param {Program} a
 * @param {Program} b
 */
export const isSame = (a, b) =>
  a.source === b.source && fieldsOf(a) === fieldsOf(b);
