// How a host asks for a program, in any language and from any of its processes.
//
// A request is one message on the starter's SOCK_SEQPACKET socket. Its descriptors are one end of
// a new stream socket, the line, and then those that become the program's 0, 1, 2 and so on. Its
// bytes are fields, each a letter, some text and a NUL:
//
//     pPROGRAM     a path, or a name to look for in PATH
//     aWORD        one for each word of argv, the first included
//     dFOLDER      where it starts; by default /
//     c            start from an empty environment, and not the terminal's
//     eNAME=VALUE  set a variable; eNAME unsets it
//     uID, gID     its user and its group, by number
//
// The line answers `refused MESSAGE`, `failed ERRNO MESSAGE` or `started PID`, and after the last,
// `exited STATUS` as `waitpid` gives it. Each ends in a newline. A byte written to the line is a
// signal for the program, and closing the line before the program has exited kills it.

/** A program to start. */
export interface Request {
  readonly program: string;
  readonly argv: readonly string[];
  readonly cwd?: string;
  readonly clearEnv?: boolean;
  /** Changes to the environment, as `NAME=VALUE` or `NAME`. */
  readonly env: readonly string[];
  readonly uid?: number;
  readonly gid?: number;
}

/** The text of a request. */
export function encodeRequest({ program, argv, cwd, clearEnv, env, uid, gid }: Request): string {
  const fields = [
    `p${program}`,
    ...argv.map((word) => `a${word}`),
    ...cwd === undefined ? [] : [`d${cwd}`],
    ...clearEnv ? ["c"] : [],
    ...env.map((change) => `e${change}`),
    ...typeof uid === "number" ? [`u${uid}`] : [],
    ...typeof gid === "number" ? [`g${gid}`] : [],
  ];
  if (fields.some((field) => field.includes("\0"))) throw new TypeError("an argument holds a NUL");
  return `${fields.join("\0")}\0`;
}

/** The request in `text`, or undefined if it is malformed or cut short. */
export function decodeRequest(text: string): Request | undefined {
  const fields = Map.groupBy(text.split("\0").slice(0, -1), (field) => field[0]);
  const all = (letter: string): string[] => fields.get(letter)?.map((each) => each.slice(1)) ?? [];
  if (!text.endsWith("\0") || all("p").length !== 1 || !fields.has("a")) return undefined;
  const [[program], [cwd]] = [all("p"), all("d")];
  const [[uid], [gid]] = [all("u").map(Number), all("g").map(Number)];
  return { program, argv: all("a"), cwd, clearEnv: fields.has("c"), env: all("e"), uid, gid };
}
