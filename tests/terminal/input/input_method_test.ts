import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startDisplay, startTerminal, until, untilEqual } from "../../support/mod.ts";
import { compose, startUim, uimEnvironment } from "../../support/uim.ts";

/** Types "a" and Return until the program gets `expected`: XIM connects in its own time. */
async function untilTypingGives(term, expected) {
  await untilEqual(async () => {
    await compose(term, "a");
    return await term.read();
  }, expected);
}

describe("an input method", () => {
  for (const style of ["Root", "OverTheSpot", "OffTheSpot"]) {
    it(`composes and converts in the ${style} style`, async () => {
      await using display = await startDisplay();
      await using _uim = await startUim(display);
      await using term = await startTerminal({
        display,
        env: await uimEnvironment(),
        args: ["-pt", style],
      });
      await untilTypingGives(term, "あ");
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
    await using _uim = await startUim(display);
    const args = ["-pt", "OverTheSpot", "-geometry", "60x20+0+0"];
    await using term = await startTerminal({ display, env: await uimEnvironment(), args });
    await untilTypingGives(term, "あ");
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

  it("is given imFont, and falls back to the Root style if there is no such font", async () => {
    await using display = await startDisplay();
    await using _uim = await startUim(display);
    for (const [imFont, stderr] of [["fixed", /^$/], ["no-such-font", /set imFont/]]) {
      const options = { display, env: await uimEnvironment(), args: ["-pt", "OverTheSpot"] };
      await using term = await startTerminal({ ...options, resources: { imFont } });
      await untilTypingGives(term, "あ");
      assert.match(term.stderr, stderr);
    }
  });

  it("may start after the terminal, die, and come back", async () => {
    await using display = await startDisplay();
    await using term = await startTerminal({ display, env: await uimEnvironment() });
    await untilTypingGives(term, "a\r");
    for (let round = 0; round < 2; round++) {
      {
        await using _uim = await startUim(display);
        await untilTypingGives(term, "あ");
      }
      await untilTypingGives(term, "a\r");
    }
  });

  it("is chosen by -im, and its text reaches the program in the locale's encoding", async () => {
    await using display = await startDisplay();
    const env = { ...await uimEnvironment("ja_JP.EUC-JP"), XMODIFIERS: undefined };
    await using _uim = await startUim(display, "ja_JP.EUC-JP");
    await using term = await startTerminal({ display, env, args: ["-im", "uim"] });
    await untilEqual(async () => {
      await compose(term, "a");
      return [...await term.readBytes()];
    }, [0xa4, 0xa2]);
  });
});
