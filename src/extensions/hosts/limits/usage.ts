// What the kernel says of a process. It is read from outside, so a host has no say in it.

import { timespec } from "../../../../ffi/libc.ts";
import { CLOCK_THREAD_CPUTIME_ID, libcTimer } from "../../../../ffi/libc_timer.ts";
import { Struct } from "../../../../ffi/memory.ts";

const time = new Struct(timespec.sizeof);

/** The reading of a clock of CPU time, by default this thread's; 0 once its process has gone. */
export function cpuMs(clock: number = CLOCK_THREAD_CPUTIME_ID): number {
  if (libcTimer.clock_gettime(clock, time.bytes) !== 0) return 0;
  return time.long(timespec.tv_sec) * 1000 + time.long(timespec.tv_nsec) / 1e6;
}

/** The clock of all the CPU time that a process uses. */
export function cpuClock(pid: number): number {
  const clock = new Struct(4);
  libcTimer.clock_getcpuclockid(pid, clock.bytes);
  return clock.int(0);
}

function readProc(path: string): string {
  try {
    return Deno.readTextFileSync(`/proc/${path}`);
  } catch {
    // The process or the thread has ended.
    return "";
  }
}

/** The memory that a process holds, which is 0 as soon as it begins to exit. */
export function residentMb(pid: number): number {
  return Number(/^VmRSS:\s*(\d+)/m.exec(readProc(`${pid}/status`))?.[1] ?? 0) / 1024;
}

/** How a process has fared with the scheduler. */
export interface Turns {
  /** How long its threads, and the one that asks, have been ready to run and not been let. */
  readonly queuedMs: number;
  /** Whether a thread is running, ready to, or waiting for the disk. */
  readonly active: boolean;
}

/** Reads that for `pid`. */
export function turnsOf(pid: number): Turns {
  let threads: string[] = [];
  try {
    threads = Array.from(
      Deno.readDirSync(`/proc/${pid}/task`),
      ({ name }) => `${pid}/task/${name}`,
    );
  } catch {
    // It has ended.
  }
  const queued = (thread: string) => Number(readProc(`${thread}/schedstat`).split(" ")[1] ?? 0);
  return {
    queuedMs: [...threads, "thread-self"].reduce((sum, each) => sum + queued(each), 0) / 1e6,
    active: threads.some((thread) => /\) [RD] [^)]*$/.test(readProc(`${thread}/stat`))),
  };
}
