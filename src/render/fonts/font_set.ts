// The fonts of a terminal in all four styles: the cell size, and each character's picture.

import { isEmojiCluster } from "../../vt/unicode/mod.ts";
import { drawBuiltin, drawMissing } from "../builtin/mod.ts";
import type { CellMetrics, FontSettings } from "../settings.ts";
import { type Bitmap, blankBitmap, merge, moveTo } from "./bitmap.ts";
import { type Face, isIcon, ITALIC, visibleCodePoints } from "./face.ts";
import { FileFace } from "./file_face.ts";
import { type Box, type Draw, fitPicture, fitRun, type Fitted, fitText } from "./fit.ts";
import { FontChain } from "./font_chain.ts";
import { type FontSpec, parseFontList } from "./font_list.ts";
import type { FontTarget } from "./font_request.ts";
import { noticeNewFonts } from "./pattern.ts";
import { type Group, groupsOf, Ligatures } from "./runs.ts";
import { advanceOf } from "./shaper.ts";

/** The resource that names each style's fonts, indexed by style bits. */
export const STYLE_SETTINGS = ["font", "boldFont", "italicFont", "boldItalicFont"] as const;

/** What is tried when none of the user's fonts loads. Every X server has the last. */
const LAST_RESORTS = "xft:monospace:size=11,x:fixed";

/** A word that is narrower than its cells is widened by up to this much. */
const WORD_STRETCH = 1.3;

/** How a character is to be shown. */
export interface GlyphShape {
  readonly style: number;
  /** How many cells it may fill, before scaling. */
  readonly cells: number;
  /** 2 on rows of double width or height, or else 1. */
  readonly scaleX: number;
  readonly scaleY: number;
}

/** Letters of a script in which they change and move according to their neighbours. */
export interface Word {
  /** The text of each character and the cells that it takes, from left to right. */
  readonly characters: readonly string[];
  readonly widths: readonly number[];
  readonly rightToLeft: boolean;
  /** Letters that it joins, though they have another font or another row. */
  readonly before: string;
  readonly after: string;
  /** Each syllable must keep to its own cells, where the word would else share them out evenly. */
  readonly exact: boolean;
}

/**
 * The characters from `first` up to `end` as one picture, whose origin is their top left corner.
 */
export interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly bitmap: Bitmap;
}

/** Opens the regular face at once, and all others when a character first needs them. */
export class FontSet {
  readonly cell: CellMetrics;
  /** The face that gave the cell its size. */
  readonly regular: Face;
  /** None of the user's fonts could be loaded, and another stands in. */
  readonly substituted: boolean;
  /** What went wrong so far, each thing once. It grows as fonts are opened. */
  readonly warnings: string[] = [];
  /** Unless this is set, no style has ligatures. */
  readonly mayLigate: boolean;

  readonly #target: FontTarget;
  readonly #settings: FontSettings;
  readonly #specs: FontSpec[];
  readonly #chains: (FontChain | undefined)[] = [];
  readonly #ligatures: (Ligatures | null | undefined)[] = [];

  /** Throws only if no font at all can be loaded. */
  constructor(target: FontTarget, settings: FontSettings) {
    this.#settings = settings;
    this.#target = target;
    noticeNewFonts();

    this.#specs = parseFontList(settings.font);
    this.substituted = !this.#chain(0).first;
    // Only one stands in, or the others would come before every installed font.
    for (const spec of this.substituted ? substitutes(this.#specs[0]) : []) {
      this.#specs = [spec];
      if ((this.#chains[0] = new FontChain(target, this.#specs, 0, () => {})).first) break;
    }
    const regular = this.#chain(0).first;
    if (!regular) throw new Error("no font can be loaded; install one, such as fonts-dejavu-core");
    if (this.substituted) {
      this.warnings.push(`${this.warnings.pop() ?? "no font is named"}; using ${regular.name}`);
    }
    this.regular = regular;
    const { width, height, ascent } = regular.measure();
    this.cell = {
      width: Math.max(1, width + settings.letterSpace),
      height: Math.max(1, height + settings.lineSpace),
      ascent: ascent + Math.trunc(settings.lineSpace / 2),
    };
    this.mayLigate = settings.ligatures &&
      (STYLE_SETTINGS.some((name, style) => style > 0 && settings[name]) || !!this.#ligaturesOf(0));
  }

  /** The fonts that the user's list gives for `style`. This opens them all. */
  listed(style: number): Face[] {
    return this.#chain(style).listed;
  }

  /** Draws one character or cluster. */
  draw(text: string, shape: GlyphShape): Fitted {
    const box = this.#box(shape);
    const codePoints = visibleCodePoints(text);
    if (codePoints.length === 0 || /^[\0-\x20\x7f-\xa0\u2000-\u200a\u202f\u3000]$/.test(text)) {
      return { bitmap: blankBitmap(0, 0, 0, 0), shrunk: false };
    }
    const builtin = codePoints.length === 1 && !this.#settings.skipBuiltinGlyphs &&
      drawBuiltin(codePoints[0], box.width, box.height, this.cell);
    if (builtin) return { bitmap: builtin, shrunk: false };
    const composed = codePoints.length > 1 ? text.normalize() : text;
    return this.#fromFont(composed, shape, box) ?? this.#inParts(codePoints, shape, box);
  }

  /** See {@link Ligatures.pairs}. Undefined if the style's font has no ligatures. */
  ligaturePairs(style: number): Uint8Array | undefined {
    return this.#ligaturesOf(style)?.pairs;
  }

  /** Draws the ligatures in some ASCII, for a style that has {@link ligaturePairs}. */
  drawLigatures(text: string, shape: GlyphShape): Stretch[] {
    const ligatures = this.#ligaturesOf(shape.style)!;
    return ligatures.find(text, this.cell.width - this.#settings.letterSpace).map((group) => {
      // A cell is often wider than the font's advance, and a line must have no gaps.
      const cells = group.end - group.first;
      const stretch = cells > 1 ? Infinity : 1;
      return this.#drawGroup(ligatures.face, group, { ...shape, cells }, stretch, true);
    });
  }

  /** Draws all of a word, or nothing if no font can shape it. */
  drawWord(word: Word, shape: GlyphShape): Stretch[] {
    const { characters, widths, rightToLeft } = word;
    const text = (rightToLeft ? characters.toReversed() : characters).join("");
    for (const face of this.#chain(shape.style).facesFor(visibleCodePoints(text), false)) {
      if (!(face instanceof FileFace)) {
        // A core font cannot shape, which only Thai and Lao can do without.
        if (/^[\u0e00-\u0eff]/.test(text)) break;
        continue;
      }
      if (!face.shaper) break;
      const glyphs = face.shape(text, word.before, word.after);
      let offset = rightToLeft ? text.length : 0;
      const starts = characters.map(({ length }) =>
        rightToLeft ? offset -= length : (offset += length) - length
      );
      const groups = word.exact
        ? groupsOf(glyphs, starts)
        : [{ first: 0, end: characters.length, glyphs }];
      const stretch = WORD_STRETCH *
        (1 + Math.max(0, this.#settings.letterSpace) / this.cell.width);
      return groups.map((group) => {
        const cells = widths.slice(group.first, group.end).reduce((sum, width) => sum + width);
        return this.#drawGroup(face, group, { ...shape, cells }, stretch, false);
      });
    }
    return [];
  }

  close(): void {
    for (const chain of new Set(this.#chains)) chain?.close();
  }

  #box({ cells, scaleX, scaleY, style }: GlyphShape): Box {
    const { width, height, ascent } = this.cell;
    const squeeze = Math.max(0, -this.#settings.letterSpace) * cells;
    return {
      width: width * cells * scaleX,
      height: height * scaleY,
      ascent: ascent * scaleY,
      slack: (Math.ceil(width * (style & ITALIC ? 0.5 : 0.2)) + squeeze) * scaleX,
    };
  }

  #drawGroup(
    face: FileFace,
    { first, end, glyphs }: Group,
    shape: GlyphShape,
    stretch: number,
    native: boolean,
  ): Stretch {
    const draw = (x: number, left: number) => face.drawShaped(glyphs, x, shape.scaleY, left);
    const bitmap = fitRun(
      draw,
      advanceOf(glyphs),
      stretch * shape.scaleX,
      this.#box(shape),
      native,
    );
    return { first, end, bitmap };
  }

  #ligaturesOf(style: number): Ligatures | null {
    if (this.#ligatures[style] !== undefined) return this.#ligatures[style];
    const face = this.#chain(style).first;
    return this.#ligatures[style] = face instanceof FileFace && Ligatures.of(face) || null;
  }

  #fromFont(text: string, shape: GlyphShape, box: Box): Fitted | undefined {
    const { style, cells, scaleX, scaleY } = shape;
    const chain = this.#chain(style);
    const ascii = text.length === 1 && text < "\x7f";
    // Wide letters are ideographs and their like, which fill a square rather than stand on a line.
    const letter = !ascii && cells === 1 && /^\p{L}/u.test(text);
    const kind = isIcon(text) ? "icon" : letter ? "letter" : "other";
    for (const face of chain.facesFor(visibleCodePoints(text), !ascii && isEmojiCluster(text))) {
      if (face.color) {
        const { bitmap } = face.draw(text, 1, 1);
        if (bitmap.color) return fitPicture(bitmap, (x, y) => face.draw(text, x, y), box);
        // FreeType draws nothing for the colour formats that it leaves to its caller.
        if (bitmap.pixels.length === 0) continue;
      }
      const draw: Draw = (x, y) => face.draw(text, x * scaleX, y * scaleY);
      const fitted = fitText(draw, box, face === chain.first, kind);
      // Some fonts claim characters whose glyphs are empty.
      if (fitted.bitmap.pixels.length > 0 || !needsInk(text)) return fitted;
    }
  }

  /** For a cluster that no font has whole: its base, and over it each mark from its own font. */
  #inParts([base, ...rest]: number[], shape: GlyphShape, box: Box): Fitted {
    const fitted = this.#fromFont(String.fromCodePoint(base), shape, box) ??
      { bitmap: drawMissing(box.width, box.height, this.cell), shrunk: false };
    if (fitted.bitmap.color) return fitted;
    const marks = rest.flatMap((code) => {
      const mark = this.#fromFont(String.fromCodePoint(code), shape, box)?.bitmap;
      return mark && !mark.color ? moveTo(mark, (box.width - mark.width) >> 1, mark.top) : [];
    });
    return { bitmap: merge([fitted.bitmap, ...marks]), shrunk: false };
  }

  #chain(style: number): FontChain {
    return this.#chains[style] ??= this.#newChain(style);
  }

  #newChain(style: number): FontChain {
    const warn = (message: string): void => {
      if (!this.warnings.includes(message)) this.warnings.push(message);
    };
    const list = style === 0 ? undefined : this.#settings[STYLE_SETTINGS[style]];
    if (list !== undefined) {
      const specs = parseFontList(list);
      if (specs.length === 0) return this.#chain(0);
      const chain = new FontChain(this.#target, specs, 0, warn);
      if (chain.first) return chain;
    }
    // The regular chain has the same list, and warns about it.
    return new FontChain(this.#target, this.#specs, style, style === 0 ? warn : () => {});
  }
}

/**
 * Whether `text` starts with a letter, digit or sign, other than those that are blank by design.
 */
function needsInk(text: string): boolean {
  return /^[\p{L}\p{N}\p{P}\p{S}]/u.test(text) &&
    !/^[\u115f\u1160\u2800\u3164\uffa0\ufffc\u{1d159}]/u.test(text);
}

/** The default font, at the size that `missing` asked for if it tells one. */
function substitutes(missing: FontSpec | undefined): FontSpec[] {
  const name = missing?.name ?? "";
  const pixels = /^(?:-[^-]*){6}-([1-9]\d*)-/.exec(name)?.[1];
  const size = missing?.kind === "xft"
    ? /(-[\d.]+)?(:.*)?$/.exec(name)![0]
    : pixels && `:pixelsize=${pixels}`;
  return parseFontList(size ? `xft:monospace${size},${LAST_RESORTS}` : LAST_RESORTS);
}
