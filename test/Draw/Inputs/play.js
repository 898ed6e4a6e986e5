// Uses a player page as a person would, with real clicks and keys. Each line
// `DO: verb words` of the file that it is given calls one of the verbs below.
// Anything on the page's console, and any request to a network, is a failure.

"use strict";

const assert = require("node:assert/strict");
const { once } = require("node:events");
const { readFileSync, writeFileSync } = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { pathToFileURL } = require("node:url");
const { Browser } = require("./browser.js");

const browser = new Browser();

// These three are also defined in every page.

function views() {
  return /** @type {ShadowRoot} */ (
    document.getElementById("player")?.shadowRoot
  );
}

/** @param {string} selector */
function find(selector) {
  return /** @type {HTMLElement} */ (
    views().querySelector(selector) ?? document.querySelector(selector)
  );
}

async function settle() {
  // The player lays itself out in the frame after it is told of its new size.
  for (let frames = 0; frames < 4; frames++)
    await new Promise(requestAnimationFrame);
}

/** @param {string} id */
function textOf(id) {
  return browser.call((id) => {
    const shown = find(`#${id}`);
    return shown.offsetParent ? String(shown.textContent) : "(hidden)";
  }, id);
}

/** @type {Record<string, number>} Those for which the browser itself acts. */
const KEY_CODES = { Tab: 9, Enter: 13 };

/**
 * @param {string} key
 * @param {number} modifiers
 */
async function pressKey(key, modifiers = 0) {
  const text = key === "Enter" ? "\r" : key.length === 1 ? key : "";
  const event = { key, modifiers, windowsVirtualKeyCode: KEY_CODES[key] };
  await browser.send("Input.dispatchKeyEvent", {
    type: "keyDown",
    text,
    ...event,
  });
  await browser.send("Input.dispatchKeyEvent", { type: "keyUp", ...event });
}

/**
 * What gets the focus, from the page's start until it leaves the page.
 * @param {boolean} backwards
 */
async function orderOfFocus(backwards) {
  await browser.call(
    (backwards) => {
      const mark = Object.assign(document.createElement("i"), {
        tabIndex: 0,
        id: "mark",
      });
      const end = Object.assign(document.createElement("i"), {
        tabIndex: 0,
        id: "last",
      });
      document.body.prepend(backwards ? end : mark);
      document.body.append(backwards ? mark : end);
      mark.focus();
    },
    backwards ? "yes" : "",
  );
  const order = [];
  while (order.length < 100) {
    await pressKey("Tab", backwards ? 8 : 0);
    const name = await browser.call(() => {
      const part = views().activeElement ?? document.activeElement;
      return part?.id || part?.getAttribute("data-name") || part?.textContent;
    });
    if (name === "last") break;
    order.push(name);
  }
  await browser.call(() =>
    ["#mark", "#last"].forEach((id) => find(id).remove()),
  );
  return order;
}

/** @param {string} selector */
function middleOf(selector) {
  return browser.call((selector) => {
    const target = find(selector);
    target.scrollIntoView({ block: "nearest" });
    const { x, y, width, height } = target.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }, selector);
}

async function stepCount() {
  return Number((await textOf("steps")).replaceAll(",", ""));
}

/** @type {Record<string, (words: string) => Promise<void>>} */
const verbs = {
  async open(path) {
    const loaded = once(browser, "Page.loadEventFired");
    await browser.send("Page.navigate", { url: pathToFileURL(path).href });
    await loaded;
    await browser.call(settle);
  },

  async hover(selector) {
    await browser.send("Input.dispatchMouseEvent", {
      type: "mouseMoved",
      ...(await middleOf(selector)),
    });
  },

  async click(selector) {
    const point = await middleOf(selector);
    for (const type of ["mousePressed", "mouseReleased"])
      await browser.send("Input.dispatchMouseEvent", {
        type,
        ...point,
        button: "left",
        clickCount: 1,
      });
  },

  async press(names) {
    for (const name of names.split(" "))
      await pressKey(name === "Space" ? " " : name);
  },

  /** Replaces the input, in which `\n` is a line break. */
  async type(words) {
    await verbs.click("#input");
    await browser.call(() => document.execCommand("selectAll"));
    await browser.send("Input.insertText", {
      text: words.replaceAll("\\n", "\n"),
    });
  },

  async enter(text) {
    await verbs.type(text);
    await verbs.press("Enter");
  },

  /** Prints what each element that a selector finds is called, or says. */
  async list(selector) {
    await verbs.wait("");
    const found = await browser.call(
      (selector) =>
        Array.from(views().querySelectorAll(selector), (part) =>
          (
            part.getAttribute("data-name") ??
            (part instanceof HTMLElement ? part.innerText : part.textContent)
          )?.replace(/\s+/g, " "),
        ),
      selector,
    );
    console.log(`found: ${found.join("; ") || "nothing"}`);
  },

  /**
   * Takes so many steps, or all. After each, the diagram and the rules must show
   * what the page says, and the Step button must be where it was.
   */
  async follow(count) {
    const wrong = await browser.call((count) => {
      const place = () => JSON.stringify(find("#step").getBoundingClientRect());
      const first = place();
      for (let n = Number(count); n > 0; n--) {
        find("#step").click();
        const at = `at step ${find("#steps").textContent}`;
        const state = String(find("#state").textContent);
        if (place() !== first) return `Step moved ${at}`;
        if (find("#states .node.lit")?.dataset.name !== state)
          return `${state} is not lit ${at}`;
        if (!find("#states .arrow.lit")) return `no arrow is lit ${at}`;
        if (!find("#outcome").hidden) break;
        if (!find("#rules").offsetParent) continue;
        const read = find("#rules span.lit")?.textContent;
        if (read !== find(".cells .head").textContent)
          return `the rule is not lit ${at}`;
      }
      return "";
    }, count);
    assert.equal(wrong, "");
  },

  /** Takes so many steps. After each, the state's phase must be lit. */
  async phases(count) {
    const wrong = await browser.call((count) => {
      for (let n = Number(count); n > 0; n--) {
        find("#step").click();
        const lit = find("#phases :is(.node, li).lit")?.dataset.name;
        if (lit !== find("#state").textContent?.split(".")[0])
          return `${lit} is lit at step ${find("#steps").textContent}`;
      }
      return "";
    }, count);
    assert.equal(wrong, "");
  },

  /** Prints the order of focus, which Shift+Tab must go through backwards. */
  async tabs() {
    const order = await orderOfFocus(false);
    console.log(`focus: ${order.join("; ")}`);
    assert.deepEqual((await orderOfFocus(true)).reverse(), order);
  },

  async focus(selector) {
    await browser.call((selector) => find(selector).focus(), selector);
  },

  /** Nothing but a pane may scroll, and each of these must be wholly in view. */
  async fits(selectors) {
    await verbs.wait("");
    const wrong = await browser.call(async (selectors) => {
      await settle();
      for (const box of [document.documentElement, find("#player")])
        if (
          box.scrollHeight > box.clientHeight ||
          box.scrollWidth > box.clientWidth
        )
          return `${box.tagName} scrolls, with a height of ${box.scrollHeight}`;
      return selectors
        .split(", ")
        .filter((selector) => {
          const { top, left, right, bottom, height } =
            find(selector).getBoundingClientRect();
          return (
            height < 10 ||
            top < 0 ||
            left < 0 ||
            right > innerWidth ||
            bottom > innerHeight
          );
        })
        .join();
    }, selectors);
    assert.equal(wrong, "");
  },

  /** Prints a property of an element's style. */
  async style(words) {
    const value = await browser.call(async (words) => {
      await settle();
      const [, property, selector] = words.match(/(\S+) (.*)/) ?? [];
      return `${property}: ${getComputedStyle(find(selector)).getPropertyValue(property)}`;
    }, words);
    console.log(value);
  },

  /** Until the machine is no longer moving. */
  async wait() {
    while ((await textOf("play")) !== "Play") await sleep(10);
  },

  async show(ids) {
    await verbs.wait("");
    for (const id of ids.split(" ")) console.log(`${id}: ${await textOf(id)}`);
  },

  /** Compares the page with what `lamtm run --json` wrote. */
  async compare(path) {
    await verbs.wait("");
    await browser.call(() => find("#tape-panel-tab").click());
    const { steps, tape, state, head } = JSON.parse(readFileSync(path, "utf8"));
    assert.equal(await stepCount(), steps);
    assert.equal(await textOf("tape"), tape);
    assert.equal(await textOf("state"), state);
    assert.match(
      (await textOf("tape-size")).replaceAll(",", ""),
      RegExp(` ${head}$`),
    );
  },

  /** Goes from contraction to contraction until an element has some text. */
  async until(words) {
    const reached = await browser.call(async (words) => {
      const [, id, text] = words.match(/(\S+) (.*)/) ?? [];
      while (!find(`#${id}`).textContent?.includes(text)) {
        if (!find("#outcome").hidden) return false;
        find("#next").click();
        while (find("#play").textContent !== "Play")
          await new Promise((resume) => setTimeout(resume));
      }
      return true;
    }, words);
    assert.ok(reached);
  },

  /** Writes each term that the tape spells, to the end of the run. */
  async contractions(path) {
    const terms = await browser.call(async () => {
      const seen = [];
      for (;;) {
        if (find("#outcome").hidden && !find("#term").matches(".stale"))
          seen.push(find("#term").textContent?.replaceAll("\n", " "));
        if (!find("#outcome").hidden) return seen;
        find("#next").click();
        while (find("#play").textContent !== "Play")
          await new Promise((resume) => setTimeout(resume));
      }
    });
    const lines = terms.map((term) => `${term}\n`).join("");
    assert.doesNotMatch(lines, /\\/);
    writeFileSync(path, lines.replaceAll("λ", "\\"));
  },

  /** Sets its width and height. The page must then need no scrolling sideways. */
  async window(words) {
    const [width, height] = words.split(" ").map(Number);
    await browser.send("Emulation.setDeviceMetricsOverride", {
      width,
      height,
      deviceScaleFactor: 1,
      mobile: false,
    });
    const overflows = await browser.call(async () => {
      if (!document.getElementById("player")) return false;
      await settle();
      return [document.documentElement, find("#player")].some(
        (box) => box.scrollWidth > box.clientWidth,
      );
    });
    assert.ok(!overflows);
  },

  async prefer(scheme) {
    await browser.send("Emulation.setEmulatedMedia", {
      features: [{ name: "prefers-color-scheme", value: scheme }],
    });
    // The page hears of it in the first frame after it has taken effect.
    await browser.call(async (scheme) => {
      while (!matchMedia(`(prefers-color-scheme: ${scheme})`).matches)
        await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
    }, scheme);
  },

  async screenshot(path) {
    await verbs.wait("");
    await browser.call(settle);
    const { data } = await browser.send("Page.captureScreenshot");
    writeFileSync(path, data, "base64");
  },
};

/** @param {unknown} problem */
function fail(problem) {
  console.error(problem);
  process.exitCode = 1;
}

/** @param {string} script */
async function perform(script) {
  for (const event of [
    "Runtime.exceptionThrown",
    "Runtime.consoleAPICalled",
    "Log.entryAdded",
  ])
    browser.on(event, (details) =>
      fail(
        details.exceptionDetails?.exception?.description ??
          JSON.stringify(details),
      ),
    );
  browser.on("Network.requestWillBeSent", ({ request }) => {
    if (!/^(file|data):/.test(request.url)) fail(`requested ${request.url}`);
  });
  await browser.openTab();
  await browser.send("Page.addScriptToEvaluateOnNewDocument", {
    source: [views, find, settle].join("\n"),
  });
  await verbs.window("1366 768");
  for (const [line, verb, words] of script.matchAll(/^DO: (\w+) ?(.*)$/gm)) {
    await verbs[verb](words).catch((cause) => {
      throw new Error(line, { cause });
    });
    assert.ok(!process.exitCode, line);
  }
}

Promise.race([
  perform(readFileSync(process.argv[2], "utf8")),
  browser.exited.then(() => assert.fail("Chromium ended early")),
  sleep(400_000, null, { ref: false }).then(() => assert.fail("timed out")),
])
  .catch(fail)
  .finally(async () => {
    await browser.close();
    process.exit();
  });
