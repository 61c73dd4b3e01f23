// Writes docs/options.md from the option table: `deno run -A tools/options_page.ts`.

import { wrap } from "../src/cli/columns.ts";
import {
  description,
  type Entry,
  referenceSections,
  shortForms,
  SYNTAX,
} from "../src/cli/reference.ts";
import { code, TOPICS } from "../src/cli/topics.ts";
import { definitions } from "./markdown.ts";

/** Where the page lives. */
export const OPTIONS_PAGE = new URL("../docs/options.md", import.meta.url);

const paragraph = (text?: string): string[] => text ? [wrap(text).join("\n")] : [];

function definition(entry: Entry): [term: string, text: string] {
  const forms = [...entry.name ? [entry.name] : [], ...shortForms(entry)].map(code).join(", ");
  const value = entry.isSwitch ? "switch" : entry.value;
  return [value ? `${forms} (${value})` : forms, description(entry).replace(/[<\\]/g, "\\$&")];
}

/** The page's text. */
export function optionsPage(): string {
  return [
    "<!-- deno-fmt-ignore-file -->\n<!-- Made by tools/options_page.ts from src/config/options.ts. -->",
    "# Options and resources",
    ...paragraph(SYNTAX),
    ...paragraph(
      "Extensions add options of their own, which `dxvt --help` lists. `dxvt manual` prints this " +
        "page as a manual page, `dxvt desktop-file` a desktop entry, and `dxvt completion bash`, " +
        "`zsh` or `fish` a completion script. [`dxvt install`](install.md) puts them in place.",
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
      definitions(entries.map(definition)),
    ]),
    ...TOPICS.flatMap(({ title, introduction, rows, closing }) => [
      `## ${title}`,
      ...paragraph(introduction),
      definitions(rows.map(([term, text]) => [code(term), text])),
      ...paragraph(closing),
    ]),
  ].join("\n\n") + "\n";
}

if (import.meta.main) Deno.writeTextFileSync(OPTIONS_PAGE, optionsPage());
