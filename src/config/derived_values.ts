// Values that follow from other values: titles, palette references and readable default colours.

import { optionNames } from "./option_names.ts";
import { type OptionName, OPTIONS, type Values } from "./options.ts";
import { COLOR } from "./value_types.ts";

/** Gives a colour as 0xRRGGBB (higher bits are ignored), or undefined if it is none. */
export type ColorParser = (spec: string) => number | undefined;

/** Matches a colour given as one of `color0` to `color15`, with its opacity. */
export const PALETTE_REFERENCE = /^(\[\d+\])?(\d|1[0-5])$/;

/** Fills in `values`, in which the options that were `given` have been set. */
export function deriveValues(
  values: Values,
  given: (name: OptionName) => boolean,
  command: readonly string[],
  parseColor: ColorParser,
): void {
  if (!given("title")) {
    values.title = command[0]?.replace(/.*\//s, "") ??
      (given("iconName") ? values.iconName : values.name);
  }
  if (!given("iconName")) values.iconName = values.title;
  resolvePaletteReferences(values);

  // A file written for urxvt counts on its black text on white wherever it sets only one of the
  // two, or swaps them. Half of dxvt's dark theme could leave such text unreadable.
  if (given("foreground") && !given("background")) {
    if (!isLight(parseColor(values.foreground))) values.background = "#ffffff";
  } else if (given("background") && !given("foreground")) {
    if (isLight(parseColor(values.background))) values.foreground = "#000000";
  } else if (!given("foreground") && values.reverseVideo) {
    values.foreground = "#000000";
    values.background = "#ffffff";
  }
}

function resolvePaletteReferences(values: Values): void {
  const colors = values as unknown as Record<string, string | undefined>;
  for (const name of optionNames()) {
    const match = OPTIONS[name].type === COLOR && PALETTE_REFERENCE.exec(colors[name] ?? "");
    if (!match) continue;
    const [, opacity, index] = match;
    const target = `color${index}` as "color0";
    const color = PALETTE_REFERENCE.test(values[target]) ? OPTIONS[target].default : values[target];
    colors[name] = opacity ? opacity + color.replace(/^\[\d+\]/, "") : color;
  }
}

/** Whether black stands out more against this colour than white does, by Rec. 601 luma. */
function isLight(rgb = 0): boolean {
  return 0.299 * (rgb >> 16 & 0xff) + 0.587 * (rgb >> 8 & 0xff) + 0.114 * (rgb & 0xff) >= 110;
}
