// What the name that the program was started under asks for.

/**
 * The last letter of a name of one word, as in `urxvtd` or `mytermc`. Where a dot or dash adds more
 * words, as in `dxvt.old` or `static-dxvt`, only our own names count: `urxvtc.old` is a client.
 */
const ROLE_LETTER = /(?<=^\.*[^.-]*)[cd]$|(?<=^\.*(d|u?r)xvt)[cd](?=[.-])/;

/** The subcommand that `name` stands for, and the name of the terminals that it opens. */
export function readName(name: string): { subcommand?: string; terminal: string } {
  const letter = ROLE_LETTER.exec(name)?.[0];
  if (letter === undefined) return { terminal: name };
  const terminal = name.replace(ROLE_LETTER, "") || name;
  return { subcommand: letter === "d" ? "daemon" : "client", terminal };
}
