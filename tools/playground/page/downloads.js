// Saving the program, its machine and its pictures, in every form.

import { withLayouts } from "../../../lib/Draw/WebPlayer/layout.js";
import { catalog } from "./assets.js";
import { byId, make } from "./dom.js";
import { Graphviz } from "./graphviz.js";
import { Lane } from "./lane.js";

/** @import { NamedProgram } from "./program.js" */

/**
 * @typedef {object} Download
 * @property {string} label
 * @property {string} file
 * @property {string[]} [words] The command that prints it, with its own options.
 * @property {(text: string, graphviz: Graphviz) => Promise<string>} [finish]
 */

/** @type {Record<string, string>} */
const titles = {
  tm: "Quintuples",
  jflap: "JFLAP",
  nql: "NQL",
  morphett: "Morphett's simulator",
  "turingmachine-io": "turingmachine.io",
  ugarte: "Ugarte's simulator",
  tape: "The starting tape",
  c: "A C program",
  coq: "A Coq proof (tiny)",
};

/**
 * @param {string} stem
 * @param {Record<string, string>} extensions
 * @returns {Download[]}
 */
const emitted = (stem, extensions) =>
  Object.entries(extensions).map(([form, extension]) => ({
    label: titles[form] ?? form,
    file: stem + (extension || `-${form}.txt`),
    words: ["compile", `--emit=${form}`],
  }));

/**
 * @param {string} label
 * @param {string} view
 * @returns {Download[]}
 */
function graph(label, view) {
  const words = ["draw", `--view=${view}`, "--format=dot"];
  /** @type {Download["finish"]} */
  const finish = (dot, graphviz) => graphviz.render(dot, "svg");
  return [
    { label, file: `${view}.svg`, words, finish },
    { label, file: `${view}.dot`, words },
  ];
}

/** @returns {Record<string, Download[]>} */
function groups() {
  const emits = catalog.commands.compile["--emit"].choices;
  const coq = emits.includes("coq") && { coq: ".v" };
  return {
    "The machine": emitted("machine", {
      ...catalog.formats,
      tape: "",
      c: ".c",
      ...coq,
    }),
    Pictures: [
      {
        label: "The player",
        file: "player.html",
        words: ["draw", "--view=player"],
        finish: (page, graphviz) =>
          withLayouts(page, (dot) => graphviz.render(dot, "plain")),
      },
      ...graph("The term", "term"),
      ...graph("The states", "states"),
      ...["svg", "png"].map((format) => ({
        label: "Space and time",
        file: `spacetime.${format}`,
        words: [
          "draw",
          "--view=spacetime",
          `--format=${format}`,
          "--timeout=20",
        ],
      })),
    ],
    "The program as a term": emitted("term", catalog.notations),
  };
}

/**
 * @param {Blob} content
 * @param {string} download
 */
function save(content, download) {
  const typed = new Blob([content], { type: "application/octet-stream" });
  const href = URL.createObjectURL(typed);
  make("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export class Downloads {
  #lane = new Lane();
  #graphviz = new Graphviz();
  #status = byId("download-status");

  /** @param {() => NamedProgram} current */
  constructor(current) {
    this.current = current;
    const dialog = byId("downloads", HTMLDialogElement);
    byId("download").onclick = () => {
      this.#status.textContent = "";
      this.#list();
      dialog.showModal();
    };
    dialog.onclose = () => {
      this.#lane.stop();
      this.#graphviz.abandon();
    };
  }

  #list() {
    const own = { label: "As it is written", file: this.current().file };
    const all = { ...(own.file && { "Your text": [own] }), ...groups() };
    byId("download-list").replaceChildren(
      ...Object.entries(all).flatMap(([title, downloads]) => [
        make("h3", {}, title),
        make("div", {}, ...downloads.map((each) => this.#button(each))),
      ]),
    );
  }

  /** @param {Download} download */
  #button(download) {
    const { label, file } = download;
    const onclick = () =>
      this.#make(download).catch((thrown) => {
        this.#status.textContent = `${file} could not be made: ${thrown.message}`;
      });
    return make(
      "button",
      { onclick, name: file },
      label,
      make("small", {}, file),
    );
  }

  /** @param {Download} download */
  async #make({ file, words, finish }) {
    const named = this.current();
    if (!words) return save(new Blob([named.program.source]), file);
    this.#status.textContent = `Making ${file}…`;
    const [command, ...own] = words;
    const job = named.job(command, named.options.sharedWith(command), ...own);
    const exit = await this.#lane.run({ ...job, wantsAll: true });
    if (!exit) return;
    // A picture of a run that met a limit is still a picture.
    if (exit.status && !(command === "draw" && exit.out.size))
      throw new Error(`\n${exit.err}`);
    const finished = await finish?.(await exit.out.text(), this.#graphviz);
    save(finished ? new Blob([finished]) : exit.out, file);
    this.#status.textContent = `Saved ${file}.\n${exit.err}`;
  }
}
