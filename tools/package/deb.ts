// The Debian package: what `dxvt install` lays out, in the places and forms that Debian wants.

import { existsSync } from "node:fs";
import { desktopFile } from "../../src/cli/desktop_file.ts";
import { installedLauncher, PRUNE } from "../../src/cli/install/launcher.ts";
import { PLACES } from "../../src/cli/install/prefix.ts";
import { SUMMARY } from "../../src/cli/reference.ts";
import { VERSION } from "../../src/system/launch.ts";
import { capture, findFiles, PROJECT_ROOT, TaskError } from "../command.ts";
import { PACKAGES } from "../setup.ts";

const ARCHITECTURE = Deno.build.arch === "aarch64" ? "arm64" : "amd64";

/** The runtime's own needs, and FreeType, which we call but which Xft brings along. */
const DEPENDS = ["libc6 (>= 2.34)", "libgcc-s1", "libfreetype6", ...PACKAGES.start];

/**
 * dpkg deletes a version's files as it unpacks the next, while its windows are still open. So it
 * owns only this folder, and dxvt runs from hard links to its files that `postinst` makes.
 */
const PACKAGED = `/usr/${PLACES.builds}/packaged`;

/** Writes the package of `executable` into `folder`, and gives its path. */
export async function writeDeb(executable: string, folder: string): Promise<string> {
  await capture(["dpkg-deb", "--version"]).catch(() => {
    throw new TaskError("The .deb needs dpkg-deb; install dpkg.");
  });
  const work = Deno.makeTempDirSync({ dir: folder, prefix: ".packaging-" });
  try {
    const root = `${work}/root`;
    const env = { HOME: work, PATH: "/usr/bin:/bin" };
    await capture([executable, "install", "--prefix", `${root}/usr`], { clearEnv: true, env });
    const build = await debianize(root);
    const [kilobytes] = new TextDecoder().decode(await capture(["du", "-sk", root])).split("\t");
    const sums = ["sh", "-c", "find usr -type f | sort | xargs md5sum"];
    Deno.mkdirSync(`${root}/DEBIAN`);
    Deno.writeFileSync(`${root}/DEBIAN/md5sums`, await capture(sums, { cwd: root }));
    Deno.writeTextFileSync(`${root}/DEBIAN/control`, control(kilobytes));
    for (const [name, script] of Object.entries(maintainerScripts(build))) {
      Deno.writeTextFileSync(`${root}/DEBIAN/${name}`, script, { mode: 0o755 });
    }
    await capture(["chmod", "-R", "u+w,go=u-w", root]);
    const path = `${folder}/dxvt_${VERSION}_${ARCHITECTURE}.deb`;
    await capture(["dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", root, path]);
    return path;
  } finally {
    Deno.removeSync(work, { recursive: true });
  }
}

/** Makes the installation below `root` one for /usr. Gives the folder that it will run from. */
async function debianize(root: string): Promise<string> {
  const at = (path: string): string => `${root}/usr/${path}`;
  Deno.removeSync(at(PLACES.record));
  const [{ name }] = Deno.readDirSync(at(PLACES.builds));
  const build = `/usr/${PLACES.builds}/${name}`;
  Deno.renameSync(root + build, root + PACKAGED);
  const compiled = !existsSync(`${root}${PACKAGED}/main.js`);
  Deno.writeTextFileSync(at(PLACES.launcher), installedLauncher(build, compiled, PACKAGED));
  Deno.writeTextFileSync(at(PLACES.desktopFile), `${desktopFile("dxvt", "dxvt")}\n`);
  Deno.renameSync(at("share/zsh/site-functions"), at("share/zsh/vendor-completions"));
  await capture(["gzip", "-9n", at(PLACES.manual)]);
  Deno.mkdirSync(at("share/doc/dxvt"), { recursive: true });
  await capture(["cp", "-r", "README.md", "docs", at("share/doc/dxvt")]);
  return build;
}

/** The packages of the libraries that are loaded on demand, as ffi/ names them. */
function optionalLibraries(): string[] {
  const named = findFiles("ffi", /\.ts$/).flatMap((file) => {
    const source = Deno.readTextFileSync(`${PROJECT_ROOT}/${file}`);
    return Array.from(source.matchAll(/\bopenLibrary\([^,]+,\s*"(.+?)"/g), (match) => match[1]);
  });
  const required = new Set(DEPENDS.map((name) => name.split(" ")[0]));
  return [...new Set(named).difference(required)].sort();
}

function control(kilobytes: string): string {
  return `Package: dxvt
Version: ${VERSION}
Architecture: ${ARCHITECTURE}
Maintainer: dxvt <root@localhost>
Installed-Size: ${kilobytes}
Depends: ${DEPENDS.join(", ")}
Recommends: ${[...optionalLibraries(), "fonts-dejavu-core"].join(", ")}
Suggests: fonts-noto-color-emoji, git, xvfb
Provides: x-terminal-emulator
Section: x11
Priority: optional
Description: ${SUMMARY.replace(/^an /, "")}
 dxvt succeeds rxvt-unicode. It has its flags, its resources, its extension API
 and its bundled extensions, but an extension gets only the permissions that
 its user grants.
`;
}

function maintainerScripts(build: string): Record<string, string> {
  const launcher = `/usr/${PLACES.launcher}`;
  const manuals = "/usr/share/man/man1";
  return {
    postinst: `#!/bin/sh
set -e
[ "$1" = configure ] || exit 0

${PRUNE}

app=$DPKG_ROOT${build}
if [ ! -d "$app" ]; then
  rm -rf "$app.new"
  cp -al "$DPKG_ROOT${PACKAGED}" "$app.new"
  mv -T "$app.new" "$app"
fi
prune "\${app%/*}"/build-*
update-alternatives --install /usr/bin/x-terminal-emulator x-terminal-emulator ${launcher} 20 \\
  --slave ${manuals}/x-terminal-emulator.1.gz x-terminal-emulator.1.gz /usr/${PLACES.manual}.gz
`,
    prerm: `#!/bin/sh
set -e
[ "$1" = remove ] || exit 0
update-alternatives --remove x-terminal-emulator ${launcher}
rm -rf "$DPKG_ROOT/usr/${PLACES.builds}"/build-*
`,
  };
}
