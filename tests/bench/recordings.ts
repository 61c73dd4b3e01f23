// Records what real programs write to a pty.

import { libc } from "../../ffi/libc.ts";
import { openPty, resizePty } from "../../src/system/pty.ts";
import { spawn } from "../../src/system/spawn.ts";
import { findFiles, PROJECT_ROOT } from "../../tools/command.ts";

/** A recording ends here, if its program has not. */
const MAX_BYTES = 3 << 20;

/** On replay, the answers to these would be taken for the one that closes a sample. */
// deno-lint-ignore no-control-regex
const QUERIES = /\x1b\[(>?0?c|>0?q|\??\d*n|\?u|\??\d+\$p|1[4-9]t)|\x1b\]\d+;\?(\x07|\x1b\\)/g;

const VIM_SETTINGS = "set nocompatible number cursorline laststatus=2 ruler nomore " +
  "encoding=utf-8 t_RV= t_u7= t_RF= t_RB= t_RS= t_RC= t_RK= t_ti= t_te= t_TI= t_TE=";

/** Half pages and single lines, down and up. */
const VIM_MOVES =
  String.raw`for k in repeat(["\<C-d>", "\<C-f>", "3\<C-e>", "2\<C-y>", "9j"], 40)` +
  " | execute 'normal! ' . k | redraw | endfor";

/** Each line draws pages of complaints about templates. */
const BAD_CODE = "#include <algorithm>\n#include <iostream>\n#include <list>\n#include <map>\n" +
  Array.from(
    { length: 12 },
    (_, i) =>
      `struct S${i} {}; void f${i}(std::list<S${i}> l, std::map<S${i}, int> m) ` +
      `{ std::sort(l.begin(), l.end()); m[{}]; std::cout << l; }\n`,
  ).join("");

/** tmux draws only what it has time for, so its panes are fed at a pace. */
const PACED =
  `for i in $(seq 150); do git log -p --color -1 --skip=$i | head -n 40; sleep 0.01; done`;

const COMMANDS = {
  "compiler": () => ["sh", "-c", 'echo "$0" | g++ -fsyntax-only -x c++ -', BAD_CODE],
  "git log -p": () => ["git", "--no-pager", "log", "-p", "--color"],
  "ls -lR": () => ["ls", "-lR", "--color", "/usr"],
  "vim": () => [
    ...["vim", "-u", "NONE", "-i", "NONE", "-n", "--cmd", VIM_SETTINGS],
    ...[
      `silent read !cat ${findFiles("src/vt", /\.ts$/).join(" ")}`,
      "syntax on | set syntax=javascript | 1",
      VIM_MOVES,
      "quit!",
    ].flatMap((command) => ["-c", command]),
  ],
  "tmux": (folder: string) => [
    ...["tmux", "-S", `${folder}/socket`, "-f", "/dev/null"],
    ...["new-session", PACED, ";", "split-window", "-h", PACED],
  ],
  "top": () => ["top", "-d", "0.01", "-n", "150"],
};

export type ProgramName = keyof typeof COMMANDS;

export const PROGRAM_NAMES = Object.keys(COMMANDS) as ProgramName[];

/** Runs a program in the project's folder, and gives its output. */
export function record(name: ProgramName, cols: number, rows: number): Uint8Array<ArrayBuffer> {
  const { master, slave, path } = openPty(true, 0x7f);
  resizePty(master, { cols, rows, width: 0, height: 0 });
  const folder = Deno.makeTempDirSync();
  const argv = COMMANDS[name](folder);
  const env = { PATH: Deno.env.get("PATH")!, TERM: "xterm-256color", LANG: "C.UTF-8" };
  const pid = spawn({ program: argv[0], argv, env, cwd: PROJECT_ROOT, stdio: path });
  libc.close(slave);
  let text = "";
  const buffer = Buffer.alloc(65536);
  for (let count; text.length < MAX_BYTES && (count = libc.read(master, buffer, 65536)) > 0;) {
    text += buffer.toString("latin1", 0, count);
  }
  libc.close(master);
  libc.waitpid(pid, null, 0);
  Deno.removeSync(folder, { recursive: true });
  if (text.length < 20_000) throw new Error(`${name} printed too little to measure: ${text}`);
  // Its last sequence or character may be cut short.
  if (text.length >= MAX_BYTES) text = text.slice(0, text.lastIndexOf("\n") + 1);
  return new Uint8Array(Buffer.from(text.replace(QUERIES, ""), "latin1"));
}
