// The window's manners towards a floating and a tiling window manager.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { ClientMessage, PropertyChangeMask } from "../../../ffi/xlib_constants.ts";
import { XClientMessageEvent } from "../../../ffi/xlib_structs.ts";
import {
  createHome,
  sharedDisplay,
  startDisplay,
  startTerminal,
  type TerminalOptions,
  type TestTerminal,
  until,
  untilEqual,
} from "../../support/mod.ts";
import { Connected } from "../../x11/connected.ts";

type Manager = "openbox" | "i3" | undefined;

async function start(windowManager: Manager, flags: string, options: TerminalOptions = {}) {
  const args = `-fn fixed +sb -b 2 ${flags}`.trim().split(" ");
  return await startTerminal({ args, display: await sharedDisplay({ windowManager }), ...options });
}

const ttySize = async (term: TestTerminal) =>
  (await term.display.run(["stty", "-F", term.child.tty, "size"])).trim();
const info = (term: TestTerminal, ...flags: string[]) =>
  term.display.run(["xwininfo", "-id", `${term.window}`, ...flags]);

describe("the window", () => {
  it("tells its names, its process and the steps of its size", async () => {
    await using term = await start("openbox", "-name mail -title Inbox -n In -geometry 30x7");
    assert.match(await term.property("WM_CLASS"), /^"mail", "(URxvt|Dxvt)"$/);
    assert.equal(await term.property("_NET_WM_NAME"), '"Inbox"');
    assert.equal(await term.property("WM_ICON_NAME"), '"In"');
    assert.equal(await term.property("_NET_WM_PID"), `${term.process.pid}`);
    assert.equal(await term.property("WM_CLIENT_MACHINE"), `"${Deno.hostname()}"`);
    const hints = await term.property("WM_NORMAL_HINTS");
    for (const hint of ["minimum size: 10 by 17", "increment: 6 by 13", "base size: 4 by 4"]) {
      assert.ok(hints.includes(hint), `${hint} in ${hints}`);
    }
    assert.equal(await ttySize(term), "7 30");
  });

  it("sits in the corner that a negative geometry names, bare with -bl", async () => {
    await using term = await start("openbox", "-bl -geometry 20x5-10-20");
    await untilEqual(() => term.display.bounds(term.window), {
      x: 1280 - 10 - 124,
      y: 1024 - 20 - 69,
      width: 124,
      height: 69,
    });
  });

  it("starts iconified with -iconic, and comes back on a bell with mapAlert", async () => {
    await using term = await start("openbox", "-iconic --mapAlert", { focus: false });
    await until(async () => (await term.property("WM_STATE")).includes("Iconic"));
    await term.write("\x07");
    await until(async () => (await term.property("WM_STATE")).includes("Normal"));
  });

  it("is urgent after a bell with urgentOnBell, until it gets the focus", async () => {
    await using term = await start("openbox", "--urgentOnBell");
    await using _other = await start("openbox", "");
    const urgent = async () => (await term.property("WM_HINTS")).includes("urgency");
    await term.write("\x07");
    await untilEqual(urgent, true);
    await term.focus();
    await untilEqual(urgent, false);
  });

  it("tells its launcher that it has started", async () => {
    const display = await sharedDisplay({ windowManager: "openbox" });
    using listener = new Connected(display);
    listener.display.subscribe(listener.display.root, PropertyChangeMask, () => {});
    listener.pump();
    await using term = await start("openbox", "", {
      env: { DESKTOP_STARTUP_ID: 'menu "7"_TIME0' },
    });
    assert.match(await term.property("_NET_STARTUP_ID"), /menu .*7.*_TIME0/);
    const message: number[] = [];
    listener.display.subscribe(term.window, 0, (type, { bytes }) => {
      const { data } = XClientMessageEvent;
      if (type === ClientMessage) message.push(...bytes.subarray(data, data + 20));
    });
    await listener.until(() => Buffer.from(message).includes('remove: ID="menu \\"7\\"_TIME0"\0'));
  });

  it("ends when the manager asks it to close", async () => {
    await using term = await start("openbox", "");
    await term.key("alt+F4");
    assert.equal(await term.process.exited(), 0);
  });

  it("fills its tile under i3, and follows when the tile shrinks", async () => {
    await using term = await start("i3", "-geometry 20x5");
    const fits = async (narrowerThan: number, widerThan: number) => {
      const { width, height } = await term.display.bounds(term.window);
      const cells = `${Math.floor((height - 4) / 13)} ${Math.floor((width - 4) / 6)}`;
      return width < narrowerThan && width > widerThan && await ttySize(term) === cells;
    };
    await until(() => fits(1281, 1200));
    await using _other = await start("i3", "");
    await until(() => fits(641, 600));
  });

  it("takes an icon, an owner and the dock's and override-redirect states", async () => {
    await using owner = await start(undefined, "");
    using home = createHome({ "icon.ppm": `P3 2 1 255 255 0 0 0 0 255\n` });
    const flags = `-icon ${home.path}/icon.ppm --transient-for ${owner.window}`;
    await using term = await start(undefined, `${flags} -dockapp -override-redirect`);
    const icon = ["xprop", "-id", `${term.window}`, "-notype", "32x", "_NET_WM_ICON"];
    await until(async () =>
      /= 0x2, 0x1, 0xffff0000, 0xff0000ff\n/.test(await term.display.run(icon))
    );
    assert.match(await term.property("WM_TRANSIENT_FOR"), RegExp(`0x${owner.window.toString(16)}`));
    assert.match(await term.property("WM_HINTS"), /Initial state is Don't Care/);
    assert.match(await info(term), /Override Redirect State: yes/);
  });

  it("fills the window that -embed names, can be resized by its host, and leaves it alive", async () => {
    const display = await sharedDisplay();
    await using _host = display.spawn(["xlogo", "-name", "host", "-geometry", "304x134"]);
    const host = await until(() => display.xdotool("search", "--onlyvisible", "--name", "^host$"));
    await using term = await start(undefined, `-embed ${host}`, { focus: false });
    await untilEqual(() => ttySize(term), "10 50");
    await display.xdotool("windowsize", term.window, 604, 264);
    await untilEqual(() => ttySize(term), "20 100");
    await term.child.exit(0);
    await term.process.exited();
    assert.equal((await display.bounds(Number(host))).width, 304);
  });

  it("grows with Xft.dpi", async () => {
    await using display = await startDisplay();
    const heights = [];
    for (const dpi of [96, 192]) {
      await display.run(["xrdb", "-nocpp"], `Xft.dpi: ${dpi}\n`);
      await using term = await startTerminal({ display, args: ["-fn", "xft:monospace:size=12"] });
      heights.push((await term.grid()).cellHeight);
    }
    assert.ok(Math.abs(heights[1] - 2 * heights[0]) <= 2, `${heights}`);
  });
});
