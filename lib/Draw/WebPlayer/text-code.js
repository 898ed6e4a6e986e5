// Text on a tape: the input and output of a filter (--io), and a result of type
// string. Each character is a fixed number of bits, the highest first.

export class TextCode {
  /**
   * Null unless the machine's output is text.
   * @param {[string, string][]} annotations
   */
  static of(annotations) {
    const values = new Map(annotations);
    const convention = values.get("io") ?? values.get("output");
    return convention ? new TextCode(convention, values.has("io")) : null;
  }

  /**
   * @param {string} convention As in --io.
   * @param {boolean} isFilter Whether the input is text too.
   */
  constructor(convention, isFilter) {
    this.convention = convention;
    this.isFilter = isFilter;
  }

  /** @param {string} text */
  encode(text) {
    const width = this.convention === "bits" ? 1 : 8;
    return Array.from(new TextEncoder().encode(text), (byte) =>
      byte.toString(2).padStart(8, "0").slice(-width),
    ).join("");
  }

  /**
   * Leaves out a character that is unfinished.
   * @param {string} bits
   * @returns {{text: string, status?: number}} Only Lazy K gives a status.
   */
  decode(bits) {
    if (this.convention === "bits") return { text: bits };
    const numbers = (
      bits.match(this.convention === "lazyk" ? /.{9}/g : /.{8}/g) ?? []
    ).map((digits) => parseInt(digits, 2));
    const end = numbers.findIndex((number) => number >= 256);
    const bytes = Uint8Array.from(end < 0 ? numbers : numbers.slice(0, end));
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const text = decoder.decode(bytes, { stream: true });
    return end < 0 ? { text } : { text, status: numbers[end] - 256 };
  }
}
