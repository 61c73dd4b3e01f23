// Writes docs/extensions/api.md from the type declarations: `deno run -A tools/api_page.ts`.

import { typeDeclarations } from "../src/extensions/catalog/embedded_texts.ts";

/** Where the page is. */
export const API_PAGE: URL = new URL("../docs/extensions/api.md", import.meta.url);

/** The files in the order of reading, with their headings. */
const CHAPTERS: Readonly<Record<string, string>> = {
  mod: "The entry point",
  terminal: "The terminal",
  hooks: "Hooks",
  events: "Events",
  screen: "The screen",
  input: "Keys and input",
  selection: "The selection",
  widgets: "Overlays and popups",
  windows: "Windows",
  image: "Images",
  package: "The package",
  watchers: "Watchers",
  store: "The store",
  testing: "Tests",
};

const INTRODUCTION = `# The extension API

This page is made from the types in \`src/extensions/api/types/\`, by \`tools/api_page.ts\`. Get them with
\`import type { … } from "dxvt"\`. A member's scopes follow its description; [the security
model](security.md) says what each allows. Start with [the tutorial](tutorial.md).`;

/** A declaration and its comment. */
export interface Documented {
  readonly name: string;
  readonly source: string;
  readonly text: string;
  /** From the `@scope` tag; empty for "none", and undefined without a tag. */
  readonly scopes?: string[];
}

/** An exported interface or type. */
export interface Declaration extends Documented {
  readonly members: Documented[];
}

function documented(comment: string, source: string): Documented {
  const [text, tag] = comment.replace(/^\s*\* ?/gm, "").split("@example")[0].split("@scope");
  return {
    name: /^(?:export \w+ |readonly )?"?(\w*)/.exec(source)![1],
    source,
    text: text.trim().replace(/\s+/g, " "),
    scopes: tag?.trim().split(/\s+/).filter((scope) => scope !== "none"),
  };
}

function oneLine(source: string): string {
  return source.replace(/\s+/g, " ").replace(/\( /g, "(").replace(/, \)/g, ")");
}

/** Reads a file as `deno fmt` lays it out, where a blank line ends a type and `}` an interface. */
export function declarationsIn(file: string): Declaration[] {
  const pattern =
    /^\/\*\*((?:(?!\*\/)[^])*)\*\/\n(export interface [^]*?(?:^\}|\{\})|export type [^]*?;(?=\n\n|\n$(?![^])))/gm;
  return Array.from(file.matchAll(pattern), ([, comment, source]) => {
    const body = source.startsWith("export interface") ? source.slice(source.indexOf("{")) : "";
    const members = body.matchAll(/(?:^ {2}\/\*\*([^]*?)\*\/\n)?^ {2}([\w"(][^]*?);$/gm);
    return {
      ...documented(comment, source),
      members: Array.from(members, ([, doc = "", member]) => documented(doc, oneLine(member))),
    };
  });
}

function item({ source, text, scopes }: Documented): string {
  const needs = scopes?.length ? ` **${scopes.join(", ")}**` : "";
  return `- \`${source}\`${text && `\\\n  ${text}${needs}`}`;
}

function section({ name, text, source, members }: Declaration): string {
  const bases = /extends\s+([^{]*)/.exec(source.split("{")[0])?.[1].trim();
  // A long union of names reads better as a sentence.
  const words = /^export type \w+ =(\s+\| "\w+")+;$/.test(source) &&
    source.match(/(?<=")\w+(?=")/g);
  const body = words
    ? words.map((word) => `\`${word}\``).join(", ")
    : source.startsWith("export type")
    ? `\`\`\`ts\n${source.replace("export ", "")}\n\`\`\``
    : members.map(item).join("\n");
  const intro = bases ? `${text} It extends \`${oneLine(bases)}\`.` : text;
  return [`### ${name}`, intro, body].filter(Boolean).join("\n\n");
}

/** The page's text, before `deno fmt`. */
export function apiPage(): string {
  const files = typeDeclarations();
  const chapters = Object.keys({ ...CHAPTERS, ...files }).flatMap((file) => [
    `## ${CHAPTERS[file] ?? file}`,
    ...declarationsIn(files[file]).map(section),
  ]);
  return `${[INTRODUCTION, ...chapters].join("\n\n")}\n`;
}

if (import.meta.main) Deno.writeTextFileSync(API_PAGE, apiPage());
