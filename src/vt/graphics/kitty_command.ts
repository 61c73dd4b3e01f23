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
  /** Some key or value could not be read. */
  malformed = false;
}

const LETTER_KEYS = "atod";
const NUMBER_KEYS = "iIpqfsvSmxywhXYcrzCUP";
const MAX_NUMBER = 0xffffffff;

/** Reads `key=value,…`. Keys that dxvt has no use for are passed over. */
export function parseKittyCommand(control: string): KittyCommand {
  const command = new KittyCommand();
  const fields = command as unknown as Record<string, string | number>;
  for (const pair of control.split(",")) {
    if (pair === "") continue;
    const key = pair[0];
    const value = pair.slice(2);
    if (pair[1] !== "=") command.malformed = true;
    else if (LETTER_KEYS.includes(key)) {
      if (value.length === 1) fields[key] = value;
      else command.malformed = true;
    } else if (NUMBER_KEYS.includes(key)) {
      const isNumber = (key === "z" ? /^-?\d+$/ : /^\d+$/).test(value);
      if (isNumber && Math.abs(+value) <= MAX_NUMBER) fields[key] = +value;
      else command.malformed = true;
    }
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
  const ids = Object.entries({ i, I, p }).filter(([, value]) => value !== 0);
  return `\x1b_G${ids.map(([key, value]) => `${key}=${value}`).join(",")};${status}\x1b\\`;
}
