// The files of an installation, and the record by which just those are removed again.

import { createHash } from "node:crypto";
import { existsSync, lstatSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { BUNDLE, runtimePath } from "../../system/cache.ts";
import { realPath } from "../../system/current_folder.ts";
import { completionScript } from "../completion.ts";
import { desktopFile, ICON } from "../desktop_file.ts";
import { manualPage } from "../manual.ts";
import { installedLauncher, PRUNE } from "./launcher.ts";

/** Where things go, below the prefix. */
export const PLACES = {
  launcher: "bin/dxvt",
  /** Holds a folder `build-HASH` for each build that is installed or still running. */
  builds: "lib/dxvt",
  record: "lib/dxvt/installed.json",
  desktopFile: "share/applications/dxvt.desktop",
  icon: "share/icons/hicolor/scalable/apps/dxvt.svg",
  manual: "share/man/man1/dxvt.1",
  bash: "share/bash-completion/completions/dxvt",
  zsh: "share/zsh/site-functions/_dxvt",
  fish: "share/fish/vendor_completions.d/dxvt.fish",
} as const;

const URXVT_LINKS = ["bin/urxvt", "bin/urxvtc", "bin/urxvtd"];

/** What this and earlier installations made, by paths below the prefix. */
interface Made {
  readonly version: 1;
  readonly files: readonly string[];
  readonly links: readonly string[];
  /** Only those that were not there before. */
  readonly folders: readonly string[];
}

/** Whether `install` has been at `prefix`. */
export function isInstalled(prefix: string): boolean {
  return existsSync(resolve(prefix, PLACES.record));
}

/** Installs the running build. One that it replaces stays for as long as a process runs from it. */
export function install(prefix: string, withLinks: boolean): void {
  const at = (path: string): string => resolve(prefix, path);
  const links = withLinks ? URXVT_LINKS : [];
  const missingLinks = links.filter((link) => !leadsToDxvt(prefix, link));
  const taken = missingLinks.find((link) => lstatSync(at(link), { throwIfNoEntry: false }));
  if (taken) throw new Error(`${at(taken)} is another program; move it, or drop --urxvt-links`);

  const program = programFiles();
  const hash = createHash("sha256");
  for (const [name, bytes] of program) hash.update(name).update(bytes);
  const build = at(`${PLACES.builds}/build-${hash.digest("hex").slice(0, 16)}`);
  const texts = {
    [PLACES.desktopFile]: desktopFile(at(PLACES.launcher), "dxvt"),
    [PLACES.icon]: ICON,
    [PLACES.manual]: manualPage(),
    [PLACES.bash]: completionScript("bash"),
    [PLACES.zsh]: completionScript("zsh"),
    [PLACES.fish]: completionScript("fish"),
  };

  // First, so that an installation that fails halfway can be removed too.
  const before = readRecord(prefix);
  const files = [PLACES.launcher, ...Object.keys(texts)];
  const folders = [...files, PLACES.record].flatMap(foldersAbove).filter((f) => !existsSync(at(f)));
  const made: Made = {
    version: 1,
    files: [...new Set([...before.files, ...files])],
    links: [...new Set([...before.links, ...links])],
    folders: [...new Set([...before.folders, ...folders])],
  };
  put(at(PLACES.record), `${JSON.stringify(made, null, 2)}\n`);

  for (const [name, bytes] of program) put(`${build}/${name}`, bytes, name === "dxvt");
  for (const [path, text] of Object.entries(texts)) put(at(path), `${text}\n`);
  // Last, so that the earlier build starts until this one is whole.
  put(at(PLACES.launcher), installedLauncher(build, Deno.build.standalone), true);
  for (const link of missingLinks) Deno.symlinkSync("dxvt", at(link));

  const script = `${PRUNE}\napp=$1; prune "\${app%/*}"/build-*`;
  new Deno.Command("/bin/sh", { args: ["-c", script, "sh", build] }).outputSync();
}

/** Removes what the record names, and the builds. */
export function uninstall(prefix: string): void {
  const at = (path: string): string => resolve(prefix, path);
  const { files, links, folders } = readRecord(prefix);
  const builds = Array.from(Deno.readDirSync(at(PLACES.builds)), ({ name }) => name)
    .filter((name) => name.startsWith("build-"));
  // A link may have been replaced since, by the real urxvt.
  const ours = [...links.filter((link) => leadsToDxvt(prefix, link)), ...files];
  for (const path of ours) rmSync(at(path), { force: true });
  for (const name of builds) Deno.removeSync(at(`${PLACES.builds}/${name}`), { recursive: true });
  Deno.removeSync(at(PLACES.record));
  for (const folder of folders.toSorted().reverse()) {
    try {
      Deno.removeSync(at(folder));
    } catch {
      // Something else lives there now.
    }
  }
}

/** The runtime, and the bundle unless `deno compile` has put that inside it. */
function programFiles(): [name: string, bytes: Uint8Array][] {
  const names = Deno.build.standalone
    ? []
    : Array.from(Deno.readDirSync(BUNDLE), ({ name }) => name).filter((n) => n.endsWith(".js"));
  return [
    ["dxvt", Deno.readFileSync(runtimePath())],
    ...names.sort().map((name): [string, Uint8Array] => [
      name,
      Deno.readFileSync(`${BUNDLE}/${name}`),
    ]),
  ];
}

function readRecord(prefix: string): Made {
  if (!isInstalled(prefix)) return { version: 1, files: [], links: [], folders: [] };
  const path = resolve(prefix, PLACES.record);
  try {
    const made: Made = JSON.parse(Deno.readTextFileSync(path));
    const paths = [...made.files, ...made.links, ...made.folders];
    if (made.version === 1 && !paths.some((path) => /^\/|\.\./.test(path))) return made;
  } catch {
    // Reported below, like a record of another version.
  }
  throw new Error(`${path} is damaged or from a later dxvt; delete it, and install again`);
}

function leadsToDxvt(prefix: string, link: string): boolean {
  const path = resolve(prefix, link);
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  const launcher = realPath(resolve(prefix, PLACES.launcher));
  return Deno.readLinkSync(path) === "dxvt" ||
    launcher !== undefined && realPath(path) === launcher;
}

function foldersAbove(path: string): string[] {
  return path.includes("/") ? [dirname(path), ...foldersAbove(dirname(path))] : [];
}

/** Replaces a file at one stroke. Whatever the umask, every user of the prefix can read it. */
function put(path: string, content: string | Uint8Array, executable = false): void {
  makeFolder(dirname(path));
  const partial = `${path}.partial-${Deno.pid}`;
  try {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(partial, bytes, { mode: executable ? 0o755 : 0o644 });
    Deno.renameSync(partial, path);
  } finally {
    if (existsSync(partial)) Deno.removeSync(partial);
  }
}

function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder));
  Deno.mkdirSync(folder);
  Deno.chmodSync(folder, 0o755);
}
