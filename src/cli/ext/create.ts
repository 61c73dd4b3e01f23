// `dxvt ext new`.

import type { Context } from "./context.ts";
import { editorFiles } from "./editor.ts";
import { install } from "./share/add.ts";

function template(name: string): string {
  return `// Press Ctrl-Alt-H to count the words on the screen, and again to put the count away.

//:META:DESCRIPTION:counts the words on the screen
//:META:PERMISSION:screen-read to count the words
//:META:RESOURCE:%.label:string:what is shown after the count

// This line binds the key, and the extension starts when that is first pressed. To run from the
// start instead, as one that watches output must, remove it and call term.bindAction.
//:META:KEY:C-M-h:count:show or hide the count

import type { Overlay, Package, Terminal } from "dxvt";

export default function (term: Terminal, _dxvt: Package): void {
  let shown: Overlay | undefined;

  term.on("action", (action) => {
    if (action !== "count") return false;
    if (shown) {
      shown.destroy();
      shown = undefined;
    } else {
      const words = term.rowsText(0, term.nrow - 1).text.match(/\\S+/g)?.length ?? 0;
      const label = term.xResource("%.label") ?? "words, says ${name}";
      shown = term.overlaySimple(-1, 0, \`\${words} \${label}\`);
    }
    return true;
  });
}
`;
}

function testTemplate(name: string): string {
  return `// Run this with: dxvt ext test ${name}

import assert from "node:assert/strict";
import type { Test } from "dxvt";

export default function (test: Test): void {
  test("shows the count, and puts it away", async (term) => {
    await term.write("one two\\nthree");
    await term.press("C-M-h");
    assert.deepEqual(term.overlays(), ["3 words, says ${name}"]);
    await term.press("C-M-h");
    assert.deepEqual(term.overlays(), []);
    assert.equal(term.input(), "");
  });
}
`;
}

/** Makes a working extension with a test, and what an editor needs to check them. */
export async function create(context: Context, name: string): Promise<void> {
  const own = [["mod.ts", template(name)], ["mod_test.ts", testTemplate(name)]];
  const files = [...own, ...editorFiles("types")]
    .map(([file, text]) => [`${name}/${file}`, text] as const);
  context.print(`Made ${await install(context, name, new Map(files))}. To test it, and to try it:`);
  context.print(`  dxvt ext test ${name}\n  dxvt ext grant --dev ${name}\n  dxvt -pe ${name}`);
  context.print("and press Ctrl-Alt-H.");
}
