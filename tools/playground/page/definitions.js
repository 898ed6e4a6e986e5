// Finding the definitions in source text by their look alone, so that it works
// while the text is unfinished.

import { libraries } from "./assets.js";

/** @typedef {{name: string, from: number, to: number, text: string}} Written */

export const nameSyntax = String.raw`[\p{L}\p{N}_'][\p{L}\p{M}\p{N}_']*`;
const start = String.raw`(?:let +)?(${nameSyntax})(?: +${nameSyntax})* *(?::=|≡|=(?!=))`;
// It goes on over indented lines.
const definition = new RegExp(String.raw`^${start}.*(?:\n[ \t].*)*`, "gmu");
const longestSearched = 300_000;

/**
 * @param {string} source
 * @returns {Written[]}
 */
export function definitionsIn(source) {
  if (source.length > longestSearched) return [];
  return Array.from(source.matchAll(definition), (found) => ({
    name: found[1],
    from: found.index,
    to: found.index + found[0].length,
    text: found[0],
  }));
}

/**
 * Every name that `source` can use, with where it is defined.
 * @param {string} source
 */
export function namesFor(source) {
  const imports = source.slice(0, longestSearched).matchAll(/\bimport +(\w+)/g);
  const used = ["usual", "prelude", ...Array.from(imports, ([, name]) => name)];
  /** @type {Map<string, {text: string, library: string}>} */
  const names = new Map();
  for (const library of used.filter((name) => Object.hasOwn(libraries, name)))
    for (const { name, text } of definitionsIn(libraries[library]))
      if (!name.startsWith("_")) names.set(name, { text, library });
  for (const { name, text } of definitionsIn(source))
    names.set(name, { text, library: "" });
  return names;
}
