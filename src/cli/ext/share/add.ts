// `dxvt ext add`. It runs nothing of the extension's, and grants nothing.

import { canAccess, F_OK } from "../../../../ffi/libc.ts";
import { Catalog } from "../../../extensions/catalog/catalog.ts";
import { declaredScopes } from "../../../extensions/trust/meta.ts";
import { takeSnapshot } from "../../../extensions/trust/snapshot.ts";
import { type Context, printScopes } from "../context.ts";
import { Clone, isGitUrl } from "./git.ts";
import { isEntry, nameAt, type Parcel, parcelAt, parcelIn } from "./parcel.ts";
import { type Change, changeShelf, entriesOnShelf, type Files, shelfOf } from "./shelf.ts";
import { describeOrigin, isPristine, type Origin, readSources } from "./sources.ts";

/** For `Change.origin`. */
export function recording(name: string, origin: Omit<Origin, "hash">): Change["origin"] {
  return async (entry) => ({ ...origin, hash: (await takeSnapshot(name, entry)).wholeHash });
}

/** Puts an extension in the user's folder, and gives its entry module. */
export async function install(
  { places, force, print }: Context,
  name: string,
  files: Files,
  origin?: Change["origin"],
): Promise<string> {
  const [taken] = entriesOnShelf(places, name);
  if (taken && !force) {
    const top = taken.replace(/\/mod\.[jt]s$/, "");
    throw new Error(`${top} exists; remove it, or replace it with add --force`);
  }
  const keepsOld = !!taken && !await isPristine(name, taken, readSources(places).get(name));
  const kept = await changeShelf(places, name, { files, origin, keepsOld });
  if (kept) print(`The files that it replaces are now in ${kept}.`);
  const entry = `${shelfOf(places)}/${files.keys().next().value}`;
  const { path } = new Catalog(places).find(name);
  if (path === undefined) print(`Note: the bundled ${name} runs in its place until it is granted.`);
  else if (path !== entry) print(`Note: ${path} comes first in the search path.`);
  return entry;
}

async function finish(context: Context, { snapshot, files }: Parcel, origin: Omit<Origin, "hash">) {
  const { name, meta } = snapshot;
  const entry = await install(context, name, files, recording(name, origin));
  const from = origin.url === undefined ? "" : ` from ${describeOrigin(origin)}`;
  const asks = meta.guessed ? "Its code seems to need" : "It asks for";
  context.print(`Installed ${entry}${from}. ${asks}:`);
  printScopes(context, declaredScopes(meta), meta);
  context.print(`To allow that and use it:\n  dxvt ext grant ${name}\n  dxvt -pe ${name}`);
}

async function addRepository(context: Context, given: string, name?: string): Promise<void> {
  const [, place, ref] = /^(.*?)(?:#(.+))?$/s.exec(given)!;
  const url = canAccess(place, F_OK) ? Deno.realPathSync(place) : place;
  using clone = await Clone.of(url);
  const commit = await clone.commitOf(ref);
  const { entry, skipped, ...parcel } = await parcelIn(clone, { url, commit, name });
  if (skipped.length > 0) context.print(`Left out, as links or submodules: ${skipped.join(", ")}`);
  await finish(context, parcel, { url, ref, commit, entry });
}

/** Installs from a file, a folder with a mod.ts or a repository, and shows what it asks for. */
export async function add(context: Context, given: string, name?: string): Promise<void> {
  const isLocal = canAccess(given, F_OK);
  if (!isLocal && (isGitUrl(given) || given.includes("#"))) {
    return await addRepository(context, given, name);
  }
  const base = Deno.realPathSync(given);
  const path = ["", "/mod.ts", "/mod.js"].map((suffix) => base + suffix).find(isEntry);
  if (path) {
    return await finish(context, await parcelAt(name ?? nameAt(path), path), { path: base });
  }
  if ([".git", "HEAD"].some((mark) => canAccess(`${base}/${mark}`, F_OK))) {
    return await addRepository(context, given, name);
  }
  throw new Error(
    "an extension is a .ts or .js file, a folder with a mod.ts, or a Perl file with hooks",
  );
}
