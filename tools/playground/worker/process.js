// One process of lamtm: an instance of its WebAssembly, with files in memory.

/** @import { Job, Message } from "../page/messages.js" */

/**
 * What Emscripten's wrapper gives, as far as it is used here.
 * @typedef {object} Instance
 * @property {any} FS
 * @property {Uint32Array} HEAPU32
 * @property {(text: string) => number} allocateUTF8
 * @property {(bytes: number) => number} _malloc
 * @property {() => void} _startPlayground
 * @property {(count: number, words: number) => number} _main
 * @property {(count: number, words: number) => number} _playgroundMain
 */

/** Those of wasm/Commands.cpp. */
const ownCommands = ["catalog", "open", "stages", "load", "advance"];
const limitStatus = 3;

export class Process {
  /**
   * @param {(settings: object) => Promise<Instance>} wrapper
   * @param {WebAssembly.Module} code
   * @param {(message: Message) => void} tell
   */
  static async start(wrapper, code, tell) {
    const instance = await wrapper({
      /** @type {(imports: any, done: Function) => object} */
      instantiateWasm(imports, done) {
        done(new WebAssembly.Instance(code, imports));
        return {};
      },
      /** @type {(fields: string, bytes: Uint8Array) => void} */
      onMessage: (fields, bytes) => tell({ ...JSON.parse(fields), bytes }),
      printErr() {},
    });
    return new Process(instance, tell);
  }

  /**
   * @param {Instance} instance
   * @param {(message: Message) => void} tell
   */
  constructor(instance, tell) {
    this.instance = instance;
    this.tell = tell;
    instance.FS.mkdir("/work");
    instance.FS.chdir("/work");
    this.redirect(1, "out");
    this.redirect(2, "err");
    instance._startPlayground();
  }

  /**
   * Makes a stream a file, and so no terminal, whose writes become messages.
   * @param {number} descriptor
   * @param {"out" | "err"} kind
   */
  redirect(descriptor, kind) {
    const { FS } = this.instance;
    FS.close(FS.getStream(descriptor));
    const stream = FS.open(`/${kind}`, "w");
    stream.stream_ops = {
      ...stream.stream_ops,
      /** @type {(_: any, heap: Int8Array, at: number, size: number) => number} */
      write: (_, heap, at, size) => {
        const bytes = new Uint8Array(heap.buffer, at, size).slice();
        this.tell({ kind, bytes });
        return size;
      },
    };
  }

  /** @param {Job} job */
  writeFiles({ files = {}, input = "", from }) {
    const { FS } = this.instance;
    for (const [name, content] of Object.entries(files))
      FS.writeFile(name.replaceAll("/", "_"), content);
    FS.writeFile("/in", input);
    FS.close(FS.getStream(0));
    FS.open("/in", "r");
    if (!from) return;
    const { firstCell, head, state, steps, halted, cells } = from;
    const line = `${[firstCell, head, state, steps, +halted].join(" ")}\n`;
    const bytes = new Uint8Array(line.length + cells.length);
    bytes.set(new TextEncoder().encode(line));
    bytes.set(cells, line.length);
    FS.writeFile("/configuration", bytes, { canOwn: true });
  }

  /** @param {string[]} words */
  call(words) {
    const { instance } = this;
    const pointers = ["lamtm", ...words].map((word) =>
      instance.allocateUTF8(word),
    );
    const list = instance._malloc(4 * (pointers.length + 1));
    instance.HEAPU32.set([...pointers, 0], list >>> 2);
    return ownCommands.includes(words[0])
      ? instance._playgroundMain(pointers.length, list)
      : instance._main(pointers.length, list);
  }

  /**
   * Gives the exit status. Whatever goes wrong is said on standard error.
   * @param {Job} job
   * @returns {number}
   */
  run(job) {
    try {
      this.writeFiles(job);
      return this.call(job.words);
    } catch (/** @type {any} */ thrown) {
      if (thrown?.name === "ExitStatus") return thrown.status;
      const cause = `the browser ended lamtm: ${thrown?.message ?? thrown}`;
      const bytes = new TextEncoder().encode(`lamtm: error: ${cause}\n`);
      this.tell({ kind: "err", bytes });
      return limitStatus;
    }
  }
}
