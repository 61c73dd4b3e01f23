// The files of a user's extension, and their hash. These are all that it can import.

import { isFile } from "../catalog/catalog.ts";
import { type Meta, parseMeta } from "./meta.ts";
import { isWithin, normalizePath } from "./scopes.ts";

const MAX_FILES = 2000;
const MAX_BYTES = 64 * 1024 * 1024;
const LATE_IMPORT = /\b(import|require|Worker)\s*\(/;

/** An extension as it was at one moment. */
export interface Snapshot {
  readonly name: string;
  /** The folder that `files` are relative to. It holds no link. */
  readonly root: string;
  /** Whether all of `root` is the extension's. */
  readonly isFolder: boolean;
  /** The entry module first. */
  readonly files: readonly string[];
  readonly hash: string;
  /** Whether it may load some of its files only later, when they could have changed. */
  readonly importsLate: boolean;
  /** Read from the very bytes that were hashed. */
  readonly meta: Meta;
}

/** A link may lead to a secret, which the extension could then read as its own file. */
function staysWithin(path: string, root: string): boolean {
  return isFile(path) && isWithin(Deno.realPathSync(path), root);
}

/** All files, but for hidden ones such as .git, and editors' backups. */
function* filesIn(root: string, folder = ""): Generator<string> {
  const entries = Array.from(Deno.readDirSync(`${root}/${folder}`));
  for (const { name, isDirectory } of entries.sort((a, b) => a.name < b.name ? -1 : 1)) {
    if (/^[.#]|~$|^node_modules$/.test(name)) continue;
    if (isDirectory) yield* filesIn(root, `${folder}${name}/`);
    else if (staysWithin(`${root}/${folder}${name}`, root)) yield folder + name;
  }
}

/** The modules that `file` names, if they are in the folder lib/, which lone files share. */
function* libraryImports(root: string, file: string, source: string): Generator<string> {
  const imports = /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"'\n\0]+\.(?:m?[jt]s|json))["']/g;
  for (const [, specifier] of source.matchAll(imports)) {
    const path = normalizePath(`${root}/${file}/../${specifier}`);
    if (isWithin(path, `${root}/lib`) && staysWithin(path, root)) yield path.slice(root.length + 1);
  }
}

/** Reads the extension whose entry module is at `path`. */
export async function takeSnapshot(name: string, path: string): Promise<Snapshot> {
  const isFolder = path.slice(0, -".ts".length).endsWith("/mod") && name !== "mod";
  const real = Deno.realPathSync(path);
  const root = real.slice(0, real.lastIndexOf("/"));
  const files = new Set([real.slice(root.length + 1)]);
  // A mod.ts that links elsewhere must not make the folder there the extension's.
  const ownsRoot = isFolder && Deno.realPathSync(path.slice(0, path.lastIndexOf("/"))) === root;
  for (const file of ownsRoot ? filesIn(root) : []) {
    if (files.add(file).size > MAX_FILES) throw new Error(`${root} has over ${MAX_FILES} files`);
  }
  const parts: (string | Uint8Array<ArrayBuffer>)[] = [];
  let meta: Meta | undefined;
  let size = 0;
  let importsLate = false;
  for (const file of files) {
    size += Deno.statSync(`${root}/${file}`).size;
    if (size > MAX_BYTES) throw new Error(`its files are over ${MAX_BYTES >> 20} MB`);
    const bytes = Deno.readFileSync(`${root}/${file}`);
    const text = (): string => new TextDecoder().decode(bytes);
    parts.push(`${file}\0${bytes.length}\0`, bytes);
    importsLate ||= /\.[cm]?[jt]sx?$/.test(file) && LATE_IMPORT.test(text());
    meta ??= parseMeta(text(), name);
    if (!ownsRoot) { for (const each of libraryImports(root, file, text())) files.add(each); }
  }
  const digest = await crypto.subtle.digest("SHA-256", await new Blob(parts).arrayBuffer());
  const hash = `sha256:${new Uint8Array(digest).toHex()}`;
  return { name, root, isFolder: ownsRoot, files: [...files], hash, importsLate, meta: meta! };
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
