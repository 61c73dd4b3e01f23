// The fence: Landlock and seccomp, made from a grant. It goes up between `clone` and `exec`, so it
// binds every thread of a host and needs nothing from its language.

import * as c from "../../../../ffi/libc.ts";
import { libc } from "../../../../ffi/libc.ts";
import * as f from "../../../../ffi/libc_fence.ts";
import { RLIMIT_CORE } from "../../../../ffi/libc_timer.ts";
import { type Bytes, cString, cStringArray, Struct } from "../../../../ffi/memory.ts";
import { SYS } from "../../../../ffi/syscalls.ts";
import { type Command, findProgram } from "../../../system/spawn.ts";
import type { ScopeSet } from "../../trust/scopes.ts";
import { compileFilter } from "./bpf.ts";
import { type Call, callInChild } from "./call_chain.ts";
import { LandlockSince, landlockVersion, makeRuleset, pathRule } from "./landlock.ts";
import { makeMissing, reachOf, type Runtime } from "./reach.ts";
import { allowedCalls, hasSeccomp } from "./seccomp.ts";

/** What a kernel has to make a fence from. */
export interface Kernel {
  /** Its version of Landlock, or 0. */
  readonly landlock: number;
  readonly seccomp: boolean;
}

/** A host to start. Its descriptors become 0, 1, 2 and so on. */
export type FencedCommand = Command & { readonly stdio: readonly number[] };

/** What the running kernel has. */
export function thisKernel(): Kernel {
  return { landlock: landlockVersion(), seccomp: hasSeccomp() };
}

/** The calls that leave a process with `sources` as its descriptors, and no other. */
function takeDescriptors(sources: readonly number[], held: DisposableStack): Call[] {
  const moves = sources.map((source, fd): Call => {
    const keep = (opened: number): number => {
      if (opened < 0) throw new Error(`cannot start a process: ${c.describeErrno(c.errno())}`);
      return held.adopt(opened, (fd) => libc.close(fd));
    };
    if (source < 0) source = keep(libc.open(cString("/dev/null"), c.O_RDWR | c.O_CLOEXEC, 0));
    // Out of the way of the numbers that are being filled.
    return ["dup2", keep(libc.fcntl(source, c.F_DUPFD_CLOEXEC, sources.length)), fd];
  });
  return [...moves, ["closefrom", sources.length]];
}

/** Only the process itself can name its folder in /proc. A rule there lasts while the file is open. */
function allowProcFiles(ruleset: number, names: readonly string[]): Call[] {
  return names.flatMap((name, index): Call[] => {
    const rule = pathRule(ruleset + 1 + index);
    return [
      ["open", cString(`/proc/self/${name}`), f.O_PATH],
      ["syscall", SYS.landlock_add_rule, ruleset, f.LANDLOCK_RULE_PATH_BENEATH, rule, 0],
    ];
  });
}

/** Leaves root only its way past the owners and modes of files, within what Landlock allows. */
function dropCapabilities(): Call {
  const kept = libc.getuid() === 0 ? (2 << f.CAP_FOWNER) - 1 : 0;
  const header = new Struct(8).setInt(0, f._LINUX_CAPABILITY_VERSION_3);
  return [
    "syscall",
    SYS.capset,
    header.bytes,
    new Struct(24).setInt(0, kept).setInt(4, kept).bytes,
  ];
}

/**
 * Starts `command` behind as much of a fence as `kernel` can make, in a session that it cannot
 * leave, and returns its pid. Throws one line. Give it a `fencedEnvironment`, and `tether` it.
 */
export function spawnFenced(
  command: FencedCommand,
  scopes: ScopeSet,
  runtime: Runtime,
  kernel: Kernel = thisKernel(),
): number {
  using held = new DisposableStack();
  const path = findProgram(command);
  if (!runtime.widens?.includes("write")) makeMissing(scopes);
  const reach = reachOf(path, scopes, runtime, command.env);
  const rulesets = kernel.landlock > 0 ? [makeRuleset(reach, kernel.landlock)] : [];
  held.defer(() => rulesets.forEach((fd) => libc.close(fd)));
  const ruleset = command.stdio.length;
  const password = crypto.getRandomValues(new Uint32Array(4));
  const filter = compileFilter(
    allowedCalls(reach, password, kernel.landlock >= LandlockSince.signals),
  );
  const argv = cStringArray(command.argv);
  const env = cStringArray(Object.entries(command.env).map(([name, value]) => `${name}=${value}`));
  const errno = Deno.UnsafePointer.value(libc.__errno_location());
  const copyErrno = (to: Bytes): Call => ["memcpy", to, errno, 4];
  // A chain cannot branch. But with an error in place of the null that ends argv, `execve` fails.
  const fenceError = new Struct(argv.subarray(8 * command.argv.length));
  const execError = new Struct(4);
  const withLandlock = (...calls: Call[]): Call[] => kernel.landlock > 0 ? calls : [];
  const calls: Call[] = [
    ["setsid"],
    // Deno ignores it, and an ignored signal stays ignored across exec.
    ["signal", f.SIGPIPE, 0],
    // A full heap aborts a host, which should not leave a core file as well.
    ["setrlimit", RLIMIT_CORE, new Struct(c.rlimit.sizeof).bytes],
    dropCapabilities(),
    ...takeDescriptors([...command.stdio, ...rulesets], held),
    ...withLandlock(...allowProcFiles(ruleset, reach.procFiles)),
    ["memset", errno, 0, 4],
    ["chdir", cString(command.cwd ?? ".")],
    ["prctl", f.PR_SET_NO_NEW_PRIVS, 1],
    ...withLandlock(["syscall", SYS.landlock_restrict_self, ruleset], ["close", ruleset]),
    ...kernel.seccomp
      ? [["syscall", SYS.seccomp, f.SECCOMP_SET_MODE_FILTER, 0, filter.program] as const]
      : [],
    copyErrno(fenceError.bytes),
    ["syscall", SYS.execve, cString(path), argv, env, ...new BigInt64Array(password.buffer)],
    copyErrno(execError.bytes),
    ["_exit", 127],
  ];
  // The child reads what the calls point at, so they must outlast it.
  const pid = callInChild(held.adopt(calls, () => {}), filter.pidCell);
  if (execError.int(0) === 0) return pid;
  libc.waitpid(pid, null, 0);
  throw new Error(
    fenceError.int(0) === 0
      ? `cannot run ${command.program}: ${c.describeErrno(execError.int(0))}`
      : `cannot put ${command.program} behind its fence: ${c.describeErrno(fenceError.int(0))}`,
  );
}
