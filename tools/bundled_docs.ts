// Writes docs/extensions/bundled.md from the top of each file in ext/, which is also what
// `dxvt ext info` prints: `deno run -A tools/bundled_docs.ts`.

import { type Found } from "../src/extensions/catalog/catalog.ts";
import { bundledExtensions } from "../src/extensions/catalog/embedded.ts";
import { DEFAULT_EXTENSIONS } from "../src/extensions/catalog/wanted.ts";
import { definitions } from "./markdown.ts";

/** Where the page lives. */
export const BUNDLED_PAGE = new URL("../docs/extensions/bundled.md", import.meta.url);

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->
<!-- Made by tools/bundled_docs.ts from the files in ext/. -->

# Bundled extensions

Turn one on with \`dxvt -pe NAME\`, or with \`URxvt.perl-ext-common: default,NAME\`; \`-NAME\` in that
list turns one off. Setting one of its resources, or binding a key to \`NAME:ACTION\`, also loads it.
\`dxvt ext info NAME\` prints its section of this page. They need no grant, and use nothing but the
public API, so each is also an example to copy. Resources that hold patterns take
[Perl's syntax](patterns.md).`;

/** A manual is read in a terminal too, so its examples are only indented. */
function paragraphToMarkdown(paragraph: string): string {
  const indent = /^ +/.exec(paragraph)?.[0];
  if (!indent) return paragraph;
  return ["```", paragraph.replace(new RegExp(`^${indent}`, "gm"), ""), "```"].join("\n");
}

function list(title: string, items: (readonly [term: string, meaning: string])[]): string[] {
  const list = definitions(
    items.map(([term, text]) => [`\`${term}\``, text.replace(/[<*]/g, "\\$&")]),
  );
  return items.length > 0 ? [`${title}:`, list] : [];
}

function section({ name, meta }: Found): string[] {
  return [
    `## ${name}`,
    ...meta.manual.split(/\n{2,}/).map(paragraphToMarkdown),
    ...list("Resources", meta.resources.map((r) => [r.name.replace("*", "N"), r.description])),
    ...list("Actions", meta.actions.map((action) => [action.name, action.description])),
    ...list("Scopes", meta.permissions.map(({ scope, reason }) => [scope, reason])),
  ];
}

function overview({ name, meta }: Found): [term: string, text: string] {
  const link = `[${name}](#${name})`;
  return [DEFAULT_EXTENSIONS.includes(name) ? `${link} (default)` : link, meta.description];
}

/** The page's text. */
export function bundledPage(): string {
  const all = bundledExtensions();
  return `${
    [INTRODUCTION, definitions(all.map(overview)), ...all.flatMap(section)].join("\n\n")
  }\n`;
}

if (import.meta.main) Deno.writeTextFileSync(BUNDLED_PAGE, bundledPage());
