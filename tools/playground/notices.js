// The copyright notices and licences of the libraries inside the page.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** @param {...string} path */
const read = (...path) => readFileSync(join(...path), "utf8").trim();

/** @param {string} name Of a Debian package. */
const debian = (name) => read("/usr/share/doc", name, "copyright");

/**
 * Viz.js names its licence and has a banner, but comes with no licence file.
 * @param {string} folder
 */
function ofPackage(folder) {
  if (existsSync(join(folder, "LICENSE"))) return read(folder, "LICENSE");
  const { license, repository } = JSON.parse(read(folder, "package.json"));
  const banner = /\/\*!(.*?)\*\//s.exec(read(folder, "dist/viz.js"))?.[1];
  if (license !== "MIT" || !banner) throw new Error(`${folder}: no licence`);
  const source = repository.url ?? repository;
  return `${banner.trim()}\n\nUnder the MIT licence, as above. Source: ${source}`;
}

/**
 * @param {string} sources Where the C and C++ libraries are unpacked.
 * @param {string[]} bundled The scripts in the page.
 */
export function noticesFor(sources, bundled) {
  const packages = new Map(
    bundled.flatMap((path) => {
      const found = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path);
      return found ? [[found[1], found[0]]] : [];
    }),
  );
  const notices = [
    [
      "LLVM's Support library, libc++ and compiler-rt",
      read(sources, "llvm/LICENSE.TXT"),
    ],
    [
      "LLVM's regular expressions",
      read(sources, "llvm/lib/Support/COPYRIGHT.regex"),
    ],
    ["fmt", debian("libfmt-dev")],
    ["pugixml", read(sources, "pugixml/LICENSE.md")],
    ["LibYAML", read(sources, "libyaml/License")],
    ["libpng", read(sources, "libpng/LICENSE")],
    ["zlib", read(sources, "zlib/LICENSE")],
    ["Emscripten and musl", debian("emscripten")],
    ...Array.from(packages, ([name, folder]) => [name, ofPackage(folder)]),
    ["Graphviz, in Viz.js. Its source is at graphviz.org", debian("graphviz")],
    ["Expat, in Viz.js", debian("libexpat1")],
  ];
  return notices
    .map(([name, text]) => `==== ${name} ====\n\n${text}`)
    .join("\n\n");
}
