// What a reader of urxvt's manual would write, without having seen our types.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { extension, heard, startWith } from "../probe.ts";

describe("an extension ported by ear", () => {
  it("may import the types without saying so, and use the manual's other forms", async () => {
    await using run = await startWith({
      a: `import { type Terminal, Package } from "dxvt";\n` + extension(
        ["screen-read", "screen-write"],
        `const seen = [];
        const guard = term.on("init", () => void seen.push("init"), "bell", () => seen.push("bell") > 0);
        term.on({
          start() {
            term.setResource("multiClickTime", 123);
            term.refreshCheck();
            term.scrBell();
            guard[Symbol.dispose]();
            term.scrBell();
            say([seen, term.resource("multiClickTime"), term.option(dxvt.OPTION.hold), dxvt.TERM === term]);
            say([attempt(() => term.viewStart(-1)), attempt(() => term.line(0).t("x"))]);
            try { term.selection(); } catch (error) { say(error instanceof Deno.errors.NotCapable); }
          },
        });`,
      ),
    });
    assert.deepEqual(await heard(run.term, 3), [
      [["init", "bell"], "123", false, true],
      ["TypeError: viewStart only reads; call setViewStart", "TypeError: t only reads; call setT"],
      true,
    ]);
  });

  it("can paste as the user does, by way of the hook", async () => {
    await using run = await startWith({
      a: extension(
        ["keys", "input"],
        `term.on("ttPaste", (octets) => octets.length === 2);
        term.on("start", () => ["no", "yes"].forEach((text) => term.ttPasteUserInput(text)));`,
      ),
    });
    await run.term.expectInput("yes");
  });
});
