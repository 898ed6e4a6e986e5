// Keeping what is written: in the address, in the tab's history, and as drafts.
//
// A program becomes a draft when it is first changed, and is saved at each
// change. Opening anything else starts another, so nothing is written over.

import { announce } from "./dom.js";
import { emptyProgram, linkTo } from "./program.js";

/** @import { Program } from "./program.js" */
/** @typedef {{id: string, time: number, program: Program}} Draft */

const prefix = "lamtm.draft.";
const mostDrafts = 30;
/** A longer text is saved after a pause in the typing, and not at each key. */
const longestSavedAtOnce = 100_000;
const pauseMilliseconds = 300;

/**
 * A browser may refuse a page its storage, or have no more of it.
 * @template T
 * @param {(storage: Storage) => T} use
 */
export function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/**
 * @param {string} id
 * @returns {Draft | undefined}
 */
function findDraft(id) {
  return withStorage((storage) => {
    const { time, program } = JSON.parse(storage.getItem(prefix + id) ?? "");
    return { id, time, program: { ...emptyProgram, ...program } };
  });
}

/** The newest first. */
export function drafts() {
  return (withStorage(Object.keys) ?? [])
    .filter((key) => key.startsWith(prefix))
    .flatMap((key) => findDraft(key.slice(prefix.length)) ?? [])
    .sort((a, b) => b.time - a.time);
}

/**
 * What this entry of the tab's history held, as after a reload.
 * @returns {{id: string, program: Program} | undefined}
 */
export function remembered() {
  const { id, program } = history.state ?? {};
  return program && { id, program: findDraft(id)?.program ?? program };
}

export class Shelf {
  #id = "";
  #program = emptyProgram;
  #isDraft = false;
  #isStored = true;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  constructor() {
    addEventListener("pagehide", () => this.#store());
  }

  /**
   * Turns to another program.
   * @param {Program} program
   * @param {{id?: string, push?: boolean}} how Its draft, if it is one, and
   *   whether the browser's Back is to return to the present program.
   */
  open(program, { id, push = false }) {
    this.#store();
    clearTimeout(this.#timer);
    if (push && this.#id) {
      this.#remember();
      history.pushState(null, "");
    }
    this.#id = id ?? `${Date.now()}.${Math.random().toString(36).slice(2)}`;
    this.#program = program;
    this.#isDraft = false;
    this.#remember();
    this.#showLink();
  }

  /** @param {Program} program */
  change(program) {
    this.#program = program;
    this.#isStored = false;
    if (program.source.length <= longestSavedAtOnce) this.#store();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#store();
      this.#remember();
      this.#showLink();
    }, pauseMilliseconds);
  }

  #store() {
    if (this.#isStored) return;
    this.#isStored = true;
    const isNew = !this.#isDraft;
    this.#isDraft = true;
    const key = prefix + this.#id;
    const text = JSON.stringify({ time: Date.now(), program: this.#program });
    if (isNew)
      for (const { id } of drafts().slice(mostDrafts - 1))
        withStorage((storage) => storage.removeItem(prefix + id));
    if (withStorage((storage) => (storage.setItem(key, text), true))) return;
    // An older text must not win over the one in the tab's history.
    withStorage((storage) => storage.removeItem(key));
    if (isNew)
      announce(
        "The browser has no room to keep this as a draft, so it lasts only " +
          "as long as this tab. Download it to keep it.",
      );
  }

  #remember() {
    try {
      history.replaceState({ id: this.#id, program: this.#program }, "");
    } catch {
      announce("This program is too large to survive a reload.");
    }
  }

  async #showLink() {
    const program = this.#program;
    const hash = await linkTo(program);
    if (program === this.#program && history.state?.id === this.#id)
      history.replaceState(history.state, "", hash ?? "#");
  }
}
