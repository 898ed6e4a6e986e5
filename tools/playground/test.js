// Tries the playground in one browser.

import assert from "node:assert/strict";
import { after, afterEach, before, describe } from "node:test";
import { Tab, launch } from "./tab.js";
import { testAgreement } from "./test/agreement.js";
import { testBadInput } from "./test/bad-input.js";
import { testControls } from "./test/controls.js";
import { testKeeping } from "./test/keeping.js";

const browser = await launch();

describe("the playground", () => {
  after(() => browser.close());
  const suites = { testControls, testKeeping, testBadInput, testAgreement };
  for (const [name, suite] of Object.entries(suites))
    describe(name, () => {
      /** @type {{tab: Tab}} */
      const shared = /** @type {any} */ ({ browser });
      before(async () => {
        shared.tab = await Tab.open(browser);
        await shared.tab.outcome();
      });
      afterEach(() => assert.deepEqual(shared.tab.faults.splice(0), []));
      after(() => shared.tab.page.close());
      suite(shared);
    });
});
