// The manual page, in roff.

import { VERSION } from "../system/launch.ts";
import {
  description,
  referenceSections,
  SUBCOMMANDS,
  SUMMARY,
  synopsis,
  SYNTAX,
} from "./reference.ts";
import { TOPICS } from "./topics.ts";

/** Escapes text for roff. `backquotes` become bold. */
function roff(text: string): string {
  return text
    .replaceAll("\\", "\\e")
    .replaceAll("-", "\\-")
    .replaceAll("'", "\\(aq")
    .replaceAll("~", "\\(ti")
    .replace(/`([^`]+)`/g, "\\fB$1\\fR")
    .replace(/^\./, "\\&.");
}

function item(term: string, text: string): string {
  return `.TP\n\\fB${roff(term)}\\fR\n${roff(text)}`;
}

/** The source of dxvt(1). */
export function manualPage(): string {
  return [
    `.TH DXVT 1 "" "dxvt ${VERSION}" "User Commands"`,
    ".nh\n.ad l",
    `.SH NAME\ndxvt \\- ${roff(SUMMARY)}`,
    ".SH SYNOPSIS",
    item(
      "dxvt [OPTIONS] [-e COMMAND...]",
      "Open a terminal. Under a one-word name that ends in `d` or `c`, such as `urxvtd` or " +
        "`urxvtc`, the program is the daemon or the client.",
    ),
    ...SUBCOMMANDS.map(([name, args, help]) => item(`dxvt ${name} ${args}`.trim(), help)),
    `.SH OPTIONS\n${roff(SYNTAX)}`,
    ...referenceSections().flatMap(([title, entries]) => [
      `.SS ${roff(title)}`,
      ...entries.map((entry) => item(synopsis(entry), description(entry))),
    ]),
    ...TOPICS.flatMap(({ title, introduction, rows, closing }) => [
      `.SH ${title.toUpperCase()}`,
      ...introduction ? [roff(introduction)] : [],
      ...rows.map(([term, text]) => item(term, text)),
      ...closing ? [`.PP\n${roff(closing)}`] : [],
    ]),
    ".SH SEE ALSO\n\\fBurxvt\\fR(1), \\fBxrdb\\fR(1), \\fBX\\fR(7)",
  ].join("\n");
}
