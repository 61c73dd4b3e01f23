import { describe } from "node:test";
import { sharedDisplay, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

describe("fullscreen", () => {
  itBothWays("fullscreen", "fills the screen, and goes back", async (start) => {
    const display = await sharedDisplay({ windowManager: "openbox" });
    await using term = await start({ display, resources: { "keysym.F11": "fullscreen:switch" } });
    const before = await display.bounds(term.window);
    await term.key("F11");
    await untilEqual(() => display.bounds(term.window), { x: 0, y: 0, width: 1280, height: 1024 });
    await term.key("F11");
    await untilEqual(() => display.bounds(term.window), before);
  });
});
