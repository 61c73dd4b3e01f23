// The C library's clocks of CPU time, by which extensions' hosts are kept within their limits.

import { openLibrary } from "./library.ts";

export const libcTimer = openLibrary("libc.so.6", "libc6", {
  clock_getcpuclockid: { parameters: ["i32", "buffer"], result: "i32" },
  clock_gettime: { parameters: ["i32", "buffer"], result: "i32" },
  timer_create: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  timer_settime: { parameters: ["pointer", "i32", "buffer", "buffer"], result: "i32" },
  timer_delete: { parameters: ["pointer"], result: "i32" },
});

export const CLOCK_THREAD_CPUTIME_ID = 3;
export const SIGVTALRM = 26;
export const RLIMIT_CORE = 4;
export const itimerspec = { sizeof: 32, it_interval: 0, it_value: 16 } as const;
export const sigevent = { sizeof: 64, sigev_signo: 8 } as const;
