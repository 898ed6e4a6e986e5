// Times the playground in one browser. Each figure is the least of a few tries,
// on the wall clock, since a page has no other. A wrong result is an error; a
// figure that misses its target is only marked.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { Tab, address, launch, native, scratchFile } from "./tab.js";

const tries = 3;
const browser = await launch();

/** @param {() => Promise<number> | number} measure */
async function least(measure) {
  let best = Infinity;
  for (let i = 0; i < tries; ++i) best = Math.min(best, await measure());
  return best;
}

/** @type {(title: string, figure: number, unit: string, most: number, more?: string) => void} */
const report = (title, figure, unit, most, more = "") =>
  console.log(
    `  ${title.padEnd(24)} ${figure.toFixed(2).padStart(8)} ${unit} ` +
      `(most ${most}${figure > most ? ": MISSED" : ""}) ${more}`,
  );

/**
 * The page's clock when an element's text first matches.
 * @param {Tab} tab
 * @param {string} id
 * @param {string} pattern
 * @returns {Promise<number>}
 */
const timeOf = (tab, id, pattern) =>
  tab.page.evaluate(
    (id, pattern) =>
      new Promise((resolve) => {
        const element = /** @type {Element} */ (document.getElementById(id));
        const look = () =>
          RegExp(pattern).test(element.textContent ?? "") &&
          resolve(performance.now());
        new MutationObserver(look).observe(element, {
          childList: true,
          subtree: true,
        });
        look();
      }),
    id,
    pattern,
  );

async function firstResult() {
  const tab = await Tab.open(browser);
  const milliseconds = await timeOf(tab, "result", "^18");
  await tab.page.close();
  return milliseconds / 1000;
}

/**
 * From a key to the last of the four stages, for the first example.
 * @param {Tab} tab
 */
async function keyToStages(tab) {
  const { page } = tab;
  await tab.outcome();
  await page.focus("#editor .cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("End");
  await page.keyboard.up("Control");
  await page.keyboard.type(" + ");
  const times = [];
  for (const digit of "456789456") {
    await new Promise((rested) => setTimeout(rested, 1000));
    await page.evaluate(() =>
      addEventListener(
        "keydown",
        (key) => (document.body.dataset.key = `${key.timeStamp}`),
        { once: true },
      ),
    );
    const shown = timeOf(tab, "lambda", `^[^=]* ${digit}(?!\\d)`);
    await page.keyboard.press(/** @type {any} */ (digit));
    times.push(
      (await shown) -
        Number(await page.evaluate(() => document.body.dataset.key)),
    );
    await page.keyboard.press("Backspace");
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

/**
 * From opening the program to its summary, against the native process.
 * @param {Tab} tab
 * @param {string} term
 * @param {string} result
 */
async function againstNative(tab, term, result) {
  const everyday = new URL("../../workloads/everyday.lam", import.meta.url);
  const source = `${readFileSync(everyday)}\n${term}`;
  const words = ["run", scratchFile("program.lam", source), "--as=nat"];
  const theirs = await least(() => {
    const start = performance.now();
    assert.equal(String(native(words).stdout), result);
    return (performance.now() - start) / 1000;
  });
  const ours = await least(async () => {
    await tab.run({ source: "1" });
    const start = await tab.page.evaluate(() => performance.now());
    await tab.follow({ source, options: "--as=nat" });
    const end = await timeOf(tab, "summary", "after [\\d,]{9,} steps");
    assert.equal(await tab.text("#result"), result);
    return (end - start) / 1000;
  });
  await tab.run({ source: "1" });
  report(
    term,
    ours / theirs,
    "x ",
    3,
    `${ours.toFixed(2)} s, native ${theirs.toFixed(2)} s`,
  );
}

/**
 * @param {Tab} tab
 * @param {string} path
 */
async function lambdaLisp(tab, path) {
  await tab.drop({ "lambdalisp.blc": readFileSync(path) });
  await tab.until("#command", /program\.blc/);
  await tab.page.select("#input-kind", "--io=bytes");
  await tab.page.waitForSelector("#input-row:not([hidden])");
  await tab.page.type("#input", "(print (+ 1 2))\n");
  const start = performance.now();
  await tab.until("#result", /^> \n3 3\n> $/);
  const { summary } = await tab.outcome();
  const seconds = (performance.now() - start) / 1000;
  console.log(`  LambdaLisp prints 3 in ${seconds.toFixed(1)} s: ${summary}`);
}

try {
  console.log(await browser.version());
  report("the page", statSync(new URL(address)).size / 1e6, "MB", 4);
  report("first result", await least(firstResult), "s ", 2);
  const tab = await Tab.open(browser);
  report("key to stages, median", await keyToStages(tab), "ms", 100);
  await againstNative(tab, "queens 6", "4\n");
  await againstNative(tab, "sum (take 15 primes)", "328\n");
  if (process.env.LAMBDALISP) await lambdaLisp(tab, process.env.LAMBDALISP);
  else console.log("  LAMBDALISP is not set: leaving out LambdaLisp.");
} finally {
  await browser.close();
}
