// Runs C functions in a new process, before it execs. No JavaScript can run there, and posix_spawn
// knows only a few steps. So each call gets a `ucontext_t` whose successor is the next call's, and
// the C library goes from one to the next by itself.

import { describeErrno, errno } from "../../../../ffi/libc.ts";
import * as c from "../../../../ffi/libc_fence.ts";
import { libcFence } from "../../../../ffi/libc_fence.ts";
import { addressOf, type Bytes, cString, Struct } from "../../../../ffi/memory.ts";

/** An argument of a C function: a number, or memory to point at. */
export type Word = number | bigint | Bytes;

/** A function of the C library, with up to six arguments. It must not allocate or take a lock. */
export type Call = readonly [name: string, ...args: Word[]];

/** The fields of a `ucontext_t` that lie alike on x86-64 and arm64, and room for the larger. */
const CONTEXT = { size: 4608, link: 8, stack: 16, stackSize: 32 } as const;
/** Room for a signal's frame too. Only the pages that are touched cost anything. */
const STACK_SIZE = 32 * 1024;
const MAX_ARGUMENTS = 6;

/** What C is given for `word`. */
export function wordValue(word: Word = 0): bigint {
  return word instanceof Uint8Array ? addressOf(word) : BigInt(word);
}

/**
 * Makes the calls in a child that shares our memory and our `errno`, and waits until it has
 * exec'd or exited, as the last of them must. Gives its pid, which is in `pidCell` from the start.
 */
export function callInChild(calls: readonly Call[], pidCell: Bytes): number {
  const find = (name: string) => libcFence.dlsym(null, cString(name));
  const stride = CONTEXT.size + STACK_SIZE;
  const memory = new Struct(calls.length * stride + STACK_SIZE).bytes;
  const base = Number(addressOf(memory));
  calls.forEach(([name, ...args], index) => {
    const at = index * stride;
    const context = new Struct(memory.subarray(at, at + CONTEXT.size));
    libcFence.getcontext(context.bytes);
    context.setLong(CONTEXT.link, base + at + stride)
      .setLong(CONTEXT.stack, base + at + CONTEXT.size).setLong(CONTEXT.stackSize, STACK_SIZE);
    const [a, b, c, d, e, f] = Array.from({ length: MAX_ARGUMENTS }, (_, i) => wordValue(args[i]));
    libcFence.makecontext(context.bytes, find(name), MAX_ARGUMENTS, a, b, c, d, e, f);
  });
  const flags = c.CLONE_VM | c.CLONE_VFORK | c.CLONE_PARENT_SETTID | c.SIGCHLD;
  const pid = libcFence.clone(find("setcontext"), memory.subarray(-16), flags, memory, pidCell);
  if (pid < 0) throw new Error(`cannot start a process: ${describeErrno(errno())}`);
  return pid;
}
