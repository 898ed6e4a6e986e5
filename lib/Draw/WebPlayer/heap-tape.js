// The heap of a generated machine, read as
// lib/Target/Generated/Heap/HeapTape.cpp reads it.

/**
 * The prefix code of `head|argument|argument`.
 * @param {string} frame
 */
export function frameAsTerm(frame) {
  return "@".repeat(frame.replace(/[^|&]/g, "").length) + frame;
}

/**
 * @typedef {object} Slot
 * @property {boolean} isBusy Whether its term is in the frame.
 * @property {boolean} isShared
 * @property {string} cells
 * @property {number} [met] Its index among the shared ones, once it is met.
 */

export class HeapTape {
  /**
   * @param {string} heap The cells between the square brackets.
   * @param {string[]} plan The digits, the slots and the levels of addresses.
   */
  constructor(heap, [digits, letters, levels]) {
    this.digits = digits;
    this.letters = letters;
    this.levels = levels;
    /** @type {Slot[]} From the far end, where the first page is missing. */
    this.slots = Array.from(
      heap.matchAll(/([-(){])([^-(){+]*)(\+*)/g),
      ([, header, content, tallies]) => {
        let end = content.length;
        while (end > 0 && this.levels.includes(content[end - 1])) end--;
        const cells = frameAsTerm(content.slice(0, end));
        return { isBusy: header === "{", isShared: tallies !== "", cells };
      },
    ).reverse();
    /** @type {Slot[]} */
    this.shared = [];
  }

  /**
   * The terms in prefix code. A slot with one reference is written out where
   * that stands, and a reference to a shared one is its index between two `?`.
   * Null if the tape is damaged.
   * @param {string} stack The frames, each inner one ended by `%`.
   * @param {string} pending
   */
  unfold(stack, pending) {
    const frame = this.outermostFrame(stack);
    const work = frame && this.expand(frame + pending);
    const shared = [];
    // The list grows as its terms are read.
    for (const slot of this.shared) shared.push(this.expand(slot.cells));
    return work && shared.every(Boolean) ? { work, shared } : null;
  }

  /**
   * Where the code or address that starts at `at` ends, and an address's slot.
   * @private
   * @param {string} cells
   * @param {number} at
   * @returns {[number, Slot | undefined]}
   */
  token(cells, at) {
    const { digits, letters, levels } = this;
    let last = at;
    while (last < cells.length && digits.includes(cells[last])) last++;
    if (!letters.includes(cells[last] ?? " ")) return [last + 1, undefined];
    let page = 0;
    for (let level = 0; level < last - at; level++)
      page +=
        digits.indexOf(cells[last - 1 - level]) *
        digits.length ** Math.min(level, levels.length - 1);
    const number = (page - 1) * letters.length + letters.indexOf(cells[last]);
    return [last + 1, this.slots[number]];
  }

  /**
   * Puts each inner frame back in the slot that it updates, and leaves that
   * slot's number, between two `<`, in its place.
   * @private
   * @param {string} stack
   */
  outermostFrame(stack) {
    const busy = this.slots.filter((slot) => slot.isBusy);
    const numbers = new Map(this.slots.map((slot, number) => [slot, number]));
    const [innermost, ...outer] = stack.split("%");
    let frame = innermost;
    for (const cells of outer) {
      const [end, named] = this.token(cells, 0);
      const slot = named ?? busy.pop();
      if (!slot) return "";
      slot.cells = frameAsTerm(frame);
      frame = `<${numbers.get(slot)}<${cells.slice(named ? end : 0)}`;
    }
    return frameAsTerm(frame);
  }

  /**
   * Empty if a slot that is not shared is met twice.
   * @private
   * @param {string} cells
   */
  expand(cells) {
    let result = "";
    for (const unread = [{ cells, at: 0 }]; unread.length > 0;) {
      const rest = unread[unread.length - 1];
      const { cells, at } = rest;
      if (at >= cells.length) {
        unread.pop();
        continue;
      }
      let [end, slot] = this.token(cells, at);
      if (cells[at] === "<") {
        end = cells.indexOf("<", at + 1) + 1 || cells.length;
        slot = this.slots[Number(cells.slice(at + 1, end - 1))];
      }
      rest.at = end;
      if (!slot) {
        result += cells.slice(at, end);
      } else if (slot.isShared) {
        slot.met ??= this.shared.push(slot) - 1;
        result += `?${slot.met}?`;
      } else if (slot.met === undefined) {
        slot.met = 0;
        unread.push({ cells: slot.cells, at: 0 });
      } else {
        return "";
      }
    }
    return result;
  }
}
