// Legacy character sets, for core fonts that are indexed by one and for `[codeset=…]` hints.

/** The index of a code point in a character set, or undefined if the set lacks it. */
export type Codeset = (codePoint: number) => number | undefined;

/** How to get at a set's characters: a decoder, and for 94x94 sets the bytes before each pair. */
type Source = readonly [label: string, form: "byte" | "euc" | "pair", prefix?: number];

function sourceOf(name: string): Source | undefined {
  const part = /^iso8859(\d+)$/.exec(name)?.[1];
  if (part !== undefined) return [`iso-8859-${part}`, "byte"];
  const page = /^(?:microsoft)?cp(125\d)$/.exec(name)?.[1];
  if (page !== undefined) return [`windows-${page}`, "byte"];
  if (name.startsWith("koi8")) return [name === "koi8r" ? "koi8-r" : "koi8-u", "byte"];
  if (name.startsWith("tis620")) return ["tis-620", "byte"];
  if (name.startsWith("jisx0201")) return ["shift_jis", "byte"];
  if (name.startsWith("jisx0208")) return ["euc-jp", "euc"];
  if (name.startsWith("jisx0212")) return ["euc-jp", "euc", 0x8f];
  if (name.startsWith("gb2312")) return ["gbk", "euc"];
  if (name.startsWith("ksc5601")) return ["euc-kr", "euc"];
  if (name.startsWith("gbk")) return ["gbk", "pair"];
  if (name.startsWith("big5")) return ["big5", "pair"];
}

/** The character set called `name` (`iso8859-2`, `JISX0208`), or undefined if it is unknown. */
export function findCodeset(name: string): Codeset | undefined {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (plain.startsWith("iso10646") || plain === "unicode") return (code) => code;
  if (plain === "iso88591") return (code) => code < 0x100 ? code : undefined;
  if (/^(us)?ascii|^iso646/.test(plain)) return (code) => code < 0x80 ? code : undefined;
  const source = sourceOf(plain);
  if (!source) return undefined;
  try {
    const decoder = new TextDecoder(source[0]);
    let table: Map<number, number> | undefined;
    return (code) => (table ??= invert(decoder, source)).get(code);
  } catch {
    return undefined;
  }
}

function invert(decoder: TextDecoder, [, form, prefix]: Source): Map<number, number> {
  const table = new Map<number, number>();
  const add = (index: number, ...bytes: number[]): void => {
    const text = decoder.decode(new Uint8Array(prefix ? [prefix, ...bytes] : bytes));
    if (text.length === 1 && text !== "\ufffd") table.set(text.charCodeAt(0), index);
  };
  for (let first = 0x20; first < 0x100; first++) {
    if (form === "byte") add(first, first);
    else if (first >= (form === "euc" ? 0xa1 : 0x81)) {
      for (let second = form === "euc" ? 0xa1 : 0x40; second < 0xff; second++) {
        add((first << 8 | second) & (form === "euc" ? 0x7f7f : 0xffff), first, second);
      }
    }
  }
  return table;
}
