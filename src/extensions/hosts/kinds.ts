// Chooses the kind of host for a source.

import { openDenoLine } from "./deno/mod.ts";
import type { OpenLine, Source } from "./line.ts";

/** Few users have any Perl, so its side is loaded only for them. */
export async function kindOf({ perl }: Source): Promise<OpenLine> {
  if (!perl) return openDenoLine;
  const { openPerlLine } = await import("./perl/mod.ts");
  return (request) => openPerlLine(request, perl);
}
