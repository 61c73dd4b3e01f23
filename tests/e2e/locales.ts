// Locales that the machine need not have installed.

import { createHome, run } from "../support/mod.ts";

const built = new Map<string, Promise<Record<string, string>>>();

/** The environment that selects a locale such as ja_JP.EUC-JP. Only its encoding is the real one. */
export function localeEnvironment(name: string): Promise<Record<string, string>> {
  if (!built.has(name)) built.set(name, build(name));
  return built.get(name)!;
}

async function build(name: string): Promise<Record<string, string>> {
  const folder = createHome();
  addEventListener("unload", () => folder[Symbol.dispose]());
  await run(["localedef", "-i", "C", "-f", name.split(".")[1], `${folder.path}/${name}`]);
  return { LOCPATH: folder.path, LANG: name };
}
