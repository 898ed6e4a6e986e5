// Terms and their text, as lib/Syntax writes them. A term may be very deep, so
// nothing here recurses on one.

/**
 * A leaf has a name, or the level of its binder, counted from the outside.
 * @typedef {object} Term
 * @property {string} [name]
 * @property {Term} [meaning] If the name is that of a shared term.
 * @property {boolean} [isVariable] If it is that of a binder.
 * @property {string} [code] Its cells on the tape.
 * @property {number} [level]
 * @property {string} [binder] The name of a lambda that has one.
 * @property {Term} [body]
 * @property {Term} [callee]
 * @property {Term} [argument]
 */

/** @import { Chart } from "./tape-key.js" */

const LONGEST_TERM = 20000;

/** @param {number} level */
export function binderName(level) {
  return (
    String.fromCharCode(97 + (level % 26)) + (Math.floor(level / 26) || "")
  );
}

/**
 * A subterm that is still to be written.
 * @typedef {object} Place
 * @property {Term} term
 * @property {number} level The lambdas round it.
 * @property {number} unseen Those of them that are not written.
 * @property {"callee" | "argument"} [role]
 */

/**
 * The text of a numeral, or the pieces of a list. Null for any other term.
 * @param {Place} place
 * @returns {?(string | Place)[]}
 */
function literalFor({ term, level, unseen }) {
  // `λf. f` is 1 only up to η.
  const number = term.body?.body ? asNumeral(term, level) : null;
  if (number !== null) return [String(number)];
  const items = asList(term, level, (item, at) => ({
    term: item,
    level: at,
    unseen: unseen + at - level,
  }));
  return items && ["[", ...items.flatMap((item) => [", ", item]).slice(1), "]"];
}

/**
 * A subterm to be found in a text.
 * @typedef {object} Mark
 * @property {Term} part
 * @property {Term} [within] The shared term whose meaning has it.
 * @property {number[]} [range] Where it begins and ends.
 */

/**
 * `λa b. a (K b)` or, with no lambda or shared term, `SK(KI)`.
 * @param {Term} root
 * @param {object} options
 * @param {number} [options.level] The lambdas round a part of a larger term.
 * @param {number} [options.unseen] Those of them that are never written.
 * @param {string} [options.type] `auto` shows numerals and lists, and `term`
 *     gives each binder a λ.
 * @param {Set<Term>} [options.met] Gains the shared terms that the text names.
 * @param {Mark} [options.mark] Learns where its part is written.
 */
export function showTerm(
  root,
  { level = 0, unseen = level, type = "ski", met, mark } = {},
) {
  /** Text, and in their places the binders' depths and the spaces. */
  const parts = /** @type {(string | number)[]} */ ([]);
  let isCombinatory = type === "ski";
  /** @type {(string | Place | Mark)[]} */
  const pending = [{ term: root, level, unseen }];
  /** The first of the marked parts, and the one after the last. */
  const marked = /** @type {number[]} */ ([]);
  for (let next; parts.length < LONGEST_TERM && (next = pending.pop());) {
    if (typeof next === "string") {
      parts.push(next);
      continue;
    }
    if ("part" in next) {
      marked.push(parts.length);
      continue;
    }
    const { term, level, unseen, role } = next;
    if (term === mark?.part && marked.length === 0) {
      marked.push(parts.length);
      pending.push(mark);
    }
    const { body, callee, argument } = term;
    if (body || term.meaning) isCombinatory = false;
    const literal = type === "auto" && literalFor(next);
    if (literal) {
      for (const piece of literal.reverse()) pending.push(piece);
    } else if ((body && role) || (callee && role === "argument")) {
      pending.push(")", { term, level, unseen }, "(");
    } else if (body) {
      const binder = term.binder ?? level - unseen;
      if (parts.at(-1) === ". " && type !== "term")
        parts.splice(-1, 1, " ", binder, ". ");
      else parts.push("λ", binder, ". ");
      pending.push({ term: body, level: level + 1, unseen });
    } else if (callee && argument) {
      pending.push({ ...next, term: argument, role: "argument" }, " ");
      pending.push({ ...next, term: callee, role: "callee" });
    } else {
      parts.push(term.name ?? Number(term.level) - unseen);
      if (term.meaning) met?.add(term);
    }
  }
  const pieces = isCombinatory
    ? spaceCombinators(parts.map(String))
    : nameBinders(parts);
  if (mark) mark.range = marked.map((n) => pieces.slice(0, n).join("").length);
  const text = pieces.join("");
  return pending.length > 0 ? `${text}…` : text;
}

/**
 * A term with its text.
 * @typedef {object} Spelling
 * @property {Term} term
 * @property {string} text
 * @property {Chart} [chart]
 * @property {string} [output] The text that the machine had output by then.
 */

/**
 * `f a a where a = g b b; b = x`, as --trace=reductions has it.
 * @param {Term} term
 * @param {Mark} [mark]
 * @returns {Spelling}
 */
export function spelling(term, mark) {
  /** @type {Set<Term>} */
  const met = new Set();
  let text = showTerm(term, { met, mark: mark?.within ? undefined : mark });
  let joiner = " where";
  for (const shared of met) {
    if (text.length > LONGEST_TERM) return { term, text: `${text}${joiner} …` };
    text += `${joiner} ${shared.name} = `;
    const own = mark?.within === shared ? mark : undefined;
    const offset = text.length;
    text += showTerm(shared.meaning ?? {}, { met, mark: own });
    if (own) own.range = own.range?.map((n) => n + offset);
    joiner = ";";
  }
  return { term, text };
}

/** @param {(string | number)[]} parts */
function nameBinders(parts) {
  const freeNames = new Set(parts);
  /** @param {number} level */
  const nameOf = (level) => {
    let name = binderName(level);
    while (freeNames.has(name)) name += "'";
    return name;
  };
  return parts.map((p) => (typeof p === "number" ? nameOf(p) : p));
}

/**
 * Only a name of more than one capital needs a space beside it.
 * @param {string[]} parts
 */
function spaceCombinators(parts) {
  /** @param {string} part */
  const isWord = (part) => !/^([A-Zι]['*]?|[()])$/.test(part);
  return parts.map((part, i) =>
    part !== " " || isWord(parts[i - 1]) || isWord(parts[i + 1] ?? "(")
      ? part
      : "",
  );
}

/**
 * @param {Term} term
 * @param {number} level The lambdas round the term.
 */
function asNumeral(term, level) {
  if (term.body?.level === level) return 1;
  let rest = term.body?.body;
  let number = 0;
  for (; rest?.callee?.level === level; rest = rest.argument) number++;
  return rest?.level === level + 1 ? number : null;
}

/**
 * @param {Term} term
 * @param {number} level
 */
function asBool(term, level) {
  const chosen = term.body?.body?.level ?? -1;
  return chosen < level ? null : chosen === level;
}

/**
 * @param {Term} term
 * @param {number} level
 */
function isClosed(term, level) {
  for (let part, unread = [term]; (part = unread.pop());) {
    if ((part.level ?? level) < level) return false;
    for (const inner of [part.body, part.callee, part.argument])
      if (inner) unread.push(inner);
  }
  return true;
}

/**
 * @template Item
 * @param {Term} term
 * @param {number} level
 * @param {(item: Term, level: number) => ?Item} asItem
 */
function asList(term, level, asItem) {
  const items = [];
  for (;;) {
    const { callee, argument: tail } = term.body ?? {};
    if (callee?.callee?.level !== level || !callee.argument || !tail) break;
    if (!isClosed(callee.argument, ++level)) return null;
    const item = asItem(callee.argument, level);
    if (item === null) return null;
    items.push(item);
    term = tail;
  }
  return asBool(term, level) === false ? items : null;
}

/**
 * @param {Term} term
 * @param {number} level
 */
function asBits(term, level) {
  return (
    asList(term, level, asBool)
      ?.map((bit) => (bit ? 0 : 1))
      .join("") ?? null
  );
}

/**
 * A normal form as a value of a type that --as names, or null if it is not one.
 * @param {Term} term
 * @param {string} type
 * @returns {?string}
 */
export function showValue(term, type, level = 0) {
  /** @param {string} itemType */
  const showList = (itemType) => {
    const items = asList(term, level, (item, at) =>
      showValue(item, itemType, at),
    );
    return items && `[${items.join(", ")}]`;
  };
  if (type.startsWith("list:")) return showList(type.slice(5));
  if (type === "nat") return asNumeral(term, level)?.toString() ?? null;
  if (type === "bool") return asBool(term, level)?.toString() ?? null;
  if (type === "bits") return asBits(term, level);
  if (type === "string") {
    const bytes = asList(term, level, asBits);
    if (!bytes?.every((bits) => bits.length === 8)) return null;
    return new TextDecoder().decode(
      Uint8Array.from(bytes, (bits) => parseInt(bits, 2)),
    );
  }
  const truth = type === "auto" && level === 0 ? asBool(term, level) : null;
  const remark = truth === null ? "" : truth ? "  -- true" : "  -- false, nil";
  return showTerm(term, { level, type }) + remark;
}
