// Finds the extension in a folder or a repository, and reads the files that installing it takes.

import { isExtensionName, isPerl, looksLikePerl } from "../../../extensions/catalog/catalog.ts";
import { TEST_FILE } from "../../../extensions/trust/asides.ts";
import type { Snapshot } from "../../../extensions/trust/snapshot.ts";
import { isFile } from "../../../system/files.ts";
import { soundSnapshot } from "../context.ts";
import type { Clone } from "./git.ts";
import type { Files } from "./shelf.ts";

/** Where repositories keep extensions that are single files. */
const USUAL_FOLDERS = ["", "ext/", "perl/", "src/"];

/** An extension that is ready to be installed. */
export interface Parcel {
  readonly snapshot: Snapshot;
  readonly files: Files;
}

/** The name that an entry module's path implies. */
export function nameAt(path: string): string {
  return /([^/]+?)(?:(?:\/mod)?\.[jt]s|\.pl)?$/.exec(path)![1];
}

/** Whether the file at `path` could be an extension's entry module. */
export function isEntry(path: string): boolean {
  return isFile(path) && (!isPerl(path) || looksLikePerl(Deno.readTextFileSync(path)));
}

/** Reads the extension at `path`, to be installed as `name`. */
export async function parcelAt(name: string, path: string): Promise<Parcel> {
  const snapshot = await soundSnapshot(name, path);
  const { files: [, ...rest], contents: [entry, ...others], asides, isFolder } = snapshot;
  const type = isPerl(path) ? "" : path.slice(-".ts".length);
  const files = new Map([[
    isFolder || rest.length > 0 ? `${name}/mod${type}` : name + type,
    entry,
  ]]);
  rest.forEach((file, index) => files.set(`${name}/${file}`, others[index]));
  for (const [file, bytes] of asides) files.set(`${name}/${file}`, bytes);
  return { snapshot, files };
}

/** The entry modules in `folder`: its mod.ts, or else each file or folder that is an extension. */
function entriesIn(folder: string): string[] {
  const modIn = (path: string): string[] => [`${path}mod.ts`, `${path}mod.js`];
  const exists = (file: string): boolean => isEntry(`${folder}/${file}`);
  const own = modIn("").find(exists);
  if (own) return [own];
  const tops = Array.from(Deno.readDirSync(folder)).filter(({ isDirectory }) => isDirectory);
  return USUAL_FOLDERS.filter((sub) => !sub || tops.some(({ name }) => `${name}/` === sub))
    .flatMap((sub) => Array.from(Deno.readDirSync(`${folder}/${sub}`), ({ name }) => sub + name))
    .flatMap((file) => [file, ...modIn(`${file}/`)])
    .filter((file) => !TEST_FILE.test(file) && !/\.(d\.ts|md|pm|pod)$|^README/.test(file))
    .filter(exists)
    .filter((file) =>
      isPerl(file) || /\bdefault\b/.test(Deno.readTextFileSync(`${folder}/${file}`))
    )
    .sort();
}

/** What is wanted of a commit. */
interface Order {
  readonly url: string;
  readonly commit: string;
  /** Picks one of several extensions, or renames the only one. */
  readonly name?: string;
  /** Where it was before. */
  readonly entry?: string;
}

/** Reads an extension from a commit. `skipped` are the links and submodules, which are left out. */
export async function parcelIn(
  clone: Clone,
  { url, commit, name, entry: before }: Order,
): Promise<Parcel & { entry: string; skipped: string[] }> {
  const repository = url.replace(/(\/?\.git)?\/*$/, "").replace(/.*[/:]/s, "");
  const top = isExtensionName(repository) ? repository : "_";
  const { folder, skipped } = await clone.unpack(commit, top);
  const entries = [...new Set(entriesIn(folder))];
  const nameOf = (entry: string): string => nameAt(`/${repository}/${entry}`);
  const entry = entries.find((each) => each === before) ??
    entries.find((each) => nameOf(each) === (name ?? repository)) ??
    // An update must not put another extension of a collection in this one's place.
    (entries.length === 1 && (!before || /^mod\./.test(entries[0])) ? entries[0] : undefined);
  if (entry === undefined) {
    throw new Error(
      entries.length === 0
        ? "the repository has no mod.ts, and no file that is an extension in TypeScript or Perl"
        : before
        ? `the repository no longer has ${before}`
        : `name one of its extensions after the URL: ${entries.map(nameOf).join(", ")}`,
    );
  }
  return { ...await parcelAt(name ?? nameOf(entry), `${folder}/${entry}`), entry, skipped };
}
