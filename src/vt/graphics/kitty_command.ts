// The keys of a kitty graphics command, and the reply to it.

/** Each key's value, with the protocol's defaults. The names are the protocol's own. */
export class KittyCommand {
  /** Action, medium, compression, and what to delete. */
  a = "t";
  t = "d";
  o = "";
  d = "a";
  /** Image id, image number, placement id, and which replies to leave out. */
  i = 0;
  I = 0;
  p = 0;
  q = 0;
  /** Format, width, height, inflated size of a PNG, and whether more chunks follow. */
  f = 32;
  s = 0;
  v = 0;
  S = 0;
  m = 0;
  /** The part to show, in pixels; for a deletion, `x` and `y` are a cell. */
  x = 0;
  y = 0;
  w = 0;
  h = 0;
  /** Offset in the first cell, size in cells, and depth. */
  X = 0;
  Y = 0;
  c = 0;
  r = 0;
  z = 0;
  /** Leave the cursor; make a virtual placement; the parent of a relative placement. */
  C = 0;
  U = 0;
  P = 0;
  /** The keys that were given. */
  given = "";
  /** Some key or value could not be read. */
  malformed = false;
}

const LETTER_KEYS = "atod";
const NUMBER_KEYS = "iIpqfsvSmxywhXYcrzCUP";
const MAX_NUMBER = 0xffffffff;
const COMMA = 0x2c;
const EQUALS = 0x3d;
const MINUS = 0x2d;

/** The number that the bytes spell, or NaN. */
function parseNumber(bytes: Uint8Array, start: number, end: number): number {
  let value = start < end ? 0 : NaN;
  for (let i = start; i < end; i++) {
    const digit = bytes[i] - 0x30;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
  }
  return value <= MAX_NUMBER ? value : NaN;
}

/** Takes one `key=value`; false if it cannot be read. A key that has no use is passed over. */
function setKey(command: KittyCommand, bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 3 || bytes[start + 1] !== EQUALS) return false;
  const fields = command as unknown as Record<string, string | number>;
  const key = String.fromCharCode(bytes[start]);
  if (LETTER_KEYS.includes(key)) {
    if (end - start > 3) return false;
    fields[key] = String.fromCharCode(bytes[start + 2]);
  } else if (NUMBER_KEYS.includes(key)) {
    const negative = key === "z" && bytes[start + 2] === MINUS;
    const value = parseNumber(bytes, start + (negative ? 3 : 2), end);
    if (Number.isNaN(value)) return false;
    fields[key] = negative ? 0 - value : value;
  }
  command.given += key;
  return true;
}

/** Reads `key=value,…`. */
export function parseKittyCommand(bytes: Uint8Array, start: number, end: number): KittyCommand {
  const command = new KittyCommand();
  for (let i = start; i <= end; i++) {
    if (i < end && bytes[i] !== COMMA) continue;
    if (i > start && !setKey(command, bytes, start, i)) command.malformed = true;
    start = i + 1;
  }
  return command;
}

/** Every answer there is. None is built from what a program sent, so none can be made to type. */
export const Status = {
  ok: "OK",
  malformed: "EINVAL:malformed command",
  idAndNumber: "EINVAL:both an image id and an image number",
  badFormat: "EINVAL:unknown format or compression",
  noSize: "EINVAL:no width and height",
  badBase64: "EINVAL:the data is not base64",
  badZlib: "EINVAL:the data does not inflate to the stated size",
  badPng: "EBADPNG:the PNG cannot be decoded",
  emptyArea: "EINVAL:the part to show is outside the image",
  tooLittle: "ENODATA:too little data for the stated size",
  tooBig: "EFBIG:the image is too large",
  notFound: "ENOENT:no such image",
  notDirect: "EPERM:only direct transmission is allowed",
  unsupported: "ENOTSUP:not supported",
  busy: "EBUSY:too much image data at once",
} as const;

/** One of {@link Status}. */
export type Status = typeof Status[keyof typeof Status];

/** The reply to a command; undefined if the program asked for none. */
export function kittyReply({ i, I, p, q }: KittyCommand, status: Status): string | undefined {
  if ((i === 0 && I === 0) || q >= (status === Status.ok ? 1 : 2)) return undefined;
  const ids = `${i ? `,i=${i}` : ""}${I ? `,I=${I}` : ""}${p ? `,p=${p}` : ""}`;
  return `\x1b_G${ids.slice(1)};${status}\x1b\\`;
}
