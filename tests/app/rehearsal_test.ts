import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startDisplay, startTerminal, until, untilEqual } from "../support/mod.ts";

/** A flood holds the rehearsal up, until the test lets it go on. */
const SCRIPT = `stty raw -echo; timeout 60 yes & until [ -e ~/go ]; do sleep 0.05; done; kill $!
  exec cat >~/typed`;

describe("the rehearsal", () => {
  it("shows no window, runs none of the user's keys, and leaves a dead key waiting", async () => {
    await using display = await startDisplay();
    await display.run(["setxkbmap", "us", "-variant", "intl"]);
    await using term = await startTerminal({
      display,
      command: ["sh", "-c", SCRIPT],
      resources: { "keysym.Left": "dxvt:new-window", "keysym.Return": "bound" },
    });
    const others = async () => {
      const tree = await display.run(["xwininfo", "-root", "-children"]);
      return Array.from(tree.matchAll(/^ +(0x\w+) .* (\d+)x\d+\+/gm))
        .filter(([, id, width]) => Number(id) !== term.window && Number(width) > 100)
        .map(([line]) => line);
    };
    const [standIn] = await until(async () => (await others()).length === 1 && others());
    assert.match(standIn, /0x\w+ (""|\(has no name\)): \(\) /);
    await term.key("dead_acute");
    term.home.write("go", "");
    await untilEqual(others, []);
    await term.key("e");
    await untilEqual(() => term.home.read("typed"), "é");
    assert.equal(term.stderr, "");
  });
});
