import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { readProc } from "../../support/process.ts";
import { startTerminal, until, untilEqual } from "../../support/mod.ts";

describe("a terminal with right-to-left text", () => {
  it("selects, copies and reports the cells under the pointer, in their logical order", async () => {
    await using term = await startTerminal();
    await term.write("one שלום עולם two");
    await term.click([0, 5], { count: 2 });
    await untilEqual(() => term.display.selection(), "עולם");
    await term.drag([0, 12], [0, 6]);
    await untilEqual(() => term.display.selection(), "שלום ע");
    await term.write("\x1b[?1000;1006h");
    await term.click([0, 12]);
    await term.expectInput("\x1b[<0;5;1M\x1b[<0;5;1m");
  });

  it("swaps Left and Right in a paragraph that starts at the right, in mode 1243", async () => {
    await using term = await startTerminal();
    for (const [output, code] of [["שלום", "D"], ["\r\x1b[2 k", "C"], ["\x1b[?1243l", "D"]]) {
      await term.write(output);
      await term.key("Left");
      await term.expectInput(`\x1b[${code}`);
    }
  });

  it("loads HarfBuzz and FriBidi only for text that needs them", async () => {
    await using term = await startTerminal({ args: ["-fn", "xft:DejaVu Sans Mono-11"] });
    const loaded = (name) => readProc(term.process.pid, "maps").includes(name);
    await term.write("a != b -> é─日 \x1b[1mfi\x1b[41m \x1b[m");
    await until(async () => (await term.cellPicture([0, 11], 2)).colours().length > 1);
    assert.deepEqual(["libfreetype", "libfribidi"].map(loaded), [true, false]);
    // Some systems' FreeType links to it.
    const linked = (await term.display.run(["sh", "-c", "ldd $(which fc-list)"])).includes(
      "harfbuzz",
    );
    assert.equal(loaded("libharfbuzz"), linked);
    await term.write("سلام");
    await until(() => loaded("libfribidi") && loaded("libharfbuzz"));
  });
});
