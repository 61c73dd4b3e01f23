// OpenType's features: how a user names them, and which a font has. No HarfBuzz is needed for this.

/** The value of each feature by its tag; 0 turns it off. */
export type Features = ReadonlyMap<string, number>;

/** The features that join Latin characters, unless they are turned off. */
const LIGATURE_FEATURES = ["liga", "clig", "calt", "rlig", "rclt"];

/** The scripts under which a font files what it does to ASCII. */
export const ASCII_SCRIPTS = ["DFLT", "latn"];

/** A tag such as `GSUB` as a number. */
export function tagOf(name: string): number {
  let tag = 0;
  for (let at = 0; at < 4; at++) tag = tag << 8 | name.charCodeAt(at);
  return tag;
}

/**
 * Reads lists such as `ss01 -calt cv01=2` and `zero on`. `unknown` is what is no feature's name.
 */
export function parseFeatures(lists: readonly string[]): { features: Features; unknown: string[] } {
  const features = new Map<string, number>();
  const unknown: string[] = [];
  for (const item of lists.flatMap((list) => list.match(/\S+(\s+(on|off|\d+)\b)?/g) ?? [])) {
    const [, sign, tag, value = "on"] = /^([+-]?)(\w{4})(?:[=\s]+(on|off|\d+))?$/.exec(item) ?? [];
    if (tag === undefined) unknown.push(item);
    else features.set(tag, sign === "-" || value === "off" ? 0 : value === "on" ? 1 : +value);
  }
  return { features, unknown };
}

/** The features that a font's `GSUB` table has for ASCII, and that are on by default or by name. */
export function activeFeatures(gsub: DataView, named: Features): string[] {
  const wanted = [...LIGATURE_FEATURES, ...named.keys()].filter((tag) => named.get(tag) !== 0);
  const ascii = ASCII_SCRIPTS.map(tagOf);
  const present = new Set<number>();
  try {
    const scripts = gsub.getUint16(4);
    const features = gsub.getUint16(6);
    for (let left = gsub.getUint16(scripts), record = scripts + 2; left > 0; left--, record += 6) {
      if (!ascii.includes(gsub.getInt32(record))) continue;
      const script = scripts + gsub.getUint16(record + 4);
      const language = script + gsub.getUint16(script);
      if (language === script) continue;
      for (let index = 0; index < gsub.getUint16(language + 4); index++) {
        present.add(gsub.getInt32(features + 2 + 6 * gsub.getUint16(language + 6 + 2 * index)));
      }
    }
  } catch (error) {
    // A table that is cut short has no more to give.
    if (!(error instanceof RangeError)) throw error;
  }
  return wanted.filter((tag) => present.has(tagOf(tag)));
}
