// Finds extensions by name: along the search path, then among the bundled ones.

import { canAccess, F_OK } from "../../../ffi/libc.ts";
import { bundledExtensions } from "./embedded.ts";
import { type Meta, parseMeta } from "../trust/meta.ts";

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

/** They are the same for every terminal. */
let bundledOnce: readonly Found[] | undefined;

function bundled(): readonly Found[] {
  return bundledOnce ??= bundledExtensions();
}

/** Whether an extension can have this name. */
export function isExtensionName(name: string): boolean {
  return /^\w[\w.-]*$/.test(name) && !RESERVED.includes(name);
}

/** Whether `path` is a plain file, or a link to one. */
export function isFile(path: string): boolean {
  // Asking first spares the usual case an exception.
  return canAccess(path, F_OK) && Deno.statSync(path).isFile;
}

function namesIn(folder: string): string[] {
  try {
    return Array.from(Deno.readDirSync(folder), ({ name }) => name.replace(/\.[jt]s$/, ""));
  } catch {
    // Its extensions can still be found by name.
    return [];
  }
}

/** The extensions that one search path gives. */
export class Catalog {
  readonly #folders: readonly string[];
  /** Most users have none, and then no file is looked for. */
  readonly #existing: readonly string[];

  constructor(searchPath: readonly string[]) {
    this.#folders = searchPath.filter((folder) => !folder.includes("\0"));
    this.#existing = this.#folders.filter((folder) => canAccess(`${folder}/.`, F_OK));
  }

  /** The extension of that name. Throws one line that says where it was looked for. */
  find(name: string): Found {
    if (!isExtensionName(name)) {
      throw new Error("that is no name for an extension; use letters, digits, _ . and -");
    }
    const found = this.#lookUp(name);
    if (found) return found;
    const perl = this.#folders.map((folder) => `${folder}/${name}`).flatMap((path) =>
      [path, `${path}.pl`].filter(isFile)
    );
    throw new Error(
      perl.length > 0
        ? `${perl[0]} is for urxvt: dxvt runs no Perl; port it to ${name}.ts`
        : `no such extension in ${this.#folders.join(", ") || "any folder"} or among the bundled`,
    );
  }

  /** Every extension that can be read, by name. */
  all(): Found[] {
    const own = new Set(this.#existing.flatMap(namesIn).filter(isExtensionName));
    if (own.size === 0) return [...bundled()];
    const all = new Map(bundled().map((found) => [found.name, found]));
    for (const name of own) {
      try {
        const found = name.endsWith(".d") ? undefined : this.#lookUp(name);
        if (found) all.set(name, found);
      } catch {
        // `find` tells why, to one who asks for it.
      }
    }
    return [...all.values()].sort((a, b) => a.name < b.name ? -1 : 1);
  }

  #pathOf(name: string): string | undefined {
    return this.#existing.flatMap((folder) =>
      ENTRY_SUFFIXES.map((end) => `${folder}/${name}${end}`)
    ).find(isFile);
  }

  #lookUp(name: string): Found | undefined {
    const path = this.#pathOf(name);
    if (path) return { name, path, meta: parseMeta(Deno.readTextFileSync(path), name) };
    return bundled().find((found) => found.name === name);
  }
}
