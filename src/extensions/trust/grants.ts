// grants.json: what the user has allowed each extension, tied to the hash of its files.

import { isPipe } from "../../system/files.ts";
import { declaredScopes } from "./meta.ts";
import { configFolder, type Places } from "../catalog/places.ts";
import { errorData } from "../api/protocol.ts";
import { parseTable, tableText } from "../state/json_file.ts";
import { scopeProblem, ScopeSet, spellingProblem } from "./scopes.ts";
import { entryOf, type Snapshot } from "./snapshot.ts";

/** As many as Linux follows. */
const MAX_LINKS = 40;

/** One extension's entry. */
export interface Grant {
  readonly hash: string;
  readonly scopes: readonly string[];
  /** It is for a Perl file, which then runs in place of a bundled extension of its name. */
  readonly perl?: true;
  /** In place of the hash: it holds for any code at this path that declares just these scopes. */
  readonly dev?: { readonly path: string; readonly declared: readonly string[] };
}

/** Grants by the extension's name. */
export type Grants = Map<string, Grant>;

/** Whether an extension may start. */
export interface Verdict {
  /** Why it may not; undefined if it may. */
  readonly obstacle?: "not granted" | "changed since it was granted" | "asks for more than it has";
  /** The scopes that hold for this code. */
  readonly scopes: readonly string[];
  readonly dev: boolean;
}

function isScopeList(value: unknown): boolean {
  return Array.isArray(value) &&
    value.every((scope) => typeof scope === "string" && !spellingProblem(scope));
}

function isGrant(value: unknown): boolean {
  const { hash, scopes, dev } = Object(value);
  return typeof hash === "string" && isScopeList(scopes) &&
    (dev === undefined || typeof dev?.path === "string" && isScopeList(dev.declared));
}

function parse(text: string, path: string): Grants {
  const refuse = (why: string, cure = "mend or remove it"): never => {
    throw new Error(`${path} ${why}, so it grants nothing and is left as it is; ${cure}`);
  };
  const entries = [...parseTable(text, "extensions", refuse)];
  const bad = entries.find(([, grant]) => !isGrant(grant));
  if (bad) refuse(`is damaged (at ${JSON.stringify(bad[0])})`);
  return new Map(entries as [string, Grant][]);
}

/** The grants; none if there is no file. Throws one line for a file that cannot be used. */
export function readGrants({ config }: Places): Grants {
  if (config === undefined) return new Map();
  const path = `${config}/grants.json`;
  let text: string;
  try {
    if (isPipe(path)) throw new Error("it is a pipe, not a file");
    text = Deno.readTextFileSync(path);
  } catch (error) {
    const { NotADirectory, NotFound } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory) return new Map();
    throw new Error(`cannot read ${path}, so it grants nothing: ${errorData(error)[1]}`);
  }
  return parse(text, path);
}

/** Where `path` leads, whether or not a file is there yet. */
function followLinks(path: string): string {
  for (let hops = 0; hops < MAX_LINKS; hops++) {
    try {
      const target = Deno.readLinkSync(path);
      path = target.startsWith("/") ? target : `${Deno.realPathSync(folderOf(path))}/${target}`;
    } catch {
      break;
    }
  }
  return path;
}

function folderOf(path: string): string {
  return path.replace(/[^/]+$/, "");
}

/** The folder in which the file changes, which is elsewhere if it is a link. */
export function grantsFolder(places: Places): string {
  return folderOf(followLinks(`${configFolder(places)}/grants.json`));
}

async function replaceFile(path: string, text: string): Promise<void> {
  // Dotfile managers make it a link, which must stay one.
  const real = followLinks(path);
  const draft = `${real}.new`;
  try {
    await Deno.writeTextFile(draft, text, { mode: 0o600 });
    using file = await Deno.open(draft);
    await file.sync();
    await Deno.rename(draft, real);
  } catch (error) {
    await Deno.remove(draft).catch(() => {});
    throw error;
  }
}

/** Changes the file: whole or not at all, and one process at a time. Throws one line. */
export async function updateGrants(places: Places, change: (all: Grants) => void): Promise<void> {
  const folder = configFolder(places);
  const path = `${folder}/grants.json`;
  const failed = (error: unknown): never => {
    throw new Error(`cannot write ${path}: ${errorData(error)[1]}`);
  };
  await Deno.mkdir(folder, { recursive: true, mode: 0o700 }).catch(failed);
  // The file itself is replaced, so the lock is on its folder.
  using lock = await Deno.open(folder).catch(failed);
  await lock.lock(true).catch(failed);
  const grants = readGrants(places);
  change(grants);
  await replaceFile(path, tableText("extensions", grants, 2)).catch(failed);
}

/** The grant of `scopes` to this code, or with `dev` to its later edits too. */
export function grantFor(snapshot: Snapshot, scopes: readonly string[], dev: boolean): Grant {
  const grant = {
    hash: snapshot.hash,
    scopes: [...new Set(scopes)],
    ...snapshot.perl && { perl: true } as const,
  };
  const declared = declaredScopes(snapshot.meta);
  return dev ? { ...grant, dev: { path: entryOf(snapshot), declared } } : grant;
}

/** Unties a grant made by 0.1.0 from the README and the tests, while those still prove it. */
export async function renewGrant(places: Places, snapshot: Snapshot): Promise<void> {
  const { name, hash, wholeHash } = snapshot;
  if (hash === wholeHash || readGrants(places).get(name)?.hash !== wholeHash) return;
  await updateGrants(places, (all) => {
    const grant = all.get(name);
    if (grant?.hash === wholeHash) all.set(name, { ...grant, hash });
  });
}

/** Compares what an extension is and asks for with its grant. */
export function judge(snapshot: Snapshot, grant: Grant | undefined, home: string): Verdict {
  const { meta } = snapshot;
  // A guess binds nobody: the user may grant less, and a later dxvt may guess otherwise.
  const declared = meta.guessed ? [] : declaredScopes(meta);
  const dev = grant?.dev?.path === entryOf(snapshot);
  const sameScopes = meta.guessed ||
    String(grant?.dev?.declared.toSorted()) === String(declared.toSorted());
  const sameCode = grant?.hash === snapshot.hash || grant?.hash === snapshot.wholeHash;
  if (!grant || !sameCode && !(dev && sameScopes)) {
    const obstacle = grant ? "changed since it was granted" : "not granted";
    return { obstacle: meta.permissions.length > 0 ? obstacle : undefined, scopes: [], dev };
  }
  const scopes = grant.scopes.filter((scope) => !scopeProblem(scope));
  const held = new ScopeSet(scopes, home);
  const enough = declared.every((scope) => held.has(scope));
  return { obstacle: enough ? undefined : "asks for more than it has", scopes, dev };
}
