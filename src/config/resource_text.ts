// Turns the bytes of a resource file into lines, however the file was saved.

/** A line with its continuations joined. */
export interface Line {
  readonly text: string;
  /** `file:line`, or the name of the property or flag. */
  readonly source: string;
}

/** The environment of one terminal. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The WHATWG name of a legacy locale's encoding; Latin-1 if the locale names none. */
export function legacyEncoding(env: Environment): string {
  const codeset = /\.([^@]+)/.exec(env.LC_ALL || env.LC_CTYPE || env.LANG || "")?.[1];
  if (!codeset || /^utf-?8$/i.test(codeset)) return "latin1";
  return codeset.replace(/^(euc|koi8)-?/i, "$1-");
}

/** Decodes UTF-8, or else the encoding `fallback`. */
export function decodeText(bytes: Uint8Array, fallback: string): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return text;
  for (const encoding of ["utf-8", fallback]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // The bytes are not in this encoding, or it is unknown.
    }
  }
  return new TextDecoder("latin1").decode(bytes);
}

/** Decodes a file. Each line has its own encoding, since old files were edited in many locales. */
export function decodeFile(bytes: Uint8Array, fallback: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return text;
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    lines.push(decodeText(bytes.subarray(start, end), fallback));
    start = end;
  }
  return lines.join("");
}

function endsInBackslash(text: string): boolean {
  let start = text.length;
  while (text[start - 1] === "\\") start--;
  return (text.length - start) % 2 === 1;
}

function trimBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\r\0".includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Nothing, a comment, a directive, or a resource's name. */
const STARTS_AFRESH = /^\s*($|[!#]|[\w-]*[.*][\w.*-]*\s*:)/;

/** Splits `text` into lines without trailing blanks. `sourceOf` names the line with that number. */
export function splitLines(text: string, sourceOf: (line: number) => string): Line[] {
  // xrdb passes a byte-order mark on, and sorts its line to anywhere in the property.
  const rows = text.replaceAll("\ufeff", "").split(text.includes("\n") ? /\r?\n/ : "\r");
  const lines: Line[] = [];
  for (let row = 0; row < rows.length; row++) {
    const source = sourceOf(row + 1);
    let joined = "";
    for (;; row++) {
      const trimmed = trimBlanks(rows[row]);
      // Xlib ends a comment at its line's end, backslash or not.
      if (!endsInBackslash(trimmed) || (!joined && /^\s*!/.test(trimmed))) {
        joined += trimmed;
        break;
      }
      // A backslash and a blank: an escaped space, or a continuation with a stray blank after it?
      if (rows[row][trimmed.length] === " " && STARTS_AFRESH.test(rows[row + 1] ?? "")) {
        joined += `${trimmed.slice(0, -1)}\\040`;
        break;
      }
      joined += trimmed.slice(0, -1);
      if (row + 1 === rows.length) break;
    }
    if (joined) lines.push({ text: trimBlanks(joined), source });
  }
  return lines;
}
