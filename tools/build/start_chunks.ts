// Gathers what a start loads into four files. Left alone, a bundler cuts it into sixty, one for each
// set of importers, and Deno spends a third of a millisecond on each.

import type { ChunkingContext, CodeSplittingGroup } from "rolldown";
import { DEFAULT_EXTENSIONS } from "../../src/extensions/catalog/wanted.ts";
import { PROJECT_ROOT } from "../command.ts";

const TERMINAL = ["src/cli/run_terminal.ts"];
const EXTENSIONS = [
  "src/extensions/lifecycle/loader.ts",
  ...DEFAULT_EXTENSIONS.map((name) => `ext/${name}.ts`),
];

/**
 * A module that a start loads goes into the first of these that imports it. The first two keep the
 * terminal out of the processes that must be light, or must work without libX11.
 */
const CHUNKS = {
  main: ["main.ts", "src/daemon/client.ts"],
  windowless: [
    "src/extensions/hosts/deno/host.ts",
    "src/cli/doctor/mod.ts",
    "src/daemon/daemon.ts",
  ],
  terminal: TERMINAL,
  extensions: EXTENSIONS,
};

/** The rule, in the bundler's terms. */
export function startChunks(): CodeSplittingGroup {
  let chunks: Map<string, string> | undefined;
  return {
    debugName: "start",
    name: (id, graph) => (chunks ??= assignChunks(graph)).get(id),
    includeDependenciesRecursively: false,
  };
}

function assignChunks(graph: ChunkingContext): Map<string, string> {
  const atStart = importedBy(["main.ts", ...TERMINAL, ...EXTENSIONS], graph);
  const chunks = new Map<string, string>();
  for (const [chunk, roots] of Object.entries(CHUNKS)) {
    for (const id of importedBy(roots, graph).intersection(atStart)) {
      if (!chunks.has(id)) chunks.set(id, chunk);
    }
  }
  return chunks;
}

/** The roots, and all that they import statically. */
function importedBy(roots: string[], graph: ChunkingContext): Set<string> {
  const modules = new Set(roots.map((root) => `${PROJECT_ROOT}/${root}`));
  for (const id of modules) {
    const module = graph.getModuleInfo(id);
    if (!module && !id.startsWith("node:")) throw new Error(`${id} is not part of the program`);
    for (const imported of module?.importedIds ?? []) modules.add(imported);
  }
  return modules;
}
