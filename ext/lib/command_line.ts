// Makes a launcher's argument vector from its configured command and text off the screen.
//
// The command is cut into words first and the text is put in afterwards, so nothing in the text
// can start a word, and no shell ever sees it.

/** A word's pieces: literal text, or the number of the group that goes there. */
type Word = (string | number)[];

const SHELL = /(?:^|\/)(?:a|ba|da|k|mk|z|c|tc|fi)?sh$/;

/** Cuts at blanks, with a shell's quotes and backslash. In single quotes, `$1` stays as it is. */
function splitWords(command: string): Word[] {
  const words: Word[] = [];
  const token = /(\s+)|'([^']*)'|"((?:\\.|[^\\"])*)"|((?:\\.|[^\s'"\\])+)|(.)/gs;
  let inWord = false;
  for (const [, blank, single, double, bare, stray] of command.matchAll(token)) {
    if (stray) throw new Error(`the ${stray} in "${command}" is never closed`);
    if (!blank && !inWord) words.push([]);
    inWord = !blank;
    if (single) words.at(-1)!.push(single);
    const pieces = (double ?? bare ?? "").matchAll(/\$(\d+)|\$\{(\d+)\}|(\$&)|\\?(.)/gs);
    for (const [, plain, braced, whole, character] of pieces) {
      words.at(-1)!.push(character ?? (whole ? 0 : Number(plain ?? braced)));
    }
  }
  return words;
}

/** The words of a command that takes no text from the screen. */
export function shellWords(command: string): string[] {
  return splitWords(command).map((word) =>
    word.map((piece) => typeof piece === "number" ? `$${piece}` : piece).join("")
  );
}

function takesText(word: Word): boolean {
  return word.some((piece) => typeof piece === "number");
}

function fill(word: Word, groups: readonly string[]): string {
  let argument = "";
  for (const piece of word) {
    if (typeof piece === "string") {
      argument += piece;
      continue;
    }
    const text = groups[piece] ?? "";
    // A leading - is an option everywhere, and a leading + is a command to vi and less. Unlike
    // `--`, which xdg-open refuses, ./ works with every program and names the same file.
    argument += argument === "" && /^[-+]/.test(text) ? `./${text}` : text;
  }
  return argument;
}

/**
 * The arguments that start `command` on a match: `groups[0]` is its text, the rest its groups.
 * They replace `$0`, `$1` … in the command; if it has none, the text is the last argument.
 *
 * ```ts
 * commandLine("gvim +$2 $1", ["a b.c:7", "a b.c", "7"]); // ["gvim", "+7", "a b.c"]
 * ```
 */
export function commandLine(command: string, groups: readonly string[]): string[] {
  const words = splitWords(command);
  if (words.length === 0) throw new Error("the command is empty");
  if (takesText(words[0])) throw new Error(`"${command}" would run text from the screen`);
  if (!words.some(takesText)) words.push([0]);
  const argv = words.map((word) => fill(word, groups));
  const shell = argv.findIndex((argument, at) => !takesText(words[at]) && SHELL.test(argument));
  const flag = argv.findIndex((argument, at) => at > shell && /^-[a-z]*c$/.test(argument));
  if (shell >= 0 && flag >= 0 && takesText(words[flag + 1] ?? [])) {
    throw new Error(
      `"${command}" would give text from the screen to a shell; write sh -c '… "$1"' sh instead`,
    );
  }
  return argv;
}
