import assert from "node:assert/strict";
import { after, describe, it } from "node:test";
import { OPTIONS } from "../../src/config/mod.ts";
import { sharedDisplay } from "../support/mod.ts";
import { Stage, Theatre } from "./stage.ts";

const theatre = new Theatre((await sharedDisplay()).name);
const OURS = Object.fromEntries(
  Object.entries(OPTIONS).filter(([name]) => /^(color\d+|(fore|back)ground)$/.test(name))
    .map(([name, option]) => [name, option.default]),
);
const BLUE = parseInt(OURS.color4.slice(1), 16);

function luminance(color) {
  const linear = (value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  const [red, green, blue] = [16, 8, 0].map((shift) => linear((color >> shift & 255) / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The colours of the first cell, in a font without smoothing. */
function colors(text, options = {}) {
  using stage = new Stage(theatre, { ...OURS, font: "9x15", ...options });
  return stage.write(`\x1b[?25l${text}`).cells(0, 0).colours();
}

describe("text in the default colours", () => {
  after(() => theatre[Symbol.dispose]());

  it("has a contrast of 4.5 on each of the others, reversed too", () => {
    using stage = new Stage(theatre, { ...OURS, font: "9x15", cols: 34, rows: 17 });
    const select = (layer, index) => index === 16 ? `${layer}9` : `${layer}8;5;${index}`;
    const pairs = Array.from({ length: 17 * 17 }, (_, at) => [at % 17, Math.floor(at / 17)])
      .filter(([fg, bg]) => fg !== bg && !(fg === 0 && bg === 16));
    stage.write("\x1b[?25l");
    for (const [fg, bg] of pairs) {
      stage.write(
        `\x1b[${bg + 1};${2 * fg + 1}H\x1b[0;${select(3, fg)};${select(4, bg)}mx\x1b[7mx`,
      );
    }
    for (const [fg, bg] of pairs) {
      const found = stage.cells(bg, 2 * fg, 2).colours().map(luminance);
      assert.equal(found.length, 2);
      const ratio = (Math.max(...found) + 0.05) / (Math.min(...found) + 0.05);
      assert.ok(ratio >= 4.5, `${fg} on ${bg}: ${ratio}`);
    }
  });

  it("stays exact in a chosen colour, in a patch, and where it is meant to be hidden", () => {
    assert.ok(colors("\x1b[34mx", { color4: "#000080" }).includes(0x80));
    assert.ok(colors("\x1b[34;41mx", { color1: "#000080" }).includes(BLUE));
    assert.deepEqual(colors("\x1b[34m\u2588"), [BLUE]);
    assert.deepEqual(colors("\x1b[34;44mx"), [BLUE]);
  });
});
