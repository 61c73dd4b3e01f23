// Writes src/vt/unicode/table.ts from the Unicode Character Database, as two npm packages carry it.
// For a new Unicode, raise both versions below and run `deno run -A --no-lock` on this file.

import { BreakClass, CLASS_SHIFT, EMOJI_PRESENTATION } from "../src/vt/unicode/layout.ts";

const VERSION = "17.0.0";
const DATABASE = `npm:@unicode/unicode-${VERSION}@2.1.0`;
const EAST_ASIAN_WIDTH = "npm:get-east-asian-width@1.7.0";
const CODE_POINTS = 0x110000;

/** The code points that have any of these values of a property. */
async function having(property: string, ...values: string[]): Promise<Set<number>> {
  const lists = values.map((value) => import(`${DATABASE}/${property}/${value}/code-points.mjs`));
  return new Set((await Promise.all(lists)).flatMap((list) => list.default));
}

const breaks = (...values: string[]) => having("Grapheme_Cluster_Break", ...values);
const { eastAsianWidth } = await import(EAST_ASIAN_WIDTH);
const presentation = await having("Binary_Property", "Emoji_Presentation");
const visibleFormat = (await having("Binary_Property", "Prepended_Concatenation_Mark")).add(0xad);
const trailingJamo = await breaks("V", "T");
const invisible = await having(
  "General_Category",
  "Nonspacing_Mark",
  "Enclosing_Mark",
  "Format",
  "Control",
  "Line_Separator",
  "Paragraph_Separator",
);

/** Follows the C library's `wcwidth`, because that is what programs lay their text out by. */
function width(code: number): number {
  if (visibleFormat.has(code)) return 1;
  if (invisible.has(code) || (code < 0x10000 && trailingJamo.has(code))) return 0;
  return eastAsianWidth(code);
}

/** The first set that holds a code point gives its class. */
const classes: [number, Set<number>][] = [
  [BreakClass.EmojiSelector, new Set([0xfe0f])],
  [BreakClass.Joiner, await breaks("ZWJ")],
  [BreakClass.Pictograph, await having("Binary_Property", "Extended_Pictographic")],
  [BreakClass.Consonant, await having("Indic_Conjunct_Break", "Consonant")],
  [BreakClass.Linker, await having("Indic_Conjunct_Break", "Linker")],
  [BreakClass.Extend, await having("Indic_Conjunct_Break", "Extend")],
  [BreakClass.NonJoiner, await breaks("Extend")],
  [BreakClass.SpacingMark, await breaks("SpacingMark")],
  [BreakClass.Control, await breaks("Control", "CR", "LF")],
  [BreakClass.RegionalIndicator, await breaks("Regional_Indicator")],
  [BreakClass.L, await breaks("L")],
  [BreakClass.V, await breaks("V")],
  [BreakClass.T, await breaks("T")],
  [BreakClass.LV, await breaks("LV")],
  [BreakClass.LVT, await breaks("LVT")],
];

function breakClass(code: number): number {
  return classes.find(([, codes]) => codes.has(code))?.[0] ?? BreakClass.Other;
}

const properties = Uint8Array.from(
  { length: CODE_POINTS },
  (_, code) =>
    (width(code) ^ 1) | (presentation.has(code) ? EMOJI_PRESENTATION : 0) |
    (breakClass(code) << CLASS_SHIFT),
);

const runs: string[] = [];
for (let start = 0, end = 1; start < CODE_POINTS; start = end++) {
  while (properties[end] === properties[start]) end++;
  runs.push(properties[start].toString(36).padStart(2, "0") + (end - start).toString(36));
}

await Deno.writeTextFile(
  new URL("../src/vt/unicode/table.ts", import.meta.url),
  `// Made by tools/unicode_table.ts; do not edit. Derived from the Unicode Character Database
// ${VERSION}, © Unicode, Inc., under the Unicode License v3 (https://www.unicode.org/license.txt).

/** Runs of code points from U+0000, in base 36: two digits of properties, then the length. */
export const PROPERTY_RUNS = \`\\
${runs.join(" ").replace(/(.{88,98}) /g, "$1\n")}\`;
`,
);
