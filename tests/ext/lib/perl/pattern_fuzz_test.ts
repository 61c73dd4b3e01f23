import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Pattern } from "../../../../ext/lib/perl/pattern.ts";
import { compileTransform } from "../../../../ext/lib/perl/transform.ts";
import { check, fc } from "../../../support/property.ts";
import { runInPerl } from "./real_perl.ts";

const joined = (part, options) => fc.array(part, options).map((parts) => parts.join(""));
const words = (list) => fc.constantFrom(...list.split(" "));

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.array(joined(tie("item"), { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 2,
  }).map((branches) => branches.join("|")),
  item: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(words(String.raw`a a b B . \w \W \d \s [ab] [^a] é 😀 \n`), tie("count")),
    fc.tuple(words(String.raw`(?:^) (?:$) \b \B \A \z \Z (?<=a) (?<!b) (?<=ab|é)`)),
    fc.tuple(words("( (?: (?i: (?s: (?m: (?>"), tie("pattern"), words(")"), tie("count")),
    fc.tuple(words("(?=. (?!"), tie("pattern"), words(")")),
  ).map((parts) => parts.join("")),
  count: fc.oneof(fc.constant(""), words("* + ? *? +? ?? *+ {2} {1,2} {2,}")),
}));

const text = joined(fc.constantFrom(..."aaabbAB1 \né😀"), { maxLength: 14, size: "max" });

describe("Perl patterns, fuzzed", () => {
  it("match what Perl matches", async () => {
    const oneCase = fc.tuple(pattern.map((source) => `s/${source}/<$&>/g`), text);
    // One run of Perl answers a whole batch. The message names the case, so none needs shrinking.
    const batch = fc.noShrink(fc.array(oneCase, { minLength: 500, maxLength: 500 }));
    await check(
      fc.asyncProperty(batch, async (cases) => {
        const expected = await runInPerl(cases);
        cases.forEach(([statement, subject], at) => {
          const what = `${statement} on ${JSON.stringify(subject)}`;
          try {
            assert.equal(compileTransform(statement)(subject) ?? subject, expected[at], what);
          } catch (error) {
            // Loops inside look-arounds and atomic groups are all that may run out of steps.
            if (error.name !== "PatternTooSlow" || !/\(\?[=!>]|\*\+/.test(statement)) throw error;
          }
        });
      }),
      3,
    );
  });

  it("are compiled or refused with a reason, whatever they hold", () => {
    const pieces = words(
      String
        .raw`( ) (? (?< > [ ] [: :] ^ $ \ \Q \E \U \u \x{ \p{ \g \k \K \1 { } , 9 - * + ? | a i x / # ' = ! 😀`,
    );
    const source = fc.oneof(joined(pieces), fc.string({ unit: "binary" }));
    const property = fc.property(
      words("s tr"),
      source,
      source,
      text,
      (verb, left, right, subject) => {
        try {
          compileTransform(`${verb}/${left}/${right}/`)(subject);
        } catch (error) {
          assert.match(error.name, /^(PerlError|PatternTooSlow)$/, error.stack);
        }
      },
    );
    check(property, 3000);
  });

  it("end on long, repetitive text, with matches in order and in bounds", () => {
    const property = fc.property(pattern, text, (source, unit) => {
      const subject = unit.repeat(200);
      let reached = 0;
      try {
        for (const { start, end } of new Pattern(`(a?)${source}\\1`).matches(subject)) {
          assert.ok(reached <= start && start <= end && end <= subject.length);
          reached = end;
        }
      } catch (error) {
        assert.equal(error.name, "PatternTooSlow", error.stack);
      }
    });
    check(property, 150);
  });
});
