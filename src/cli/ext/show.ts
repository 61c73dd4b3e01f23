// `dxvt ext list` and `dxvt ext info`.

import { type Found, isPerl } from "../../extensions/catalog/catalog.ts";
import { takeSnapshot } from "../../extensions/trust/snapshot.ts";
import { bundledManuals } from "../../extensions/catalog/embedded_texts.ts";
import { type Grants, judge, readGrants } from "../../extensions/trust/grants.ts";
import { declaredScopes } from "../../extensions/trust/meta.ts";
import { errorData } from "../../extensions/api/protocol.ts";
import { DEFAULT_EXTENSIONS } from "../../extensions/catalog/wanted.ts";
import { thisKernel } from "../../extensions/hosts/fence/mod.ts";
import { describeKernel } from "../../extensions/hosts/fence/report.ts";
import { explainSlack } from "../../extensions/trust/request_text.ts";
import type { Places } from "../../extensions/catalog/places.ts";
import { describeOrigin, readSources } from "./share/sources.ts";
import { type Context, printScopes, soundSnapshot } from "./context.ts";

/** Showing goes on without a file that cannot be used, and says so. */
function usable<Entry>(
  { places, warn }: Context,
  read: (places: Places) => Map<string, Entry>,
): Map<string, Entry> {
  try {
    return read(places);
  } catch (error) {
    warn(`dxvt: ${errorData(error)[1]}`);
    return new Map();
  }
}

async function statusOf({ places }: Context, { name, path }: Found, grants: Grants) {
  if (path === undefined) return DEFAULT_EXTENSIONS.includes(name) ? "bundled, default" : "bundled";
  try {
    const snapshot = await soundSnapshot(name, path);
    const { obstacle, dev, scopes } = judge(snapshot, grants.get(name), places.home);
    if (obstacle) return obstacle;
    if (scopes.length === 0 && !dev) return "needs no grant";
    return `granted${dev ? " (dev)" : ""}: ${scopes.join(", ") || "no scope"}`;
  } catch (error) {
    return `broken: ${errorData(error)[1].split("\n")[0]}`;
  }
}

function exists({ catalog }: Context, name: string): boolean {
  try {
    return catalog.find(name).path !== undefined;
  } catch {
    return false;
  }
}

/** Each extension, the user's own first, and then the grants that have outlived theirs. */
export async function list(context: Context): Promise<void> {
  const { print } = context;
  const [grants, sources] = [usable(context, readGrants), usable(context, readSources)];
  const all = context.catalog.all().sort((a, b) => Number(!a.path) - Number(!b.path));
  const gone = [...grants].filter(([name]) => !exists(context, name));
  const width = Math.max(
    ...[...all.map(({ name }) => name), ...grants.keys()].map((name) => name.length),
  );
  for (const found of all) {
    const { name, path, meta } = found;
    const status = (await statusOf(context, found, grants)).padEnd(16);
    print(`${name.padEnd(width)}  ${status}  ${meta.description}`.trimEnd());
    const origin = path?.startsWith(`${context.places.config}/ext/`) && sources.get(name);
    if (path) {
      print(`${" ".repeat(width)}  ${origin ? `from ${describeOrigin(origin)}` : `at ${path}`}`);
    }
  }
  for (const [name, { scopes }] of gone) {
    const held = scopes.join(", ") || "no scope";
    print(`${name.padEnd(width)}  gone, but still granted: ${held}; dxvt ext remove ${name}`);
  }
}

/** All that one extension says of itself, and its grant. */
export async function info(context: Context, name: string): Promise<void> {
  const { print, places: { home } } = context;
  const grants = usable(context, readGrants);
  const found = context.catalog.find(name);
  const { description, resources, actions, keys, problems } = found.meta;
  const manual = found.path ? found.meta.manual : bundledManuals()[name];
  const section = (title: string, rows: [term: string, text: string][]): void => {
    const width = Math.max(...rows.map(([term]) => term.length));
    if (rows.length > 0) print(`\n${title}:`);
    for (const [term, text] of rows) print(`  ${term.padEnd(width)}  ${text}`.trimEnd());
  };
  print(description ? `${name}: ${description}` : name);
  if (found.path) print(`File: ${found.path}`);
  print(`Status: ${await statusOf(context, found, grants)}`);
  const unused = found.path ? undefined : context.catalog.perlFile(name);
  if (unused) print(`It runs in place of ${unused}, unless that is granted.`);
  if (manual) print(`\n${manual}`);
  const snapshot = found.path ? await takeSnapshot(name, found.path).catch(() => {}) : undefined;
  const { meta } = snapshot ?? found;
  print(meta.guessed ? "\nIts code seems to need:" : "\nIt asks for:");
  printScopes(context, declaredScopes(meta), meta);
  if (found.path) {
    const held = snapshot ? judge(snapshot, grants.get(name), home).scopes : [];
    const scopes = [...declaredScopes(meta), ...held];
    const slack = explainSlack(scopes, isPerl(found.path), context.places);
    section("The kernel's fence", [
      ...describeKernel(thisKernel()).map(({ name, text }): [string, string] => [name, text]),
      ...slack.map((text): [string, string] => ["Left to Deno", text]),
    ]);
  }
  section("Resources", resources.map((each) => [`${each.name} (${each.type})`, each.description]));
  section(
    "Keys",
    keys.filter(({ key }) => key).map((each) => [each.key, `${name}:${each.action}`]),
  );
  section("Actions", actions.map((each) => [`${name}:${each.name}`, each.description]));
  section("Problems", problems.map(({ line, message }) => [`line ${line}`, message]));
}
