// What the C++ calls in the worker, as a library for Emscripten's linker, which
// pastes it among the names that emscripten.d.ts declares.
/* global mergeInto, LibraryManager, Module, UTF8ToString, HEAPU8 */

mergeInto(LibraryManager.library, {
  /** @type {(fields: number, bytes: number, size: number) => void} */
  sendToPage: function (fields, bytes, size) {
    Module.onMessage(UTF8ToString(fields), HEAPU8.slice(bytes, bytes + size));
  },
});
