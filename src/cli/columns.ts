// Lays text out for a terminal.

const WIDTH = 100;

/** Breaks `text` between words, into lines of at most `width` where the words allow it. */
export function wrap(text: string, width = WIDTH): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** An indented `term`, with `text` wrapped in a column that starts at `indent`. */
export function definition(term: string, text: string, indent = 34): string {
  const margin = `\n${" ".repeat(indent)}`;
  const head = term.length + 4 > indent ? `  ${term}${margin}` : `  ${term}`.padEnd(indent);
  return (head + wrap(text, WIDTH - indent).join(margin)).trimEnd();
}
