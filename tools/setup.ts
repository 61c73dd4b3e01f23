// Installs the Debian packages that a task needs, or says how to. Run alone, it serves `start`.

import { capture, runTask, show, TaskError } from "./command.ts";

const RUN = ["libx11-6", "libxft2", "libxrender1", "libfontconfig1", "libxkbcommon0"];

const HARNESS = [...RUN, "fonts-dejavu-core", "xvfb", "xdotool", "x11-utils", "x11-apps", "xclip"];

const BENCH = [...HARNESS, "libxtst6", "libxdamage1", "fonts-wqy-microhei", "vim"];

/** Packages by task. */
export const PACKAGES = {
  start: RUN,
  check: ["perl", "libperl-critic-perl"],
  test: [
    ...HARNESS,
    // What the tests run in the terminal, beside it and around it.
    ...[
      "rxvt-unicode",
      "openbox",
      "i3-wm",
      "x11-xserver-utils",
      "x11-xkb-utils",
      "wmctrl",
      "imagemagick",
      "openssl",
      "perl",
      "libanyevent-perl",
    ],
    ...[
      "vim",
      "tmux",
      "htop",
      "w3m-img",
      "less",
      "git",
      "zsh",
      "fish",
      "desktop-file-utils",
      "procps",
      "man-db",
      "locales",
      "uim-xim",
      "uim-anthy",
      "ibus-hangul",
      "fcitx5",
      "fcitx5-modules",
      "fcitx5-hangul",
    ],
    // What dxvt loads on demand.
    ...[
      "fonts-noto-color-emoji",
      "fonts-wqy-microhei",
      "xfonts-base",
      "fonts-firacode",
      "fonts-lohit-deva",
      "fonts-lohit-taml",
      "libharfbuzz0b",
      "libfribidi0",
      "libgdk-pixbuf-2.0-0",
    ],
    // What ffi/ is checked against.
    ...[
      "g++",
      "pkg-config",
      "libxft-dev",
      "libxkbcommon-dev",
      "libpng-dev",
      "libharfbuzz-dev",
      "libfribidi-dev",
      "libgdk-pixbuf-2.0-dev",
    ],
    Deno.build.arch === "aarch64" ? "gcc-x86-64-linux-gnu" : "gcc-aarch64-linux-gnu",
    Deno.build.arch === "aarch64" ? "libc6-dev-amd64-cross" : "libc6-dev-arm64-cross",
  ],
  bench: [
    ...BENCH,
    "rxvt-unicode",
    "xterm",
    "stterm",
    "fonts-firacode",
    "libharfbuzz0b",
    "g++",
    "git",
    "tmux",
    "procps",
    "fonts-noto-color-emoji",
  ],
  soak: [...BENCH, "libxres1", "xfonts-base", "fonts-noto-color-emoji"],
};

/** Makes sure that the packages are installed, as root or by a sudo that needs no password. */
export async function ensurePackages(wanted: string[]): Promise<void> {
  const installed = await installedPackages();
  // On another distribution the names differ, and what is missing will say so itself.
  const missing = installed ? wanted.filter((name) => !installed.has(name)) : [];
  if (missing.length === 0) return;

  const install = ["install", "-y", "--no-install-recommends", ...missing];
  const line = `sudo apt-get update && sudo apt-get ${install.join(" ")}`;
  const asRoot = await rootPrefix();
  if (!asRoot) throw new TaskError(`Some Debian packages are missing. Run:\n\n  ${line}\n`);

  console.error(`Installing ${missing.join(" ")}`);
  const apt = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  apt.push("-o", "DPkg::Lock::Timeout=300");
  // One broken source fails the update, but need not fail the installation.
  await show([...apt, "update"]);
  if (await show([...apt, ...install]) !== 0) {
    throw new TaskError(`The installation failed. Mend what apt reports, then run:\n\n  ${line}\n`);
  }
}

/** With the names that they provide, since packages get renamed. Undefined without dpkg. */
async function installedPackages(): Promise<Set<string> | undefined> {
  const format = "${db:Status-Status} ${Package} ${Provides}\n";
  const listing = await capture(["dpkg-query", "-W", "-f", format]).catch(() => undefined);
  if (!listing) return undefined;
  const rows = new TextDecoder().decode(listing).split("\n");
  return new Set(
    rows.filter((row) => row.startsWith("installed ")).flatMap((row) => row.split(/[ ,]/)),
  );
}

async function rootPrefix(): Promise<string[] | undefined> {
  if (Deno.uid() === 0) return [];
  return await capture(["sudo", "-n", "true"]).then(() => ["sudo", "-n"], () => undefined);
}

if (import.meta.main) await runTask(() => ensurePackages(PACKAGES.start));
