// Writes docs/sequences.md from the handlers' tags: `deno run -A tools/sequences_page.ts`.

import { FAMILIES } from "../src/vt/handlers/mod.ts";
import { ansiModes, type Mode, privateModes } from "../src/vt/handlers/mode_table.ts";
import type { Handler } from "../src/vt/parser/handler.ts";
import { definitions } from "./markdown.ts";

/** Where the page lives. */
export const SEQUENCES_PAGE = new URL("../docs/sequences.md", import.meta.url);

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->
<!-- Made by tools/sequences_page.ts from src/vt/handlers/. -->

# Control sequences

Every sequence that dxvt acts on; any other is skipped whole. They mean what xterm's \`ctlseqs\` and
\`man 7 urxvt\` say, but for the [differences](conformance.md#differences). \`Ps\` is a number, \`Pm\`
several, \`Pt\` text, and \`SP\` a space. DCS, OSC and APC strings end with \`ESC \\\`, and an OSC also
with BEL. To add a sequence, tag a handler in its family's file under \`src/vt/handlers/\`.`;

function written({ kind, syntax }: Handler): string {
  const text = kind === "C0"
    ? syntax
    : `${kind === "SCS" || kind === "VT52" ? "ESC" : kind} ${syntax}`;
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function modeList(modes: Record<number, Mode>): string {
  const groups = [...Map.groupBy(Object.keys(modes), (number) => modes[Number(number)])];
  return definitions(groups.map(([mode, numbers]) => [
    `**${numbers.join(", ")}**`,
    mode.summary + (mode.set ? "" : " (fixed)"),
  ]));
}

/** The page's text. */
export function sequencesPage(): string {
  return [
    INTRODUCTION,
    ...Object.entries(FAMILIES).flatMap(([heading, family]) => [
      `## ${heading}`,
      definitions(
        family().map((handler) => [
          handler.name ? `${written(handler)} (${handler.name})` : written(handler),
          handler.summary,
        ]),
      ),
    ]),
    "## Modes of SM and RM, when set",
    modeList(ansiModes()),
    "## Private modes of DECSET and DECRST, when set",
    modeList(privateModes()),
  ].join("\n\n") + "\n";
}

if (import.meta.main) Deno.writeTextFileSync(SEQUENCES_PAGE, sequencesPage());
