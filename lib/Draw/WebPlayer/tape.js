// A tape and its head.

const MOST_CELLS = 1 << 25;

export class Tape {
  /** @param {{cells: ArrayLike<number>, firstCell: number, head: number}} from */
  constructor({ cells, firstCell, head }) {
    this.cells = new Uint8Array(cells);
    this.firstCell = firstCell;
    this.head = head;
  }

  /** @param {number} cell */
  at(cell) {
    return this.cells[cell - this.firstCell] ?? 0;
  }

  /** Whether the head is too far from the rest of the tape to go on. */
  get outOfTape() {
    const offset = this.head - this.firstCell;
    return Math.max(this.cells.length - offset, offset + 1) > MOST_CELLS;
  }

  /**
   * @param {string[]} symbols
   * @param {number} begin
   * @param {number} end
   */
  text(symbols, begin, end) {
    let text = "";
    for (let cell = begin; cell < end; cell++) text += symbols[this.at(cell)];
    return text;
  }

  /**
   * The first cell that is not blank, and the one after the last.
   * @returns {[number, number]}
   */
  get extent() {
    let begin = 0;
    let end = this.cells.length;
    while (begin < end && this.cells[begin] === 0) begin++;
    while (begin < end && this.cells[end - 1] === 0) end--;
    return [this.firstCell + begin, this.firstCell + end];
  }

  /** Makes the head's cell one of `cells`. */
  makeRoom() {
    const offset = this.head - this.firstCell;
    const length = this.cells.length;
    if (offset >= 0 && offset < length) return;
    const extra = Math.max(-offset, offset + 1 - length) + (length >> 1) + 64;
    const shift = offset < 0 ? extra : 0;
    const cells = new Uint8Array(length + extra);
    cells.set(this.cells, shift);
    this.cells = cells;
    this.firstCell -= shift;
  }
}
