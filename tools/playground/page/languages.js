// Colouring and completing text. Only lamtm itself says what a text means.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { hoverTooltip } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { catalog, libraries } from "./assets.js";
import { nameSyntax, namesFor } from "./definitions.js";
import { make } from "./dom.js";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { StringStream } from "@codemirror/language" */
/** @typedef {[RegExp, ?string][]} Tokens Patterns, each with its style. */

const name = new RegExp(`^${nameSyntax}`, "u");
const keywords = /^(?:let|rec|in|if|then|else|import)(?![\p{L}\p{N}_'])/u;

/** @type {Tokens} */
const termTokens = [
  [/^(?:--|#|\/\/).*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?/, "string"],
  [keywords, "keyword"],
  [/^\d+(?![\p{L}_'])/u, "number"],
  [/^(?:\.\.|:=|[-+*/%^:<>=!&|≡`]+)/, "operator"],
  [/^[()[\]{};,]/, "punctuation"],
];

/**
 * @param {StringStream} stream
 * @param {Tokens} tokens
 */
const findToken = (stream, tokens) =>
  tokens.find(([pattern]) => stream.match(pattern));

/**
 * @param {StringStream} stream
 * @param {{commentEnd: string, binds: boolean}} state
 */
function termToken(stream, state) {
  if (!state.commentEnd && stream.match(/^(?:\{-|\/\*)/))
    state.commentEnd = stream.current() === "{-" ? "-}" : "*/";
  if (state.commentEnd) {
    if (!stream.skipTo(state.commentEnd)) stream.skipToEnd();
    if (stream.match(state.commentEnd)) state.commentEnd = "";
    return "comment";
  }
  if (stream.sol()) state.binds = false;
  if (stream.eatSpace()) return null;
  if (stream.match(/^[\\λ]/)) {
    state.binds = true;
    return "keyword";
  }
  if (state.binds && stream.match(/^(?:\.|->)/)) {
    state.binds = false;
    return "keyword";
  }
  const isFirst = stream.sol();
  const token = findToken(stream, termTokens);
  if (token) {
    state.binds = false;
    return token[1];
  }
  if (!stream.match(name) && stream.next()) return null;
  if (stream.match(/^[\p{L}\p{N}_' ]{0,200}(?::=|≡|=(?!=))/u, false))
    return isFirst ? "variableName.definition" : "variableName.local";
  return state.binds ? "variableName.local" : "variableName";
}

/** @param {CompletionContext} context */
function completeName(context) {
  const word = context.matchBefore(/[\w']*/);
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, context.pos - line.from);
  if (!word || /--|#|\/\//.test(before)) return null;
  if (/\bimport +\w*$/.test(before)) {
    const options = Object.keys(libraries).map((label) => ({ label }));
    return { from: word.from, options };
  }
  if (!context.explicit && !/^\D./.test(word.text)) return null;
  const names = namesFor(context.state.doc.toString());
  // A whole name needs no more, and Enter should then start a new line.
  if (!context.explicit && names.has(word.text)) return null;
  const options = Array.from(names, ([label, { text, library }]) => ({
    label,
    detail: library && text.split("=")[0].slice(label.length),
    info: text,
    boost: library ? 0 : 1,
  }));
  return { from: word.from, options };
}

const showDefinition = hoverTooltip(({ state }, at) => {
  const word = state.wordAt(at);
  const found =
    word &&
    namesFor(state.doc.toString()).get(state.sliceDoc(word.from, word.to));
  if (!word || !found?.library) return null;
  const dom = make("pre", { className: "definition" }, found.text);
  return { pos: word.from, end: word.to, above: true, create: () => ({ dom }) };
});

const terms = StreamLanguage.define({
  startState: () => ({ commentEnd: "", binds: false }),
  token: termToken,
  languageData: {
    commentTokens: { line: "--" },
    closeBrackets: { brackets: ["(", "[", '"'] },
    autocomplete: completeName,
  },
});

/** @param {CompletionContext} context */
function completeState(context) {
  const word = context.matchBefore(/@[\w.-]*/);
  if (!word) return null;
  const text = context.state.sliceDoc(0, 300_000);
  const states = new Set(text.match(/@[\w.-]+/g));
  states.delete(word.text);
  return { from: word.from, options: [...states].map((label) => ({ label })) };
}

/**
 * @param {Tokens} tokens
 * @param {object} [languageData]
 */
const languageOf = (tokens, languageData) =>
  StreamLanguage.define({
    token: (stream) =>
      findToken(stream, tokens)?.[1] ??
      (stream.eatWhile(/\w/) || stream.next(), null),
    languageData,
  });

/** @type {Record<string, StreamLanguage<unknown>>} */
const machines = {
  tm: languageOf(
    [
      [/^%!.*/, "meta"],
      [/^%.*/, "comment"],
      [/^'.'/u, "string"],
      [/^@[\w.-]+/, "variableName.local"],
      [/^[LRNH]\b/, "keyword"],
      [/^[[\],]/, "punctuation"],
    ],
    { commentTokens: { line: "%" }, autocomplete: completeState },
  ),
  jflap: languageOf([
    [/^<!--.*?-->/, "comment"],
    [/^<\/?[\w?]+|^[/?]?>/, "keyword"],
    [/^"[^"]*"/, "string"],
  ]),
  "turingmachine-io": languageOf([
    [/^'[^']*'|^"[^"]*"/, "string"],
    [/^#.*/, "comment"],
    [/^(?:L|R|write)\b/, "keyword"],
    [/^\w[\w ]*(?=:)/, "variableName.local"],
  ]),
  morphett: languageOf([
    [/^;.*/, "comment"],
    [/^(?:[lr]\b|\*|halt\S*)/i, "keyword"],
  ]),
  ugarte: languageOf([
    [/^\/\/.*/, "comment"],
    [/^(?:name|init|accept):|^[<>]/, "keyword"],
    [/^,/, "punctuation"],
  ]),
};
const otherMachines = languageOf([
  [/^[LR]/, "keyword"],
  [/^\d/, "number"],
  [/^[A-Z]/, "variableName.local"],
]);

/** @param {string} form As in `--from`. */
export const languageFor = (form) => [
  form in catalog.formats
    ? (machines[form] ?? otherMachines)
    : [terms, showDefinition],
  syntaxHighlighting(classHighlighter),
];
