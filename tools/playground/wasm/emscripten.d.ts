declare function mergeInto(library: object, functions: object): void;
declare function UTF8ToString(address: number): string;
declare const LibraryManager: { library: object };
declare const Module: { onMessage(fields: string, bytes: Uint8Array): void };
declare const HEAPU8: Uint8Array;
