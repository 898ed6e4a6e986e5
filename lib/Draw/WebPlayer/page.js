// The standalone page: one player, and buttons for a lecture room.

import { Player } from "./player.js";

/** @param {string} id */
function pageElement(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Follows the system's theme, until the button says otherwise. */
function bindTheme() {
  const { style } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  system.addEventListener("change", () => (style.colorScheme = ""));
  pageElement("theme").onclick = () => {
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : system.matches;
    style.colorScheme = isDark ? "light" : "dark";
  };
}

/** Everything is measured in ems, and is laid out again to fit. */
function bindSize() {
  const zooms = [1, 1.2, 1.4, 1.6, 1.8, 2, 2.4];
  let notch = 0;
  /** @param {number} change */
  const zoom = (change) => {
    notch = Math.max(0, Math.min(zooms.length - 1, notch + change));
    pageElement("player").style.setProperty("--zoom", String(zooms[notch]));
    pageElement("smaller").setAttribute("aria-disabled", String(notch === 0));
  };
  pageElement("larger").onclick = () => zoom(1);
  pageElement("smaller").onclick = () => zoom(-1);
  pageElement("full-screen").hidden = !document.fullscreenEnabled;
  pageElement("full-screen").onclick = () =>
    document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen();
}

function startPage() {
  bindTheme();
  bindSize();
  // After a click, Space must play, and not press the same button again.
  document
    .querySelector("header")
    ?.addEventListener("click", ({ target, detail }) => {
      if (detail > 0 && target instanceof HTMLElement) target.blur();
    });
  const data = JSON.parse(pageElement("machine").textContent ?? "");
  pageElement("size").textContent = data.size;
  new Player(pageElement("player"), { keys: document.body }).load(data);
}

startPage();
