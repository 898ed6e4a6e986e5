// Making and changing the page's elements. All text from the machine goes in as
// text, never as markup.

/** The elements of one player, which lie in a shadow root of its own. */
export class Elements {
  /** @param {ShadowRoot} root */
  constructor(root) {
    this.root = root;
  }

  /** @param {string} id */
  get(id) {
    return /** @type {HTMLElement} */ (this.root.getElementById(id));
  }

  /** @param {string} id */
  input(id) {
    return /** @type {HTMLInputElement} */ (this.get(id));
  }

  /** @param {string} id */
  isShown(id) {
    return !this.get(id).closest("[hidden]");
  }

  /**
   * Leaves unchanged text alone, so that a selection in it survives.
   * @param {string} id
   * @param {string} text
   */
  setText(id, text) {
    if (this.get(id).textContent !== text) this.get(id).textContent = text;
  }
}

/**
 * @template {Element} Made
 * @param {Made} made
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function fill(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes))
    made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return fill(made, attributes, children);
}

/**
 * A drawing that shrinks to fit its pane, until its text would be too small to
 * read. The pane then scrolls.
 * @param {number[]} size
 * @param {Element[]} parts
 */
export function fitDrawing([width, height], parts) {
  const margin = 16;
  const [across, down] = [width + 2 * margin, height + 2 * margin];
  const viewBox = `${-margin} ${-margin} ${across} ${down}`;
  const drawing = svg("svg", { viewBox }, ...parts);
  // Its letters are 12 high, and so are an em wherever it is not scaled.
  drawing.style.setProperty("--width", `${across / 12}em`);
  drawing.style.setProperty("--height", `${down / 12}em`);
  return drawing;
}

/**
 * Scrolls a pane, and never the page, so that a part of it can be seen.
 * @param {Element} pane
 * @param {Element} part
 */
export function revealInPane(pane, part) {
  const outer = pane.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  const margin = 28;
  if (inner.left < outer.left + margin || inner.right > outer.right - margin)
    pane.scrollLeft +=
      (inner.left + inner.right - outer.left - outer.right) / 2;
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin)
    pane.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}

/**
 * As visibleSymbol in lib/Draw/Markup.cpp.
 * @param {string} symbol
 */
export function visibleSymbol(symbol) {
  if (symbol === " ") return "␣";
  return symbol < " "
    ? String.fromCharCode(0x2400 + symbol.charCodeAt(0))
    : symbol;
}

/**
 * Steps of the golden angle keep neighbouring symbols apart.
 * @param {HTMLElement} box
 * @param {number} symbol
 */
export function tint(box, symbol) {
  box.style.setProperty("--hue", String((75 + symbol * 137.5) % 360));
  return box;
}

/**
 * @param {string} name
 * @param {() => void} action
 * @param {Record<string, string>} attributes
 */
export function button(name, action, attributes = {}) {
  const made = html("button", { type: "button", ...attributes }, name);
  made.onclick = action;
  return made;
}

/** @param {number} number */
export function withCommas(number) {
  return number.toLocaleString("en-US");
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function countOf(number, noun) {
  return `${withCommas(number)} ${noun}${number === 1 ? "" : "s"}`;
}
