// The run that ends every build. It is the only check that `deno compile`'s product gets, and that
// runtime is not the one that the tests ran: it checks no permission on an import, takes no V8 flags
// from its environment, and keeps compiled code in the temporary folder.

import { HEAP_LIMIT_MB } from "../../src/extensions/hosts/limits/watchdog.ts";
import { VERSION } from "../../src/system/launch.ts";
import { capture, TaskError } from "../command.ts";

const EXT = ".config/dxvt/ext";

/** What must hold in a sandbox: the scopes to try it with, and an expression that is then true. */
const CLAIMS: Record<string, [scopes: string[], test: string]> = {
  "imports no file that it was not granted": [
    [],
    `await refused(import("../secret.txt", { with: { type: "text" } }))`,
  ],
  // Hidden from dxvt, so that it is the runtime or the kernel that refuses.
  "imports none by stealth": [
    ["read=~/.config/dxvt/other"],
    `await refused(import/**/(
      new URL("../secret.txt", import.meta.url).href, { with: { type: "text" } }
    ))`,
  ],
  "imports no code that was not hashed": [["read=~"], `await refused(import("../unhashed.ts"))`],
  "stores nothing": [[], `await refused((async () => await caches.open("trial"))())`],
  "has a limit on its heap": [
    [],
    `(await import("node:v8")).getHeapStatistics().heap_size_limit < ${2 * HEAP_LIMIT_MB << 20}`,
  ],
  "runs a program that it was granted": [
    ["run=true"],
    `new Deno.Command("true").outputSync().success`,
  ],
};

function probe(scopes: readonly string[], test: string): string {
  return `${scopes.map((scope) => `//:META:PERMISSION:${scope} for the trial\n`).join("")}
const refused = (work) => work.then(() => false, () => true);
if (!(${test})) throw new Error("the test came out false");
export default () => {};
`;
}

/**
 * Runs the product as a new user would, with an empty HOME below `work` and no Deno on the PATH.
 * Throws a {@link TaskError} that says what it got wrong.
 */
export async function tryOut(product: string, work: string): Promise<void> {
  const [home, temporary] = [1, 2].map(() => Deno.makeTempDirSync({ dir: work }));
  const env = { HOME: home, TMPDIR: temporary, PATH: "/usr/bin:/bin" };
  const dxvt = (...args: string[]) =>
    capture([product, ...args], { cwd: home, clearEnv: true, env });
  const version = new TextDecoder().decode(await dxvt("--version"));
  if (!version.includes(VERSION)) throw new TaskError(`dxvt --version printed: ${version}`);
  // The last of these loads a TypeScript extension in the sandbox.
  for (const verb of ["new", "grant", "check"]) await dxvt("ext", verb, "trial");

  Deno.writeTextFileSync(`${home}/${EXT}/../secret.txt`, "secret");
  Deno.writeTextFileSync(`${home}/${EXT}/../unhashed.ts`, "export {};");
  for (const [claim, [scopes, test]] of Object.entries(CLAIMS)) {
    Deno.writeTextFileSync(`${home}/${EXT}/probe.js`, probe(scopes, test));
    if (scopes.length > 0) await dxvt("ext", "grant", "probe");
    await dxvt("ext", "check", "probe").catch(({ message }) => {
      throw new TaskError(`it fails to show that an extension ${claim}:\n${message}`);
    });
  }
  const [left] = Deno.readDirSync(temporary);
  if (left) throw new TaskError(`it keeps ${left.name} in the temporary folder, which is shared`);
}
