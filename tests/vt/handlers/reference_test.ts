import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { SEQUENCES_PAGE, sequencesPage } from "../../../tools/sequences_page.ts";

describe("the table of sequences", () => {
  it("is current in docs/sequences.md; if not, run tools/sequences_page.ts", () => {
    assert.equal(Deno.readTextFileSync(SEQUENCES_PAGE), sequencesPage());
  });
});
