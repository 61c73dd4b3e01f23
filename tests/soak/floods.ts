// `deno task floods [WORD…]`: pours 64 MB of each flood whose name holds a word, or of all, into a
// window whose program never reads. Fails if that takes too much time or memory.

import { build } from "../../build.ts";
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

async function measure(name: string) {
  const flood = floodBytes(name, SIZE);
  await using terminal = await startDeafTerminal();
  const { pid } = terminal.process;
  const start = activity([pid]).cpuMs;
  const seconds = () => (activity([pid]).cpuMs - start) / 1000;
  let sent = 0;
  for (; sent < flood.length && seconds() <= MAX_SECONDS; sent += PIECE) {
    await terminal.child.print(flood.subarray(sent, sent + PIECE));
  }
  if (sent >= flood.length) await pour(terminal, new Uint8Array(0));
  const peak = Number(/VmHWM:\s*(\d+)/.exec(readProc(pid, "status"))![1]) / 1024;
  return { "taken (MB)": sent / 2 ** 20, "processor (s)": seconds(), "peak (MB)": peak };
}

await runTask(async () => {
  const names = Object.keys(FLOODS)
    .filter((name) => Deno.args.length === 0 || Deno.args.some((word) => name.includes(word)));
  if (names.length === 0) throw new TaskError(`the floods are: ${Object.keys(FLOODS).join("; ")}`);
  if (!Deno.env.has("DXVT")) {
    await build(true);
    Deno.env.set("DXVT", EXECUTABLE);
  }
  const table = new Table("Floods", `Each is cut off after ${MAX_SECONDS} s of processor time.`);
  const failed = [];
  for (const name of names) {
    const figures = await measure(name);
    for (const [column, value] of Object.entries(figures)) table.add(name, column, value);
    if (figures["processor (s)"] > MAX_SECONDS || figures["peak (MB)"] > MAX_MEGABYTES) {
      failed.push(name);
    }
  }
  console.log(String(table));
  if (failed.length > 0) throw new TaskError(`Too slow or too large: ${failed.join("; ")}`);
});
