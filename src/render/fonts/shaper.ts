// Lays out a cluster (marks, flags, joined emoji) with HarfBuzz, which is loaded at the first one.

import {
  harfbuzz,
  HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES,
  hb_glyph_info_t,
  hb_glyph_position_t,
} from "../../../ffi/harfbuzz.ts";
import { cString, Struct } from "../../../ffi/memory.ts";

/** Glyphs of a font, in pixels from the cluster's origin, with y growing downwards. */
export interface Shaped {
  readonly glyphs: readonly { index: number; x: number; y: number }[];
  readonly advance: number;
}

/** Shapes text in one FreeType face. Throws `MissingLibrary` if HarfBuzz is not installed. */
export class Shaper {
  readonly #font: Deno.PointerValue;

  constructor(face: Deno.PointerValue) {
    this.#font = harfbuzz().hb_ft_font_create(face, null);
  }

  shape(text: string): Shaped {
    const library = harfbuzz();
    const buffer = library.hb_buffer_create();
    library.hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    library.hb_buffer_add_utf8(buffer, cString(text), -1, 0, -1);
    library.hb_buffer_guess_segment_properties(buffer);
    library.hb_shape(this.#font, buffer, null, 0);
    const length = library.hb_buffer_get_length(buffer);
    const infos = Struct.at(
      library.hb_buffer_get_glyph_infos(buffer, null),
      length * hb_glyph_info_t.sizeof,
    );
    const positions = Struct.at(
      library.hb_buffer_get_glyph_positions(buffer, null),
      length * hb_glyph_position_t.sizeof,
    );
    let advance = 0;
    const glyphs = Array.from({ length }, (_, at) => {
      const pixels = (field: number): number =>
        positions.int(at * hb_glyph_position_t.sizeof + field) / 64;
      const x = advance + pixels(hb_glyph_position_t.x_offset);
      advance += pixels(hb_glyph_position_t.x_advance);
      const index = infos.uint(at * hb_glyph_info_t.sizeof + hb_glyph_info_t.codepoint);
      return { index, x, y: -pixels(hb_glyph_position_t.y_offset) };
    });
    library.hb_buffer_destroy(buffer);
    return { glyphs, advance };
  }

  close(): void {
    harfbuzz().hb_font_destroy(this.#font);
  }
}
