// Packs the running Deno and the bundle into one self-unpacking executable.

import { createHash } from "node:crypto";
import { basename, dirname } from "node:path";
import { type Payload, SCRIPT_SIZE, unpackingLauncher } from "../../src/cli/install/launcher.ts";
import { SPARE } from "../../src/system/cache.ts";
import { capture, TAR } from "../command.ts";

const PRIVATE_TAR = [...TAR, "--mode=go="];

/** Writes the executable to `output`. `keep` is a folder for what the next build can use again. */
export async function pack(bundle: string, output: string, keep: string): Promise<void> {
  const names = Array.from(Deno.readDirSync(bundle), ({ name }) => name).sort();
  const texts = names.map((name) => [name, Deno.readTextFileSync(`${bundle}/${name}`)]);
  Deno.writeTextFileSync(`${bundle}/${SPARE}`, JSON.stringify(texts));
  const archive = await capture([...PRIVATE_TAR, "-C", bundle, "."]);
  const app = { folder: `app-${digest(archive)}`, bytes: archive };
  const runtime = await runtimePayload(keep);
  const script = unpackingLauncher(app, names.length + 1, runtime);
  if (script.length > SCRIPT_SIZE) throw new Error("the launcher has outgrown SCRIPT_SIZE");
  const head = new TextEncoder().encode(script.padEnd(SCRIPT_SIZE, "\n"));
  Deno.writeFileSync(output, Buffer.concat([head, app.bytes, runtime.bytes]), { mode: 0o755 });
}

/** The runtime has its own folder, so that a new dxvt on the same Deno costs no more disk. */
async function runtimePayload(keep: string): Promise<Payload> {
  const deno = Deno.realPathSync(Deno.execPath());
  const folder = `runtime-${digest(Deno.readFileSync(deno))}`;
  const kept = `${keep}/${folder}.tar.gz`;
  let bytes = await Deno.readFile(kept).catch(() => undefined);
  if (!bytes) {
    // Under this name the process shows as dxvt in ps and top.
    bytes = await capture([
      ...PRIVATE_TAR,
      "--transform=s/.*/dxvt/",
      "-C",
      dirname(deno),
      basename(deno),
    ]);
    Deno.writeFileSync(`${kept}.partial`, bytes);
    Deno.renameSync(`${kept}.partial`, kept);
  }
  return { folder, bytes };
}

function digest(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 16);
}
