// The kinds of value that an option can take, and how each is read from text.

import { type Geometry, parseGeometry } from "./geometry.ts";

/** One kind of value. */
export interface ValueType<T = unknown> {
  /** Stands for the value in the help, and picks the shell's completion. */
  readonly label: string;
  /** Ends the sentence "… is not": what a good value looks like. */
  readonly expected: string;
  /** The only values there are, if they are few. */
  readonly choices?: readonly string[];
  /** A number outside these bounds is moved to the nearer one. */
  readonly range?: readonly [min: number, max: number];
  /** Whether empty text is a value. If not, it leaves the option unset. */
  readonly keepsEmpty?: boolean;
  /** Gives undefined for text that is not such a value. */
  parse(text: string): T | undefined;
  /** What urxvt makes of text that `parse` refuses, if it makes anything of it. */
  salvage?(text: string): T | undefined;
}

/** Reads a boolean in any of X's spellings; undefined if it is none of them. */
export function parseBoolean(text: string): boolean | undefined {
  if (/^\s*(true|yes|on|1)\s*$/i.test(text)) return true;
  return /^\s*(false|no|off|0)\s*$/i.test(text) ? false : undefined;
}

/** On or off. As a flag it takes no argument. */
export const BOOLEAN: ValueType<boolean> = {
  label: "boolean",
  expected: "true or false",
  parse: parseBoolean,
  // Even `true ! a comment` is false there.
  salvage: () => false,
};

/** Any colour that X knows, with an optional `[percent]` opacity. The display has the last word. */
export const COLOR: ValueType<string> = {
  label: "color",
  expected: "a colour, such as #1d2b3a, rgb:1d/2b/3a, [80]black or a palette index",
  parse: (text) => text.trim(),
  salvage: (text) => /^\s*(\S.*?)\s+!/s.exec(text)?.[1],
};

/** A size in cells, with an optional position. */
export const GEOMETRY: ValueType<Geometry> = {
  label: "geometry",
  expected: "a geometry, such as 80x24 or 100x30+0-0",
  parse: (text) => parseGeometry(text.trim()),
};

/** Text that is taken as it is, even when empty. */
export function text(label = "string"): ValueType<string> {
  return { label, expected: "text", keepsEmpty: true, parse: (value) => value };
}

/** The name of something. Blanks around it mean nothing. */
export function name(label: string): ValueType<string> {
  return { label, expected: "a name", parse: (value) => value.trim() };
}

/** A whole number, in decimal or as `0x…`. Like urxvt, it drops a fraction or a comment. */
export function integer(min: number, max: number, label = "number"): ValueType<number> {
  return {
    label,
    expected: "a number",
    range: [min, max],
    parse(value) {
      const digits = /^\s*([+-]?\d+(?:\.\d*)?|0x[\da-f]+)\s*(?:[!#].*)?$/i.exec(value)?.[1];
      return digits === undefined ? undefined : Math.trunc(Number(digits)) || 0;
    },
    salvage: (value) => /^\s*[+-]?\d/.test(value) ? parseInt(value, 10) || 0 : undefined,
  };
}

/** A font's size, which may have a fraction. */
export const POINTS: ValueType<number> = {
  label: "points",
  expected: "a size in points, such as 11 or 10.5",
  range: [1, 300],
  parse: (value) => /^\s*\d+(\.\d*)?\s*$/.test(value) ? Number(value) : undefined,
};

/** One of a few words, in any letter case. `synonyms` maps other lower-case spellings to them. */
export function choice<const T extends string>(
  choices: readonly T[],
  synonyms: Readonly<Record<string, NoInfer<T>>> = {},
): ValueType<T> {
  return {
    label: "mode",
    expected: `one of ${choices.join(", ")}`,
    choices,
    parse(value) {
      const word = value.trim().toLowerCase();
      if (Object.hasOwn(synonyms, word)) return synonyms[word];
      return choices.find((each) => each.toLowerCase() === word);
    },
    salvage: (value) => choices.find((each) => value.toLowerCase().startsWith(each.toLowerCase())),
  };
}

/** A comma-separated list of {@link choice}s, given back in their proper spelling. */
export function choiceList(choices: readonly string[]): ValueType<string> {
  const one = choice(choices);
  return {
    ...one,
    parse(value) {
      const words = value.split(",").map(one.parse);
      return words.includes(undefined) ? undefined : words.join(",");
    },
  };
}
