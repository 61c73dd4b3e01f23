// Rewrites what you select with the first of your transforms that matches. A transform is Perl that
// changes `$_`. One that is only `s///` and `tr///`, joined by `;`, needs no Perl installed. Number
// them from 0 with no gap. This one turns a compiler's `file:line` into a command:
//
//     URxvt.selection-autotransform.0: s/^([^:[:space:]]+):(\\d+):?$/vi +$2 \\Q$1\\E\\x0d/

//:META:DESCRIPTION:rewrite the selection with your s/// and tr/// expressions
//:META:PERMISSION:selection to rewrite what you select
//:META:PERMISSION:run for your Perl to start programs
//:META:PERMISSION:read for your Perl to read files
//:META:PERMISSION:env for your Perl to read variables
//:META:RESOURCE:%.:string:a transform

import type { Package, Terminal } from "dxvt";
import { Notice, reasonOf } from "./lib/notice.ts";
import { PerlError } from "./lib/perl/scanner.ts";
import { compileTransform, type Transform } from "./lib/perl/transform.ts";
import { numberedResources } from "./lib/resources.ts";

export default async function (term: Terminal, dxvt: Package): Promise<void> {
  const notice = new Notice(term, dxvt);

  async function compile(name: string, code: string): Promise<Transform | undefined> {
    try {
      return compileTransform(code);
    } catch (error) {
      if (!(error instanceof PerlError)) throw error;
    }
    try {
      await term.startPerl();
      term.runPerl(`sub { ${code}\n}`);
    } catch (error) {
      return void dxvt.warn(`${name} is ignored: ${reasonOf(error)}`);
    }
    return (text) => {
      const result = term.runPerl(code, text);
      return result === text ? undefined : result;
    };
  }

  const transforms: { name: string; transform?: Transform }[] = [];
  for (const { name, value } of numberedResources(term, `${dxvt.name}.`)) {
    transforms.push({ name, transform: await compile(name, value) });
  }

  term.on("selGrab", () => {
    const text = term.selection();
    for (const { name, transform } of transforms) {
      try {
        const result = transform?.(text);
        if (result === undefined) continue;
        term.setSelection(result);
        return notice.show(`auto-transformed to ${result}`);
      } catch (error) {
        notice.fail(`${name}: ${reasonOf(error)}`);
      }
    }
  });
}
