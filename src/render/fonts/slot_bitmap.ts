// Copies a glyph out of FreeType, whichever of its pixel formats it is in.

import {
  FT_Bitmap,
  FT_GlyphSlotRec,
  FT_PIXEL_MODE_BGRA,
  FT_PIXEL_MODE_GRAY2,
  FT_PIXEL_MODE_GRAY4,
  FT_PIXEL_MODE_LCD,
  FT_PIXEL_MODE_LCD_V,
  FT_PIXEL_MODE_MONO,
} from "../../../ffi/freetype.ts";
import { borrowBytes, type Struct } from "../../../ffi/memory.ts";
import { type Bitmap, blankBitmap, GRAY } from "./bitmap.ts";

/** The rendered glyph in `slot`. With `blueFirst`, the screen's subpixels run blue, green, red. */
export function slotBitmap(slot: Struct, blueFirst: boolean): Bitmap {
  const base = FT_GlyphSlotRec.bitmap;
  const mode = slot.bytes[base + FT_Bitmap.pixel_mode];
  const rows = slot.int(base + FT_Bitmap.rows);
  const pitch = slot.int(base + FT_Bitmap.pitch);
  const bytes = borrowBytes(slot.pointer(base + FT_Bitmap.buffer), rows * Math.abs(pitch));
  const across = mode === FT_PIXEL_MODE_LCD ? 3 : 1;
  const down = mode === FT_PIXEL_MODE_LCD_V ? 3 : 1;
  const bitmap = blankBitmap(
    slot.int(FT_GlyphSlotRec.bitmap_left),
    -slot.int(FT_GlyphSlotRec.bitmap_top),
    slot.int(base + FT_Bitmap.width) / across,
    rows / down,
    mode === FT_PIXEL_MODE_BGRA,
  );
  const { width, height, pixels } = bitmap;
  const bits = bitsPerPixel(mode);
  const full = (1 << bits) - 1;
  for (let y = 0; y < height; y++) {
    const row = (pitch < 0 ? (1 - rows) * pitch : 0) + y * down * pitch;
    if (bitmap.color) {
      new Uint8Array(pixels.buffer).set(bytes.subarray(row, row + width * 4), y * width * 4);
    } else if (across !== down) {
      const step = down === 3 ? pitch : 1;
      for (let x = 0; x < width; x++) {
        const at = row + x * across;
        const first = bytes[at], green = bytes[at + step], last = bytes[at + 2 * step];
        pixels[y * width + x] = green * 0x01000100 |
          (blueFirst ? last << 16 | first : first << 16 | last);
      }
    } else if (bits === 8) {
      for (let x = 0; x < width; x++) pixels[y * width + x] = Math.imul(bytes[row + x], GRAY);
    } else {
      for (let x = 0; x < width; x++) {
        const level = bytes[row + (x * bits >> 3)] >> (8 - bits - (x * bits & 7)) & full;
        pixels[y * width + x] = level * 255 / full * GRAY;
      }
    }
  }
  return bitmap;
}

function bitsPerPixel(mode: number): number {
  if (mode === FT_PIXEL_MODE_MONO) return 1;
  if (mode === FT_PIXEL_MODE_GRAY2) return 2;
  return mode === FT_PIXEL_MODE_GRAY4 ? 4 : 8;
}
