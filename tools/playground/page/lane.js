// Running lamtm off the page's thread.

import { scriptAddress, unpack } from "./assets.js";

/** @import { Job, Message } from "./messages.js" */

/**
 * @typedef {object} Exit
 * @property {number} status
 * @property {Blob} out
 * @property {string} err
 */

const parts = Promise.all([
  scriptAddress("lamtm-worker"),
  unpack("lamtm-wasm").then((bytes) => WebAssembly.compile(bytes)),
]);

async function startWorker() {
  const [address, code] = await parts;
  const worker = new Worker(address);
  worker.postMessage(code);
  return worker;
}

/** Stopping a job ends its worker, so another stands ready. */
let spare = startWorker();

/** A worker that does one job at a time. */
export class Lane {
  /** @type {?Promise<Worker>} */
  #worker = null;
  /** @type {?((exit: ?Exit) => void)} */
  #settle = null;

  get isBusy() {
    return this.#settle !== null;
  }

  /**
   * Stops any job in hand, and starts another. Gives null if that is stopped.
   * @param {Job} job
   * @param {(message: Message) => void} [follow]
   * @returns {Promise<?Exit>}
   */
  run(job, follow) {
    this.stop();
    if (!this.#worker) [this.#worker, spare] = [spare, startWorker()];
    const starting = this.#worker;
    return new Promise((settle) => {
      this.#settle = settle;
      const isCurrent = () => this.#settle === settle;
      /** @type {BlobPart[]} */
      const out = [];
      const decoder = new TextDecoder();
      let err = "";

      /** @param {number} status */
      const end = (status) => {
        this.#settle = null;
        settle({ status, out: new Blob(out), err });
      };
      /** @param {string} cause */
      const fail = (cause) => {
        if (!isCurrent()) return;
        err += `lamtm: error: this browser could not run lamtm: ${cause}\n`;
        this.#discardWorker();
        end(3);
      };
      /** @param {Message} message */
      const receive = (message) => {
        if (!isCurrent()) return;
        if (message.kind === "out")
          out.push(/** @type {BlobPart} */ (message.bytes));
        if (message.kind === "err")
          err += decoder.decode(message.bytes, { stream: true });
        if (message.kind === "exit") end(message.status);
        else follow?.(message);
      };

      starting.then(
        (worker) => {
          if (!isCurrent()) return;
          worker.onmessage = ({ data }) => data.forEach(receive);
          worker.onerror = (event) => {
            event.preventDefault();
            fail(event.message);
          };
          worker.postMessage(job);
        },
        (thrown) => fail(String(thrown)),
      );
    });
  }

  stop() {
    if (!this.#settle) return;
    this.#discardWorker();
    this.#settle(null);
    this.#settle = null;
  }

  #discardWorker() {
    this.#worker?.then(
      (worker) => worker.terminate(),
      () => {},
    );
    this.#worker = null;
  }
}
