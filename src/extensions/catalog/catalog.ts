// Finds extensions by name: along the search path, then among the bundled ones, then in Perl.

import { canAccess, F_OK } from "../../../ffi/libc.ts";
import { isFile } from "../../system/files.ts";
import { bundledExtensions } from "./embedded.ts";
import { type Meta, parseMeta, parsePerlMeta } from "../trust/meta.ts";
import { type Places, URXVT_FOLDERS } from "./places.ts";

/** An extension that exists. */
export interface Found {
  readonly name: string;
  readonly meta: Meta;
  /** Its entry module; undefined for a bundled one. */
  readonly path?: string;
}

/** What may follow a name to make the path of its entry module, in order of preference. */
export const ENTRY_SUFFIXES: readonly string[] = [".ts", ".js", "/mod.ts", "/mod.js"];

/** A key's action gives these prefixes a meaning of its own, so none can name an extension. */
const RESERVED = [
  "string",
  "command",
  "builtin",
  "builtin-string",
  "perl",
  "perl-eval",
  "dxvt",
  "default",
];

/** Each start reads the files in the folders, which may hold anything. */
const MAX_LISTED_BYTES = 1024 * 1024;
/** A part of urxvt itself, which it keeps among its extensions. */
const URXVT_POPUP = "urxvt-popup";

/** They are the same for every terminal. */
let bundledOnce: readonly Found[] | undefined;

function bundled(): readonly Found[] {
  return bundledOnce ??= bundledExtensions();
}

/** Whether an extension can have this name. */
export function isExtensionName(name: string): boolean {
  return /^\w[\w.-]*$/.test(name) && !RESERVED.includes(name);
}

/** Tells a Perl extension from the other files of a folder, such as a README. */
export function looksLikePerl(text: string): boolean {
  return /^(#:META:|\s*sub\s+on_\w)/m.test(text);
}

/** Whether the extension at `path` is in Perl. */
export function isPerl(path: string): boolean {
  return !/\.[jt]s$/.test(path);
}

/** The names whose grants are for Perl files. Whoever starts one reports a damaged grants.json. */
function grantedPerl({ config }: Places): string[] {
  try {
    if (!config || !isFile(`${config}/grants.json`)) return [];
    const { extensions } = JSON.parse(Deno.readTextFileSync(`${config}/grants.json`).trimStart());
    return Object.keys(extensions).filter((name) => extensions[name].perl);
  } catch {
    return [];
  }
}

function namesIn(folder: string): string[] {
  try {
    return Array.from(Deno.readDirSync(folder), ({ name }) => name.replace(/\.[jt]s$/, ""));
  } catch {
    // Its extensions can still be found by name.
    return [];
  }
}

function existing(folders: readonly string[]): string[] {
  return folders.filter((folder) => !folder.includes("\0") && canAccess(`${folder}/.`, F_OK));
}

function firstFile(folders: readonly string[], name: string, suffixes: readonly string[]) {
  return folders.flatMap((folder) => suffixes.map((end) => `${folder}/${name}${end}`)).find(isFile);
}

function read(name: string, path: string, text = Deno.readTextFileSync(path)): Found {
  return { name, path, meta: (isPerl(path) ? parsePerlMeta : parseMeta)(text, name) };
}

/** The extensions that one user's places give. */
export class Catalog {
  readonly #searchPath: readonly string[];
  /** Most users have none, and then no file is looked for. */
  readonly #folders: readonly string[];
  readonly #perlFolders: readonly string[];
  readonly #grantedPerl: readonly string[];

  constructor(places: Places) {
    this.#searchPath = places.searchPath.filter((folder) => !folder.includes("\0"));
    this.#folders = existing(places.searchPath);
    this.#perlFolders = [...this.#folders, ...existing(URXVT_FOLDERS)];
    this.#grantedPerl = grantedPerl(places);
  }

  /** The extension of that name. Throws one line that says where it was looked for. */
  find(name: string): Found {
    if (!isExtensionName(name)) {
      throw new Error("that is no name for an extension; use letters, digits, _ . and -");
    }
    const path = this.#pathOf(name);
    const found = path ? read(name, path) : bundled().find((each) => each.name === name);
    if (found) return found;
    const folders = [...this.#searchPath, "urxvt's folders"].join(", ");
    throw new Error(`no such extension in ${folders} or among the bundled`);
  }

  /** The Perl file of that name, whether or not it is what the name stands for. */
  perlFile(name: string): string | undefined {
    const path = firstFile(this.#perlFolders, name, ["", ".pl"]);
    return path && isPerl(path) ? path : undefined;
  }

  /** Every extension that can be read, by name. */
  all(): Found[] {
    const all = new Map(bundled().map((found) => [found.name, found]));
    for (const name of new Set(this.#perlFolders.flatMap(namesIn))) {
      try {
        const listed = isExtensionName(name) && !name.endsWith(".d") && name !== URXVT_POPUP;
        const path = listed && this.#pathOf(name);
        if (!path || isPerl(path) && Deno.statSync(path).size > MAX_LISTED_BYTES) continue;
        const text = Deno.readTextFileSync(path);
        if (!isPerl(path) || looksLikePerl(text)) all.set(name, read(name, path, text));
      } catch {
        // `find` tells why, to one who asks for it.
      }
    }
    return [...all.values()].sort((a, b) => a.name < b.name ? -1 : 1);
  }

  #pathOf(name: string): string | undefined {
    const own = firstFile(this.#folders, name, ENTRY_SUFFIXES);
    const loses = !this.#grantedPerl.includes(name) && bundled().some((each) => each.name === name);
    return own ?? (loses ? undefined : this.perlFile(name));
  }
}
