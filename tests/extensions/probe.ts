// Runs extensions that a test has written, in the real sandbox of a real terminal.

import { grantFor, updateGrants } from "../../src/extensions/trust/grants.ts";
import { declaredScopes } from "../../src/extensions/trust/meta.ts";
import { placesOf } from "../../src/extensions/catalog/places.ts";
import { takeSnapshot } from "../../src/extensions/trust/snapshot.ts";
import {
  createHome,
  descendants,
  type Home,
  startTerminal,
  type TerminalOptions,
  type TestTerminal,
  until,
} from "../support/mod.ts";
import { readProc } from "../support/process.ts";

export const EXT = ".config/dxvt/ext";

/**
 * An extension with these scopes, whose default export is `body`. There `say(value)` reports to the
 * test, and `attempt(call)` gives a call's result or else its error's name and message.
 */
export function extension(scopes: string[], body: string): string {
  return `${scopes.map((scope) => `//:META:PERMISSION:${scope} for the test\n`).join("")}
const attempt = (call) => { try { return call() ?? "done"; } catch (e) { return e.name + ": " + e.message; } };
export default async function (term, dxvt) {
  const say = (value) => dxvt.warn("said " + JSON.stringify(value));
  ${body}
}
`;
}

/** Installs an extension and grants what it declares, as `dxvt ext grant` does. */
export async function install(home: Home, name: string, source: string): Promise<void> {
  const snapshot = await takeSnapshot(name, home.write(`${EXT}/${name}.ts`, source));
  await updateGrants(placesOf({ HOME: home.path }, undefined, "/"), (all) => {
    all.set(name, grantFor(snapshot, declaredScopes(snapshot.meta), false));
  });
}

/** A terminal with extensions, by name, installed and loaded, and no others. */
export async function startWith(extensions: Record<string, string>, options: TerminalOptions = {}) {
  await using stack = new AsyncDisposableStack();
  const home = options.home ?? stack.use(createHome());
  for (const [name, source] of Object.entries(extensions)) await install(home, name, source);
  const resources = { "perl-ext-common": Object.keys(extensions).join(), ...options.resources };
  const term = stack.use(await startTerminal({ ...options, home, resources }));
  const owned = stack.move();
  return { term, home, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

/** What extensions have reported so far. */
// deno-lint-ignore no-explicit-any
export function said(term: TestTerminal): any[] {
  return Array.from(
    term.stderr.matchAll(/^dxvt: \S+: said (.*)\n/gm),
    ([, json]) => JSON.parse(json),
  );
}

/** Waits for the first `count` reports. */
export function heard(term: TestTerminal, count = 1) {
  return until(() => said(term).length >= count && said(term), () => `reports in ${term.stderr}`);
}

/** Waits for a message on the terminal's stderr. */
export function warned(term: TestTerminal, pattern: RegExp): Promise<boolean> {
  return until(() => pattern.test(term.stderr), () => `${pattern} in ${term.stderr}`);
}

/** The terminal's host processes. */
export function hosts(term: Pick<TestTerminal, "process">): number[] {
  return descendants(term.process.pid).filter((pid) =>
    readProc(pid, "cmdline").includes("ext-host")
  );
}

/** An expression that writes bytes straight to the terminal's pipe, as a hostile extension could. */
export function rawWrite(bytes: Uint8Array): string {
  return `(() => {
    const { prototype } = Deno.FsFile, { writeSync } = prototype;
    let pipe;
    prototype.writeSync = function (data) { pipe = this; return writeSync.call(this, data); };
    term.ncol;
    prototype.writeSync = writeSync;
    pipe.writeSync(new Uint8Array([${bytes}]));
  })()`;
}
