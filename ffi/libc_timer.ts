// The C library's calls that only the sandbox's watchdog makes.

import { openLibrary } from "./library.ts";

export const libcTimer = openLibrary("libc.so.6", "libc6", {
  setitimer: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  clock: { parameters: [], result: "i64" },
  _exit: { parameters: ["i32"], result: "void" },
});

export const ITIMER_PROF = 2;
export const itimerval = { sizeof: 32, it_interval: 0, it_value: 16 } as const;
export const RLIMIT_CORE = 4;
