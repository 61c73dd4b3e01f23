// What three small extensions of the user's add to a start, and to a daemon with ten windows.

import { descendants, readProc } from "../../support/process.ts";
import { memory } from "../../support/usage.ts";
import type { Bench } from "../bench.ts";
import { DXVT, rxvtLike } from "../contenders.ts";
import { Table } from "../table.ts";
import { pause } from "../tty.ts";
import { SETTLE_MS, startDaemon } from "./daemon.ts";
import { sampleStart, STARTS_PER_ROUND } from "./start.ts";

const KEYS = ["F5", "F6", "F7"];
const WINDOWS = 10;

const LISTEN = `term.on("action", () => void term.ttWrite("!"));`;
const STYLES = {
  bindAction: (key) => `export default (term) => { term.bindAction("${key}", "%:go"); ${LISTEN} };`,
  META: (key) => `//:META:KEY:${key}:go\nexport default (term) => { ${LISTEN} };`,
};

/** Installs and grants one extension for each key, and gives the options that load them. */
function install(bench: Bench, style: keyof typeof STYLES): string[] {
  const names = KEYS.map((key) => {
    const name = `${style}-${key}`;
    const source = `//:META:PERMISSION:input to answer\n${STYLES[style](key)}\n`;
    bench.home.write(`.config/dxvt/ext/${name}.ts`, source);
    if (!bench.run([DXVT, "ext", "grant", name])) throw new Error(`cannot grant ${name}`);
    return name;
  });
  return ["-pe", names.join()];
}

function starts(bench: Bench, options: Record<string, string[]>): Table {
  const table = new Table(
    "Hosts: start",
    "Three extensions that each bind a key, by a call or by a META line. `first` is `bindAction` " +
      "at its first start after an edit, when the window has to wait for it.",
  );
  const variants = Object.entries({ ...options, first: options.bindAction })
    .map(([name, args]) => rxvtLike(name, DXVT, ...args));
  const first = variants.at(-1)!;
  bench.open(first)[Symbol.dispose]();
  for (const variant of bench.interleaved(variants, bench.settings.rounds * STARTS_PER_ROUND)) {
    if (variant === first) {
      Deno.removeSync(`${bench.home.path}/.cache/dxvt/starts`, { recursive: true });
    }
    sampleStart(bench, variant, table);
  }
  for (const { name } of variants.slice(1)) table.addRatio(name, ["plain"]);
  return table;
}

function sampleDaemon(bench: Bench, column: string, args: string[], used: boolean, table: Table) {
  using stack = new DisposableStack();
  const { pid } = stack.use(startDaemon(bench, "dxvt").daemon);
  for (let i = 0; i < WINDOWS; i++) {
    const { child } = stack.use(bench.open(rxvtLike(column, DXVT, "client", ...args)));
    using tty = Deno.openSync(`/proc/${child}/fd/0`);
    for (const key of used ? KEYS : []) {
      bench.run(["xdotool", "key", key]);
      tty.readSync(new Uint8Array(1));
    }
  }
  pause(SETTLE_MS);
  const own = [pid, ...descendants(pid).filter((each) => readProc(each, "comm") !== "sleep\n")];
  table.add("processes", column, own.length);
  table.add("private (MB)", column, memory(own, "Private_Clean") + memory(own, "Private_Dirty"));
}

export function hosts(bench: Bench): Table[] {
  const [bindAction, META] = [install(bench, "bindAction"), install(bench, "META")];
  const started = starts(bench, { plain: [], bindAction, META });
  const held = new Table(
    `Hosts: a daemon with ${WINDOWS} windows`,
    "The same three in each window. Every key has been used in every window, but for `META unused`.",
  );
  sampleDaemon(bench, "plain", [], false, held);
  sampleDaemon(bench, "bindAction", bindAction, true, held);
  sampleDaemon(bench, "META unused", META, false, held);
  sampleDaemon(bench, "META", META, true, held);
  return [started, held];
}
