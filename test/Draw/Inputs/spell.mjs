// Runs the machine of a player's page without a browser, for so many steps at
// most, and prints what `lamtm run --trace=reductions` would: each new term on
// the tape, and then any result.

import { machineIn } from "./page-data.mjs";

const [path, mostSteps] = process.argv.slice(2);
const machine = machineIn(path);
const run = machine.start();

/** @param {string | undefined} text */
function print(text) {
  console.log(String(text).replaceAll("λ", "\\"));
}

let shown = "";
while (!run.stopped && run.steps < Number(mostSteps)) {
  const text = run.spellsTerm ? machine.reader?.spell(run)?.text : shown;
  if (text !== shown) print(text);
  shown = String(text);
  run.advance(Number(mostSteps) - run.steps, true);
}
if (run.stopped) print(machine.reader?.answer(run).result);
