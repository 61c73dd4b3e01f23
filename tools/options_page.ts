// Writes docs/options.md from the option table: `deno run -A tools/options_page.ts`.

import { wrap } from "../src/cli/columns.ts";
import { type Entry, referenceSections, shortForms, SYNTAX } from "../src/cli/reference.ts";
import { code, TOPICS } from "../src/cli/topics.ts";
import { table } from "./markdown.ts";

/** Where the page lives. */
export const OPTIONS_PAGE = new URL("../docs/options.md", import.meta.url);

const paragraph = (text?: string): string[] => text ? [wrap(text).join("\n")] : [];

function row(entry: Entry): string[] {
  return [
    entry.name ? code(entry.name) : "",
    shortForms(entry).map(code).join(" "),
    entry.isSwitch ? "switch" : entry.value ?? "",
    entry.default ?? "",
    entry.help.replace(/[<\\]/g, "\\$&"),
  ];
}

/** The page's text. */
export function optionsPage(): string {
  return [
    "<!-- deno-fmt-ignore-file -->\n<!-- Made by tools/options_page.ts from src/config/options.ts. -->",
    "# Options and resources",
    ...paragraph(SYNTAX),
    ...paragraph(
      "Extensions add options of their own, which `dxvt --help` lists. `dxvt manual` prints this " +
        "page as a manual page, `dxvt desktop-file` a desktop entry, and `dxvt completion bash` " +
        "or `zsh` a completion script:",
    ),
    [
      "```sh",
      "dxvt manual | man -l -",
      "dxvt desktop-file > ~/.local/share/applications/dxvt.desktop",
      "source <(dxvt completion bash)",
      "```",
    ].join("\n"),
    ...referenceSections().flatMap(([title, entries]) => [
      `## ${title}`,
      table(["Name", "Flags", "Value", "Default", "Meaning"], entries.map(row)),
    ]),
    ...TOPICS.flatMap(({ title, introduction, columns, rows, closing }) => [
      `## ${title}`,
      ...paragraph(introduction),
      table(columns, rows.map(([term, text]) => [code(term), text])),
      ...paragraph(closing),
    ]),
  ].join("\n\n") + "\n";
}

if (import.meta.main) Deno.writeTextFileSync(OPTIONS_PAGE, optionsPage());
