// Finds the characters that a font draws together: ligatures, and the syllables of a word.

import type { FileFace } from "./file_face.ts";
import { advanceOf, type ShapedGlyph } from "./shaper.ts";

/** The glyphs that stand for the characters from `first` up to `end`. */
export interface Group {
  readonly first: number;
  end: number;
  readonly glyphs: ShapedGlyph[];
}

/**
 * A ligature with less than this share of its cells, such as `fi` in one, is not meant for a grid.
 */
const MIN_LIGATURE_WIDTH = 0.75;

/**
 * Groups glyphs by cluster. `starts` has each character's place in the text, from left to right.
 */
export function groupsOf(glyphs: readonly ShapedGlyph[], starts: readonly number[]): Group[] {
  const backwards = starts[0] > starts[starts.length - 1];
  const groups: Group[] = [];
  let first = 0;
  let waiting: ShapedGlyph[] = [];
  glyphs.forEach((glyph, at) => {
    waiting.push(glyph);
    const next = glyphs[at + 1]?.cluster;
    if (next === glyph.cluster) return;
    // A cluster that starts inside a cell stays with the rest of that cell.
    const edge = starts.indexOf(backwards ? glyph.cluster : next, first);
    if (edge < 0 && next !== undefined) return;
    const end = next === undefined ? starts.length : backwards ? edge + 1 : edge;
    groups.push({ first, end, glyphs: waiting });
    first = end;
    waiting = [];
  });
  return groups;
}

/** What one font makes of ASCII. */
export class Ligatures {
  /**
   * Not 0 at `first << 7 | second` if some rule of the font may act where those two meet. Shaping
   * is slow, and this spares most text from it.
   */
  readonly pairs: Uint8Array = new Uint8Array(128 * 128);
  /** The glyph of each character on its own. */
  readonly #alone = new Int32Array(128);

  /** Undefined for a font that has none, or without HarfBuzz. */
  static of(face: FileFace): Ligatures | undefined {
    const features = face.activeFeatures();
    return features.length > 0 && face.shaper ? new Ligatures(face, features) : undefined;
  }

  private constructor(readonly face: FileFace, features: readonly string[]) {
    const characters = new Map<number, number>();
    for (let code = 0x21; code < 0x7f; code++) {
      const nominal = face.glyphIndex(code);
      const named = face.features.size > 0 && face.shape(String.fromCharCode(code))[0];
      this.#alone[code] = named ? named.index : nominal;
      characters.set(nominal, code).set(this.#alone[code], code);
    }
    const link = (firsts: number[], seconds: number[]): void => {
      for (const first of firsts) for (const second of seconds) this.pairs[first << 7 | second] = 1;
    };
    for (const rule of face.shaper!.rules(features, (glyph) => characters.get(glyph))) {
      link(rule.before, rule.input);
      link(rule.input, rule.input);
      link(rule.input, rule.after);
    }
  }

  /** The parts of `text` that do not look as their characters do on their own. */
  find(text: string, cellWidth: number): Group[] {
    const found: Group[] = [];
    const starts = Array.from(text, (_, at) => at);
    for (const group of groupsOf(this.face.shape(text), starts)) {
      const { first, end, glyphs } = group;
      const unchanged = end - first === 1
        ? glyphs.length === 1 && glyphs[0].index === this.#alone[text.charCodeAt(first)]
        : advanceOf(glyphs) < MIN_LIGATURE_WIDTH * (end - first) * cellWidth;
      if (unchanged) continue;
      // Coding fonts build a ligature from one glyph a cell.
      const last = found.at(-1);
      if (last?.end === first && glyphs[0].tied) {
        last.end = end;
        last.glyphs.push(...glyphs);
      } else found.push(group);
    }
    return found;
  }
}
