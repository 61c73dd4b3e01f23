// Values that follow from other values: titles, palette references and readable default colours.

import { isLight } from "../vt/palette.ts";
import { type OptionName, OPTIONS, type Values } from "./options.ts";
import { URXVT_PALETTE } from "./urxvt_defaults.ts";
import { COLOR } from "./value_types.ts";

/** Gives a colour as 0xRRGGBB (higher bits are ignored), or undefined if it is none. */
export type ColorParser = (spec: string) => number | undefined;

/** Matches a colour given as one of `color0` to `color15`, with its opacity. */
export const PALETTE_REFERENCE = /^(\[\d+\])?(\d|1[0-5])$/;

type Colors = Record<string, string>;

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
  if (!given("scrollstyle") && (values.scrollBar_floating || given("troughColor"))) {
    values.scrollstyle = "rxvt";
  }
  const colors = values as unknown as Colors;
  const recolored = given("foreground") || given("background") || values.reverseVideo;
  if (recolored && values.defaults === "dxvt") {
    keepReadable(values, given, (name) => isLight(parseColor(resolve(colors, name))));
  }
  for (const name of Object.keys(values) as OptionName[]) {
    if (OPTIONS[name].type === COLOR && colors[name]) colors[name] = resolve(colors, name);
  }
}

/**
 * A file written for urxvt counts on its black on white wherever it sets only some colours. What
 * is left of dxvt's dark theme could make such text unreadable.
 */
function keepReadable(
  values: Values,
  given: (name: OptionName) => boolean,
  looksLight: (name: "foreground" | "background") => boolean,
): void {
  if (!given("background") && !(given("foreground") && looksLight("foreground"))) {
    values.background = "#ffffff";
  }
  if (!given("foreground") && looksLight("background")) values.foreground = "#000000";
  if (!looksLight(values.reverseVideo ? "foreground" : "background")) return;
  for (const [name, color] of Object.entries(URXVT_PALETTE)) {
    if (!given(name as OptionName)) Object.assign(values, { [name]: color });
  }
}

/** The colour `name`, with a reference to the palette followed. */
function resolve(colors: Colors, name: string): string {
  const [, opacity, index] = PALETTE_REFERENCE.exec(colors[name]) ?? [];
  if (index === undefined) return colors[name];
  const target = `color${index}` as "color0";
  const color = PALETTE_REFERENCE.test(colors[target]) ? OPTIONS[target].default : colors[target];
  return opacity ? opacity + color.replace(/^\[\d+\]/, "") : color;
}
