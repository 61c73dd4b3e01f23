import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startDisplay, startTerminal, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

async function cell(term) {
  const { cellWidth, cellHeight } = await term.grid();
  return [cellWidth, cellHeight];
}

const height = async (term) => (await cell(term))[1];

describe("font-size", () => {
  itBothWays(
    "font-size",
    "follows Ctrl-plus, Ctrl-minus and Ctrl-0 unconfigured",
    async (start) => {
      await using term = await start({ args: ["-geometry", "30x8"] });
      const initial = await height(term);
      await term.key("ctrl+plus", "ctrl+equal");
      await until(async () => await height(term) > initial);
      await term.key("ctrl+0");
      await untilEqual(() => height(term), initial);
      await term.key("ctrl+minus", "ctrl+minus");
      await until(async () => await height(term) < initial);
      await untilEqual(() => term.display.run(["stty", "-F", term.child.tty, "size"]), "8 30\n");
      assert.equal(await term.read(), "");
    },
  );

  it("gives back the columns that a larger font had no room for", async () => {
    await using term = await startTerminal({ args: ["-fn", "9x15", "-geometry", "140x8"] });
    await term.key("ctrl+plus", "ctrl+plus");
    await untilEqual(async () => (await term.grid()).columns, 126);
    await term.key("ctrl+0");
    await untilEqual(async () => (await term.grid()).columns, 140);
  });

  it("walks through the sizes of a core font, and back the same way", async () => {
    await using term = await startTerminal({ args: ["-fn", "9x15", "-geometry", "40x8"] });
    await term.key("ctrl+plus");
    await untilEqual(() => cell(term), [9, 18]);
    await term.key("ctrl+plus");
    await untilEqual(() => cell(term), [10, 20]);
    await term.key("ctrl+minus", "ctrl+minus", "ctrl+minus");
    await untilEqual(() => cell(term), [7, 14]);
  });

  it("shows the font on request, and gives a key back when told to", async () => {
    await using term = await startTerminal({
      resources: { "keysym.F1": "font-size:show", "keysym.C-minus": "builtin:" },
    });
    const corner = async () => (await term.cellPicture([1, 0], 10)).colours().length;
    await untilEqual(corner, 1);
    await term.key("F1", "ctrl+minus");
    await until(async () => await corner() > 1);
    assert.notEqual(await term.read(), "");
  });

  it("incsave changes the server's resources and just the font line of ~/.Xresources", async () => {
    await using display = await startDisplay();
    const resources = (size) =>
      `! mine\nURxvt*font:  xft:Monospace:size=${size}\nXTerm*font: fixed\nURxvt.font-size.step: 3\n`;
    await display.run(["xrdb", "-nocpp", "-load"], resources(10));
    await using term = await startTerminal({
      display,
      files: { ".Xresources": resources(10) },
      resources: { "keysym.F1": "font-size:incsave", "keysym.F2": "font-size:decglobal" },
    });
    const loaded = async () => /size=(\d+)/.exec(await display.run(["xrdb", "-query"]))[1];
    await term.key("F1");
    await untilEqual(loaded, "13");
    await term.key("F2", "F2");
    await untilEqual(loaded, "7");
    assert.equal(term.home.read(".Xresources"), resources(13));
  });
});

describe("a window whose font outgrows the screen", () => {
  it("gets its cells back at Ctrl-0, whatever the window manager made of it", async () => {
    await using display = await startDisplay({ windowManager: "openbox" });
    await using term = await startTerminal({ display });
    const initial = await term.grid();
    await term.key("--delay", "0", ...Array(10).fill("ctrl+plus"));
    await until(async () => {
      const { cellWidth, columns } = await term.grid();
      return cellWidth > 1.7 * initial.cellWidth && columns < 80;
    });
    await term.key("ctrl+0");
    await untilEqual(() => term.grid(), initial);
  });
});

describe("resize-font", () => {
  it("steps by 2", async () => {
    await using term = await startTerminal({
      args: ["-insecure", "-fn", "xft:Monospace:size=10", "-pe", "resize-font"],
    });
    await term.key("ctrl+plus");
    await untilEqual(() => term.query("\x1b]710;?\x07"), "\x1b]710;xft:Monospace:size=12\x07");
  });

  itBothWays("resize-font", "has its own actions, and resets on Ctrl-equal", async (start) => {
    await using term = await start({
      args: ["-fn", "xft:Monospace:pixelsize=12", "-pe", "resize-font"],
      resources: {
        "keysym.F1": "resize-font:bigger",
        "resize-font.smaller": "C-Down",
        "resize-font.step": 12,
      },
    });
    const initial = await height(term);
    await term.key("F1");
    await until(async () => await height(term) > initial * 1.7);
    await term.key("ctrl+Down");
    await untilEqual(() => height(term), initial);
    await term.key("F1");
    await until(async () => await height(term) > initial);
    await term.key("ctrl+equal");
    await untilEqual(() => height(term), initial);
  });
});
