import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodePaste } from "../../../src/vt/input/mod.ts";
import { check, fc } from "../../support/property.ts";

describe("encodePaste", () => {
  it("turns each kind of line end into one CR, and keeps tabs and all text", () => {
    const sent = encodePaste("\ufeffa\nb\r\nc\r\td\u00a0中😀", { bracketedPaste: false });
    assert.equal(sent, "\ufeffa\rb\rc\r\td\u00a0中😀");
  });

  it("lets no text end its bracket or carry a control character", () => {
    const piece = fc.oneof(
      fc.constantFrom("\x1b[201~", "\x9b201~", "\x1b", "[201~", "\x03", "\x7f", "\0", "\n"),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    check(
      fc.property(fc.array(piece), (pieces) => {
        const text = pieces.join("");
        const kept = text.replace(/\r?\n/g, "\r").replace(/[^\P{Cc}\t\r]/gu, "");
        assert.equal(encodePaste(text, { bracketedPaste: true }), `\x1b[200~${kept}\x1b[201~`);
      }),
      1000,
    );
  });
});
