// What build.js has packed into the page.

import { byId } from "./dom.js";

/** @import { Catalog } from "./messages.js" */
/** @import { Program } from "./program.js" */

/**
 * @type {{catalog: Catalog, libraries: Record<string, string>,
 *   examples: {title: string, program: Program}[]}}
 */
export const { catalog, libraries, examples } = JSON.parse(
  byId("contents").textContent ?? "",
);

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** @param {string} id */
export function unpack(id) {
  const packed = new Blob([bytesOf(byId(id).textContent ?? "")]);
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/**
 * An address from which a worker can be started, though the page is on disk.
 * @param {string} id
 */
export async function scriptAddress(id) {
  const script = new Blob([await unpack(id)], { type: "text/javascript" });
  return URL.createObjectURL(script);
}
