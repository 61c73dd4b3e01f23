import { describe } from "node:test";
import { startDisplay, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

describe("config-reload", () => {
  itBothWays(
    "config-reload",
    "takes new colours and fonts on SIGHUP, under the flags",
    async (start) => {
      await using display = await startDisplay();
      const load = (colour, font) =>
        display.run(
          ["xrdb", "-nocpp", "-load"],
          `URxvt.background: ${colour}\nURxvt.color1: ${colour}\nURxvt.font: ${font}\n`,
        );
      await load("#102030", "6x13");
      await using term = await start({
        display,
        args: ["-pe", "config-reload", "--color1", "#ff0000"],
      });
      await term.write("\x1b[41m \x1b[m\n");
      const colours = async () => (await term.cellPicture([0, 0], 3)).colours();
      await untilEqual(colours, [0x102030, 0xff0000]);
      await load("#405060", "10x20");
      term.process.kill("SIGHUP");
      await until(async () => (await term.grid()).cellHeight === 20);
      await untilEqual(colours, [0x405060, 0xff0000]);
    },
  );
});
