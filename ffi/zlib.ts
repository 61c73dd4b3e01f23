// zlib's inflater. Deno's own is asynchronous, and an image must be answered before the next byte.

import { type Library, openLibrary } from "./library.ts";

export const z_stream = {
  sizeof: 112,
  next_in: 0,
  avail_in: 8,
  next_out: 24,
  avail_out: 32,
  total_out: 40,
} as const;

export const Z_NO_FLUSH = 0;
export const Z_OK = 0;
export const Z_STREAM_END = 1;

const SYMBOLS = {
  zlibVersion: { parameters: [], result: "pointer" },
  inflateInit_: { parameters: ["buffer", "pointer", "i32"], result: "i32" },
  inflate: { parameters: ["buffer", "i32"], result: "i32" },
  inflateEnd: { parameters: ["buffer"], result: "i32" },
} as const;

let library: Library<typeof SYMBOLS> | undefined;

/** Loads the library at the first call, or throws `MissingLibrary`. */
export function loadZlib(): Library<typeof SYMBOLS> {
  return library ??= openLibrary("libz.so.1", "zlib1g", SYMBOLS);
}
