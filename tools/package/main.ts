// `deno task package [--offline]`: builds dist/dxvt, and writes a tarball and a .deb beside it.

import { createHash } from "node:crypto";
import { basename, dirname } from "node:path";
import { VERSION } from "../../src/system/launch.ts";
import { build, parseOffline } from "../build/build.ts";
import { capture, EXECUTABLE, runTask, TAR } from "../command.ts";
import { writeDeb } from "./deb.ts";

/** Writes a tarball of `executable` and the manual into `folder`, with its checksum beside it. */
export async function writeTarball(executable: string, folder: string): Promise<string> {
  const name = `dxvt-${VERSION}-linux-${Deno.build.arch}`;
  const path = `${folder}/${name}.tar.gz`;
  const archive = await capture([
    ...TAR,
    "--mode=u+rw,go=u-w",
    `--transform=s,^,${name}/,`,
    ...["README.md", "docs", "-C", dirname(executable), basename(executable)],
  ]);
  Deno.writeFileSync(path, archive);
  const sum = createHash("sha256").update(archive).digest("hex");
  Deno.writeTextFileSync(`${path}.sha256`, `${sum}  ${basename(path)}\n`);
  return path;
}

if (import.meta.main) {
  await runTask(async () => {
    await build(parseOffline("package"));
    for (const write of [writeTarball, writeDeb]) {
      console.error(`Wrote dist/${basename(await write(EXECUTABLE, dirname(EXECUTABLE)))}`);
    }
  });
}
