// sources.json: where each extension that `dxvt ext add` installed came from.

import { configFolder, type Places } from "../../../extensions/catalog/places.ts";
import { readTable, replaceWhole, tableText } from "../../../extensions/state/json_file.ts";
import { takeSnapshot } from "../../../extensions/trust/snapshot.ts";
import { shownUrl } from "./git.ts";

/** One extension's entry: either a `path`, or a `url` with a `commit`. */
export interface Origin {
  readonly path?: string;
  readonly url?: string;
  /** The branch, tag or commit that was asked for. */
  readonly ref?: string;
  readonly commit?: string;
  /** Its entry module in the repository. */
  readonly entry?: string;
  /** Of all the files as they were installed, which tells whether they have been edited. */
  readonly hash: string;
}

function isOrigin(value: unknown): boolean {
  const { path, url, ref = "", commit, entry, hash } = Object(value);
  return [hash, ref, ...url === undefined ? [path] : [url, commit, entry]]
    .every((field) => typeof field === "string");
}

/** By the extension's name. Throws one line for a file that cannot be used. */
export function readSources({ config }: Places): Map<string, Origin> {
  const path = `${config}/sources.json`;
  const table = config === undefined ? new Map() : readTable(path, "extensions");
  for (const [name, origin] of table) {
    if (!isOrigin(origin)) throw new Error(`${path} is damaged (at "${name}"); mend or remove it`);
  }
  return table;
}

/** Sets or removes one entry. The caller holds the lock on the extension folder. */
export function recordSource(places: Places, name: string, origin: Origin | undefined): void {
  const all = readSources(places);
  if (origin) all.set(name, origin);
  else if (!all.delete(name)) return;
  replaceWhole(`${configFolder(places)}/sources.json`, tableText("extensions", all, 2));
}

/** Whether the files at `path` are all as `add` or `update` left them. */
export async function isPristine(name: string, path: string, origin?: Origin): Promise<boolean> {
  const snapshot = await takeSnapshot(name, path).catch(() => undefined);
  if (!snapshot || snapshot.wholeHash !== origin?.hash) return false;
  // No hidden file was installed, and .git may hold much work.
  return !snapshot.isFolder || !Deno.readDirSync(snapshot.root).some(({ name }) => name[0] === ".");
}

/** An origin in a few words. */
export function describeOrigin({ path, url, ref, commit }: Omit<Origin, "hash">): string {
  return url === undefined
    ? path!
    : `${shownUrl(url)}${ref === undefined ? "" : `#${ref}`} at ${commit!.slice(0, 7)}`;
}
