// A HOME with one extension of each shape, which grants_version_1.json was made for.

import { createHome, type Home } from "../../support/home.ts";
import { EXT } from "../probe.ts";

const module = (scope: string, imports = ""): string =>
  `//:META:PERMISSION:${scope} why\n${imports}\nexport default (_, dxvt) => dxvt.warn("said 1");\n`;

/** Makes it. No byte of these files may change. */
export function homeWithExtensions(): Home {
  const home = createHome({
    [`${EXT}/lone.ts`]: module("selection"),
    [`${EXT}/shared.js`]: module("keys", 'import "./lib/one.ts";'),
    [`${EXT}/lib/one.ts`]: 'export * from "./two.ts";',
    [`${EXT}/lib/two.ts`]: "export const two = 2;",
    [`${EXT}/folder/mod.ts`]: module("read=~/notes", 'import "./deep/part.ts";'),
    [`${EXT}/folder/deep/part.ts`]: "export {};",
    [`${EXT}/folder/README.md`]: "Çà et là.\n",
    [`${EXT}/folder/.hidden`]: "",
    [`${EXT}/port.ts`]: module("net=example.org"),
    [`${EXT}/dev.ts`]: module("sys"),
    [`${EXT}/linked/.keep`]: "",
    "dotfiles/mod.ts": module("window", 'import type { T } from "./types.ts";'),
    "dotfiles/types.ts": "export type T = 1;",
  });
  for (const name of ["mod.ts", "types.ts"]) {
    Deno.symlinkSync(`${home.path}/dotfiles/${name}`, `${home.path}/${EXT}/linked/${name}`);
  }
  return home;
}
