import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { groupText, Pattern } from "../../../../ext/lib/perl/pattern.ts";

function found(source, text, group = 0) {
  return [...new Pattern(source).matches(text)].map((match) => groupText(text, match, group));
}

describe("Pattern", () => {
  it("finds the right answer where backtracking would take years", () => {
    const run = "a".repeat(5000);
    for (const source of ["(a+)+$", "(a*)*$(?<=a)", "(a|aa)+$", "(?:a?){30}a{30}$", "(.*a){12}$"]) {
      assert.deepEqual(found(source, `${run}!`), [], source);
    }
    assert.deepEqual(found("(a+)+b|!", `${run}!`), ["!"]);
  });

  it("gives up where remembering failures cannot help", () => {
    for (const source of [String.raw`(a+)+\1$`, "(?=(a+)+$)"]) {
      assert.throws(() => found(source, `${"a".repeat(100)}!`), { name: "PatternTooSlow" });
    }
  });

  it("accepts the padding that urxvt's patterns need for wide characters", () => {
    assert.deepEqual(found(String.raw`[\w$urxvt::NOCHAR]+`, "日本 x"), ["日本", "x"]);
    assert.deepEqual(found("日$urxvt::NOCHAR*本", "日本"), ["日本"]);
  });

  it("leaves a group that took no part empty", () => {
    assert.deepEqual(found("(a)|b", "ab", 1), ["a", ""]);
  });

  it("skips to the first place that holds what every match must", () => {
    const pattern = new Pattern(String.raw`(?i)\w+ error \d+`);
    assert.equal(pattern.candidate("no error here; an ERROR 5"), 17);
    assert.equal(pattern.candidate("no error here"), -1);
  });
});
