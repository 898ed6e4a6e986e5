// Checks that the contraction which the player announces is the one that the
// machine then makes. A generated machine begins one in a state `call.NAME_N`.

import assert from "node:assert/strict";
import { Combinators } from "../../../lib/Draw/WebPlayer/contraction.js";
import { machineIn } from "./page-data.mjs";

const machine = machineIn(process.argv[2]);
const { data, reader } = machine;
const combinators = new Combinators(data);
const run = machine.start();
let [announced, checked] = [/** @type {string | undefined} */ (undefined), 0];
for (; !run.stopped; run.advance(1)) {
  if (run.spellsTerm) {
    const next = combinators.next(reader?.spell(run)?.term ?? {});
    const isWhole = next?.values.length === next?.parameters.length;
    announced = isWhole ? next?.entry.meaning.split(" ")[0] : undefined;
  }
  const [, name] = data.states[run.state].match(/^call\.(\w+)_\d+\b/) ?? [];
  if (!name || !announced) continue;
  assert.equal(name, announced, `at step ${run.steps}`);
  [announced, checked] = [undefined, checked + 1];
}
console.log(`${checked} contractions`);
