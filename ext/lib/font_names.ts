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
const XLFD = { fields: 15, addStyle: 6, pixels: 7, points: 8, averageWidth: 12 } as const;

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
  const fields = source.fullName(name)?.split("-");
  if (fields?.length !== XLFD.fields) return name;
  const current = Number(fields[XLFD.pixels]);
  const wanted = stepSize(current, Math.sign(step) * Math.ceil(Math.abs(step)));
  if (wanted === current) return name;

  // A family has few sizes in any one width or style, so those may change; the same is preferred.
  const family = fields.map((field, i) =>
    i >= 5 && i <= XLFD.averageWidth && i !== 11 ? "*" : field
  );
  const siblings = source.list(family.join("-")).map((font) => font.split("-"));
  const distance = (font: string[]) =>
    Math.abs(Number(font[XLFD.pixels]) - wanted) +
    (font.slice(0, XLFD.pixels).join() === fields.slice(0, XLFD.pixels).join() ? 0 : 0.5);
  const bitmaps = siblings.filter((font) => Number(font[XLFD.pixels]) > 0);
  if (bitmaps.length === 0 && siblings.length > 0) {
    const scaled = fields.fill("*", XLFD.points, XLFD.points + 3).with(XLFD.averageWidth, "*");
    return scaled.with(XLFD.pixels, String(wanted)).join("-");
  }
  const beyond = (size: number) =>
    bitmaps.filter((font) =>
      (Number(font[XLFD.pixels]) - size) * step >= 0 && Number(font[XLFD.pixels]) !== current &&
      !/^(ja|ko|zh)/.test(font[XLFD.addStyle])
    );
  const candidates = beyond(wanted).length > 0 ? beyond(wanted) : beyond(current);
  return candidates.sort((a, b) => distance(a) - distance(b))[0]?.join("-") ?? name;
}
