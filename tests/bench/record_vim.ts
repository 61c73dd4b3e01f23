// Records what the real vim writes to a pty while it pages through highlighted source code.

import { libc } from "../../ffi/libc.ts";
import { openPty, resizePty } from "../../src/system/pty.ts";
import { spawn } from "../../src/system/spawn.ts";
import { findFiles, PROJECT_ROOT } from "../../tools/command.ts";

/** Vim's queries are turned off: on replay, their answers would be taken for the closing one. */
const SETTINGS = "set nocompatible number cursorline laststatus=2 ruler nomore encoding=utf-8 " +
  "t_RV= t_u7= t_RF= t_RB= t_RS= t_RC= t_RK= t_ti= t_te= t_TI= t_TE=";

/** Half pages and single lines, down and up. */
const MOVES = String.raw`for k in repeat(["\<C-d>", "\<C-f>", "3\<C-e>", "2\<C-y>", "9j"], 40)` +
  " | execute 'normal! ' . k | redraw | endfor";

export function recordVim(cols: number, rows: number): Uint8Array<ArrayBuffer> {
  const { master, slave, path } = openPty(true, 0x7f);
  resizePty(master, { cols, rows, width: 0, height: 0 });
  const read = `read !cat ${findFiles("src/vt", /\.ts$/).join(" ")}`;
  const commands = [`silent ${read}`, "syntax on | set syntax=javascript | 1", MOVES, "quit!"];
  const pid = spawn({
    program: "vim",
    argv: ["vim", "-u", "NONE", "-i", "NONE", "-n", "--cmd", SETTINGS]
      .concat(commands.flatMap((command) => ["-c", command])),
    env: { PATH: Deno.env.get("PATH")!, TERM: "xterm-256color", LANG: "C.UTF-8" },
    cwd: PROJECT_ROOT,
    stdio: path,
  });
  libc.close(slave);
  const parts = [];
  const buffer = new Uint8Array(65536);
  for (let count; (count = libc.read(master, buffer, buffer.length)) > 0;) {
    parts.push(buffer.slice(0, count));
  }
  libc.close(master);
  libc.waitpid(pid, null, 0);
  return new Uint8Array(Buffer.concat(parts));
}
