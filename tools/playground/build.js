// usage: node build.js WASM_FOLDER LIBRARY_SOURCES OUTPUT
//
// Packs the page, its workers and lamtm's WebAssembly into one HTML file.

import { build } from "esbuild";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { noticesFor } from "./notices.js";
import { Process } from "./worker/process.js";

const largestPage = 4_000_000;
const here = dirname(fileURLToPath(import.meta.url));
const [wasmFolder, librarySources, output] = process.argv.slice(2);

/** @param {...string} path */
const read = (...path) => readFileSync(join(...path), "utf8");

/** @type {string[]} Every file that has gone into a bundle. */
const bundled = [];

/** @param {string} entry */
async function bundle(entry) {
  const isScript = entry.endsWith(".js");
  const { outputFiles = [], metafile } = await build({
    absWorkingDir: here,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: "utf8",
    legalComments: "none",
    logOverride: { "empty-import-meta": "silent" },
    loader: isScript ? { ".html": "text", ".css": "text" } : {},
    metafile: true,
    write: false,
  });
  for (const path in metafile?.inputs) bundled.push(join(here, path));
  return outputFiles[0].text;
}

/** @param {string | Uint8Array} content */
const packed = (content) => gzipSync(content, { level: 9 }).toString("base64");

/**
 * The page's menus come from the program itself, so they cannot fall behind it.
 * @param {string} wrapper
 * @param {Uint8Array<ArrayBuffer>} wasm
 */
async function catalogOf(wrapper, wasm) {
  const asInWorker = new Function("self", `${wrapper}; return Module;`);
  let catalog;
  const lamtm = await Process.start(
    asInWorker({ location: { href: "" } }),
    new WebAssembly.Module(wasm),
    (message) => (catalog = { ...message, bytes: undefined }),
  );
  if (lamtm.run({ words: ["catalog"] })) throw new Error("lamtm did not start");
  return catalog;
}

function libraries() {
  const folder = join(here, "../../lib/Syntax/Libraries");
  return Object.fromEntries(
    readdirSync(folder).map((file) => [
      basename(file, ".lam"),
      read(folder, file),
    ]),
  );
}

function examples() {
  /** @type {{title: string, file: string}[]} */
  const list = JSON.parse(read(here, "examples/examples.json"));
  return list.map(({ title, file, ...rest }) => {
    const source = read(here, "examples", file);
    const unset = { options: "", input: "", tests: "", files: {} };
    return { title, program: { source, ...unset, ...rest } };
  });
}

const wrapper = read(wasmFolder, "lamtm.js");
const wasm = readFileSync(join(wasmFolder, "lamtm.wasm"));
const contents = {
  catalog: await catalogOf(wrapper, wasm),
  libraries: libraries(),
  examples: examples(),
};
/** @type {Record<string, string>} */
const holes = {
  style: await bundle("page/page.css"),
  script: await bundle("page/main.js"),
  contents: JSON.stringify(contents).replaceAll("<", "\\u003c"),
  "lamtm-wasm": packed(wasm),
  "lamtm-worker": packed(`${wrapper}\n${await bundle("worker/lamtm.js")}`),
  "graphviz-worker": packed(await bundle("worker/graphviz.js")),
  notices: noticesFor(librarySources, bundled)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;"),
};
const page = read(here, "page/index.html").replace(
  /(?:\/\*)?\{\{([\w-]+)\}\}(?:\*\/)?/g,
  (_, name) => holes[name],
);
const size = Buffer.byteLength(page);
if (size > largestPage)
  throw new Error(`the page has ${size} bytes, and may have ${largestPage}`);
writeFileSync(output, page);
