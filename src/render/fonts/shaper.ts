// Chooses and places the glyphs of a text with HarfBuzz, which is loaded when first needed.

import * as hb from "../../../ffi/harfbuzz.ts";
import { Struct } from "../../../ffi/memory.ts";
import { ASCII_SCRIPTS, type Features, tagOf } from "./opentype.ts";

/** A glyph of a font, in pixels. */
export interface ShapedGlyph {
  readonly index: number;
  /** Where in the text the characters start that it stands for. */
  readonly cluster: number;
  readonly advance: number;
  /** From the pen, with y growing downwards. */
  readonly x: number;
  readonly y: number;
  /** It would be another if the text were cut before its cluster. */
  readonly tied: boolean;
}

/** The glyphs that one of a font's rules may replace, and those that it looks for around them. */
export type Rule = Record<"before" | "input" | "after", number[]>;

/** How far the pen moves over these glyphs. */
export function advanceOf(glyphs: readonly ShapedGlyph[]): number {
  return glyphs.reduce((sum, { advance }) => sum + advance, 0);
}

/** Shapes text in one FreeType face. Throws `MissingLibrary` if HarfBuzz is not installed. */
export class Shaper {
  readonly #font: Deno.PointerValue;
  readonly #buffer: Deno.PointerValue;
  readonly #features: Struct;
  readonly #length = new Struct(4);

  constructor(face: Deno.PointerValue, features: Features) {
    const library = hb.harfbuzz();
    this.#font = library.hb_ft_font_create(face, null);
    this.#buffer = library.hb_buffer_create();
    library.hb_buffer_set_flags(
      this.#buffer,
      hb.HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES | hb.HB_BUFFER_FLAG_DO_NOT_INSERT_DOTTED_CIRCLE,
    );
    const { sizeof, tag, value, end } = hb.hb_feature_t;
    this.#features = new Struct(features.size * sizeof);
    [...features].forEach(([name, setting], index) => {
      const at = index * sizeof;
      this.#features.setInt(at + tag, tagOf(name)).setInt(at + value, setting).setInt(at + end, -1);
    });
  }

  /** The glyphs from left to right. `before` and `after` are not shaped, but letters join them. */
  shape(text: string, before = "", after = ""): ShapedGlyph[] {
    const library = hb.harfbuzz();
    const buffer = this.#buffer;
    const whole = before + text + after;
    const units = new Uint16Array(whole.length);
    for (let at = 0; at < whole.length; at++) units[at] = whole.charCodeAt(at);
    library.hb_buffer_clear_contents(buffer);
    library.hb_buffer_add_utf16(buffer, units, units.length, before.length, text.length);
    library.hb_buffer_guess_segment_properties(buffer);
    const features = this.#features.bytes;
    library.hb_shape(this.#font, buffer, features, features.length / hb.hb_feature_t.sizeof);

    const { hb_glyph_info_t: info, hb_glyph_position_t: position } = hb;
    const first = library.hb_buffer_get_glyph_infos(buffer, this.#length.bytes);
    const length = this.#length.uint(0);
    const infos = Struct.at(first, length * info.sizeof);
    const positions = Struct.at(
      library.hb_buffer_get_glyph_positions(buffer, null),
      length * position.sizeof,
    );
    const glyphs: ShapedGlyph[] = [];
    for (let at = 0; at < length; at++) {
      glyphs.push({
        index: infos.uint(at * info.sizeof + info.codepoint),
        cluster: infos.uint(at * info.sizeof + info.cluster) - before.length,
        tied: (infos.uint(at * info.sizeof + info.mask) & hb.HB_GLYPH_FLAG_UNSAFE_TO_BREAK) !== 0,
        advance: positions.int(at * position.sizeof + position.x_advance) / 64,
        x: positions.int(at * position.sizeof + position.x_offset) / 64,
        y: -positions.int(at * position.sizeof + position.y_offset) / 64,
      });
    }
    return glyphs;
  }

  /** The rules of these features for ASCII, with each glyph as `name` calls it, or left out. */
  rules(features: readonly string[], name: (glyph: number) => number | undefined): Rule[] {
    const library = hb.harfbuzz();
    const face = library.hb_font_get_face(this.#font);
    const table = tagOf("GSUB");
    const tags = (names: readonly string[]) => Int32Array.of(...names.map(tagOf), 0);
    const sets = [0, 1, 2].map(() => library.hb_set_create());
    const [before, input, after] = sets;
    const [first, last] = [new Struct(4), new Struct(4)];
    const take = (set: Deno.PointerValue, name: (member: number) => number | undefined) => {
      const members: number[] = [];
      last.setInt(0, -1);
      while (library.hb_set_next_range(set, first.bytes, last.bytes)) {
        for (let member = first.uint(0), end = last.uint(0); member <= end; member++) {
          const named = name(member);
          if (named !== undefined) members.push(named);
        }
      }
      library.hb_set_clear(set);
      return members;
    };
    // deno-fmt-ignore
    library.hb_ot_layout_collect_lookups(
      face, table, tags(ASCII_SCRIPTS), null, tags(features), input,
    );
    const rules = take(input, (lookup) => lookup).map((lookup) => {
      library.hb_ot_layout_lookup_collect_glyphs(face, table, lookup, before, input, after, null);
      return { before: take(before, name), input: take(input, name), after: take(after, name) };
    });
    for (const set of sets) library.hb_set_destroy(set);
    return rules;
  }

  close(): void {
    hb.harfbuzz().hb_buffer_destroy(this.#buffer);
    hb.harfbuzz().hb_font_destroy(this.#font);
  }
}
