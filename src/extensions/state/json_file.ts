// A table in a JSON file that has a format version: `{ "version": 1, FIELD: { KEY: VALUE } }`.

import { isFile } from "../../system/files.ts";
import { errorData } from "../api/protocol.ts";

const VERSION = 1;

/** Throws, given what is wrong with a file and how to mend that. */
type Refuse = (why: string, cure?: string) => never;

/** Reads the table; an empty one if there is no file. Throws one line if it cannot be used. */
export function readTable(path: string, field: string): Map<string, unknown> {
  const text = isFile(path) ? Deno.readTextFileSync(path) : "";
  // A power cut may leave an empty file.
  return text === "" ? new Map() : parseTable(text, field, (why, cure = "mend or remove it") => {
    throw new Error(`${path} ${why}, and is left as it is; ${cure}`);
  });
}

/** The table in a file's text, which may start with a byte order mark. */
export function parseTable(text: string, field: string, refuse: Refuse): Map<string, unknown> {
  let data;
  try {
    data = Object(JSON.parse(text.trimStart()));
  } catch (error) {
    refuse(`is damaged (${errorData(error)[1]})`);
  }
  const { version, [field]: table } = data;
  if (typeof version === "number" && version > VERSION) {
    refuse(`is in a newer format (version ${version})`, "use a newer dxvt");
  }
  if (version !== VERSION || !(table instanceof Object) || Array.isArray(table)) {
    refuse(`is damaged (it needs "version": ${VERSION} and "${field}")`);
  }
  return new Map(Object.entries(table));
}

/** The text of the file that holds `table`. */
export function tableText(field: string, table: ReadonlyMap<string, unknown>, indent = 0): string {
  const data = { version: VERSION, [field]: Object.fromEntries(table) };
  return `${JSON.stringify(data, null, indent)}\n`;
}

/** Replaces a file whole, or what it links to. The caller keeps other writers out. */
export function replaceWhole(path: string, text: string): void {
  const real = isFile(path) ? Deno.realPathSync(path) : path;
  const draft = `${real}.${crypto.randomUUID()}`;
  try {
    Deno.writeTextFileSync(draft, text, { mode: 0o600 });
    Deno.renameSync(draft, real);
  } catch (error) {
    if (isFile(draft)) Deno.removeSync(draft);
    throw new Error(`cannot write ${path}: ${errorData(error)[1]}`);
  }
}
