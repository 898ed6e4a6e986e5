// The options of `lamtm run`, as one line of text such as a shell takes.

import { catalog } from "./assets.js";

/** @typedef {{name: string, value?: string}} Flag An operand has no value. */

/** @param {string} line */
function splitWords(line) {
  const quoted = /'([^']*)'?|"((?:[^"\\]|\\.)*)"?|\\(.)/gs;
  const word = /(?:'[^']*'?|"(?:[^"\\]|\\.)*"?|\\.|[^\s'"])+/gs;
  return (line.match(word) ?? []).map((text) =>
    text.replace(
      quoted,
      (_, single, double, escaped) =>
        single ?? escaped ?? double.replace(/\\([$`"\\])/g, "$1"),
    ),
  );
}

/** @param {string} word */
export const shellWord = (word) =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export class Options {
  /** @param {Flag[]} flags */
  constructor(flags) {
    this.flags = flags;
  }

  /** @param {string} line */
  static parse(line) {
    const words = splitWords(line);
    /** @type {Flag[]} */
    const flags = [];
    for (let i = 0; i < words.length; ++i) {
      const parts = /^(--[^=]+)=(.*)|^(-[^-])(.+)/s.exec(words[i]);
      const name = parts ? (parts[1] ?? parts[3]) : words[i];
      const takesNext = !parts && catalog.commands.run[name]?.needsValue;
      const value = takesNext ? words[++i] : (parts?.[2] ?? parts?.[4]);
      flags.push({ name, value });
    }
    return new Options(flags);
  }

  /** @param {string} name */
  has(name) {
    return this.flags.some((flag) => flag.name === name);
  }

  /** @param {string} name */
  get(name) {
    return this.flags.findLast((flag) => flag.name === name)?.value;
  }

  /** @param {...string} names */
  without(...names) {
    return new Options(this.flags.filter(({ name }) => !names.includes(name)));
  }

  /**
   * @param {string} name
   * @param {string} [value]
   */
  with(name, value) {
    const { flags } = this.without(name);
    const place = this.flags.findIndex((flag) => flag.name === name);
    flags.splice(place < 0 ? flags.length : place, 0, { name, value });
    return new Options(flags);
  }

  /**
   * Only those that another command has too, as long as they do not change
   * what it prints.
   * @param {string} command
   */
  sharedWith(command) {
    const known = catalog.commands[command];
    const shared = this.flags.filter(({ name }) => Object.hasOwn(known, name));
    return new Options(shared).without("--lines", "--json", "--help");
  }

  /** Only those that decide the machine, its tape and its limits. */
  forOneRun() {
    const { flags } = this.sharedWith("verify");
    const decode = this.flags.filter(({ name }) => name === "--decode");
    return new Options([...flags, ...decode]);
  }

  /** @param {(word: string) => string} [quote] */
  words(quote = (word) => word) {
    return this.flags.flatMap(({ name, value }) => {
      if (value === undefined) return [quote(name)];
      if (name.startsWith("--")) return [`${quote(name)}=${quote(value)}`];
      return name === "-O" ? [quote(name + value)] : [name, value].map(quote);
    });
  }

  toString() {
    return this.words(shellWord).join(" ");
  }
}
