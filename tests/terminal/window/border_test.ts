import { describe, it } from "node:test";
import { startDisplay, startTerminal, untilEqual } from "../../support/mod.ts";

describe("the window's border", () => {
  for (const depth of [8, 16, 24, 30]) {
    it(`has its colour at depth ${depth}, inside and out`, async () => {
      await using display = await startDisplay({ screen: `300x200x${depth}` });
      const args = ["-geometry", "10x3", "-w", "4", "-b", "4", "+sb", "-bd", "cyan", "-bg", "red"];
      await using _term = await startTerminal({ display, args });
      const pixels = "%[hex:p{1,30}] %[hex:p{6,30}] %[hex:p{30,30}]";
      const script = `xwd -root -silent | convert xwd:- -depth 8 -format '${pixels}' info:`;
      await untilEqual(() => display.run(["sh", "-c", script]), "00FFFF 00FFFF FF0000");
    });
  }
});
