// The C library: descriptors, ptys, processes and locales. Values are the same on x86-64 and arm64.

import { openLibrary } from "./library.ts";
import { cString, LONG, readCString } from "./memory.ts";

export const libc = openLibrary("libc.so.6", "libc6", {
  __errno_location: { parameters: [], result: "pointer" },
  strerror: { parameters: ["i32"], result: "pointer" },
  free: { parameters: ["pointer"], result: "void" },
  malloc: { parameters: [LONG], result: "pointer" },
  mallopt: { parameters: ["i32", "i32"], result: "i32" },
  malloc_trim: { parameters: [LONG], result: "i32" },

  open: { parameters: ["buffer", "i32", "u32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  // Counts stay below 2 GB, and travel in registers, so 32 bits serve and no BigInt is made.
  read: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  pipe2: { parameters: ["buffer", "i32"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", LONG], result: "i32" },
  ioctl: { parameters: ["i32", LONG, "buffer"], result: "i32" },
  access: { parameters: ["buffer", "i32"], result: "i32" },
  realpath: { parameters: ["buffer", "buffer"], result: "pointer" },
  eventfd: { parameters: ["u32", "i32"], result: "i32" },
  poll: { parameters: ["buffer", "u32", "i32"], result: "i32" },
  ppoll: { parameters: ["buffer", "u32", "buffer", "pointer"], result: "i32" },
  pollOnThread: {
    name: "poll",
    parameters: ["buffer", "u32", "i32"],
    result: "i32",
    nonblocking: true,
  },
  syscall: { parameters: [LONG, LONG, LONG], result: "i32" },

  posix_openpt: { parameters: ["i32"], result: "i32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname_r: { parameters: ["i32", "buffer", LONG], result: "i32" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },

  posix_spawn: {
    parameters: ["buffer", "buffer", "buffer", "buffer", "buffer", "buffer"],
    result: "i32",
  },
  posix_spawnattr_init: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_setflags: { parameters: ["buffer", "i16"], result: "i32" },
  posix_spawnattr_setsigdefault: { parameters: ["buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_init: { parameters: ["buffer"], result: "i32" },
  posix_spawn_file_actions_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawn_file_actions_addopen: {
    parameters: ["buffer", "i32", "buffer", "i32", "u32"],
    result: "i32",
  },
  posix_spawn_file_actions_adddup2: { parameters: ["buffer", "i32", "i32"], result: "i32" },
  posix_spawn_file_actions_addchdir_np: { parameters: ["buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_addclosefrom_np: { parameters: ["buffer", "i32"], result: "i32" },
  waitpid: { parameters: ["i32", "buffer", "i32"], result: "i32" },
  sigprocmask: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  getenv: { parameters: ["buffer"], result: "pointer" },
  setenv: { parameters: ["buffer", "buffer", "i32"], result: "i32" },
  getuid: { parameters: [], result: "u32" },
  prlimit: { parameters: ["i32", "i32", "buffer", "buffer"], result: "i32" },

  setlocale: { parameters: ["i32", "buffer"], result: "pointer" },
  newlocale: { parameters: ["i32", "buffer", "pointer"], result: "pointer" },
  uselocale: { parameters: ["pointer"], result: "pointer" },
  wcwidth: { parameters: ["i32"], result: "i32" },
  freelocale: { parameters: ["pointer"], result: "void" },
  nl_langinfo_l: { parameters: ["i32", "pointer"], result: "pointer" },
  iconv_open: { parameters: ["buffer", "buffer"], result: "i64" },
  iconv: { parameters: ["i64", "buffer", "buffer", "buffer", "buffer"], result: "i32" },
  iconv_close: { parameters: ["i64"], result: "i32" },
});

// Found at load, since looking it up after a failed call could itself change errno.
const errnoCell = new Int32Array(
  Deno.UnsafePointerView.getArrayBuffer(libc.__errno_location()!, 4),
);

/** The `errno` of the libc call just made on this thread. Read it before any other call. */
export function errno(): number {
  return errnoCell[0];
}

/** What `strerror` says of an error number. */
export function describeErrno(code: number): string {
  return readCString(libc.strerror(code));
}

/** Whether `path` can be used in the way that `mode` (such as `X_OK`) says. */
export function canAccess(path: string, mode: number): boolean {
  return libc.access(cString(path), mode) === 0;
}

export const ENOENT = 2;
export const EINTR = 4;
export const ENOEXEC = 8;
export const EAGAIN = 11;
export const EINVAL = 22;

export const O_WRONLY = 1;
export const O_RDWR = 2;
export const O_NOCTTY = 0o400;
export const O_NONBLOCK = 0o4000;
export const O_CLOEXEC = 0o2000000;
export const F_GETFD = 1;
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_SETFL = 4;
export const F_DUPFD_CLOEXEC = 1030;
export const FD_CLOEXEC = 1;
export const F_OK = 0;
export const X_OK = 1;
export const FD_SETSIZE = 1024;

export const POLLIN = 1;
export const POLLOUT = 4;
export const pollfd = { sizeof: 8, fd: 0, events: 4, revents: 6 } as const;

export const timespec = { sizeof: 16, tv_sec: 0, tv_nsec: 8 } as const;

export const M_TRIM_THRESHOLD = -1;

export const FIONREAD = 0x541b;
export const TIOCSWINSZ = 0x5414;
export const winsize = { sizeof: 8, ws_row: 0, ws_col: 2, ws_xpixel: 4, ws_ypixel: 6 } as const;
export const termios = { sizeof: 60, c_iflag: 0, c_lflag: 12, c_cc: 17 } as const;
export const IUTF8 = 0o40000;
export const ICANON = 2;
export const ECHO = 8;
export const VERASE = 2;
export const TCSANOW = 0;

export const posix_spawnattr_t = { sizeof: 336 } as const;
export const posix_spawn_file_actions_t = { sizeof: 80 } as const;
export const sigset_t = { sizeof: 128 } as const;
export const POSIX_SPAWN_SETSIGDEF = 4;
export const POSIX_SPAWN_SETSIGMASK = 8;
export const POSIX_SPAWN_SETSID = 0x80;
export const WNOHANG = 1;
export const SIGHUP = 1;
export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGKILL = 9;
export const SIG_BLOCK = 0;
export const SIG_SETMASK = 2;
export const SIGPIPE = 13;
export const SIGTERM = 15;
export const SIGCHLD = 17;
export const SIGTSTP = 20;
export const SIGTTIN = 21;
export const SIGTTOU = 22;
export const SYS_pidfd_open = 434;
export const RLIMIT_NOFILE = 7;
export const rlimit = { sizeof: 16, rlim_cur: 0, rlim_max: 8 } as const;

export const LC_CTYPE = 0;
export const LC_CTYPE_MASK = 1;
export const CODESET = 14;
