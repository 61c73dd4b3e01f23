// Markdown for the generated pages. They hold lists, since a table's rows cannot be wrapped.

import { wrap } from "../src/cli/columns.ts";

/** A list of terms, each with its text. */
export function definitions(items: readonly (readonly [term: string, text: string])[]): string {
  return items.map(([term, text]) => `- ${wrap(`${term}: ${text}`, 98).join("\n  ")}`).join("\n");
}
