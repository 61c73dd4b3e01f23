// The `font-size` option: one size for every Xft font that the other options name.

/** The options that hold font lists. */
export const FONT_LISTS = ["font", "boldFont", "italicFont", "boldItalicFont"] as const;

/** `:size=9`, `:pixelsize=12`, or the `-9` after a family. */
const XFT_SIZE = /:\s*(?:pixel)?size\s*=[^:]*|(?<=xft:[^:]*[^\\:])-[\d.]+\s*(?=:|$)/g;

/** Whether the first font of a list, which sets the cell size, is an Xft pattern. */
export function startsWithXft(fonts: string): boolean {
  return /^\s*(\[[^\]]*\]\s*)*xft:/.test(fonts);
}

/** The list with each Xft font at `points`. A core font's size is part of its name, and stays. */
export function atSize(fonts: string, points: number): string {
  return fonts.split(",")
    .map((font) =>
      startsWithXft(font) ? `${font.replace(XFT_SIZE, "").trimEnd()}:size=${points}` : font
    )
    .join(",");
}
