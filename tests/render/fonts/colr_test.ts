import "noto-color-emoji/package.json" with { type: "json" };
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { describe, it } from "node:test";
import { createHome, startTerminal, until } from "../../support/mod.ts";

const FOLDER = fileURLToPath(new URL(".", import.meta.resolve("noto-color-emoji/files/0.woff2")));

/** Between them they have gradients, transformations, composites and joined sequences. */
const EMOJI = ["😀", "🔥", "🇧🇷", "👍🏽", "🌈", "🔮", "👩‍🚀", "🌅"];

/** The mean of each channel, in each quarter of a picture. */
function impression(picture) {
  const [width, height] = [picture.width >> 1, picture.height >> 1];
  return [[0, 0], [width, 0], [0, height], [width, height]].flatMap(([x, y]) => {
    const { pixels } = picture.crop({ x, y, width, height });
    return [0, 8, 16].map((shift) =>
      pixels.reduce((sum, pixel) => sum + (pixel >> shift & 255), 0) / pixels.length
    );
  });
}

async function impressions(env) {
  const resources = { font: "xft:DejaVu Sans Mono:pixelsize=40", background: "black" };
  await using term = await startTerminal({ env, resources, args: ["-geometry", "20x2"] });
  await term.write(`\x1b[?25l${EMOJI.join("")}`);
  return await until(async () => {
    const row = await term.cellPicture([0, 0], 2 * EMOJI.length);
    const width = row.width / EMOJI.length;
    const all = EMOJI.map((_, at) => row.crop({ x: at * width, y: 0, width, height: row.height }));
    return all.every((picture) => picture.colours().length > 1) && all.map(impression);
  });
}

describe("a COLRv1 font", () => {
  it("looks as the bitmap font does that was made from the same drawings", async () => {
    using home = createHome();
    const FONTCONFIG_FILE = home.write(
      "fonts.conf",
      `<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir><dir>${FOLDER}</dir>` +
        `<cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`,
    );
    const [painted, bitmaps] = [await impressions({ FONTCONFIG_FILE }), await impressions({})];
    assert.notDeepEqual(painted, bitmaps);
    EMOJI.forEach((emoji, at) => {
      const worst = Math.max(...painted[at].map((mean, i) => Math.abs(mean - bitmaps[at][i])));
      assert.ok(worst < 20, `${emoji} is off by ${worst} of 255`);
    });
  });
});
