// Turns a list of allowed system calls into a seccomp filter.

import * as c from "../../../../ffi/libc_fence.ts";
import { addressOf, type Bytes, Struct } from "../../../../ffi/memory.ts";
import { SYS, SYSCALL_TABLES } from "../../../../ffi/syscalls.ts";

/** Holds if the low 32 bits of an argument, or its `high` ones, have `value` under `mask`. */
export interface Test {
  readonly argument: number;
  readonly value: number | "own pid";
  readonly mask?: number;
  readonly high?: boolean;
}

/** A call is allowed if all the tests of one of its rules hold. */
export type Rule = readonly [call: string, ...tests: Test[]];

/** A filter, in C's memory for as long as this is held. */
export interface Filter {
  /** Its `sock_fprog`. */
  readonly program: Bytes;
  /** Where the process's id goes, before the filter is installed. */
  readonly pidCell: Bytes;
}

/** An instruction. A jump goes on to the next if it holds, or skips `skip` if not. */
type Instruction = [code: number, k: number, skip?: number];

const load = (offset: number): Instruction => [c.BPF_LD | c.BPF_ABS, offset];
const refuse = (error: number): Instruction => [c.BPF_RET, c.SECCOMP_RET_ERRNO | error];
const IF_EQUAL = c.BPF_JMP | c.BPF_JEQ;

/** Ends in allowing the call, or else goes on with the call's number loaded. */
function compileRule([call, ...tests]: Rule): Instruction[] {
  const code: Instruction[] = [[c.BPF_RET, c.SECCOMP_RET_ALLOW]];
  for (const { argument, value, mask = ~0, high } of tests) {
    code.unshift(
      load(c.seccomp_data.args + 8 * argument + (high ? 4 : 0)),
      [c.BPF_ALU | c.BPF_AND, mask],
      value === "own pid" ? [IF_EQUAL | c.BPF_X, 0, code.length] : [IF_EQUAL, value, code.length],
    );
  }
  if (tests.length > 0) code.push(load(c.seccomp_data.nr));
  return [[IF_EQUAL, SYS[call], code.length], ...code];
}

/** A filter that refuses whatever no rule allows. Calls that this machine lacks are left out. */
export function compileFilter(rules: readonly Rule[]): Filter {
  const known = rules.filter(([call]) => call in SYS);
  const start: Instruction[] = [
    load(c.seccomp_data.arch),
    [IF_EQUAL, SYSCALL_TABLES[Deno.build.arch].audit, 0],
    refuse(c.ENOSYS),
    load(c.seccomp_data.nr),
    // The kernel remembers the answers that it can work out in advance, and skips the filter.
    ...known.filter((rule) => rule.length === 1).flatMap(compileRule),
  ];
  const code: Instruction[] = [
    ...start,
    [c.BPF_LDX, 0],
    ...known.filter((rule) => rule.length > 1).flatMap(compileRule),
    // The C library falls back from a newer call only if the kernel seems not to have it.
    [c.BPF_JMP | c.BPF_JGE, SYS.clone3, 1],
    refuse(c.ENOSYS),
    refuse(c.EPERM),
  ];
  const { sock_filter: field, sock_fprog: header } = c;
  const offset = (index: number): number => header.sizeof + index * field.sizeof;
  const filter = new Struct(offset(code.length)).setShort(header.len, code.length);
  filter.view.setBigUint64(header.filter, addressOf(filter.bytes) + BigInt(offset(0)), true);
  code.forEach(([operation, k, skip = 0], index) => {
    filter.setShort(offset(index) + field.code, operation).setInt(offset(index) + field.k, k);
    filter.bytes[offset(index) + field.jf] = skip;
  });
  // The one jump that is taken when its test holds: over the refusal of another architecture.
  filter.bytes[offset(1) + field.jt] = 1;
  return { program: filter.bytes, pidCell: filter.bytes.subarray(offset(start.length) + field.k) };
}
