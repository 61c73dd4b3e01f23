// What only the fence around an extension's process needs of the C library and the kernel.

import { openLibrary } from "./library.ts";

export const libcFence = openLibrary("libc.so.6", "libc6", {
  dlsym: { parameters: ["pointer", "buffer"], result: "pointer" },
  getcontext: { parameters: ["buffer"], result: "i32" },
  makecontext: {
    parameters: ["buffer", "pointer", "i32", "i64", "i64", "i64", "i64", "i64", "i64"],
    result: "void",
  },
  clone: { parameters: ["pointer", "buffer", "i32", "buffer", "buffer"], result: "i32" },
  syscall: { parameters: ["i64", "i64", "i64", "i64", "i64"], result: "i32" },
  memfd_create: { parameters: ["buffer", "u32"], result: "i32" },
  pwrite: { parameters: ["i32", "buffer", "usize", "i64"], result: "isize" },
});

export const MFD_CLOEXEC = 1;

export const EPERM = 1;
export const EACCES = 13;
export const EFAULT = 14;
export const ENOSYS = 38;

export const SIGPIPE = 13;
export const SIGCHLD = 17;

export const O_TRUNC = 0o1000;
export const O_ASYNC = 0o20000;
export const O_PATH = 0o10000000;
export const F_DUPFD = 0;
export const F_GETLK = 5;
export const F_SETLK = 6;
export const F_SETLKW = 7;
export const F_SETOWN = 8;
export const F_SETSIG = 10;

export const TCGETS = 0x5401;
export const TIOCGWINSZ = 0x5413;
export const FIONBIO = 0x5421;
export const FIONCLEX = 0x5450;
export const FIOCLEX = 0x5451;

export const CLONE_VM = 0x100;
export const CLONE_VFORK = 0x4000;
export const CLONE_THREAD = 0x10000;
export const CLONE_PARENT_SETTID = 0x100000;
export const CLONE_CHILD_CLEARTID = 0x200000;
export const CLONE_CHILD_SETTID = 0x1000000;

export const PR_SET_NAME = 15;
export const PR_GET_NAME = 16;
export const PR_SET_NO_NEW_PRIVS = 38;

export const _LINUX_CAPABILITY_VERSION_3 = 0x20080522;
export const CAP_FOWNER = 3;

export const AF_INET = 2;
export const AF_INET6 = 10;
export const AF_NETLINK = 16;
export const SOCK_DGRAM = 2;
export const IPPROTO_TCP = 6;
export const IPPROTO_UDP = 17;
export const NETLINK_ROUTE = 0;
export const MSG_FASTOPEN = 0x20000000;

export const LANDLOCK_CREATE_RULESET_VERSION = 1;
export const LANDLOCK_RULE_PATH_BENEATH = 1;

export const SECCOMP_SET_MODE_FILTER = 1;
export const SECCOMP_RET_ERRNO = 0x50000;
export const SECCOMP_RET_ALLOW = 0x7fff0000;
export const seccomp_data = { sizeof: 64, nr: 0, arch: 4, args: 16 } as const;
export const sock_filter = { sizeof: 8, code: 0, jt: 2, jf: 3, k: 4 } as const;
export const sock_fprog = { sizeof: 16, len: 0, filter: 8 } as const;

export const BPF_LD = 0;
export const BPF_LDX = 1;
export const BPF_ALU = 4;
export const BPF_JMP = 5;
export const BPF_RET = 6;
export const BPF_X = 8;
export const BPF_JEQ = 0x10;
export const BPF_ABS = 0x20;
export const BPF_JGE = 0x30;
export const BPF_AND = 0x50;
