// Making and finding elements. Text is only ever added as text.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement)))
    throw new Error(`the page lacks #${id}`);
  return /** @type {T} */ (element);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {number} number */
export const withCommas = (number) => number.toLocaleString("en-US");

/**
 * @param {number} number
 * @param {string} noun
 */
export const countOf = (number, noun) =>
  `${withCommas(number)} ${noun}${number === 1 ? "" : "s"}`;

/**
 * Says something briefly, at the foot of the editor.
 * @param {string} text
 * @param {{label: string, act: () => void}} [offer]
 */
export function announce(text, offer) {
  const notice = make("p", {}, make("span", {}, text));
  const dismiss = () => notice.remove();
  if (offer) {
    const onclick = () => (dismiss(), offer.act());
    notice.append(make("button", { onclick }, offer.label));
  }
  notice.append(
    make("button", { onclick: dismiss, ariaLabel: "Dismiss" }, "×"),
  );
  byId("notices").replaceChildren(notice);
  setTimeout(dismiss, (offer ? 8000 : 2000) + 60 * text.length);
}

/**
 * @param {string} text
 * @param {string} what Such as "The link".
 */
export async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    announce(`${what} is copied.`);
  } catch {
    prompt("The browser will not copy this, so copy it from here.", text);
  }
}
