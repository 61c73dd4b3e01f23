import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { scopeProblem, ScopeSet } from "../../../src/extensions/trust/scopes.ts";

describe("a set of scopes", () => {
  const CASES: [held: string, wanted: string, covered: boolean][] = [
    ["read=/a/b", "read=/a/b/c", true],
    ["read=/a/b/", "read=/a/b", true],
    ["read=/a/b", "read=/a/bc", false],
    ["read=/a/b", "read=/a/b/../c", false],
    ["read=/a/b", "write=/a/b", false],
    ["read=/a/b", "read", false],
    ["read=~/x", "read=/home/u/x/y", true],
    ["read", "read=/anything", true],
    ["net=Host", "net=host:80", true],
    ["net=host:80", "net=host", false],
    ["net=host:80", "net=host:8080", false],
    ["run=git", "run=/tmp/git", false],
    ["env=LC_*", "env=LC_ALL", true],
    ["env=LC", "env=LC_ALL", false],
    ["x11", "window", true],
    ["window", "x11", false],
    ["screen-write", "screen-read", false],
  ];
  for (const [held, wanted, covered] of CASES) {
    it(`with ${held} ${covered ? "covers" : "does not cover"} ${wanted}`, () => {
      assert.equal(new ScopeSet([held], "/home/u").has(wanted), covered);
    });
  }
});

describe("a scope's spelling", () => {
  it("is refused when it is unknown, relative or misleading", () => {
    const bad = "ffi import toString keys=a read=here read= read=/a/../b net=a/b env=A-B run=bin/x";
    for (const scope of [...bad.split(" "), "read=/a\u202eb", ""]) {
      assert.ok(scopeProblem(scope), scope);
    }
    for (const scope of ["sys", "read=~", "net=[::1]:80", "run=/bin/ls"]) {
      assert.equal(scopeProblem(scope), undefined);
    }
  });
});
