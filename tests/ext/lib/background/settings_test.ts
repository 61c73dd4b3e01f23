import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  parseBlur,
  parsePlacement,
  parseShading,
} from "../../../../ext/lib/background/settings.ts";

describe("the older background settings", () => {
  it("fill in a missing height or Y from the width or X", () => {
    assert.deepEqual(parsePlacement(""), parsePlacement("100x100+50+50"));
    assert.deepEqual(parsePlacement("30+10"), parsePlacement("30x30+10+10"));
  });

  it("let the last style override all before it", () => {
    assert.deepEqual(parsePlacement("op=tile:style=tiled:style=centered"), parsePlacement("0x0"));
  });

  it("clamp the blur, and turn it off at a radius of 0", () => {
    assert.deepEqual(parseBlur("500x2"), [128, 2]);
    assert.equal(parseBlur("5x0"), undefined);
  });

  it("say what they expect", () => {
    assert.throws(() => parsePlacement("op=spin"), /"op=spin" is not WxH\+X\+Y/);
    assert.throws(() => parseBlur("soft"), /not a radius/);
    assert.throws(() => parseShading("dark"), /from 0 to 200/);
  });
});
