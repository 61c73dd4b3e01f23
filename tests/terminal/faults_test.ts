import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  createHome,
  runDxvt,
  sharedDisplay,
  spawn,
  startDisplay,
  startTerminal,
  until,
  untilEqual,
} from "../support/mod.ts";
import { isAlive } from "../support/process.ts";

/** Asserts a failure that is told in one line. */
function assertRefused({ status, stderr }, pattern) {
  assert.notEqual(status, 0);
  assert.match(stderr, /^dxvt: [^\n]+\n$/);
  assert.match(stderr, pattern);
}

describe("a terminal that cannot open", () => {
  it("says so when there is no display", async () => {
    assertRefused(await runDxvt([]), /DISPLAY is not set.*-display/);
    await using display = await startDisplay();
    const screen = `${display.name}.7`;
    assertRefused(await runDxvt(["-display", screen]), /cannot open display :\d+\.7.*X server/);
  });

  it("says so when the X server has no RENDER", async () => {
    const flags = ["-displayfd", "1", "-nolisten", "tcp", "-extension", "RENDER"];
    await using server = spawn(["Xvfb", ...flags]);
    const DISPLAY = `:${await until(() => /^(\d+)\n/.exec(server.stdout)?.[1])}`;
    assertRefused(await runDxvt([], { env: { DISPLAY } }), /lacks the RENDER extension.*enable/);
  });

  it("names a command that does not exist or may not run", async () => {
    using home = createHome({ plain: "" });
    const options = { home, display: await sharedDisplay() };
    assertRefused(
      await runDxvt(["-e", "no-such-thing"], options),
      /no-such-thing.*not found.*PATH/,
    );
    assertRefused(
      await runDxvt(["-e", "./plain"], options),
      /plain.*permission denied.*executable/,
    );
  });

  it("names an unknown flag", async () => {
    assertRefused(await runDxvt(["-geomtry", "80x24"]), /-geomtry.*-geometry/);
  });

  it("names a library that does not load, and its package", async () => {
    for (
      const [library, name] of [["libX11.so.6", "libx11-6"], [
        "libfontconfig.so.1",
        "libfontconfig1",
      ]]
    ) {
      using home = createHome({ [library]: "" });
      const options = { home, display: await sharedDisplay(), env: { LD_LIBRARY_PATH: home.path } };
      assertRefused(await runDxvt([], options), new RegExp(`${library}.*install ${name}`));
    }
  });
});

describe("an open terminal", () => {
  it("says that its X server was killed, and hangs up, even in the middle of a flood", async () => {
    for (const command of [["sleep", "1000"], ["sh", "-c", "base64 /dev/urandom"]]) {
      await using display = await startDisplay();
      await using term = await startTerminal({ display, command });
      display.server.kill("SIGKILL");
      assertRefused(await term.process.result(), /lost the connection to display/);
      await until(() => !isAlive(term.child.pid));
    }
  });

  it("ends when its child is killed", async () => {
    await using term = await startTerminal();
    Deno.kill(term.child.pid, "SIGKILL");
    assert.deepEqual([await term.process.exited(), term.stderr], [0, ""]);
  });

  it("outlives the shell that started it, which sends SIGHUP", async () => {
    await using term = await startTerminal();
    term.process.kill("SIGHUP");
    await term.key("x");
    await term.expectInput("x");
  });

  it("ends when another client destroys its window", async () => {
    await using term = await startTerminal();
    await term.display.xdotool("windowclose", term.window);
    assert.equal(await term.process.exited(), 0);
  });

  it("works in a window of one cell, or one pixel, and keeps the text", async () => {
    await using term = await startTerminal({ args: ["-geometry", "1x1"] });
    await term.write("wide 日本 text");
    await term.display.xdotool("windowsize", term.window, 1, 1);
    await term.sync();
    await term.resize(40, 12);
    assert.deepEqual([await term.lines(), term.stderr], [["wide 日本 text"], ""]);
  });

  it("has the same lines after a storm of resizes", async () => {
    await using term = await startTerminal();
    await term.write(
      Array.from({ length: 2000 }, (_, i) => `${i} ${"x".repeat(i % 150)}\n`).join(""),
    );
    const before = await term.lines();
    const sizes = Array.from({ length: 400 }, (_, i) => [20 + i * 37 % 900, 20 + i * 53 % 700]);
    await term.display.xdotool(...sizes.flatMap((size) => ["windowsize", term.window, ...size]));
    await term.resize(80, 24);
    await untilEqual(() => term.lines(), before);
    assert.equal(term.stderr, "");
  });

  it("goes on when it has no descriptor to spare, and says what it cannot do", async () => {
    await using term = await startTerminal();
    const limit = (count) =>
      term.display.run(["prlimit", `--pid=${term.process.pid}`, `--nofile=${count}:`]);
    await limit(3);
    await term.write("alive\x1b[i");
    await until(() => term.stderr.includes("Too many open files"));
    await term.key("x");
    await term.expectInput("x");
    await limit(1024);
    assert.deepEqual(await term.lines(), ["alive"]);
  });

  it("needs no HOME", async () => {
    for (const HOME of [undefined, "/nonexistent"]) {
      await using term = await startTerminal({ env: { HOME } });
      await term.write("fine");
      assert.deepEqual([await term.lines(), term.stderr], [["fine"], ""]);
    }
  });

  it("shows invalid UTF-8 as U+FFFD", async () => {
    await using term = await startTerminal();
    await term.write(new Uint8Array([0x61, 0xff, 0x62, 0xe2, 0x82, 0x63]));
    assert.deepEqual(await term.lines(), ["a\ufffdb\ufffdc"]);
  });
});
