// The few of libX11's functions that the daemon's own thread calls.

import { type Library, openLibrary } from "./library.ts";

const symbols = {
  XInitThreads: { parameters: [], result: "i32" },
  XOpenDisplay: { parameters: ["buffer"], result: "pointer" },
  XConnectionNumber: { parameters: ["pointer"], result: "i32" },
} as const;

let library: Library<typeof symbols> | undefined;

/** Loads libX11 on first use. */
export function xlibDaemon(): Library<typeof symbols> {
  return library ??= openLibrary("libX11.so.6", "libx11-6", symbols);
}
