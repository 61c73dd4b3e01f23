// The ISO 2022 character sets G0 to G3. They translate ASCII only: the rest of the text is UTF-8.

/** The characters that a national set replaces, in this order. */
const NATIONAL_POSITIONS = "#@[\\]^_`{|}~";

const FINNISH = "#@ÄÖÅÜ_éäöåü";
const FRENCH = "£à°ç§^_`éùè¨";
const FRENCH_CANADIAN = "#àâçêî_ôéùèû";
const NORWEGIAN = "#ÄÆØÅÜ_äæøåü";
const SWEDISH = "#ÉÄÖÅÜ_éäöåü";

/** By designator. They act only while DECNRCM is set. */
const NATIONAL_SETS: Record<string, string> = {
  "4": "£¾ĳ½|^_`¨ƒ¼´",
  "5": FINNISH,
  "C": FINNISH,
  "R": FRENCH,
  "f": FRENCH,
  "Q": FRENCH_CANADIAN,
  "9": FRENCH_CANADIAN,
  "K": "#§ÄÖÜ^_`äöüß",
  "Y": "£§°çé^_ùàòèì",
  "`": NORWEGIAN,
  "E": NORWEGIAN,
  "6": NORWEGIAN,
  "%6": "#@ÃÇÕ^_`ãçõ~",
  "Z": "£§¡Ñ¿^_`°ñç~",
  "H": SWEDISH,
  "7": SWEDISH,
  "=": "ùàéçêîèôäöüû",
};

/** DEC Special Graphics, from 0x5f. */
const LINE_DRAWING = " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
/** The VT52's graphics, from 0x5f. */
const VT52_GRAPHICS = "  █⅟³⁵⁷°±→…÷↓⎺⎺⎻⎻⎼⎼⎽⎽₀₁₂₃₄₅₆₇₈₉¶";
/** DEC Technical, from 0x21. */
const TECHNICAL = "⎷┌─⌠⌡│⎡⎣⎤⎦⎛⎝⎞⎠⎨⎬⎲⎳╲╱⌝⌟⟩␦␦␦␦≤≠≥∫∴∝∞÷Δ∇ΦΓ∼≃Θ×Λ⇔⇒≡ΠΨ␦Σ␦␦√ΩΞΥ⊂⊃∩∪∧∨" +
  "¬αβχδεφγηιθκλ␦ν∂πψρστ␦ƒωξυζ←↑→↓";
/** Where DEC Supplemental differs from the upper half of Latin-1. */
const SUPPLEMENTAL: Record<string, string> = { "(": "¤", "W": "Œ", "]": "Ÿ", "w": "œ", "}": "ÿ" };

/** The designator of ASCII. */
export const ASCII = "B";
/** The designator of the upper half of Latin-1: "A" as a set of 96. */
export const LATIN_1 = "-A";
/** No sequence can designate it. */
export const VT52_GRAPHICS_SET = "VT52";

/** What printable ASCII stands for in DEC Special Graphics. */
export function lineDrawing(code: number): number {
  return code >= 0x5f ? LINE_DRAWING.charCodeAt(code - 0x5f) : code;
}

function translate(set: string, code: number, national: boolean): number {
  const character = String.fromCharCode(code);
  switch (set) {
    case "0":
    case "2":
      return lineDrawing(code);
    case VT52_GRAPHICS_SET:
      return code >= 0x5f ? VT52_GRAPHICS.charCodeAt(code - 0x5f) : code;
    case "A":
      return character === "#" ? 0xa3 : code;
    case ">":
      return TECHNICAL.charCodeAt(code - 0x21);
    case "<":
    case "%5":
      return SUPPLEMENTAL[character]?.charCodeAt(0) ?? code + 0x80;
    case LATIN_1:
      return code + 0x80;
  }
  const position = national ? NATIONAL_POSITIONS.indexOf(character) : -1;
  return position < 0 ? code : NATIONAL_SETS[set]?.charCodeAt(position) ?? code;
}

const KNOWN_SETS = new Set([ASCII, LATIN_1, ..."012A><", "%5", ...Object.keys(NATIONAL_SETS)]);

/** Whether a designator names a set that is known here. */
export function isKnownCharset(set: string): boolean {
  return KNOWN_SETS.has(set);
}

/** Which sets are designated, and which of them is in use. */
export class Charsets {
  /** The designators of G0 to G3. */
  readonly sets: string[] = [ASCII, ASCII, ASCII, ASCII];
  /** The set that translates ASCII. */
  left = 0;
  /** The set in the upper half. It is only reported, never applied. */
  right = 2;
  /** The set for the next character alone, or 0. */
  singleShift = 0;
  /** Whether characters are printed as they come. */
  plain = true;
  /** Whether they are printed by `lineDrawing`. */
  drawsLines = false;

  /** Puts a set into G0, G1, G2 or G3. */
  designate(g: number, set: string): void {
    this.sets[g] = set;
    this.shift(this.left);
  }

  /** A locking shift. */
  shift(g: number): void {
    this.left = g;
    this.plain = this.sets[g] === ASCII && this.singleShift === 0;
    this.drawsLines = this.sets[g] === "0" && this.singleShift === 0;
  }

  /** A single shift; 0 ends one. */
  shiftOnce(g: number): void {
    this.singleShift = g;
    this.shift(this.left);
  }

  /** The character to print for a code point. This uses up a single shift. */
  translate(codePoint: number, national: boolean): number {
    const set = this.sets[this.singleShift || this.left];
    this.shiftOnce(0);
    return codePoint > 0x20 && codePoint < 0x7f ? translate(set, codePoint, national) : codePoint;
  }

  /** Takes on another's state. */
  copy(other: Charsets): void {
    for (let g = 0; g < this.sets.length; g++) this.sets[g] = other.sets[g];
    this.left = other.left;
    this.right = other.right;
    this.shiftOnce(other.singleShift);
  }

  /** Goes back to ASCII. */
  reset(): void {
    this.copy(new Charsets());
  }
}
