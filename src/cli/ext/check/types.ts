// Has Deno check an extension's types. That runs none of its code.

import { entryOf, type Snapshot } from "../../../extensions/trust/snapshot.ts";
import type { Context } from "../context.ts";
import { runDeno, scratchFolder } from "../deno_tool.ts";
import { editorFiles } from "../editor.ts";
import { writeFiles } from "../share/shelf.ts";
import type { Findings } from "./scopes.ts";

/** How fully an author annotates is the author's affair. */
const LENIENT = { noImplicitAny: false, noImplicitThis: false, useUnknownInCatchVariables: false };

/** Checks against this release's types, whichever the extension's folder has. */
export async function checkTypes(context: Context, snapshot: Snapshot): Promise<Findings> {
  const entry = entryOf(snapshot);
  if (!entry.endsWith(".ts")) return { errors: [], warnings: [] };
  using work = scratchFolder();
  writeFiles(work.path, editorFiles("types", { compilerOptions: LENIENT }));
  const flags = ["--quiet", "--config=deno.json", "--no-lock", "--no-remote", "--no-npm"];
  try {
    const report = await runDeno(context, ["check", ...flags, entry], work.path);
    const errors = Array.from(
      report.matchAll(/^TS\d+ \[ERROR\]: (.*)[^]*?^ {4}at file:\/\/(.*):\d+$/gm),
      ([, message, where]) => `${decodeURIComponent(where)}: ${message}`,
    );
    return { errors: errors.length === 0 && report ? [report] : errors, warnings: [] };
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    return { errors: [], warnings: [`${entry}: types are not checked, since that takes deno`] };
  }
}
