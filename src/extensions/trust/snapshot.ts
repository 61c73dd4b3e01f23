// The files of a user's extension, and their hash. These are all that it can import.

import { canAccess, F_OK } from "../../../ffi/libc.ts";
import { isFile } from "../../system/files.ts";
import { isPerl } from "../catalog/catalog.ts";
import { perlMeta } from "../hosts/perl/guess.ts";
import { type Meta, parseMeta } from "./meta.ts";
import { asidesAmong } from "./asides.ts";
import { isWithin, normalizePath } from "./scopes.ts";

/** The most that one extension may have. */
export const MAX_FILES = 2000;
export const MAX_BYTES = 64 * 1024 * 1024;
const LATE_IMPORT = /\b(import|require|Worker)\s*\(/;

/** An extension as it was at one moment. */
export interface Snapshot {
  readonly name: string;
  /** A Perl extension is one file. */
  readonly perl: boolean;
  /** The folder that `files` are relative to. It holds no link. */
  readonly root: string;
  /** Whether all of `root` is the extension's. */
  readonly isFolder: boolean;
  /** The entry module first. */
  readonly files: readonly string[];
  /** The bytes of each file, as they were hashed. */
  readonly contents: readonly Uint8Array<ArrayBuffer>[];
  readonly hash: string;
  /** Its README, its tests and the like, which are none of `files`. */
  readonly asides: ReadonlyMap<string, Uint8Array<ArrayBuffer>>;
  /** The hash with those too. Grants made by 0.1.0 have this one. */
  readonly wholeHash: string;
  /** Whether it may load some of its files only later, when they could have changed. */
  readonly importsLate: boolean;
  /** Read from the very bytes that were hashed. */
  readonly meta: Meta;
}

/** A link may lead to a secret, which the extension could then read as its own file. */
function staysWithin(path: string, root: string): boolean {
  return isFile(path) && isWithin(Deno.realPathSync(path), root);
}

/** All files that lead into `root`, but for hidden ones such as .git, and editors' backups. */
function* filesIn(top: string, root: string, folder = ""): Generator<string> {
  const entries = Array.from(Deno.readDirSync(`${top}/${folder}`));
  for (const { name, isDirectory, isSymlink } of entries.sort((a, b) => a.name < b.name ? -1 : 1)) {
    if (/^[.#]|~$|^node_modules$/.test(name)) continue;
    const path = `${top}/${folder}${name}`;
    if (isDirectory) yield* filesIn(top, root, `${folder}${name}/`);
    else if (staysWithin(path, root)) yield folder + name;
    // In a folder of links, one may stand for a whole folder.
    else if (isSymlink && top !== root && leadsTo(path, `${root}/${folder}${name}`)) {
      yield* filesIn(root, root, `${folder}${name}/`);
    }
  }
}

function leadsTo(link: string, path: string): boolean {
  return canAccess(link, F_OK) && Deno.realPathSync(link) === path;
}

/** The paths of the modules that `file` names by a relative path. */
function importsOf(root: string, file: string, source: string): string[] {
  const imports = /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"'\n\0]+\.(?:m?[jt]s|json))["']/g;
  return Array.from(
    source.matchAll(imports),
    ([, to]) => normalizePath(`${root}/${file}/../${to}`),
  );
}

/**
 * The files of a folder of links, as a dotfile manager makes: those that lead to the same place
 * below `root`. None unless `entry` runs one of them. Without that, a grant's hash covers the entry
 * and what it takes from lib/, as for a lone file.
 */
function linkedFiles(folder: string, root: string, entry: string): string[] {
  const linked = [...filesIn(folder, root)].filter((file) =>
    leadsTo(`${folder}/${file}`, `${root}/${file}`)
  );
  const code = Deno.readTextFileSync(`${root}/${entry}`)
    .replace(/^\s*((import|export)\s+type\b[^"']*["'].*|\/\/.*)/gm, "");
  const runsOne = importsOf(root, entry, code).some((path) =>
    !isWithin(path, `${root}/lib`) && linked.includes(path.slice(root.length + 1))
  );
  return runsOne ? linked : [];
}

async function hashOf(files: readonly [string, Uint8Array<ArrayBuffer>][]): Promise<string> {
  const parts = files.flatMap(([file, bytes]) => [`${file}\0${bytes.length}\0`, bytes]);
  const digest = await crypto.subtle.digest("SHA-256", await new Blob(parts).arrayBuffer());
  return `sha256:${new Uint8Array(digest).toHex()}`;
}

/** Reads the extension whose entry module is at `path`. */
export async function takeSnapshot(name: string, path: string): Promise<Snapshot> {
  const perl = isPerl(path);
  const isFolder = !perl && path.slice(0, -".ts".length).endsWith("/mod") && name !== "mod";
  const real = Deno.realPathSync(path);
  const root = real.slice(0, real.lastIndexOf("/"));
  const entry = real.slice(root.length + 1);
  const files = new Set([entry]);
  const folder = Deno.realPathSync(`${path.slice(0, path.lastIndexOf("/"))}/`);
  // A mod.ts that links elsewhere must not make the folder there the extension's.
  const ownsRoot = isFolder && folder === root;
  const others = ownsRoot ? filesIn(root, root) : isFolder ? linkedFiles(folder, root, entry) : [];
  for (const file of others) {
    if (files.add(file).size > MAX_FILES) throw new Error(`${root} has over ${MAX_FILES} files`);
  }
  const all = new Map<string, Uint8Array<ArrayBuffer>>();
  let meta: Meta | undefined;
  let size = 0;
  let importsLate = false;
  for (const file of files) {
    size += Deno.statSync(`${root}/${file}`).size;
    if (size > MAX_BYTES) throw new Error(`its files are over ${MAX_BYTES >> 20} MB`);
    const bytes = Deno.readFileSync(`${root}/${file}`);
    const text = (): string => new TextDecoder().decode(bytes);
    all.set(file, bytes);
    importsLate ||= /\.[cm]?[jt]sx?$/.test(file) && LATE_IMPORT.test(text());
    meta ??= (perl ? perlMeta : parseMeta)(text(), name);
    // Lone files share the folder lib/.
    for (const each of ownsRoot || perl ? [] : importsOf(root, file, text())) {
      const shared = isWithin(each, `${root}/lib`) && staysWithin(each, root);
      if (shared) files.add(each.slice(root.length + 1));
    }
  }
  const aside = isFolder ? asidesAmong(all) : new Set();
  const own = [...all].filter(([file]) => !aside.has(file));
  const hash = await hashOf(own);
  return {
    name,
    perl,
    root,
    isFolder: ownsRoot,
    files: own.map(([file]) => file),
    contents: own.map(([, bytes]) => bytes),
    hash,
    asides: new Map([...all].filter(([file]) => aside.has(file))),
    wholeHash: aside.size > 0 ? await hashOf([...all]) : hash,
    importsLate,
    meta: meta!,
  };
}

/** The path of the entry module. */
export function entryOf({ root, files }: Snapshot): string {
  return `${root}/${files[0]}`;
}

/** The META lines that are not understood, each as `FILE:LINE: message`. */
export function metaProblems(snapshot: Snapshot, fatal: boolean): string[] {
  return snapshot.meta.problems.filter((problem) => problem.fatal === fatal)
    .map(({ line, message }) => `${entryOf(snapshot)}:${line}: ${message}`);
}
