// What processes cost, as /proc tells.

import { readProc } from "./process.ts";

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function field(text: string, name: string): number {
  return Number(new RegExp(`^${name}:\\s*(\\d+)`, "m").exec(text)?.[1] ?? 0);
}

function threadFiles(pids: number[], file: string): string[] {
  return pids.flatMap((pid) =>
    [...Deno.readDirSync(`/proc/${pid}/task`)].map(({ name }) =>
      readProc(pid, `task/${name}/${file}`)
    )
  );
}

/** In MB of 2^20 bytes: all that is resident, or another line of smaps, such as "Anonymous". */
export function memory(pids: number[], kind = "Rss"): number {
  return sum(pids.map((pid) => field(readProc(pid, "smaps_rollup"), kind))) / 1024;
}

/** Over all threads: the time spent on a processor, and how often each was put on one. */
export function activity(pids: number[]): { cpuMs: number; wakeUps: number } {
  const threads = threadFiles(pids, "schedstat").map((line) => line.split(" ").map(Number));
  return {
    cpuMs: sum(threads.map(([nanoseconds]) => nanoseconds)) / 1e6,
    wakeUps: sum(threads.map(([, , slices = 0]) => slices)),
  };
}

export function descriptorCount(pid: number): number {
  return [...Deno.readDirSync(`/proc/${pid}/fd`)].length;
}
