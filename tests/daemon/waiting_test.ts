// Other processes that stop, while a bystander window of the same daemon keeps answering.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { extension, install } from "../extensions/probe.ts";
import { methodEnvironment, startMethod, untilTypingGives } from "../support/input_methods.ts";
import { startDaemon } from "../support/daemon.ts";
import { runDxvt, sharedDisplay, startDisplay, startTerminal, until } from "../support/mod.ts";
import { isAlive } from "../support/process.ts";

function openWindow({ home }, display, options = {}) {
  return startTerminal({ home, display, ...options, args: ["client", ...options.args ?? []] });
}

async function assertAnswers(term) {
  await term.focus();
  await term.key("x");
  await term.expectInput("x");
}

/** Stops an X server until the result is disposed of. */
function stall({ server }) {
  server.kill("SIGSTOP");
  return { [Symbol.dispose]: () => server.kill("SIGCONT") };
}

/** Needs an answer from the X server. */
const POSITION_QUERY = "\x1b[13t";

describe("a display that stops reading", () => {
  it("holds up only its own windows, which come back with it", async () => {
    using daemon = await startDaemon();
    await using stalled = await startDisplay();
    const display = await sharedDisplay();
    const victim = await openWindow(daemon, stalled);
    const shown = await victim.picture();
    let bystander;
    {
      using _stall = stall(stalled);
      await victim.child.print(`meanwhile${POSITION_QUERY}`);
      bystander = await openWindow(daemon, display);
      await assertAnswers(bystander);
      assert.equal(victim.child.pending(false).length, 0);
    }
    await until(() => victim.child.pending(false).length > 0);
    assert.match(await victim.read(), /^.\[3;\d+;\d+t$/);
    assert.deepEqual(await victim.lines(), ["meanwhile"]);
    await until(async () => !(await victim.picture()).equals(shown));
    await assertAnswers(victim);
    await assertAnswers(bystander);
  });

  it("is named to a client that wants a window there, and none opens later", async () => {
    using daemon = await startDaemon();
    await using stalled = await startDisplay();
    const { home } = daemon;
    const bystander = await openWindow(daemon, await sharedDisplay());
    {
      using _stall = stall(stalled);
      const { status, stderr } = await runDxvt([
        "client",
        "-display",
        stalled.name,
        "-e",
        "touch",
        "ran",
      ], { home });
      // A thread is still waiting to be greeted.
      await assertAnswers(bystander);
      await assertAnswers(await openWindow(daemon, bystander.display));
      assert.equal(status, 1);
      assert.match(stderr, new RegExp(`^dxvt: display ${stalled.name} does not answer.*\n$`));
    }
    await assertAnswers(await openWindow(daemon, stalled));
    assert.equal(home.read("ran"), undefined);
  });

  it("does not keep SIGTERM from ending a daemon or a terminal, and its program", async () => {
    using daemon = await startDaemon();
    await using stalled = await startDisplay();
    const inDaemon = await openWindow(daemon, stalled);
    await using alone = await startTerminal({ display: stalled });
    using _stall = stall(stalled);
    for (const [{ child }, process] of [[inDaemon, daemon.process], [alone, alone.process]]) {
      await child.print(POSITION_QUERY);
      process.kill("SIGTERM");
      await process.exited();
      await until(() => !isAlive(child.pid));
    }
    assert.deepEqual([...Deno.readDirSync(`${daemon.home.path}/.urxvt`)], []);
  });
});

describe("an input method that stops", () => {
  it("holds up no window", async () => {
    using daemon = await startDaemon();
    await using display = await startDisplay();
    await using uim = await startMethod("uim", display);
    const env = await methodEnvironment("uim");
    const bystander = await openWindow(daemon, display);
    const victim = await openWindow(daemon, display, { env });
    await untilTypingGives(victim, "a", "あ");
    uim.signal("SIGSTOP");
    await victim.key("a");
    await assertAnswers(bystander);
    await victim.expectInput("a");
    await assertAnswers(await openWindow(daemon, display, { env }));
  });
});

describe("a window manager that stops", () => {
  it("holds up no window, however much a program asks of it", async () => {
    using daemon = await startDaemon();
    await using display = await startDisplay();
    const manager = display.spawn(["openbox", "--sm-disable"]);
    await until(async () => /\(WINDOW/.test(await display.run(["xprop", "-root"])));
    const victim = await openWindow(daemon, display, { args: ["-insecure"] });
    const bystander = await openWindow(daemon, display);
    manager.kill("SIGSTOP");
    await victim.child.print("\x1b[3;50;50t".repeat(300));
    await assertAnswers(bystander);
    await victim.sync();
  });
});

describe("a pipe that nobody writes", () => {
  it("is not read in the place of any file that a window has named", async () => {
    using daemon = await startDaemon();
    const { home } = daemon;
    const display = await sharedDisplay();
    await install(home, "idle", extension(["screen-read"], ""));
    const pipes = [".Xresources", ".Xdefaults", ".XCompose", ".config/dxvt/grants.json", "pipe"];
    Deno.removeSync(`${home.path}/${pipes[3]}`);
    await display.run(["mkfifo", ...pipes.map((name) => `${home.path}/${name}`)]);
    const args = ["-icon", "pipe", "-pixmap", "pipe", "-pe", "idle"];
    const env = { XAUTHORITY: "pipe", XENVIRONMENT: "pipe" };
    const victim = await openWindow(daemon, display, { args, env });
    await until(() => /grants.json.*pipe/.test(victim.stderr), () => victim.stderr);
    await victim.sync();
    await assertAnswers(await openWindow(daemon, display));
  });
});

describe("a reader of messages that stops", () => {
  it("may be a window of the same daemon, which then shows them all", async () => {
    using daemon = await startDaemon();
    const display = await sharedDisplay();
    const reader = await openWindow(daemon, display);
    const wrapper = ["sh", "-c", `exec "$@" 2>${reader.child.tty}`, "sh"];
    const chat = 'for (let i = 0; i < 900; i++) console.warn(i, "x".repeat(100));';
    await install(daemon.home, "chat", extension([], chat));
    await assertAnswers(await openWindow(daemon, display, { wrapper, args: ["-pe", "chat"] }));
    await reader.waitForText("chat: 899 x");
    await assertAnswers(reader);
  });
});
