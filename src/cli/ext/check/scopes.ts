// Compares the scopes that an extension's code uses with those that it declares.

import { nearestName } from "../../../config/mod.ts";
import { guessPermissions } from "../../../extensions/hosts/perl/guess.ts";
import { PERL_HOOKS } from "../../../extensions/hosts/perl/names.ts";
import { codeOf } from "../../../extensions/hosts/perl/text.ts";
import { CODE_FILE } from "../../../extensions/trust/asides.ts";
import { HOOK_SCOPES } from "../../../extensions/trust/hook_scopes.ts";
import { declaredScopes } from "../../../extensions/trust/meta.ts";
import { refusal, ScopeSet, splitScope } from "../../../extensions/trust/scopes.ts";
import { entryOf, type Snapshot } from "../../../extensions/trust/snapshot.ts";
import { VENDOR_FOLDER } from "../vendor.ts";
import { Module, type Use } from "./uses.ts";

/** Each is a line of the form `FILE:LINE: message`. */
export interface Findings {
  readonly errors: string[];
  readonly warnings: string[];
}

/** What has been read from the code, with `FILE:LINE` for each place. */
interface Reading {
  readonly uses: (Omit<Use, "at"> & { readonly where: string })[];
  readonly hooks: [name: string, where: string][];
  readonly knownHooks: readonly string[];
}

function placeIn(path: string, text: string, at: number): string {
  return `${path}:${text.slice(0, at).split("\n").length}`;
}

function readModules({ root, isFolder, files, contents }: Snapshot): Reading {
  const reading: Reading = { uses: [], hooks: [], knownHooks: Object.keys(HOOK_SCOPES) };
  files.forEach((file, index) => {
    if (!CODE_FILE.test(file) || file.endsWith(".d.ts")) return;
    const text = new TextDecoder().decode(contents[index]);
    const module = new Module(text);
    // Much of a library is never called, and lone files share theirs.
    const own = index === 0 || isFolder && !file.startsWith(`${VENDOR_FOLDER}/`);
    const place = (at: number): string => placeIn(`${root}/${file}`, text, at);
    for (const use of module.uses()) {
      reading.uses.push({ ...use, where: place(use.at), sure: use.sure && own });
    }
    for (const [hook, at] of own ? module.hooks() : []) reading.hooks.push([hook, place(at)]);
  });
  return reading;
}

function readPerl(snapshot: Snapshot): Reading {
  const [path, text] = [entryOf(snapshot), new TextDecoder().decode(snapshot.contents[0])];
  const code = codeOf(text);
  const isCalled = (name: string): boolean => code.split(name).length > 2;
  return {
    uses: guessPermissions(text, snapshot.name).map(({ scope, reason }) => {
      const [, line, what] = /^line (\d+) has (.*)/s.exec(reason)!;
      return { scope, what, where: `${path}:${line}`, sure: true };
    }),
    hooks: Array.from(code.matchAll(/\bsub\s+(on_\w+)/g)).filter(([, name]) => !isCalled(name))
      .map(({ 1: name, index }) => [name, placeIn(path, code, index)]),
    knownHooks: Object.keys(PERL_HOOKS).map((hook) => `on_${hook}`),
  };
}

/** `granted` may add to what it declares, as for a host that the user chose. */
export function checkScopes(
  snapshot: Snapshot,
  granted: readonly string[],
  home: string,
): Findings {
  const { meta, perl } = snapshot;
  const { uses, hooks, knownHooks } = perl ? readPerl(snapshot) : readModules(snapshot);
  const findings: Findings = { errors: [], warnings: [] };
  for (const [hook, where] of hooks.filter(([hook]) => !knownHooks.includes(hook))) {
    const near = nearestName(hook, knownHooks);
    findings.errors.push(`${where}: there is no hook ${hook}${near ? `; try ${near}` : ""}`);
  }

  const covers = (scopes: readonly string[], need: string): boolean =>
    new ScopeSet(scopes, home).has(need) || scopes.some((scope) => splitScope(scope)[0] === need);
  const declared = meta.guessed ? [] : declaredScopes(meta);
  const missing = uses.filter(({ scope, sure }) => sure && !covers(declared, scope));
  for (const [scope, [{ what, where }]] of Map.groupBy(missing, ({ scope }) => scope)) {
    // A Perl file from urxvt declares nothing, and runs on what was guessed.
    const list = meta.guessed || covers(granted, scope) ? findings.warnings : findings.errors;
    const message = refusal(what, scope);
    list.push(`${where}: ${perl ? message.replace("//:META", "#:META") : message}`);
  }

  const entry = new TextDecoder().decode(snapshot.contents[0]);
  for (const scope of declared.filter((each) => !uses.some((use) => covers([each], use.scope)))) {
    const at = entry.search(`:META:PERMISSION:\\s*${RegExp.escape(scope)}(\\s|$)`);
    findings.warnings.push(
      `${placeIn(entryOf(snapshot), entry, at)}: the scope "${scope}" is declared but not used`,
    );
  }
  return findings;
}
