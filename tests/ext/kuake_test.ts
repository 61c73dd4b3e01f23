import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { sharedDisplay, startTerminal, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

async function shown(term) {
  return (await term.display.run(["xwininfo", "-id", `${term.window}`])).includes("IsViewable");
}

describe("kuake", () => {
  itBothWays("kuake", "starts hidden, and comes and goes with its key", async (start) => {
    const display = await sharedDisplay({ windowManager: "openbox" });
    await using other = await startTerminal({ display });
    await using term = await start({ display, args: ["-kuake-hotkey", "F9"], focus: false });
    await term.sync();
    assert.equal(await shown(term), false);
    await other.key("F9");
    await untilEqual(async () => Number(await display.xdotool("getwindowfocus")), term.window);
    await term.type("hi");
    await term.expectInput("hi");
    await term.key("shift+F9");
    await untilEqual(() => shown(term), false);
    assert.deepEqual([await term.read(), await other.read()], ["", ""]);
  });

  it("stays shown, and says why, when it cannot have its key", async () => {
    await using first = await startTerminal({ args: ["-pe", "kuake"], focus: false });
    await first.sync();
    await using second = await startTerminal({ args: ["-pe", "kuake"] });
    await until(() => second.stderr.includes("F10 is taken by another program"));
    await using third = await startTerminal({ args: ["-kuake-hotkey", "F99"] });
    await until(() => third.stderr.includes("F99 is not a key"));
  });
});
