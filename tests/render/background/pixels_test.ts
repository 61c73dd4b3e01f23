import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { applyLevels, blur, premultiply } from "../../../src/render/background/pixels.ts";

function filled(width, height, bgra) {
  return {
    width,
    height,
    data: Uint8Array.from({ length: width * height * 4 }, (_, i) => bgra[i % 4]),
  };
}

describe("pixel operations", () => {
  it("premultiply swaps red and blue and scales by alpha", () => {
    const data = new Uint8Array([200, 100, 50, 255, 200, 100, 50, 51]);
    premultiply(data);
    assert.deepEqual([...data], [50, 100, 200, 255, 10, 20, 40, 51]);
  });

  it("levels multiply, add and clamp each channel", () => {
    const pixels = filled(1, 1, [50, 100, 200, 255]);
    applyLevels(pixels, [2, 0.5, 1, 1], [0, 0.2, -0.4, 0]);
    assert.deepEqual([...pixels.data], [0, 101, 255, 255]);
  });

  it("levels leave a transparent pixel transparent, and a translucent one premultiplied", () => {
    const pixels = { width: 2, height: 1, data: new Uint8Array([0, 0, 0, 0, 0, 0, 0, 51]) };
    applyLevels(pixels, [1, 1, 1, 1], [1, 1, 1, 0]);
    assert.deepEqual([...pixels.data], [0, 0, 0, 0, 51, 51, 51, 51]);
  });

  it("blur keeps a flat colour, even with a radius larger than the image", () => {
    const pixels = filled(5, 3, [10, 128, 255, 255]);
    blur(pixels, 128, 40);
    assert.deepEqual(pixels, filled(5, 3, [10, 128, 255, 255]));
  });

  it("blur spreads a point evenly, as far as the radius, in the direction asked for", () => {
    const pixels = filled(11, 3, [0, 0, 0, 0]);
    pixels.data[(11 + 5) * 4] = 243;
    blur(pixels, 3, 0);
    const blue = [...pixels.data].filter((_, i) => i % 4 === 0);
    assert.deepEqual(blue.slice(11, 22), [0, 0, 9, 27, 54, 63, 54, 27, 9, 0, 0]);
    assert.deepEqual(blue.slice(0, 11), Array(11).fill(0));
  });
});
