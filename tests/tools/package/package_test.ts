import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { describe, it } from "node:test";
import { writeDeb } from "../../../tools/package/deb.ts";
import { writeTarball } from "../../../tools/package/main.ts";
import { createHome, run } from "../../support/mod.ts";

const built = Deno.env.get("DXVT");

describe("the packages", { skip: !built }, () => {
  it("include a tarball that matches its checksum and holds the program", async () => {
    using home = createHome();
    const tarball = await writeTarball(resolve(built), home.path);
    await run(["sha256sum", "--check", `${tarball}.sha256`], { cwd: home.path });
    await run(["tar", "-xf", tarball], { cwd: home.path });
    const program = `${basename(tarball, ".tar.gz")}/${basename(built)}`;
    await run(["cmp", built, `${home.path}/${program}`]);
    assert.equal(Deno.statSync(`${home.path}/${program}`).mode & 0o777, 0o755);
  });

  it("include a .deb that dpkg installs as an x-terminal-emulator, and removes whole", async () => {
    using home = createHome({ "root/var/lib/dpkg/status": "", "root/etc/alternatives/README": "" });
    const deb = await writeDeb(resolve(built), home.path);
    const field = (name) => run(["dpkg-deb", "--field", deb, name]);
    assert.match(await field("Depends"), /^libc6 \(>= 2\.34\), .*libx11-6, libxft2/);
    assert.match(await field("Recommends"), /libharfbuzz0b/);

    const root = `${home.path}/root`;
    const dpkg = (...args) =>
      run([
        ...["dpkg", `--root=${root}`, "--log=/dev/null"],
        ...["--force-not-root,script-chrootless,depends,bad-path", ...args],
      ]);
    await dpkg("--install", deb);
    assert.equal(
      Deno.readLinkSync(`${root}/etc/alternatives/x-terminal-emulator`),
      "/usr/bin/dxvt",
    );
    const [, folder] = /^app='(.*)'$/m.exec(Deno.readTextFileSync(`${root}/usr/bin/dxvt`));
    assert.equal(Deno.statSync(`${root}${folder}/dxvt`).mode & 0o777, 0o755);

    await dpkg("--remove", "dxvt");
    assert.ok(!existsSync(`${root}/usr/lib/dxvt`));
    assert.equal(await run(["find", root, "-type", "l"]), "");
  });
});
