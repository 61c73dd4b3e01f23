import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { PROJECT_ROOT } from "../tools/command.ts";

describe("the manual", () => {
  it("has no table that is too wide to read in an editor", () => {
    const pages = readdirSync(`${PROJECT_ROOT}/docs`, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`);
    const tooWide = ["README.md", ...pages].filter((page) =>
      /^(?= *\|).{101}/mu.test(readFileSync(`${PROJECT_ROOT}/${page}`, "utf8"))
    );
    assert.deepEqual(tooWide, []);
  });
});
