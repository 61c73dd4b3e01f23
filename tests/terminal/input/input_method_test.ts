import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startDisplay, startTerminal, until, untilEqual } from "../../support/mod.ts";
import { methodEnvironment, startMethod, untilTypingGives } from "../../support/input_methods.ts";

describe("an input method", () => {
  for (const style of ["Root", "OverTheSpot", "OffTheSpot"]) {
    it(`composes and converts in the ${style} style`, async () => {
      await using display = await startDisplay();
      await using _uim = await startMethod("uim", display);
      await using term = await startTerminal({
        display,
        env: await methodEnvironment("uim"),
        args: ["-pt", style],
      });
      await untilTypingGives(term, "a", "あ");
      await term.type("nihon ");
      assert.equal(await term.read(), "");
      await term.key("Return");
      await term.expectInput("日本");
      await term.key("Return", "Up");
      await term.expectInput("\r\x1b[A");
    });
  }

  it("draws at the cursor in the OverTheSpot style", async () => {
    await using display = await startDisplay();
    await using _uim = await startMethod("uim", display);
    const args = ["-pt", "OverTheSpot", "-geometry", "60x20+0+0"];
    await using term = await startTerminal({ display, env: await methodEnvironment("uim"), args });
    await untilTypingGives(term, "a", "あ");
    await term.write("\x1b[?25l\x1b[11;21H");
    const { x, y, cellWidth, cellHeight } = await term.grid();
    const spot = {
      x: x + 20 * cellWidth,
      y: y + 10 * cellHeight,
      width: 4 * cellWidth,
      height: cellHeight,
    };
    const colours = async () => (await display.picture()).crop(spot).colours().length;
    await untilEqual(colours, 1);
    await term.type("nihon");
    await until(async () => await colours() > 1, "the text being composed");
  });

  it("opens its candidates at the cursor in the OnTheSpot style", async () => {
    await using display = await startDisplay();
    await using _fcitx = await startMethod("fcitx", display);
    const args = ["-pt", "OnTheSpot", "-pe", "xim-onthespot", "-geometry", "60x20+0+0"];
    await using term = await startTerminal({
      display,
      env: await methodEnvironment("fcitx"),
      args,
    });
    await untilTypingGives(term, "gks", "한\r");
    await term.write("\x1b[6;21H");
    await term.key("g", "k", "s", "F9");
    const { x, y, cellWidth, cellHeight } = await term.grid();
    await until(async () => {
      const list = await display.xdotool("search", "--onlyvisible", "--name", "Input Window");
      const place = await display.bounds(Number(list));
      assert.ok(Math.abs(place.x - (x + 20 * cellWidth)) <= cellWidth, `x is ${place.x}`);
      assert.ok(Math.abs(place.y - (y + 6 * cellHeight)) <= 2 * cellHeight, `y is ${place.y}`);
      return true;
    });
  });

  it("is given imFont, and falls back to the Root style if there is no such font", async () => {
    await using display = await startDisplay();
    await using _uim = await startMethod("uim", display);
    for (const [imFont, stderr] of [["fixed", /^$/], ["no-such-font", /set imFont/]]) {
      const options = {
        display,
        env: await methodEnvironment("uim"),
        args: ["-pt", "OverTheSpot"],
      };
      await using term = await startTerminal({ ...options, resources: { imFont } });
      await untilTypingGives(term, "a", "あ");
      assert.match(term.stderr, stderr);
    }
  });

  it("is chosen by -im, and its text reaches the program in the locale's encoding", async () => {
    await using display = await startDisplay();
    const env = { ...await methodEnvironment("uim", "ja_JP.EUC-JP"), XMODIFIERS: undefined };
    await using _uim = await startMethod("uim", display, "ja_JP.EUC-JP");
    await using term = await startTerminal({ display, env, args: ["-im", "uim"] });
    await term.key("a", "Return");
    await until(() => term.child.pending(false).length > 0);
    assert.deepEqual([...await term.readBytes()], [0xa4, 0xa2]);
  });
});

for (
  const [name, keys, text] of [["uim", "a", "あ"], ["ibus", "gks", "한\r"], [
    "fcitx",
    "gks",
    "한\r",
  ]]
) {
  describe(`the input method ${name}`, () => {
    it("may start after the terminal, stop, die with a key on its way, and come back", async () => {
      await using display = await startDisplay();
      await using term = await startTerminal({ display, env: await methodEnvironment(name) });
      await untilTypingGives(term, keys, `${keys}\r`);
      await using first = await startMethod(name, display);
      await untilTypingGives(term, keys, text);

      first.signal("SIGSTOP");
      await term.type("xyz");
      await term.expectInput("xyz");
      await until(() => term.stderr.includes(`the input method ${name} does not answer`));
      await term.type("w");
      await term.expectInput("w");
      first.signal("SIGCONT");
      await untilTypingGives(term, keys, text);

      first.signal("SIGSTOP");
      await term.type("q");
      first.signal("SIGKILL");
      await term.expectInput("q");
      await using _second = await startMethod(name, display);
      await untilTypingGives(term, keys, text);
    });

    it("keeps the order of keys that come faster than it answers", async () => {
      await using display = await startDisplay();
      await using _method = await startMethod(name, display);
      await using term = await startTerminal({ display, env: await methodEnvironment(name) });
      await untilTypingGives(term, keys, text);
      await display.xdotool(
        "key",
        "--delay",
        0,
        ...Array(30).fill([...keys, "Return", "Up"]).flat(),
      );
      await term.expectInput(`${text}\x1b[A`.repeat(30));
    });
  });
}
