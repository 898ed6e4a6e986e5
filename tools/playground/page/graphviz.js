// Laying out graphs off the page's thread.

import { scriptAddress } from "./assets.js";

/** Graphviz is large, so it is unpacked only when it is first needed. */
export class Graphviz {
  /** @type {?Promise<string>} */
  static #address = null;
  /** @type {?Promise<Worker>} */
  #worker = null;
  #unanswered = 0;

  /**
   * @param {string} dot
   * @param {string} format
   * @returns {Promise<string>}
   */
  async render(dot, format) {
    Graphviz.#address ??= scriptAddress("graphviz-worker");
    this.#worker ??= Graphviz.#address.then((address) => new Worker(address));
    const { port1, port2 } = new MessageChannel();
    ++this.#unanswered;
    (await this.#worker).postMessage({ dot, format }, [port2]);
    const { data } = await new Promise((answer) => (port1.onmessage = answer));
    port1.close();
    --this.#unanswered;
    if (data.failure) throw new Error(data.failure);
    return data.text;
  }

  /** Gives up the layouts in hand, which then never end. */
  abandon() {
    if (this.#unanswered <= 0) return;
    this.#worker?.then((worker) => worker.terminate());
    this.#worker = null;
    this.#unanswered = 0;
  }
}
