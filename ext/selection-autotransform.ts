// Rewrites what you select with the first of your transforms that matches. A transform is one or
// more of Perl's `s///` and `tr///`, joined by `;`. Number them from 0 with no gap. This one turns
// a compiler's `file:line` into a command:
//
//     URxvt.selection-autotransform.0: s/^([^:[:space:]]+):(\\d+):?$/vi +$2 \\Q$1\\E\\x0d/

//:META:DESCRIPTION:rewrite the selection with your s/// and tr/// expressions
//:META:PERMISSION:selection to rewrite what you select
//:META:RESOURCE:%.:string:a transform

import type { Package, Terminal } from "dxvt";
import { Notice } from "./lib/notice.ts";
import { PatternTooSlow } from "./lib/perl/backtracker.ts";
import { compileTransform } from "./lib/perl/transform.ts";
import { numberedResources, translate } from "./lib/resources.ts";

export default function (term: Terminal, dxvt: Package): void {
  const notice = new Notice(term, dxvt);
  const transforms = numberedResources(term, `${dxvt.name}.`).map((resource) => ({
    name: resource.name,
    transform: translate(dxvt, resource, compileTransform),
  }));

  term.on("selGrab", () => {
    const text = term.selection();
    for (const { name, transform } of transforms) {
      try {
        const result = transform?.(text);
        if (result === undefined) continue;
        term.setSelection(result);
        return notice.show(`auto-transformed to ${result}`);
      } catch (error) {
        if (!(error instanceof PatternTooSlow)) throw error;
        notice.fail(`${name}: ${error.message}`);
      }
    }
  });
}
