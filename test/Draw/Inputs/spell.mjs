// Runs the scripts of a player page without a browser, for so many steps at
// most, and prints what `lamtm run --trace=reductions` would: each new term on
// the tape, and then any result.

"use strict";

const { readFileSync } = require("node:fs");
const { runInThisContext } = require("node:vm");

const [path, mostSteps] = process.argv.slice(2);
const page = readFileSync(path, "utf8");
const scripts = Array.from(
  page.matchAll(/<script[^>]*>(.*?)<\/script>/gs),
  ([, text]) => text,
);
// The first is the machine, and the last starts the page.
runInThisContext(scripts.slice(1, -1).join("\n"));

/** @type {MachineData} */
const data = JSON.parse(scripts[0]);
/** @type {TapeReader} */
const reader = runInThisContext("TapeReader").of(data);
/** @type {Run} */
const run = runInThisContext(
  "(data) => new Run(new Rulebook(data), data.start)",
)(data);

/** @param {string | undefined} text */
function print(text) {
  console.log(String(text).replaceAll("λ", "\\"));
}

let shown = "";
while (!run.stopped && run.steps < Number(mostSteps)) {
  const text = run.rule?.spellsTerm ? reader.spell(run)?.text : shown;
  if (text !== shown) print(text);
  shown = String(text);
  run.advance(Number(mostSteps) - run.steps, true);
}
if (run.stopped) print(reader.ending(run).result);
