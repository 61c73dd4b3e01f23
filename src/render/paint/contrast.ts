// Makes text readable. No sixteen colours can be that in every pair that programs use: mc needs a
// blue that is dark behind white text, and a shell one that is bright on the dark background.

/** WCAG's least ratio for text of ordinary size. */
const MIN_CONTRAST = 4.5;

/** What one step multiplies or divides each channel by, which keeps the hue. */
const STEP = 1.03;

function channels(color: number): number[] {
  return [color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff];
}

/** WCAG's relative luminance, plus its allowance for glare. */
function luminance(rgb: readonly number[]): number {
  const [red, green, blue] = rgb.map((value) =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

/** `ink`, made just as much lighter or darker as it takes to be read on `paper`. */
export function readable(ink: number, paper: number): number {
  const behind = luminance(channels(paper));
  // On any colour, white or black is enough.
  const lighten = luminance([255, 255, 255]) / behind >= MIN_CONTRAST;
  const ratio = (own: number): number => Math.max(own / behind, behind / own);
  let rgb = channels(ink);
  if (!lighten && luminance(rgb) > behind && ratio(luminance(rgb)) < MIN_CONTRAST) {
    // Without their white, pale colours stay apart as they darken, such as a menu's hot keys.
    const white = Math.min(...rgb);
    rgb = rgb.map((value) => value - white);
  }
  while (ratio(luminance(rgb)) < MIN_CONTRAST) {
    rgb = rgb.map((value) =>
      lighten ? Math.min(255, Math.floor(value * STEP) + 1) : Math.floor(value / STEP)
    );
  }
  return ink & 0xff000000 | rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

/** Whether a character is a patch of colour that must match the backgrounds beside it. */
export function isPatch(codePoint: number): boolean {
  // Blocks, Powerline's separators, and the mosaics of legacy computing.
  return codePoint >= 0x2580 && codePoint <= 0x259f || codePoint >= 0xe0b0 && codePoint <= 0xe0d7 ||
    codePoint >= 0x1fb00 && codePoint <= 0x1fbaf;
}
