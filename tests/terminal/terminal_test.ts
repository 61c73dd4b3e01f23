// A terminal in the test's own process, where its parts can be watched and made to fail.

import assert from "node:assert/strict";
import { describe, it, mock } from "node:test";
import { libc, O_RDWR } from "../../ffi/libc.ts";
import { cString } from "../../ffi/memory.ts";
import { App } from "../../src/app/app.ts";
import { createHome, sharedDisplay, until } from "../support/mod.ts";

const app = new App();

/** Opens a terminal that runs a shell script, and waits until it is shown. */
async function open(flags: string, script = "exec cat", prepare = undefined) {
  const display = await sharedDisplay();
  const home = createHome({ log: "" });
  const stderr = libc.open(cString(`${home.path}/log`), O_RDWR, 0);
  const options = `-fn fixed -geometry 20x5+0+100 ${flags}`.trim().split(" ");
  const term = await app.open({
    argv: [...options, "--perl-ext-common", "", "-e", "sh", "-c", script],
    env: { DISPLAY: display.name, HOME: home.path },
    cwd: home.path,
    stderr,
    programName: "dxvt",
    prepare,
  });
  libc.close(stderr);
  await until(() => term.window.mapped || term.closed);
  const log = () => home.read("log");
  return {
    term,
    display,
    log,
    [Symbol.dispose]() {
      term.close();
      home[Symbol.dispose]();
    },
  };
}

const fail = () => {
  throw new TypeError("planted");
};

describe("a terminal", () => {
  it("logs an exception in an event handler, and takes the next key", async () => {
    using opened = await open("");
    const { term, display, log } = opened;
    await display.xdotool("windowfocus", "--sync", term.window.parent);
    mock.method(term.keys, "handle", fail, { times: 1 });
    await display.xdotool("key", "a", "b");
    await until(() => term.emulator.cursor.col === 1);
    assert.equal(term.emulator.row(0).content(0), "b".charCodeAt(0));
    assert.match(log(), /^dxvt: internal error: TypeError: planted\n +at /);
  });

  it("lets neither output nor later keys overtake a key that waits for extensions", async () => {
    using opened = await open("", "exec sleep 9999");
    const { term, display } = opened;
    await display.xdotool("windowfocus", "--sync", term.window.parent);
    const cell = (col) => term.emulator.textOf(term.emulator.row(0).content(col));
    const seen = [];
    term.keys.intercept = ({ text }) => seen.push(text + cell(0)) > 0;
    term.events.beforeInput = async () => {
      Deno.writeTextFileSync(`/proc/${term.program.pid}/fd/1`, "x");
      await display.xdotool("key", "b");
    };
    await display.xdotool("key", "a");
    await until(() => seen.length === 2 && cell(0) === "x");
    assert.deepEqual([seen[0], seen[1][0]], ["a ", "b"]);
  });

  it("logs an exception in a repaint, loses no output, and still closes with its shell", async () => {
    using opened = await open("+j", "read _; seq 3; read _");
    const { term, log } = opened;
    mock.method(term.renderer, "paint", fail);
    term.program.write("\n");
    await until(() => term.emulator.cursor.row === 4);
    assert.match(log(), /^dxvt: internal error: TypeError: planted\n +at /);
    assert.equal(term.closed, false);
    term.program.write("\n");
    await until(() => term.closed);
  });

  it("starts nothing, and cleans up at once, if it is closed while it opens", async () => {
    let prepared;
    using opened = await open("", "", (term) => {
      prepared = mock.method(term.composer, "prepare");
      term.close();
    });
    let cleaned = false;
    opened.term.defer(() => cleaned = true);
    await until(() => cleaned);
    assert.deepEqual([prepared.mock.callCount(), opened.term.program.pid], [0, undefined]);
  });

  it("paints every line with +j, and every screenful with +ss", async () => {
    for (const [flag, step] of [["+j", 1], ["+ss", 4]]) {
      using opened = await open(flag, "read _; seq 200; exec cat");
      const { term } = opened;
      const lines = () => term.emulator.cursor.row - term.emulator.topRow;
      const seen = [0];
      term.painter.beforePaint = () => seen.push(lines());
      term.program.write("\n");
      await until(() => seen.at(-1) === 201);
      assert.equal(Math.max(...seen.slice(1).map((line, i) => line - seen[i])), step);
    }
  });

  it("changes colour for the visual bell, until its timer ends that", async () => {
    using opened = await open("-vb -bg black -fg white", "read _; printf '\\a'; exec cat");
    const { term, display } = opened;
    const corner = async () =>
      (await display.picture(term.window.parent)).crop({ x: 60, y: 40, width: 5, height: 5 })
        .colours()[0];
    // Its end is held back until it has been seen.
    let flash = false;
    let held = true;
    Object.defineProperty(term.painter.frame, "flash", {
      get: () => flash,
      set: (on) => on || !held ? flash = on : held = false,
    });
    term.program.write("\n");
    await until(async () => await corner() !== 0 && !held);
    flash = false;
    term.painter.request();
    await until(async () => await corner() === 0);
  });

  it("stops scrolling for a drag when its window is hidden", async () => {
    using opened = await open("", "seq 5000; exec cat");
    const { term, display } = opened;
    await until(() => term.emulator.topRow < -4900);
    const id = term.window.parent;
    await display.xdotool("mousemove", "--window", id, 50, 20, "mousedown", 1, "mousemove", 50, 95);
    await until(() => term.emulator.viewStart < 0);
    await display.xdotool("windowunmap", id, "mouseup", 1);
    await until(() => !term.window.mapped);
    const { viewStart } = term.emulator;
    await new Promise((resolve) => app.loop.timer(resolve).start(120));
    assert.equal(term.emulator.viewStart, viewStart);
  });

  it("pages on a click in the scrollbar's trough, with either button", async () => {
    using opened = await open("-sb", "seq 500; exec cat");
    const { term, display } = opened;
    await until(() => term.emulator.topRow < -490);
    await display.xdotool(
      "mousemove",
      "--window",
      term.window.parent,
      3,
      20,
      "click",
      1,
      "click",
      3,
    );
    await until(() => term.emulator.viewStart === -8);
  });
});
