// Changes the size in font names: Xft patterns, XLFD names, and aliases such as 9x15.

/** What resizing needs to know of the display. */
export interface FontSource {
  /** The core fonts that match an XLFD pattern. */
  list(pattern: string): string[];
  /** The full XLFD name of the core font that an alias or a pattern opens. */
  fullName(name: string): string | undefined;
}

/** What fontconfig uses when a pattern gives no size, in points. */
const XFT_DEFAULT_SIZE = 12;

/** Below this nothing can be read, and above it one cell fills a screen. */
const MIN_SIZE = 4;
const MAX_SIZE = 400;

/** The fields of an XLFD name cut at its hyphens; the first is empty. */
const XLFD = { fields: 15, setWidth: 5, pixels: 7, averageWidth: 12 } as const;

/** Pixels, points, the two resolutions and the average width. */
const SIZE_FIELDS: number[] = [7, 8, 9, 10, 12];

/** A font in a list: its `[codeset=…]` attributes, its `xft:` or `x:`, and the rest. */
const ENTRY = /^(\s*(?:\[[^\]]*\]\s*)*)(xft:|x:)?(.*?)\s*$/s;

/**
 * The comma-separated `fonts`, each `step` larger: in points or pixels, as the name has it. A bitmap
 * font goes to the nearest size at least that far away. A font that cannot change stays as it is.
 */
export function resizeFonts(fonts: string, step: number, source: FontSource): string {
  return fonts.split(",").map((entry, index) => {
    const [, attributes, kind = "", name] = ENTRY.exec(entry)!;
    if (name === "") return entry;
    const resized = kind === "xft:"
      ? resizeXft(name, step, index === 0)
      : resizeCore(name, step, source);
    return resized === name ? entry : attributes + kind + resized;
  }).join(",");
}

function resizeXft(pattern: string, step: number, first: boolean): string {
  let sized = false;
  const resized = pattern.replace(
    /(:\s*(?:pixel)?size\s*=\s*|^[^:]*[^\\:]-)(\d+\.?\d*)(?=\s*(?::|$))/g,
    (_, before: string, size: string) => {
      sized = true;
      return before + stepSize(Number(size), step);
    },
  );
  // A fallback font without a size follows the first one by itself.
  return sized || !first ? resized : `${pattern}:size=${stepSize(XFT_DEFAULT_SIZE, step)}`;
}

function stepSize(size: number, step: number): number {
  const next = Math.round((size + step) * 100) / 100;
  return (step < 0 ? next < MIN_SIZE : next > MAX_SIZE) ? size : next;
}

function resizeCore(name: string, step: number, source: FontSource): string {
  const font = source.fullName(name)?.toLowerCase().split("-");
  if (font?.length !== XLFD.fields) return name;
  const wanted = stepSize(pixels(font), Math.sign(step) * Math.ceil(Math.abs(step)));
  if (wanted === pixels(font)) return name;

  const anySize = font.map((field, index) => SIZE_FIELDS.includes(index) ? "*" : field);
  // A family has few sizes in any one width, so that may change too.
  const family = source.list(anySize.with(XLFD.setWidth, "*").join("-"));
  // A width of 0 marks what the server would scale, which from a bitmap is ugly.
  const bitmaps = family.map((sibling) => sibling.toLowerCase().split("-"))
    .filter((sibling) => pixels(sibling) > 0 && width(sibling) > 0);
  if (bitmaps.length === 0) {
    return family.length === 0 ? name : anySize.with(XLFD.pixels, String(wanted)).join("-");
  }
  const reaching = (size: number) => bitmaps.filter((other) => (pixels(other) - size) * step >= 0);
  const far = reaching(wanted);
  const candidates = far.length > 0 ? far : reaching(pixels(font) + Math.sign(step));
  const offSize = (other: string[]) => Math.abs(pixels(other) - wanted);
  const offShape = (other: string[]) =>
    Math.abs(width(other) / pixels(other) - width(font) / pixels(font));
  candidates.sort((a, b) => offSize(a) - offSize(b) || offShape(a) - offShape(b));
  return candidates[0]?.join("-") ?? name;
}

function pixels(font: string[]): number {
  return Number(font[XLFD.pixels]);
}

function width(font: string[]): number {
  return Number(font[XLFD.averageWidth]);
}
