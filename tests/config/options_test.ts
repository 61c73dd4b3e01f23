import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { OPTIONS } from "../../src/config/mod.ts";
import { PROJECT_ROOT } from "../support/mod.ts";

/** The code that could act on an option: without comments, interfaces and what only describes it. */
function actingCode(): string {
  return readdirSync(`${PROJECT_ROOT}/src`, { recursive: true, encoding: "utf8" })
    .filter((path) => /(?<!\.d)\.ts$/.test(path) && !/^(config|app\/commands)\//.test(path))
    .map((path) => readFileSync(`${PROJECT_ROOT}/src/${path}`, "utf8"))
    .join("\n")
    .replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*|^(export )?interface [^]*?^}/gm, "");
}

describe("the option table", () => {
  it("has no supported option that nothing reads", () => {
    const words = new Set(actingCode().match(/[\w-]+/g));
    const unread = Object.entries(OPTIONS)
      // The palette is read in a loop, by number.
      .filter(([name, { unsupported }]) => !unsupported && !/^color\d+$/.test(name))
      .map(([name]) => name)
      .filter((name) => !words.has(name));
    assert.deepEqual(unread, []);
  });
});
