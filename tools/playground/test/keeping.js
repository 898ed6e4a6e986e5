// A link holds everything, and nothing that was written is lost.

import assert from "node:assert/strict";
import { it } from "node:test";
import { Tab } from "../tab.js";
import { retype } from "./controls.js";

const editor = "#editor .cm-content";

export function testKeeping(shared) {
  async function inNewTab(hash, check) {
    const other = await Tab.open(shared.browser, hash);
    await check(other);
    await other.page.close();
    await shared.tab.page.bringToFront();
  }
  const hashWhen = async (pattern) => {
    const { page } = shared.tab;
    await page.waitForFunction(
      (p) => RegExp(p).test(location.hash),
      {},
      pattern,
    );
    return page.evaluate(() => location.hash);
  };

  it("opens the links of the first release", async () => {
    await inNewTab(
      "#source=%CE%BBx.%20x+1&options=--input%3Dnat%20--tape%3D11",
      async (tab) => assert.equal((await tab.outcome()).result, "3\n"),
    );
    await inNewTab("#packed=eJwrzi8tSk61TUtMLlE1MjABAC6qBSg", async (tab) =>
      assert.equal((await tab.outcome()).result, "24\n"),
    );
  });

  it("puts the whole state in the address", async () => {
    const { tab } = shared;
    const fields = {
      source: 'import "a.lam"; f',
      options: "--io=bytes",
      "file.a.lam": "f = reverse;",
    };
    await tab.run(fields);
    await retype(tab.page, "#input", "a&b=#%");
    await inNewTab(await hashWhen("input=.*%25"), async (other) =>
      assert.equal((await other.outcome()).result, "%#=b&a"),
    );
  });

  it("packs a long program", async () => {
    await shared.tab.run({ source: `${"-- λ\n".repeat(2000)}fact 3` });
    const hash = await hashWhen("^#packed=");
    assert.ok(hash.length < 1000);
    await inNewTab(hash, async (other) =>
      assert.equal((await other.outcome()).result, "6\n"),
    );
  });

  it("loses nothing to a reload straight after a key", async () => {
    const { tab } = shared;
    await tab.run({ source: "1", options: "--as=nat" });
    await retype(tab.page, editor, "7 * 6");
    await tab.page.reload();
    assert.equal((await tab.outcome()).result, "42\n");
    assert.equal(await tab.page.$eval("#type", (menu) => menu.value), "nat");
  });

  it("keeps a draft when a link or an example is opened", async () => {
    const { tab } = shared;
    await retype(tab.page, editor, "5 * 11");
    assert.equal((await tab.run({ source: "fact 3" })).result, "6\n");
    assert.equal(
      (await tab.outcomeOf(() => tab.page.click("#notices button"))).result,
      "55\n",
    );
    await tab.outcomeOf(() => tab.page.select("#programs", "0"));
    const back = await tab.outcomeOf(() =>
      tab.page.evaluate(() => history.back()),
    );
    assert.equal(back.result, "55\n");
    await inNewTab("#source=2", async (other) => {
      await other.outcome();
      assert.match(await other.text("#draft-list"), /5 \* 11/);
    });
  });
}
