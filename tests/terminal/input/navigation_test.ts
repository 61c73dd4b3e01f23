import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until, untilEqual } from "../../support/mod.ts";
import { descendants, readProc } from "../../support/process.ts";

/** A line whose first cell tells its number, by the blue of its background. */
const numbered = (n) => `\x1b[48;2;0;0;${n}m \x1b[m`;
const numberedLines = (count) => Array.from({ length: count }, (_, n) => numbered(n)).join("\n");
const topLine = async (term) => (await term.cellPicture([0, 0])).at(0, 0);

describe("the scrollback", () => {
  it("scrolls by the wheel and by Shift-PageUp and -PageDown", async () => {
    await using term = await startTerminal({ args: ["-geometry", "20x10"] });
    await term.write(numberedLines(100));
    await untilEqual(() => topLine(term), 90);
    await term.click([5, 5], { button: 4, count: 2 });
    await untilEqual(() => topLine(term), 80);
    await term.key("shift+Prior", "shift+Prior", "shift+Next");
    await untilEqual(() => topLine(term), 71);
    await term.click([5, 5], { button: 5 });
    await untilEqual(() => topLine(term), 76);
    assert.equal(await term.read(), "");
  });

  it("follows the scrollbar's thumb", async () => {
    await using term = await startTerminal({ args: ["-geometry", "20x10"] });
    await term.write(numberedLines(100));
    const { height } = await term.grid();
    const at = (y) => ["mousemove", "--window", term.window, 2, y];
    await term.display.xdotool(...at(5), "click", 1);
    await untilEqual(() => topLine(term), 81);
    await term.display.xdotool(...at(height / 2), "mousedown", 2, ...at(0), "mouseup", 2);
    await untilEqual(() => topLine(term), 0);
  });

  it("jumps between prompts, and selects a command's output", async () => {
    await using term = await startTerminal({ args: ["-geometry", "20x5"] });
    const prompt = (n) => `\x1b]133;A\x07${numbered(n)}$ \x1b]133;B\x07`;
    const command = (n) =>
      `${prompt(n)}run\n\x1b]133;C\x07${`out ${n}\n`.repeat(6)}\x1b]133;D;0\x07`;
    await term.write(command(1) + command(2) + command(3) + prompt(4));
    await term.key("ctrl+shift+g");
    await untilEqual(() => term.display.selection(), "out 3\n".repeat(6).trimEnd());
    await term.key("ctrl+shift+z", "ctrl+shift+z", "ctrl+shift+z", "ctrl+shift+x");
    await untilEqual(() => topLine(term), 2);
    await term.key("ctrl+shift+g");
    await untilEqual(() => term.display.selection(), "out 2\n".repeat(6).trimEnd());
  });
});

describe("a new window", () => {
  it("opens in the folder that the shell reported, and outlives the first", async () => {
    await using term = await startTerminal({
      files: { "a b/file": "" },
      env: { SHELL: "/bin/cat" },
    });
    await term.write(`\x1b]7;file://localhost${term.home.path}/a%20b\x07`);
    await term.key("ctrl+shift+n");
    const shell = await until(() =>
      descendants(term.process.pid).find((pid) =>
        Deno.readLinkSync(`/proc/${pid}/cwd`) === `${term.home.path}/a b`
      )
    );
    await term.child.exit(0);
    await until(() => readProc(term.child.pid, "stat") === "");
    assert.equal(term.process.status, undefined);
    Deno.kill(shell, "SIGTERM");
    assert.equal(await term.process.exited(), 0);
  });
});

describe("a link", () => {
  const link = (target, text) => `\x1b]8;;${target}\x1b\\${text}\x1b]8;;\x1b\\`;
  const start = async () => {
    const term = await startTerminal({
      files: { open: '#!/bin/sh\necho "$#:$1" >>opened\n' },
      resources: { "url-launcher": "./open" },
    });
    Deno.chmodSync(`${term.home.path}/open`, 0o755);
    return term;
  };

  it("shows its target under the pointer, and opens that on a Ctrl-click", async () => {
    await using term = await start();
    await term.write(link("https://target.example/$(id);x", "https://shown.example/"));
    const lastRow = async () => (await term.cellPicture([23, 0], 40)).colours().length;
    await term.move([5, 5]);
    await untilEqual(lastRow, 1);
    await term.click([0, 10]);
    await until(async () => await lastRow() > 1);
    await term.click([0, 10], { hold: "ctrl" });
    await untilEqual(() => term.home.read("opened"), "1:https://target.example/$(id);x\n");
    await term.move([5, 5]);
    await untilEqual(lastRow, 1);
  });

  it("is not opened if it could be read as an option", async () => {
    await using term = await start();
    await term.write(link("--version", "text"));
    await term.click([0, 1], { hold: "ctrl" });
    await until(() => term.stderr.includes("it is no URL"));
    assert.equal(term.home.read("opened"), undefined);
  });
});

describe("synchronized output", () => {
  it("shows a whole update, and an unfinished one after a time-out", async () => {
    await using term = await startTerminal();
    await term.write(`\x1b[?2026h${numbered(1)}\x1b[?2026l`);
    await untilEqual(() => topLine(term), 1);
    await term.child.print(`\x1b[?2026h\r${numbered(2)}`);
    const shown = await topLine(term);
    // On a slow machine the time-out may have come first, which the mode then shows.
    const held = await term.query("\x1b[?2026$p") === "\x1b[?2026;1$y";
    assert.ok(shown === 1 || !held);
    await untilEqual(() => topLine(term), 2);
    assert.equal(await term.query("\x1b[?2026$p"), "\x1b[?2026;2$y");
  });
});
