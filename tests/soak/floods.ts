// `deno task floods [WORD…]`: pours 64 MB of each flood whose name holds a word, or of all, into a
// window whose program never reads. Fails if that takes too much time or memory. Some are also
// poured below their limits, at two sizes, and fail if their cost grows faster than their size.

import { build } from "../../tools/build/build.ts";
import { EXECUTABLE, runTask, TaskError } from "../../tools/command.ts";
import { Table } from "../bench/table.ts";
import { floodBytes, FLOODS, pour, startDeafTerminal } from "../support/floods.ts";
import { readProc } from "../support/process.ts";
import { activity } from "../support/usage.ts";

const SIZE = 64 << 20;
const PIECE = 1 << 14;
/** Of processor time, which a loaded machine changes far less than it does the clock's. */
const MAX_SECONDS = 10;
const MAX_MEGABYTES = 200;

/** Kilobytes of a flood that a demanding program might send. Ten times that is within the limits. */
const USUAL_SIZES: Record<string, number> = {
  "lines of text": 75,
  "one clipboard text": 400,
  "distinct clusters": 25,
  "distinct links": 100,
  "long links": 400,
  "distinct styles": 60,
  "distinct characters": 10,
  "one sixel": 100,
  "kitty chunks": 400,
  "kitty images": 10,
};
/** For ten times the input. A cost that grew with its square would be a hundred times as much. */
const MAX_GROWTH = 20;
/** Smaller figures than these are noise, and count as these. */
const NOISE = { seconds: 0.01, megabytes: 1 };

async function measure(name: string, size: number) {
  const flood = floodBytes(name, size);
  await using terminal = await startDeafTerminal();
  const { pid } = terminal.process;
  const peak = () => Number(/VmHWM:\s*(\d+)/.exec(readProc(pid, "status"))![1]) / 1024;
  const before = peak();
  const start = activity([pid]).cpuMs;
  const seconds = () => (activity([pid]).cpuMs - start) / 1000;
  let sent = 0;
  for (; sent < flood.length && seconds() <= MAX_SECONDS; sent += PIECE) {
    await terminal.child.print(flood.subarray(sent, sent + PIECE));
  }
  if (sent >= flood.length) await pour(terminal, new Uint8Array(0));
  return { taken: sent / 2 ** 20, seconds: seconds(), peak: peak(), megabytes: peak() - before };
}

/** Prints a table of what 64 MB of each takes. Returns the names of those that take too much. */
async function pastLimits(names: string[]): Promise<string[]> {
  const table = new Table("Floods", `Each is cut off after ${MAX_SECONDS} s of processor time.`);
  const failed = [];
  for (const name of names) {
    const { taken, seconds, peak } = await measure(name, SIZE);
    table.add(name, "taken (MB)", taken);
    table.add(name, "processor (s)", seconds);
    table.add(name, "peak (MB)", peak);
    if (seconds > MAX_SECONDS || peak > MAX_MEGABYTES) failed.push(name);
  }
  console.log(String(table));
  return failed;
}

/** Likewise for the usual size and ten times that. */
async function belowLimits(names: string[]): Promise<string[]> {
  const table = new Table("Below the limits", "Processor time, and growth of the peak memory.");
  const failed = [];
  for (const name of names) {
    const usual = await measure(name, USUAL_SIZES[name] * 1000);
    const tenfold = await measure(name, USUAL_SIZES[name] * 10000);
    table.add(name, "usual size (kB)", USUAL_SIZES[name]);
    for (const unit of ["seconds", "megabytes"] as const) {
      table.add(name, unit, usual[unit]);
      table.add(name, `${unit} at ten times`, tenfold[unit]);
      const allowed = MAX_GROWTH * Math.max(usual[unit], NOISE[unit]);
      if (tenfold[unit] > allowed) failed.push(`${name}, in ${unit} at ten times the usual size`);
    }
  }
  if (names.length > 0) console.log(String(table));
  return failed;
}

await runTask(async () => {
  const names = Object.keys(FLOODS)
    .filter((name) => Deno.args.length === 0 || Deno.args.some((word) => name.includes(word)));
  if (names.length === 0) throw new TaskError(`the floods are: ${Object.keys(FLOODS).join("; ")}`);
  if (!Deno.env.has("DXVT")) {
    await build(true);
    Deno.env.set("DXVT", EXECUTABLE);
  }
  const failed = [
    ...await pastLimits(names),
    ...await belowLimits(names.filter((name) => name in USUAL_SIZES)),
  ];
  if (failed.length > 0) throw new TaskError(`Too slow or too large: ${failed.join("; ")}`);
});
