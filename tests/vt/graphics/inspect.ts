// An emulator with 8x16 cells and real codecs, and ways to see its images.

import assert from "node:assert/strict";
import { imageCodecs } from "../../../src/render/png.ts";
import { MAX_TOTAL_BYTES } from "../../../src/vt/graphics/limits.ts";
import { emulate } from "../harness.ts";

export function withImages(output = "", options = {}) {
  const term = emulate(output, { host: { imageCodecs }, ...options });
  const { vt } = term;
  const strips = (row) => vt.imageStrips(vt.row(row)) ?? [];
  const allRows = () => Array.from({ length: vt.rows - vt.topRow }, (_, i) => vt.topRow + i);
  return Object.assign(term, {
    strips,
    /** Every row from the oldest, with `#` for a cell under an image; without empty last rows. */
    covered() {
      const line = (row) => {
        const has = (col) => strips(row).some((s) => s.col <= col && col < s.col + s.cols);
        return Array.from({ length: vt.cols }, (_, col) => has(col) ? "#" : " ").join("").trimEnd();
      };
      return allRows().map(line).join("|").replace(/\|+$/, "");
    },
    /** The first image's rows, as AARRGGBB. */
    pixels(row = 0) {
      const { width, height, pixels } = strips(row)[0].image;
      const words = [...new Uint32Array(pixels.buffer)].map((n) => n.toString(16).padStart(8, "0"));
      return Array.from({ length: height }, (_, y) => words.slice(y * width, (y + 1) * width));
    },
    /** Checks what must hold after any input, and gives all that can be seen of the images. */
    audit() {
      const { row, col } = vt.cursor;
      assert.ok(row >= 0 && row < vt.rows && col >= 0 && col < vt.cols);
      assert.ok((vt.graphics?.bytes ?? 0) <= MAX_TOTAL_BYTES);
      const slack = 1e-6;
      return allRows().map((row) =>
        strips(row).map((strip) => {
          const { image, x, y, width, height, z } = strip;
          assert.equal(image.pixels.length, image.width * image.height * 4);
          assert.ok(strip.cols > 0 && strip.width > 0 && strip.y + strip.height <= 1 + slack);
          assert.ok(strip.sourceX >= 0 && strip.sourceX + strip.sourceWidth <= image.width + slack);
          assert.ok(strip.sourceY + strip.sourceHeight <= image.height + slack);
          return { x, y, width, height, z, start: image.pixels.slice(0, 4096).toHex() };
        })
      );
    },
  });
}

/** Asserts that output gives the same sound state whole and in pieces. Returns the replies. */
export function assertSameInPieces(output, pieceLength) {
  const bytes = new TextEncoder().encode(output);
  const [whole, split] = [withImages(), withImages()];
  const replies = whole.ask(bytes);
  for (let at = 0; at < bytes.length; at += pieceLength) {
    split.write(bytes.subarray(at, at + pieceLength));
  }
  assert.equal(split.ask(""), replies);
  assert.deepEqual([split.audit(), split.cursor()], [whole.audit(), whole.cursor()]);
  return replies;
}
