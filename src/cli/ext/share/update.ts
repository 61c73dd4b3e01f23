// `dxvt ext update` and `dxvt ext remove`.

import { errorData } from "../../../extensions/api/protocol.ts";
import { Store } from "../../../extensions/state/store.ts";
import { grantFor, judge, readGrants, updateGrants } from "../../../extensions/trust/grants.ts";
import { declaredScopes } from "../../../extensions/trust/meta.ts";
import { takeSnapshot } from "../../../extensions/trust/snapshot.ts";
import { isFile } from "../../../system/files.ts";
import { writeText } from "../../../system/log.ts";
import { type Context, printScopes } from "../context.ts";
import { recording } from "./add.ts";
import { Clone } from "./git.ts";
import { parcelIn } from "./parcel.ts";
import { changeShelf, entriesOnShelf, shelfOf } from "./shelf.ts";
import { describeOrigin, isPristine, type Origin, readSources } from "./sources.ts";

/** Reads one line and no more, since the next may answer the next question. */
function agrees(question: string): boolean {
  writeText(1, `${question} [y/N] `);
  const byte = new Uint8Array(1);
  let answer = "";
  while (Deno.stdin.readSync(byte) && byte[0] !== 0x0a) answer += String.fromCharCode(byte[0]);
  if (!Deno.stdin.isTerminal()) writeText(1, "\n");
  return /^y(es)?$/i.test(answer.trim());
}

async function updateOne(context: Context, name: string, origin: Origin): Promise<void> {
  const { places, print } = context;
  const { url, ref, commit: installed } = origin;
  const [path] = entriesOnShelf(places, name);
  if (!path) throw new Error(`its files are gone; add it again, or: dxvt ext remove ${name}`);
  using clone = await Clone.of(url!);
  const commit = await clone.commitOf(ref);
  if (commit === installed) return print(`${name} is up to date: ${describeOrigin(origin)}`);
  const edited = !await isPristine(name, path, origin);
  if (edited && !context.force) {
    throw new Error("it has been edited since it was installed; update --force sets that aside");
  }
  const { entry, files, snapshot } = await parcelIn(clone, { ...origin, url: url!, commit, name });
  print(`${name}: ${describeOrigin(origin)} has become ${commit.slice(0, 7)}:`);
  for (const line of await clone.commitsBetween(installed!, commit)) print(`  ${line}`);

  const old = await takeSnapshot(name, path);
  const [before, after] = [old, snapshot].map(({ meta }) => declaredScopes(meta));
  const gained = after.filter((scope) => !before.includes(scope));
  const dropped = before.filter((scope) => !after.includes(scope));
  if (gained.length > 0) {
    print("It now also asks for:");
    printScopes(context, gained, snapshot.meta);
  }
  if (dropped.length > 0) print(`It no longer asks for: ${dropped.join(", ")}`);
  if (gained.length + dropped.length === 0) print("It asks for the same scopes as before.");

  const held = readGrants(places).get(name);
  const verdict = judge(old, held, places.home);
  // One that needed no grant runs today, and would stop.
  const regrants = !verdict.obstacle && (held !== undefined || gained.length > 0);
  const scopes = [...verdict.scopes.filter((scope) => !dropped.includes(scope)), ...gained];
  const asks = regrants && scopes.length > 0 && old.hash !== snapshot.hash;
  if (asks && !context.yes && !agrees(`Update ${name}, and grant it ${scopes.join(", ")}?`)) {
    throw new Error("it is left as it was; to update it, answer y, or give --yes");
  }
  const grant = async (): Promise<void> => {
    const now = await takeSnapshot(name, `${shelfOf(places)}/${files.keys().next().value}`);
    await updateGrants(places, (all) => all.set(name, grantFor(now, scopes, verdict.dev)));
  };
  const kept = await changeShelf(places, name, {
    files,
    origin: recording(name, { url, ref, commit, entry }),
    grant: regrants ? grant : undefined,
    keepsOld: edited,
  });
  if (kept) print(`The edited files are in ${kept}.`);
  print(`Updated ${name}. ${verdict.obstacle ? "It is not granted." : "New windows will run it."}`);
}

/** Brings one extension, or all that came from repositories, to the newest commit of its ref. */
export async function update(context: Context, name?: string): Promise<number> {
  const tracked = new Map([...readSources(context.places)].filter(([, { url }]) => url));
  if (name !== undefined) {
    if (!tracked.has(name)) throw new Error("it was not added from a repository");
    return await updateOne(context, name, tracked.get(name)!), 0;
  }
  if (tracked.size === 0) context.print("No extension was added from a repository.");
  let status = 0;
  for (const [name, origin] of tracked) {
    await updateOne(context, name, origin).catch((error) => {
      context.warn(`dxvt: ${name}: ${errorData(error)[1]}`);
      status = 1;
    });
  }
  return status;
}

/** Takes an extension's files and its grant. Files that no repository could give back are kept. */
export async function remove({ places, catalog, env, print }: Context, name: string) {
  const [path] = entriesOnShelf(places, name);
  const origin = readSources(places).get(name);
  const granted = readGrants(places).has(name);
  if (!path && !origin && !granted) {
    const other = catalog.find(name).path;
    throw new Error(
      other
        ? `it has no grant, and ${other} is not in dxvt's own folder; delete that yourself`
        : `it is bundled; turn it off with -pe -${name}`,
    );
  }
  const kept = await changeShelf(places, name, {
    files: new Map(),
    grant: granted ? () => updateGrants(places, (all) => all.delete(name)) : undefined,
    keepsOld: !(path && origin?.url && await isPristine(name, path, origin)),
  });
  const taken = [...path ? ["files"] : [], ...granted ? ["grant"] : []].join(" and the ");
  print(`Removed the ${taken || "record"} of ${name}.`);
  if (kept) print(`In case they were the only copy, the files are now in ${kept}.`);
  const other = catalog.all().find((found) => found.name === name)?.path;
  if (other) print(`${other} is not in dxvt's own folder, and stays.`);
  const store = env.HOME || env.XDG_STATE_HOME ? new Store(env, name).path : "";
  if (isFile(store)) print(`What it stored stays in ${store}.`);
}
