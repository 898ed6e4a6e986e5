// Files that are dropped on the page, or picked with Open.

import { catalog } from "./assets.js";
import { causeIn } from "./diagnostics.js";
import { byId } from "./dom.js";
import { Lane } from "./lane.js";
import { textOf } from "./messages.js";
import { Options } from "./options.js";
import { emptyProgram, largestText } from "./program.js";

/** @import { Program } from "./program.js" */

const lane = new Lane();

/**
 * lamtm decodes the file, so that it reads here as it does in a terminal.
 * @param {File} file
 */
async function read(file) {
  const { name } = file;
  if (file.size > largestText)
    throw new Error(`${name} is over 32 MiB, which is too much to edit here.`);
  const files = { [name]: new Uint8Array(await file.arrayBuffer()) };
  let opened = { name, text: "", input: "" };
  const exit = await lane.run(
    { words: ["open", `./${name}`], files },
    (said) => {
      if (said.kind === "opened")
        opened = { name, text: textOf(said.bytes), input: said.input };
    },
  );
  if (exit?.status !== 0)
    throw new Error(`${name} cannot be opened: ${causeIn(exit?.err ?? "")}`);
  return opened;
}

/**
 * The options that say what the file's extension did.
 * @param {string} name
 */
function optionsFor(name) {
  const extension = /\.\w+$/.exec(name.toLowerCase())?.[0];
  const [form] =
    Object.entries({ ...catalog.notations, ...catalog.formats }).find(
      ([, own]) => own === extension?.replace(".yml", ".yaml"),
    ) ?? [];
  if (form === "blc8") return "--from=blc --io=bytes";
  return form && form !== "lambda" && form !== "tm" ? `--from=${form}` : "";
}

/**
 * What the page is to hold once it has some files. A basis, a table of tests
 * and a file that is imported or named join the program; any other replaces it.
 * @param {File[]} files
 * @param {Program} current
 * @returns {Promise<{program: Program, isNew: boolean}>}
 */
export async function openFiles(files, current) {
  const opened = [];
  for (const file of files) opened.push(await read(file));
  const texts = [current.source, ...opened.map(({ text }) => text)];
  const main = opened.find(
    ({ name }) =>
      !/\.(basis|tsv)$/i.test(name) &&
      !current.options.includes(name) &&
      !texts.some((text) => text.includes(`import "${name}"`)),
  );
  const program = main
    ? {
        ...emptyProgram,
        source: main.text,
        input: main.input,
        options: optionsFor(main.name),
      }
    : { ...current };
  for (const { name, text } of opened.filter((file) => file !== main)) {
    if (/\.tsv$/i.test(name)) program.tests = text;
    if (!/\.tsv$/i.test(name) || program.options.includes(name))
      program.files = { ...program.files, [name]: text };
    if (/\.basis$/i.test(name))
      program.options = `${Options.parse(program.options).with("--machine", name)}`;
  }
  return { program, isNew: Boolean(main) };
}

/** @param {(files: File[]) => void} take */
export function listenForFiles(take) {
  const picker = byId("picker", HTMLInputElement);
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    take([...(picker.files ?? [])]);
    picker.value = "";
  };
  /** @param {DragEvent} event */
  const follow = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") take([...event.dataTransfer.files]);
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
    addEventListener(type, follow);
}
