// The shape of what `dxvt doctor` finds, and how it is printed.

/** One line of the report. */
export interface Finding {
  readonly subject: string;
  readonly text: string;
  /** Something that the user should change. A fatal one keeps a terminal from opening. */
  readonly problem?: "minor" | "fatal";
}

/** Values come from files, and are shown on a terminal: their control characters are spelt out. */
function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
}

/** Prints a heading and its findings, one a line so that they can be searched. */
export function printSection(title: string, findings: readonly Finding[]): void {
  const rows = findings.map(({ subject, text, problem }) => {
    const row = `${printable(subject).padEnd(28)}  ${printable(text)}`;
    return `${problem ? "!" : " "} ${row}`.trimEnd();
  });
  console.log(`${title}\n${rows.join("\n") || "  none"}\n`);
}
