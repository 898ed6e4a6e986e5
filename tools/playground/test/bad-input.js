// Nothing that a link or a file holds can harm or freeze the page.

import assert from "node:assert/strict";
import { it } from "node:test";

const markup = "<img src=x onerror=globalThis.harmed=1></script><b id=harmed>";

export function testBadInput(shared) {
  const stillWorks = async () =>
    assert.equal((await shared.tab.run({ source: "fact 3" })).result, "6\n");

  it("takes markup only as text", async () => {
    const { tab } = shared;
    const shown = await tab.run({
      source: `"${markup}"`,
      options: "--as=string",
    });
    assert.equal(shown.result, `${markup}\n`);
    const state = JSON.stringify(markup);
    const yaml = `blank: ' '\nstart state: ${state}\ntable:\n  ${state}:\n    ' ': {write: '<', R: done}\n  done:\n`;
    for (const fields of [
      {
        source: markup,
        options: `'--machine=${markup}'`,
        tests: markup,
        "file.<b id=harmed>": "",
      },
      { source: yaml, options: `'--tape=${markup}'` },
      { source: yaml },
    ]) {
      await tab.run(fields);
      assert.equal(await tab.page.$(">>> #harmed"), null);
    }
    assert.equal(await tab.page.evaluate(() => globalThis.harmed), undefined);
  });

  it("says what is wrong with options, links and files", async () => {
    const { tab } = shared;
    const { summary } = await tab.run({
      source: "1",
      options: "--mashine=ski",
    });
    assert.match(summary, /unknown option.*--machine/);
    await tab.follow({ packed: "eJwrzi8tSk61" });
    await tab.until("#notices", /link is damaged/);
    await tab.run({ source: "fact 4" });
    await tab.drop({
      "a.png": Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0),
    });
    await tab.until("#notices", /a\.png cannot be opened/);
    assert.equal(await tab.text("#editor .cm-content"), "fact 4");
  });

  it("reads a term that is five thousand deep", async () => {
    const deep = `${"I (".repeat(5e3)}2${")".repeat(5e3)}`;
    const { tab } = shared;
    assert.equal(
      (await tab.outcomeOf(() => tab.drop({ "deep.lam": deep }))).result,
      "2\n",
    );
  });

  it("shows the start of a flood of output", async () => {
    const { tab } = shared;
    const { result } = await tab.run({
      source: "fact 4",
      options: "--trace --max-steps=20000",
    });
    assert.equal(Buffer.byteLength(result), 1_000_000);
    assert.match(await tab.text("#remarks"), /more output than the page shows/);
  });

  it("can stop a compilation that takes too long", async () => {
    const { tab } = shared;
    await tab.follow({
      source: "9999999",
      options: "--machine=classic --abstraction=ski",
    });
    await tab.page.waitForSelector("[data-state=running]");
    await tab.page.click("#run");
    await tab.until("#summary", /^stopped/);
    await stillWorks();
  });

  it("keeps the source when memory runs out", async () => {
    const { tab } = shared;
    const source = "[@a,'_',@a,'1',R]";
    const { summary } = await tab.run({
      source,
      options: "--max-cells=1e11 --max-steps=2.1e9",
    });
    assert.match(summary, /out of memory/);
    assert.equal(await tab.text("#editor .cm-content"), source);
    await stillWorks();
  });
}
