// Each control does its job.

import assert from "node:assert/strict";
import { it } from "node:test";
import { pathToFileURL } from "node:url";
import { Tab, native, scratchFile } from "../tab.js";

const numberIn = (text) => Number(/\d[\d,]*/.exec(text)[0].replaceAll(",", ""));
const endless =
  "count l = l (\\h t u. count (cons (not h) l)) nil; count [true]";

export async function retype(page, selector, text) {
  await page.focus(selector);
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.type(text);
}

export function testControls(shared) {
  const editor = "#editor .cm-content";
  const value = (selector) => shared.tab.page.$eval(selector, (e) => e.value);
  const texts = (selector) =>
    shared.tab.page.$$eval(selector, (all) => all.map((e) => e.textContent));
  const playerStep = "#player >>> #steps";

  it("opens on an example that is running", async () => {
    const { tab } = shared;
    assert.equal(await tab.text("#result"), "18\n");
    await tab.until("#agreement", /reducer agrees/);
    await tab.until(playerStep, /[1-9]/);
  });

  it("shows each stage with its size, as one types", async () => {
    const { tab } = shared;
    await tab.run({ source: "I", options: "--machine=ski" });
    await retype(tab.page, editor, "(\\x. x x) K");
    await tab.until("#combinators [role=option]", /^SIIK$/);
    assert.equal(await tab.text("#combinators-size"), "4 combinators");
    const words = ["-e", "(\\x. x x) K", "--machine=ski"];
    const tape = native(["compile", ...words, "--emit=tape"]).stdout;
    assert.equal(`${await tab.text("#tape")}\n`, String(tape));
    const run = JSON.parse(native(["run", ...words, "--json"]).stdout);
    assert.equal(numberIn(await tab.text("#quintuples-size")), run.quintuples);
    assert.match(await tab.text("#quintuples"), /\[@head\.start,/);
    assert.match(await tab.text("#lambda-size"), /^\d+ bits$/);
  });

  it("marks errors and warnings at their place", async () => {
    const { tab } = shared;
    const { summary } = await tab.run({ source: "𝑓 x = x;\n𝑓 (sucx 1)" });
    assert.match(summary, /2:4: error: .*sucx/);
    assert.deepEqual(await texts(".cm-lintRange-error"), ["sucx"]);
    await tab.run({ source: "f 0 = 1;\nf 2" });
    assert.deepEqual(await texts(".cm-lintRange-warning"), ["0"]);
    await tab.run({ source: "[@a,'1',@b,'1',R]\n[@a,'_',@b,'1',Q]" });
    assert.deepEqual(await texts(".cm-lintRange-error"), ["Q"]);
  });

  it("completes names", async () => {
    const { tab } = shared;
    await tab.run({ source: "1" });
    await retype(tab.page, editor, "quadruple = mul 4; quadr");
    await tab.until(".cm-completionLabel", /^quadruple$/);
    await tab.page.keyboard.type(" iszer");
    await tab.until(".cm-completionLabel", /^iszero$/);
  });

  it("lights what a definition became, by keyboard", async () => {
    const { tab } = shared;
    const source = "swap f x y = f y x;\nswap K";
    const choose = async () => {
      await tab.page.focus("#lambda");
      while (
        !(await texts("#lambda [aria-selected=true]"))[0]?.startsWith("swap")
      )
        await tab.page.keyboard.press("ArrowDown");
    };
    await tab.run({ source });
    await choose();
    assert.deepEqual(await texts("#editor .lit"), ["swap f x y = f y x;"]);
    assert.match(
      await tab.text("#combinators [aria-selected=true]"),
      /swap f x y/,
    );
    await tab.until("#quintuples .lit", /@(call|site)\.swap/);

    await tab.run({ source, options: "--machine=classic" });
    await choose();
    const alone = native(["compile", "-e", "\\f x y. f y x", "--emit=ski"]);
    const combinators = String(alone.stdout).trim();
    assert.deepEqual(await texts("#combinators mark"), [combinators]);
    const leaves = (text) => text.replace(/[()]/g, "");
    assert.equal(leaves(await tab.text("#tape mark")), leaves(combinators));
  });

  it("keeps the controls and the command line in step", async () => {
    const { tab } = shared;
    const choose = (id, choice) =>
      tab.outcomeOf(() => tab.page.select(id, choice));
    await tab.run({ source: "add" });
    await choose("#machine", "linked");
    await choose("#strategy", "need");
    await choose("#type", "nat");
    await choose("#input-kind", "--input=nat");
    await retype(tab.page, "#input", "3, 2");
    await tab.until("#result", /^5\n$/);
    assert.equal(await tab.text("#command"), "lamtm run program.lam");
    assert.equal(
      await value("#options"),
      "--machine=linked --strategy=need --as=nat --input=nat,nat --tape=111011",
    );
    await retype(
      tab.page,
      "#options",
      "--machine turner --input nat,nat --tape '101'",
    );
    await tab.until("#result", /^2\n$/);
    assert.equal(await value("#machine"), "turner");
    assert.equal(await value("#input"), "1, 1");
  });

  it("gives a filter its input", async () => {
    const { tab } = shared;
    await tab.run({ source: "reverse", options: "--io=bytes" });
    await retype(tab.page, "#input", "it's");
    await tab.until("#result", /^s'ti$/);
    assert.equal(
      await tab.text("#command"),
      "printf %s 'it'\\''s' | lamtm run program.lam",
    );
    await tab.until("#agreement", /reducer agrees/);
  });

  it("streams endless output, stops, steps back and goes on", async () => {
    const { tab } = shared;
    await tab.page.select("#programs", "9");
    await tab.until("#result", /^2 3 5 7 11 13 /);
    await tab.until("#progress", /steps a second/);
    await tab.page.click("#run");
    const steps = numberIn(await tab.until("#summary", /^stopped after/));
    const stepIs = (n) =>
      tab.until(playerStep, RegExp(`^${n.toLocaleString("en-US")}\\b`));
    await stepIs(steps);
    await tab.page.click("#player >>> #back");
    await stepIs(steps - 1);
    await tab.page.click("#player >>> #step");
    await tab.page.click("#player >>> #step");
    await stepIs(steps + 1);

    const before = await tab.text("#result");
    await tab.page.click("#run");
    assert.ok(numberIn(await tab.until("#progress", /steps/)) > steps);
    assert.ok(
      (
        await tab.until("#result", RegExp(`^.{${before.length + 1}}`))
      ).startsWith(before),
    );
    await tab.page.click("#run");
  });

  it("seeks on the fast engine to where the native program ends", async () => {
    const { tab } = shared;
    // No JavaScript could take this many steps before the test gives up.
    const source = "1RB2LA1RA1RA_1LB1LA3RB1RZ";
    await tab.run({ source: "fact 7", options: "--as=nat --strategy=normal" });
    const { steps } = JSON.parse(
      native(["run", "-e", "fact 7", "--as=nat", "--strategy=normal", "--json"])
        .stdout,
    );
    for (const [fields, end] of [
      [null, steps],
      [{ source }, 3_932_964],
    ]) {
      if (fields) await tab.run(fields);
      await tab.page.waitForSelector("#player:not([hidden], .stale)");
      await tab.page.click("#player >>> #reset");
      await tab.page.click("#player >>> #end");
      await tab.until(playerStep, RegExp(`^${end.toLocaleString("en-US")}\\b`));
    }
  });

  it("reports a proved loop, and stays alive in one that is not", async () => {
    const { tab } = shared;
    assert.match((await tab.run({ source: "Y I" })).summary, /never halts/);
    await tab.follow({ source: endless });
    await tab.until("#progress", /steps a second/);
    await retype(tab.page, editor, "fact 3");
    await tab.until("#result", /^6\n$/);
  });

  it("sets the machines side by side", async () => {
    const { tab } = shared;
    await tab.run({ source: "not true" });
    await tab.page.click("#compare-tab");
    await tab.page.waitForSelector("#comparison[aria-busy=false]");
    const rows = await tab.page.$$eval("#comparison-rows tr", (all) =>
      all.map((row) =>
        [...row.querySelectorAll("button, td")].map((e) => e.textContent),
      ),
    );
    assert.ok(rows.length >= 7);
    for (const [name, steps, states, , rules] of rows.filter(
      ([n]) => !n.includes(","),
    )) {
      const run = JSON.parse(
        native(["run", "-e", "not true", `--machine=${name}`, "--json"]).stdout,
      );
      assert.deepEqual([steps, states, rules].map(numberIn), [
        run.steps,
        run.states,
        run.quintuples,
      ]);
    }
    await tab.outcomeOf(() =>
      tab.page.click("#comparison-rows tr:last-child button"),
    );
    assert.equal(await value("#machine"), rows.at(-1)[0]);
  });

  it("runs a table of tests, and again when a rule is added", async () => {
    const { tab } = shared;
    await tab.outcomeOf(() => tab.page.select("#programs", "11"));
    await tab.page.click("#tests-tab");
    await tab.until("#test-summary", /^4 passed, 1 failed$/);
    await tab.page.focus(editor);
    await tab.page.keyboard.type("[@want_b,'_',@yes,'_',H]\n");
    await tab.until("#test-summary", /^5 passed, 0 failed$/);
    await tab.page.type("#test-rows tr:last-child input", "aab");
    await tab.page.keyboard.press("Tab");
    await tab.page.keyboard.type("reject");
    await tab.until("#test-summary", /^6 passed, 0 failed$/);
    await tab.page.click("#watch-tab");
  });

  it("takes an import and a basis as files", async () => {
    const { tab } = shared;
    await tab.run({
      source: 'import "two.lam"; mul two two',
      options: "--as=nat",
    });
    const dropped = (files) => tab.outcomeOf(() => tab.drop(files));
    assert.equal((await dropped({ "two.lam": "two = 3;" })).result, "9\n");
    const basis = "S x y z = x z (y z)\nK x y = x\n";
    assert.equal((await dropped({ "mine.basis": basis })).result, "9\n");
    assert.equal(await value("#machine"), "mine.basis");
  });

  it("downloads a player that runs by itself", async () => {
    await shared.tab.run({ source: "not true", options: "--as=bool" });
    const page = scratchFile(
      "player.html",
      await shared.tab.download("player.html"),
    );
    const player = new Tab(await shared.browser.newPage());
    await player.page.goto(pathToFileURL(page).href);
    await player.page.click(">>> #end");
    const { steps } = JSON.parse(
      native(["run", "-e", "not true", "--as=bool", "--json"]).stdout,
    );
    await player.until(
      ">>> #steps",
      RegExp(`^${steps.toLocaleString("en-US")}\\b`),
    );
    assert.deepEqual(player.faults, []);
    await player.page.close();
  });

  it("lets Tab reach every control, and leave the editor", async () => {
    const { page } = shared.tab;
    await page.bringToFront();
    await shared.tab.run({ source: "not", options: "--input=nat --tape=1" });
    await page.focus("#programs");
    const reached = new Set();
    for (let presses = 0; presses < 40 && !reached.has("player"); ++presses) {
      await page.keyboard.press("Tab");
      reached.add(
        await page.evaluate(() => document.activeElement.closest("[id]")?.id),
      );
    }
    for (const id of "open download editor input machine options lambda run watch-tab player".split(
      " ",
    ))
      assert.ok(reached.has(id), id);
  });

  it("changes theme, and fits a phone", async () => {
    const { page } = shared.tab;
    const colour = () =>
      page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const before = await colour();
    await page.click("#theme");
    assert.notEqual(await colour(), before);
    await page.setViewport({ width: 360, height: 740 });
    assert.ok(
      await page.evaluate(() => document.documentElement.scrollWidth <= 360),
    );
  });
}
