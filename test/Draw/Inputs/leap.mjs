// Moves through the run of a page's machine twice: by the player's own steps,
// and with an engine that gives back only configurations. Each move must end in
// the same place, with the same term and the same rule just taken.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { Transport } from "../../../lib/Draw/WebPlayer/transport.js";
import { machineIn } from "./page-data.mjs";

/** @import { Engine, Motion } from "../../../lib/Draw/WebPlayer/transport.js" */

const machine = machineIn(process.argv[2]);
let [engineSteps, isBusy] = [0, false];
/** @type {Engine} */
const engine = {
  async advance(from, step) {
    assert.ok(!isBusy && step > from.steps);
    isBusy = true;
    await sleep(1);
    const run = machine.start().movedTo(from);
    run.advance(Math.min(step - from.steps, 300_001));
    engineSteps += run.steps - from.steps;
    isBusy = false;
    return run.configuration;
  },
};

/** @param {Engine} [engine] */
function transportWith(engine) {
  const { reader } = machine;
  const spell = reader && reader.spell.bind(reader);
  return new Transport(machine.start(), spell, () => {}, engine);
}

/** @param {Transport} transport */
async function placeOf(transport) {
  while (transport.motion) await sleep(1);
  const { now } = transport.timeline;
  const { steps, state, head, previousState } = now;
  const tape = now.text(machine.data.symbols, ...now.extent);
  const { step, spelt } = transport.term;
  const { failure } = transport;
  return {
    steps,
    state,
    head,
    previousState,
    tape,
    step,
    term: spelt?.text,
    failure,
  };
}

const own = transportWith();
/**
 * @param {Transport} fast
 * @param {((transport: Transport) => Motion)[]} motions
 */
async function compare(fast, ...motions) {
  for (const motion of motions) {
    for (const transport of [own, fast]) transport.start(motion(transport));
    assert.deepEqual(await placeOf(fast), await placeOf(own));
  }
}

/** @param {Transport} t */
const back = (t) => t.seek(t.timeline.now.steps - 1);
await compare(
  transportWith(engine),
  (t) => t.seek(Infinity),
  back,
  (t) => t.previousContraction(),
  (t) => t.seek(500_003),
  (t) => t.nextContraction(),
  back,
);
console.log(`the engine took ${engineSteps > 500_000 ? "many" : "few"} steps`);

// A run that was stopped elsewhere goes on, and back, from there.
own.start(own.seek(456_789));
const place = await placeOf(own);
const stopped = transportWith(engine);
stopped.jumpTo(own.timeline.now.configuration, false);
assert.equal(stopped.timeline.now.steps, 456_789);
assert.deepEqual(await placeOf(stopped), place);
await compare(stopped, back, (t) => t.nextContraction());

const failing = transportWith({
  advance: () => Promise.reject(new Error("no memory")),
});
failing.start(failing.seek(Infinity));
console.log(`failure: ${(await placeOf(failing)).failure || "none"}`);
