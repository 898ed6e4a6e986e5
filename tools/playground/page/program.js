// All that a user has put on the page, and the link that holds it.
//
//   #source=TEXT&options=FLAGS&input=TEXT&tests=TEXT&file.NAME=TEXT
//   #packed=BASE64URL   for a long one: the same fields, compressed by deflate

import { bytesOf, catalog } from "./assets.js";

/** @import { Job } from "./messages.js" */
/** @import { Options } from "./options.js" */

/**
 * @typedef {object} Program
 * @property {string} source The editor's text.
 * @property {string} options Those of `lamtm run`.
 * @property {string} input A filter's standard input.
 * @property {string} tests The file for `--tests`.
 * @property {Record<string, string>} files Imports, a basis or a rulebook.
 */

/** @type {Program} */
export const emptyProgram = {
  source: "",
  options: "",
  input: "",
  tests: "",
  files: {},
};

const textFields = /** @type {const} */ (["options", "input", "tests"]);
const longestPlainLink = 4_000;
/** Browsers refuse an address not much longer. */
const longestLink = 1_000_000;
/** Of a file or an unpacked link, in bytes. */
export const largestText = 32 << 20;

/**
 * Brackets and quotes are escaped too, since they end a link in Markdown.
 * @param {string} text
 */
const encode = (text) =>
  encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/**
 * A `%` that starts no escape stands for itself.
 * @param {string} text
 */
const decode = (text) =>
  text.replace(/(?:%[\da-f]{2}){1,999}(?:%[89ab][\da-f]){0,3}/gi, (escapes) => {
    const pairs = escapes.slice(1).split("%");
    const bytes = Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  });

/** @param {Program} program */
export function fieldsOf(program) {
  return [
    ["source", program.source],
    ...textFields.map((key) => [key, program[key]]).filter(([, text]) => text),
    ...Object.entries(program.files).map(([name, text]) => [
      `file.${name}`,
      text,
    ]),
  ]
    .map((pair) => pair.map(encode).join("="))
    .join("&");
}

/**
 * The part of a link from its `#` on, or null if that would be too long.
 * @param {Program} program
 */
export async function linkTo(program) {
  if (program.source.length > 8 * longestLink) return null;
  const fields = fieldsOf(program);
  if (fields.length <= longestPlainLink) return `#${fields}`;
  const packed = await new Response(
    new Blob([fields]).stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  if (packed.byteLength > 0.75 * longestLink) return null;
  const text = Array.from(new Uint8Array(packed), (byte) =>
    String.fromCharCode(byte),
  ).join("");
  const base64 = btoa(text).replaceAll("=", "");
  return `#packed=${base64.replaceAll("+", "-").replaceAll("/", "_")}`;
}

/** @param {string} base64 */
async function inflate(base64) {
  const bytes = bytesOf(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let part; !(part = await reader.read()).done;)
    if ((text += part.value).length > largestText)
      throw new Error("it holds too much");
  return text;
}

/** @param {string} fields */
function parseFields(fields) {
  return new Map(
    fields.split("&").map((field) => {
      const [key, ...rest] = field.split("=");
      return [decode(key), decode(rest.join("="))];
    }),
  );
}

/**
 * Null if the link holds no program. Fails if it is damaged.
 * @param {string} hash
 * @returns {Promise<?Program>}
 */
export async function programIn(hash) {
  let fields = parseFields(hash.slice(1));
  const packed = fields.get("packed");
  if (packed !== undefined) fields = parseFields(await inflate(packed));
  if (!fields.has("source") && !fields.has("options")) return null;
  const program = { ...emptyProgram, source: fields.get("source") ?? "" };
  for (const key of textFields) program[key] = fields.get(key) ?? "";
  program.files = Object.fromEntries(
    [...fields]
      .filter(([key]) => /^file\.[^/]*[^./][^/]*$/.test(key))
      .map(([key, text]) => [key.slice("file.".length), text]),
  );
  return program;
}

/** A program, with the name under which lamtm reads its text. */
export class NamedProgram {
  /**
   * @param {Program} program
   * @param {Options} options
   * @param {string} file Empty if there is no text.
   * @param {string} form
   */
  constructor(program, options, file, form) {
    this.program = program;
    this.options = options;
    this.file = file;
    this.form = form;
  }

  /** Whether it is a term, and not a machine. */
  get isProgram() {
    const form = this.options.get("--from") ?? this.form;
    const hasTerm = this.file !== "" || this.options.has("-e");
    return hasTerm && !Object.hasOwn(catalog.formats, form);
  }

  /** The options that decide the machine and its tape. */
  get compiling() {
    const options = this.options.sharedWith("compile");
    return this.options.has("--decode") ? options.with("--decode") : options;
  }

  /**
   * @param {string} command
   * @param {Options} options
   * @param {...string} more
   * @returns {Job}
   */
  job(command, options, ...more) {
    const { source, input, files } = this.program;
    const operands = this.file ? [this.file] : [];
    return {
      words: [command, ...operands, ...options.words(), ...more],
      files: this.file ? { ...files, [this.file]: source } : files,
      input,
    };
  }
}
