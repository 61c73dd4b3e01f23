// The fence's Landlock half: which files a process may open, and which TCP ports it may use.

import { describeErrno, errno, libc, O_CLOEXEC } from "../../../../ffi/libc.ts";
import * as c from "../../../../ffi/libc_fence.ts";
import { libcFence } from "../../../../ffi/libc_fence.ts";
import { type Bytes, cString, Struct } from "../../../../ffi/memory.ts";
import { SYS } from "../../../../ffi/syscalls.ts";
import { type Word, wordValue } from "./call_chain.ts";
import type { Reach } from "./reach.ts";

/** The version of Landlock that brought each ability. */
export const LandlockSince = { refer: 2, truncate: 3, ports: 4, ioctl: 5, signals: 6 } as const;

// The kernel's `LANDLOCK_ACCESS_FS_` bits. Debian's headers are too old to have them all.
const EXECUTE = 1 << 0;
const WRITE_FILE = 1 << 1;
const READ_FILE = 1 << 2;
const READ_DIR = 1 << 3;
const REMOVE = 1 << 4 | 1 << 5;
const MAKE_DIR_FILE_SOCKET_OR_FIFO = 1 << 7 | 1 << 8 | 1 << 9 | 1 << 10;
const MAKE_SYM = 1 << 12;
const REFER = 1 << 13;
const TRUNCATE = 1 << 14;
const IOCTL_DEV = 1 << 15;

/** The rights that apply to what is not a folder. */
const OF_FILES = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE;
const READ = READ_FILE | READ_DIR;
/** Removing a tree takes listing it. */
const WRITE = WRITE_FILE | TRUNCATE | REMOVE | MAKE_DIR_FILE_SOCKET_OR_FIFO | REFER | READ_DIR;

const RULE_NET_PORT = 2;
const BIND_AND_CONNECT_TCP = 3;
const SCOPE_ABSTRACT_SOCKETS_AND_SIGNALS = 3;

function syscall(number: number, ...args: Word[]): number {
  const [a, b, c, d] = [0, 1, 2, 3].map((index) => wordValue(args[index]));
  return libcFence.syscall(BigInt(number), a, b, c, d);
}

/** The kernel's version of Landlock; 0 if it has none, or has it turned off. */
export function landlockVersion(): number {
  return Math.max(0, syscall(SYS.landlock_create_ruleset, 0, 0, c.LANDLOCK_CREATE_RULESET_VERSION));
}

/** A `landlock_path_beneath_attr`, for the file or folder that is open as `fd`. */
export function pathRule(fd: number, rights: number = READ_FILE): Bytes {
  return new Struct(12).setLong(0, rights).setInt(8, fd).bytes;
}

/** A ruleset that refuses all but `reach`, as far as `version` can. The caller closes it. */
export function makeRuleset(reach: Reach, version: number): number {
  const since = (first: number, bits: number): number => version >= first ? bits : 0;
  const handled = (REFER - 1) | since(LandlockSince.refer, REFER) |
    since(LandlockSince.truncate, TRUNCATE) | since(LandlockSince.ioctl, IOCTL_DEV);
  const ports = version >= LandlockSince.ports && reach.ports !== true ? reach.ports : undefined;
  const attributes = new Struct(24).setLong(0, handled).setLong(8, ports ? BIND_AND_CONNECT_TCP : 0)
    .setLong(16, since(LandlockSince.signals, SCOPE_ABSTRACT_SOCKETS_AND_SIGNALS)).bytes;
  const ruleset = syscall(SYS.landlock_create_ruleset, attributes, attributes.length, 0);
  if (ruleset < 0) throw new Error(`cannot make a Landlock ruleset: ${describeErrno(errno())}`);

  // A rule that cannot be added, as for a missing file, only leaves the fence tighter.
  const allow = (path: string, rights: number): void => {
    const folder = libc.open(cString(`${path}/.`), c.O_PATH | O_CLOEXEC, 0);
    const fd = folder >= 0 ? folder : libc.open(cString(path), c.O_PATH | O_CLOEXEC, 0);
    if (fd < 0) return;
    const rule = pathRule(fd, rights & handled & (folder >= 0 ? ~0 : OF_FILES));
    syscall(SYS.landlock_add_rule, ruleset, c.LANDLOCK_RULE_PATH_BENEATH, rule, 0);
    libc.close(fd);
  };
  for (const path of reach.execute) allow(path, READ | EXECUTE);
  for (const path of reach.read) allow(path, READ);
  for (const path of reach.list) allow(path, READ_DIR);
  // A link put in a granted path's place would lead the next start's rule anywhere.
  for (const path of reach.write) allow(path, path === "/" ? WRITE | MAKE_SYM : WRITE);
  allow("/dev/null", READ_FILE | WRITE_FILE);
  for (const port of ports ?? []) {
    const rule = new Struct(16).setLong(0, BIND_AND_CONNECT_TCP).setLong(8, port).bytes;
    syscall(SYS.landlock_add_rule, ruleset, RULE_NET_PORT, rule, 0);
  }
  return ruleset;
}
