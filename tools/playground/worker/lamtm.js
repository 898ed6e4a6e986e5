// The worker that runs lamtm. Its first message is the compiled WebAssembly,
// and each later one is a job. Emscripten's wrapper stands before this script.

import { Process } from "./process.js";

/** @import { Job, Message } from "../page/messages.js" */

/** The page could not show more, and would freeze in trying. */
const mostShown = { out: 1_000_000, err: 200_000 };
const batchMilliseconds = 40;

/** Passes messages on, but gathers a flood of small writes into few. */
class Outbox {
  /** @param {boolean} whole Whether all of standard output is wanted. */
  constructor(whole) {
    this.room = { ...mostShown, ...(whole && { out: Infinity }) };
    /** @type {Message[]} */
    this.waiting = [];
    this.sentAt = -Infinity;
  }

  /** @param {Message} message */
  add(message) {
    if (message.kind === "out" || message.kind === "err") {
      const room = this.room[message.kind];
      if (room < 0) return;
      this.room[message.kind] -= message.bytes.length;
      const isCut = this.room[message.kind] < 0;
      if (isCut) message.bytes = message.bytes.slice(0, room);
      this.waiting.push(message);
      if (isCut) this.waiting.push({ kind: "cut" });
      else if (performance.now() < this.sentAt + batchMilliseconds) return;
    } else {
      this.waiting.push(message);
    }
    postMessage(this.waiting.splice(0));
    this.sentAt = performance.now();
  }
}

/** @type {WebAssembly.Module} */
let code;
let outbox = new Outbox(false);
/** @type {Promise<Process>} */
let fresh;
/** @type {Process | undefined} */
let kept;

function startProcess() {
  const { Module } = /** @type {any} */ (globalThis);
  return Process.start(Module, code, (message) => outbox.add(message));
}

/** @param {Job} job */
async function perform(job) {
  outbox = new Outbox(job.wantsAll ?? false);
  if (job.words[0] === "advance" && kept)
    return outbox.add({ kind: "exit", status: kept.run(job) });
  const process = await fresh;
  kept = job.words[0] === "load" ? process : undefined;
  outbox.add({ kind: "exit", status: process.run(job) });
  // The next job then need not wait for one.
  fresh = startProcess();
}

onmessage = ({ data }) => {
  if (data instanceof WebAssembly.Module) {
    code = data;
    fresh = startProcess();
  } else {
    perform(data).catch(reportError);
  }
};
