import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, runDxvt, startDisplay, startTerminal, until } from "../../support/mod.ts";

describe("typing characters that have no key", () => {
  for (const LANG of ["C.UTF-8", "C", "xx_XX.UTF-8"]) {
    it(`works with dead keys and Compose under LANG=${LANG}`, async () => {
      await using display = await startDisplay();
      await display.run(["setxkbmap", "us", "-variant", "intl", "-option", "compose:menu"]);
      await using term = await startTerminal({ display, env: { LANG, XMODIFIERS: "@im=absent" } });
      await term.key("dead_acute", "e", "Multi_key", "o", "e", "x");
      await term.expectInput("éœx");
    });
  }

  it("works for keys that wait at the start, before the input method and the extensions are there", async () => {
    await using display = await startDisplay();
    await display.run(["setxkbmap", "us", "-variant", "intl"]);
    // The program stops its terminal at once, and with it the timers that would load them.
    const script = `until xwininfo -id $WINDOWID | grep -q IsViewable; do :; done; kill -STOP $PPID
      xdotool windowfocus --sync $WINDOWID key dead_acute e dead_grave a Return; kill -CONT $PPID
      head -n 1 >typed`;
    using home = createHome();
    await runDxvt(["-e", "sh", "-c", script], { display, home });
    assert.equal(home.read("typed"), "éà\n");
  });

  it("follows the user's Compose file, and passes over a pipe in its place", async () => {
    await using display = await startDisplay();
    await display.run(["setxkbmap", "us", "-option", "compose:menu"]);
    using home = createHome({ ".XCompose": 'include "%L"\n<Multi_key> <z> <z> : "😴 zz"\n' });
    await display.run(["mkfifo", `${home.path}/pipe`]);
    const env = { XCOMPOSEFILE: `${home.path}/pipe` };
    await using term = await startTerminal({ display, home, env });
    await term.key("Multi_key", "z", "z", "Multi_key", "O", "E", "Multi_key", "z", "F1", "z");
    await term.expectInput("😴 zzŒz");
  });

  it("works with no window manager and no focus, under the pointer", async () => {
    await using display = await startDisplay();
    await display.run(["setxkbmap", "us", "-variant", "intl"]);
    await using term = await startTerminal({ display, focus: false });
    await until(async () =>
      (await display.run(["xwininfo", "-id", `${term.window}`])).includes("IsViewable")
    );
    await term.move([1, 1]);
    await term.key("dead_grave", "a");
    await term.expectInput("à");
  });

  it("works by ISO 14755's codes and keycaps, once that is turned on", async () => {
    await using term = await startTerminal({ resources: { iso14755: true } });
    const held = (...keys) => ["keydown", "ctrl+shift", "key", ...keys, "keyup", "ctrl+shift"];
    await term.display.xdotool(...held("e", "9", "space", "2", "0", "a", "c"));
    await term.expectInput("é€");
    await term.key("ctrl+shift", "Left", "Left");
    await term.expectInput("←\x1b[D");
  });

  it("leaves Ctrl-Shift alone while ISO 14755 is off", async () => {
    await using term = await startTerminal();
    await term.key("ctrl+shift", "Left");
    await term.expectInput("\x1b[D");
  });
});
