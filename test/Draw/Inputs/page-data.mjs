// The machine in a player's page, for tests that need no browser.

import { readFileSync } from "node:fs";
import { LoadedMachine } from "../../../lib/Draw/WebPlayer/machine.js";

/** @param {string} path */
export function machineIn(path) {
  const found = readFileSync(path, "utf8").match(/application\/json">([^<]*)/);
  return new LoadedMachine(JSON.parse(found?.[1] ?? ""));
}
