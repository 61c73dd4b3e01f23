// The user's extension folder. A change to one extension's files, its origin and its grant happens
// whole or not at all.

import { canAccess, F_OK } from "../../../../ffi/libc.ts";
import { ENTRY_SUFFIXES, isExtensionName } from "../../../extensions/catalog/catalog.ts";
import { configFolder, type Places } from "../../../extensions/catalog/places.ts";
import { isFile } from "../../../system/files.ts";
import { type Origin, readSources, recordSource } from "./sources.ts";

/** Contents by their paths from the extension folder, the entry module first. */
export type Files = ReadonlyMap<string, string | Uint8Array>;

/** What is to become of one name. */
export interface Change {
  /** None, to remove it. */
  readonly files: Files;
  /** Gives what to record, once the files are in place. */
  origin?(entry: string): Promise<Origin>;
  /** The last step. If it throws, the others are undone. */
  grant?(): Promise<void>;
  /** Whether what was there is moved to the folder `.removed`, rather than deleted. */
  readonly keepsOld?: boolean;
}

/** Writes files below `folder`, with the folders between. */
export function writeFiles(folder: string, files: Files): void {
  for (const [file, content] of files) {
    Deno.mkdirSync(`${folder}/${file}`.replace(/\/[^/]*$/, ""), { recursive: true });
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(`${folder}/${file}`, bytes);
  }
}

/** Where the user's extensions are installed. */
export function shelfOf(places: Places): string {
  return `${configFolder(places)}/ext`;
}

/** The entry modules on the shelf that go by `name`, in any language; the one that counts first. */
export function entriesOnShelf(places: Places, name: string): string[] {
  if (!isExtensionName(name)) throw new Error("use letters, digits, _ . and - in the name");
  return [...ENTRY_SUFFIXES, "", ".pl"]
    .map((suffix) => `${shelfOf(places)}/${name}${suffix}`).filter(isFile);
}

/** Makes the change, and gives the folder in which the old files are kept, if they are. */
export async function changeShelf(
  places: Places,
  name: string,
  { files, origin, grant, keepsOld }: Change,
): Promise<string | undefined> {
  const shelf = shelfOf(places);
  const topOf = (file: string): string => file.split("/")[0];
  Deno.mkdirSync(shelf, { recursive: true });
  using lock = Deno.openSync(shelf);
  await lock.lock(true);
  const before = readSources(places).get(name);
  const old = new Set(entriesOnShelf(places, name).map((at) => topOf(at.slice(shelf.length + 1))));
  const [entry] = files.keys();
  if (entry && !old.has(topOf(entry)) && canAccess(`${shelf}/${topOf(entry)}`, F_OK)) {
    throw new Error(`${shelf}/${topOf(entry)} is in the way, and is no extension; move it`);
  }

  const work = Deno.makeTempDirSync({ dir: shelf, prefix: ".new" });
  using undo = new DisposableStack();
  // If something cannot be put back, this fails, and so the old files are still there.
  undo.defer(() => [`${work}/old`, work].forEach((folder) => Deno.removeSync(folder)));
  undo.defer(() => Deno.removeSync(`${work}/new`, { recursive: true }));
  const move = (from: string, to: string): void => {
    Deno.renameSync(from, to);
    undo.defer(() => Deno.renameSync(to, from));
  };
  for (const side of ["old", "new"]) Deno.mkdirSync(`${work}/${side}`);
  writeFiles(`${work}/new`, files);
  for (const top of old) move(`${shelf}/${top}`, `${work}/old/${top}`);
  if (entry) move(`${work}/new/${topOf(entry)}`, `${shelf}/${topOf(entry)}`);
  recordSource(places, name, await origin?.(`${shelf}/${entry}`));
  undo.defer(() => recordSource(places, name, before));
  await grant?.();
  undo.move();

  let kept;
  if (keepsOld && old.size > 0) {
    // Within the shelf, since that may be a link to another file system.
    Deno.mkdirSync(`${shelf}/.removed`, { recursive: true });
    kept = Deno.makeTempDirSync({ dir: `${shelf}/.removed`, prefix: `${name}-` });
    Deno.renameSync(`${work}/old`, kept);
  }
  Deno.removeSync(work, { recursive: true });
  return kept;
}
