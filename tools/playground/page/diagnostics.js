// Reading what lamtm prints on standard error.

/**
 * @typedef {object} Remark
 * @property {"error" | "warning" | "note"} severity
 * @property {string} text
 * @property {string} printed With its excerpt and caret, if it has a place.
 * @property {{file: string, line: number, column: number, length: number}} [place]
 *   Lines and columns count from 1, in characters.
 */

const heading = /^(?:lamtm|(.+?):(\d+):(\d+)): (error|warning|note): (.*)$/;

/**
 * The errors, warnings and notes in `err`, and its other lines.
 * @param {string} err
 */
export function readRemarks(err) {
  /** @type {Remark[]} */
  const remarks = [];
  /** @type {string[]} */
  const others = [];
  const lines = err.split("\n");
  for (let i = 0; i < lines.length; ++i) {
    const [printed, file, line, column, level, text] =
      heading.exec(lines[i]) ?? [];
    const severity = /** @type {Remark["severity"]} */ (level);
    if (!printed) {
      if (lines[i]) others.push(lines[i]);
    } else if (!file) {
      remarks.push({ severity, text, printed });
    } else {
      const length = /\^~*/.exec(lines[i + 2])?.[0].length ?? 1;
      const place = { file, line: +line, column: +column, length };
      const whole = lines.slice(i, i + 3).join("\n");
      remarks.push({ severity, text, printed: whole, place });
      i += 2;
    }
  }
  return { remarks, others };
}

/**
 * Why a command failed.
 * @param {string} err
 */
export const causeIn = (err) =>
  readRemarks(err).remarks.find(({ severity }) => severity === "error")?.text ??
  err.trim();
