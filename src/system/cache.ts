// Puts back the files that the self-unpacking executable runs from, when they are deleted under a
// running process. The executable itself may be gone or newer by then, so it is not asked.

import { canAccess, F_OK, libc, O_CLOEXEC } from "../../ffi/libc.ts";
import { cString } from "../../ffi/memory.ts";

/** The variable in which that launcher, and no other, says how many files the bundle has. */
export const CACHED_FILES = "DXVT_LAUNCH_CACHED_FILES";

/** The file of the bundle that holds all the others once more, as `[name, text]` pairs. */
export const SPARE = "spare.json";

/** The global function that the bundle calls before each `import()`. */
export const BEFORE_IMPORT = "dxvtBeforeImport";

/** In a build, the folder of the bundle. */
export const BUNDLE: string = import.meta.dirname!;

/** An open descriptor keeps a file readable after its name has gone. */
let spare = -1;

/** Makes this thread able to restore the cache. For a process that will live long. */
export function guardCache(): void {
  if (!Deno.env.has(CACHED_FILES)) return;
  spare = libc.open(cString(`${BUNDLE}/${SPARE}`), O_CLOEXEC, 0);
  if (spare >= 0) Object.assign(globalThis, { [BEFORE_IMPORT]: restoreBundle });
}

/** Where the executable of this process is, or was. */
export function runtimePath(): string {
  return Deno.execPath().replace(/ \(deleted\)$/, "");
}

/** Restores all that another process like this one needs in order to start. */
export function restoreCache(): void {
  if (spare < 0) return;
  restoreBundle();
  const runtime = runtimePath();
  makeOwnFolder(parentOf(runtime));
  restore(runtime, (path) => Deno.copyFileSync("/proc/self/exe", path));
}

function restoreBundle(): void {
  makeOwnFolder(BUNDLE);
  const present = Array.from(Deno.readDirSync(BUNDLE)).filter(({ name }) =>
    /\.js(on)?$/.test(name)
  );
  if (present.length >= Number(Deno.env.get(CACHED_FILES))) return;
  const json = Deno.readTextFileSync(`/proc/self/fd/${spare}`);
  for (const [name, text] of [...JSON.parse(json) as string[][], [SPARE, json]]) {
    restore(`${BUNDLE}/${name}`, (path) => Deno.writeTextFileSync(path, text, { mode: 0o600 }));
  }
}

/** Under /tmp, another user may have taken the cache's name since it was deleted. */
function makeOwnFolder(folder: string): void {
  const cache = parentOf(folder);
  Deno.mkdirSync(cache, { recursive: true, mode: 0o700 });
  if (Deno.lstatSync(cache).uid !== libc.getuid()) {
    throw new Error(`${cache} now belongs to another user; start dxvt again`);
  }
  Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** No other process sees a file half written. */
function restore(path: string, write: (path: string) => void): void {
  if (canAccess(path, F_OK)) return;
  const partial = `${path}.${crypto.randomUUID()}`;
  try {
    write(partial);
    Deno.renameSync(partial, path);
  } catch (error) {
    if (canAccess(partial, F_OK)) Deno.removeSync(partial);
    throw new Error(`cannot restore the deleted ${path}: ${(error as Error).message}`);
  }
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/"));
}
