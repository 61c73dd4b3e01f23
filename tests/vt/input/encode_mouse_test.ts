import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeMouse, Modifier } from "../../../src/vt/input/mod.ts";

function report(mouseTracking, mouseEncoding, event = {}) {
  const press = { action: "press", button: 1, modifiers: 0, col: 4, row: 2, x: 41, y: 37 };
  const bytes = encodeMouse({ ...press, ...event }, { mouseTracking, mouseEncoding });
  return bytes && String.fromCharCode(...bytes);
}

describe("encodeMouse", () => {
  it("reports the events that each tracking mode asks for", () => {
    const events = {
      press: {},
      release: { action: "release" },
      wheel: { button: 4 },
      wheelRelease: { action: "release", button: 4 },
      tiltRelease: { action: "release", button: 6 },
      drag: { action: "motion" },
      hover: { action: "motion", button: 0 },
    };
    const reported = (mode) => Object.keys(events).filter((name) => report(mode, 0, events[name]));
    assert.deepEqual(reported(0), []);
    assert.deepEqual(reported(9), ["press"]);
    assert.deepEqual(reported(1000), ["press", "release", "wheel", "tiltRelease"]);
    assert.deepEqual(reported(1002), ["press", "release", "wheel", "tiltRelease", "drag"]);
    assert.deepEqual(reported(1003), ["press", "release", "wheel", "tiltRelease", "drag", "hover"]);
  });

  it("writes a press and a release in each encoding", () => {
    const both = (encoding) =>
      report(1000, encoding) + report(1000, encoding, { action: "release" });
    assert.equal(both(0), "\x1b[M %#\x1b[M#%#");
    assert.equal(both(1005), "\x1b[M %#\x1b[M#%#");
    assert.equal(both(1006), "\x1b[<0;5;3M\x1b[<0;5;3m");
    assert.equal(both(1015), "\x1b[32;5;3M\x1b[35;5;3M");
    assert.equal(both(1016), "\x1b[<0;42;38M\x1b[<0;42;38m");
  });

  it("numbers the buttons, motion and modifiers as xterm does", () => {
    const code = (event, mode = 1003) => +report(mode, 1006, event).match(/\d+/)[0];
    const buttons = [2, 3, 4, 5, 6, 7, 8, 11].map((button) => code({ button }));
    assert.deepEqual(buttons, [1, 2, 64, 65, 66, 67, 128, 131]);
    assert.equal(code({ action: "motion", button: 0 }), 35);
    const modifiers = Modifier.Control | Modifier.Alt | Modifier.NumLock;
    assert.equal(code({ modifiers }), 24);
    assert.equal(code({ modifiers }, 9), 0);
  });

  it("keeps a report whole when its position is out of the encoding's range", () => {
    assert.equal(report(1000, 0, { col: 222, row: 223 }), "\x1b[M \xff\0");
    assert.equal(report(1000, 1005, { col: 223, row: 2015 }), "\x1b[M \xc4\x80\0");
    assert.equal(report(1000, 1006, { col: 3000, row: -5 }), "\x1b[<0;3001;1M");
  });
});
