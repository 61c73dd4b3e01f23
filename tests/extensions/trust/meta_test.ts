import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { parseMeta } from "../../../src/extensions/trust/meta.ts";
import { scopeProblem } from "../../../src/extensions/trust/scopes.ts";
import { check, fc } from "../../support/property.ts";

const SOURCE = `// The manual,
//   indented.

//:META:DESCRIPTION:short
//:META:PERMISSION:net=host:80 to fetch: things
//:META:PERMISSION:keys
//:META:RESOURCE:%.pattern.:string:one: two
//:META:ACTION:go:goes
//:META:KEY:C-M-g:go
//:META:OSC:20:picture
//:META:OSC_PERL:mine:old spelling
// Not the manual.
const text = "//:META:PERMISSION:input in a string";`;

describe("META lines", () => {
  it("are read into what the extension declares", () => {
    assert.deepEqual(parseMeta(SOURCE, "x"), {
      description: "short",
      manual: "The manual,\n  indented.",
      permissions: [{ scope: "net=host:80", reason: "to fetch: things" }, {
        scope: "keys",
        reason: "",
      }],
      resources: [{ name: "x.pattern.*", type: "string", description: "one: two" }],
      actions: [{ name: "go", description: "goes" }],
      keys: [{ key: "C-M-g", action: "go" }],
      sequences: [20, "mine"],
      problems: [],
    });
  });

  it("mean the same with a byte-order mark and CRLF", () => {
    assert.deepEqual(
      parseMeta(`\ufeff${SOURCE.replaceAll("\n", " \r\n")}`, "x"),
      parseMeta(SOURCE, "x"),
    );
  });

  it("that are wrong give their line, and only a permission is fatal", () => {
    const { problems } = parseMeta(
      "//:META:RESOURCE:a\n//:META:NEW:b\n//:META:PERMISSION:all",
      "x",
    );
    assert.deepEqual(problems.map(({ line, fatal }) => [line, fatal]), [[1, false], [2, false], [
      3,
      true,
    ]]);
  });

  it("never throw, and never yield a scope that is misspelt", () => {
    const piece = fc.oneof(
      fc.constantFrom(
        "\n//:META:",
        "PERMISSION:",
        "RESOURCE:",
        "OSC:",
        "OSC_EXT:",
        "ACTION:",
        "__proto__",
      ),
      fc.constantFrom("read=", "/", "..", "keys", ":", " ", "%", "\r", "\u2028", "string"),
      fc.string({ unit: "binary", maxLength: 4 }),
    );
    check(
      fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
        const { permissions } = parseMeta(`//:META:PERMISSION:${pieces.join("")}`, "x");
        assert.deepEqual(permissions.filter(({ scope }) => scopeProblem(scope)), []);
      }),
      1000,
    );
  });
});
