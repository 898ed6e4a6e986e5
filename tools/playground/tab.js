// The playground in a real browser, and the native program to compare it with,
// for the tests and the benchmark. tools/playground.sh sets the environment.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

/** @import { Browser, Page } from "puppeteer-core" */

const { BROWSER = "chromium", LAMTM = "lamtm", PLAYGROUND = "" } = process.env;
export const isFirefox = BROWSER.includes("firefox");
export const address = pathToFileURL(PLAYGROUND).href;
/** Long, as it only has to end a test that would otherwise hang. */
const timeout = 180_000;

const folder = mkdtempSync(join(tmpdir(), "lamtm-playground-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/**
 * Gives its path.
 * @param {string} name
 * @param {string | Uint8Array} content
 */
export function scratchFile(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/**
 * Runs the native program among the scratch files.
 * @param {string[]} words
 */
export const native = (words, input = "") =>
  spawnSync(LAMTM, words, { cwd: folder, input, maxBuffer: 1 << 28 });

export function launch() {
  const path = execFileSync("sh", ["-c", 'command -v "$0"', BROWSER]);
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return puppeteer.launch({
    browser: isFirefox ? "firefox" : "chrome",
    executablePath: path.toString().trim(),
    args: isFirefox
      ? []
      : ["--disable-gpu", "--disable-component-update", ...asRoot],
    defaultViewport: { width: 1440, height: 900 },
    protocolTimeout: timeout,
    timeout,
  });
}

/** @param {Record<string, string>} fields */
export const hashOf = (fields) =>
  `#${Object.entries(fields)
    .map((pair) => pair.map(encodeURIComponent).join("="))
    .join("&")}`;

export class Tab {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    /** @type {string[]} What scripts threw, and what they asked a network for. */
    this.faults = [];
    page.setDefaultTimeout(timeout);
    page.on("pageerror", (thrown) => this.faults.push(String(thrown)));
    page.on("request", (request) => {
      if (!/^(file|blob|data|about):/.test(request.url()))
        this.faults.push(`requested ${request.url()}`);
    });
  }

  /** @param {Browser} browser */
  static async open(browser, hash = "") {
    const tab = new Tab(await browser.newPage());
    await tab.page.goto(address + hash);
    return tab;
  }

  /** @param {string} selector Which may go into the player, with `>>>`. */
  text(selector) {
    return this.page.$eval(selector, (element) => element.textContent ?? "");
  }

  /**
   * Waits until an element's text matches, and gives that text.
   * @param {string} selector
   * @param {RegExp} pattern
   */
  async until(selector, pattern) {
    const deadline = Date.now() + timeout;
    for (;;) {
      const text = await this.text(selector).catch(() => "");
      if (pattern.test(text)) return text;
      if (Date.now() > deadline)
        throw new Error(
          `${selector} is "${text.slice(0, 300)}", not ${pattern}`,
        );
      await new Promise((wake) => setTimeout(wake, 50));
    }
  }

  /**
   * Does something that starts a run, and waits until that is over.
   * @param {() => Promise<unknown>} act
   */
  async outcomeOf(act) {
    await this.page.$eval("#outcome", (e) => e.removeAttribute("data-state"));
    await act();
    return this.outcome();
  }

  async outcome() {
    await this.page.waitForSelector("[data-state=done], [data-state=failed]");
    await this.page.waitForSelector("#stages[aria-busy=false]");
    return {
      result: await this.text("#result"),
      summary: await this.text("#summary"),
    };
  }

  /** @param {Record<string, string>} fields */
  follow(fields) {
    // The extra field makes it differ from the address that is there.
    const hash = hashOf({ ...fields, fresh: "" });
    return this.page.evaluate((hash) => void (location.hash = hash), hash);
  }

  /** @param {Record<string, string>} fields */
  run(fields) {
    return this.outcomeOf(() => this.follow(fields));
  }

  /** @param {Record<string, string | Uint8Array>} files */
  drop(files) {
    const encoded = Object.entries(files).map(([name, content]) => [
      name,
      Buffer.from(content).toString("base64"),
    ]);
    return this.page.evaluate((encoded) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of encoded) {
        const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], name));
      }
      const event = new Event("drop", { bubbles: true, cancelable: true });
      document.body.dispatchEvent(Object.assign(event, { dataTransfer }));
    }, encoded);
  }

  /**
   * What one of the buttons under Download saves. Fails with what it says if
   * it saves nothing.
   * @param {string} file
   */
  async download(file) {
    const base64 = await this.page.evaluate(async (file) => {
      /** @param {string} selector */
      const find = (selector) =>
        /** @type {HTMLDialogElement} */ (document.querySelector(selector));
      find("#download").click();
      const status = find("#download-status");
      /** @type {string} */
      const saved = await new Promise((resolve, reject) => {
        HTMLAnchorElement.prototype.click = function () {
          resolve(this.href);
        };
        new MutationObserver(() => {
          if (status.textContent?.includes("could not be made"))
            reject(new Error(status.textContent));
        }).observe(status, { childList: true });
        find(`[name="${file}"]`).click();
      }).finally(async () => {
        find("#downloads").close();
        await new Promise((closed) =>
          find("#downloads").addEventListener("close", closed),
        );
      });
      const reader = new FileReader();
      reader.readAsDataURL(await (await fetch(saved)).blob());
      await new Promise((read) => (reader.onload = read));
      return String(reader.result).split(",")[1] ?? "";
    }, file);
    return Buffer.from(base64, "base64");
  }
}
