// The syntax of urxvt's font lists: `9x15,[codeset=JISX0208]xft:Kochi Gothic:size=9`.

/** One entry of a font list. */
export interface FontSpec {
  /** "xft" and "core" were asked for by prefix; "any" is a core font if the server has it. */
  readonly kind: "xft" | "core" | "any";
  readonly name: string;
  /** What stood in square brackets before the name. */
  readonly hints: readonly string[];
}

/** Entries past this many are dropped, since each may cost a search for every new character. */
const MAX_ENTRIES = 64;

/** Splits a font list into its entries. */
export function parseFontList(list: string): FontSpec[] {
  const specs: FontSpec[] = [];
  for (const entry of list.split(",", MAX_ENTRIES)) {
    let name = entry.trim();
    const hints: string[] = [];
    for (let end; name.startsWith("[") && (end = name.indexOf("]")) > 0;) {
      hints.push(name.slice(1, end).trim());
      name = name.slice(end + 1).trimStart();
    }
    if (name.startsWith("xft:")) specs.push({ kind: "xft", name: name.slice(4).trim(), hints });
    else if (name.startsWith("x:")) specs.push({ kind: "core", name: name.slice(2).trim(), hints });
    else if (name !== "") specs.push({ kind: "any", name, hints });
  }
  return specs;
}
