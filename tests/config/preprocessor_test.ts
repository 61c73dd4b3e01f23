import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { evaluateCondition } from "../../src/config/preprocessor_condition.ts";
import { load } from "./load_config.ts";

const run = (...lines: string[]) => load({ files: { ".Xresources": lines.join("\n") } });
const title = (...lines: string[]) => run(...lines).values.title;

describe("the preprocessor for ~/.Xresources", () => {
  it("replaces whole words, through other macros, but not in quotes", () => {
    assert.equal(
      title("#define base03 #002b36", "#define BG base03", '*title: BG BGS [80]BG "BG"'),
      '#002b36 BGS [80]#002b36 "BG"',
    );
    assert.equal(title("#define A 1", "#undef A", "#define B B+", "*title: A B"), "A B+");
  });

  it("takes macros with arguments, and in names", () => {
    assert.equal(
      title("#define T URxvt", "#define FONT(n, s) xft:n:size=s##0", "T.title: FONT(Fira Code, 1)"),
      "xft:Fira Code:size=10",
    );
  });

  it("follows nested conditions", () => {
    const lines = [
      "#define DARK",
      "#ifndef DARK",
      "#if 1",
      "*title: no",
      "#else",
      "*title: no",
      "#endif",
      "#elif defined(DARK) && !defined LIGHT",
      "*title: yes",
      "#else",
      "*title: no",
      "#endif",
    ];
    assert.equal(title(...lines), "yes");
  });

  it("evaluates C's operators", () => {
    for (const text of ["1 + 2 * 3 == 7", "(1 << 4) >= 0x10", "0 || 010 == 8", "X ? 0 : -1 < 0"]) {
      assert.equal(evaluateCondition(text), true, text);
    }
    assert.equal(evaluateCondition("7 / 2 != 3 || UNDEFINED"), false);
    for (const text of ["", "1 +", "(1", "1 2"]) assert.throws(() => evaluateCondition(text));
  });

  it("includes files relative to the including one, sharing macros", () => {
    const { values, config } = load({
      files: {
        ".Xresources": '#include ".x/main"\n*title: NAME',
        ".x/main": '#include "themes/dark"',
        ".x/themes/dark": "#define NAME dark\n*saveLines: 5",
      },
    });
    assert.equal(values.title, "dark");
    assert.match(config.setting("saveLines")!.source, /\/\.x\/themes\/dark:2$/);
  });

  it("drops comments of every kind, and takes prose for no directive", () => {
    const { values, warnings } = run(
      "# if you like it dark, don't touch this",
      "! not closed /*",
      "*title: http://a /* here */",
      "/* *title: no",
      "*title: no */",
      "*iconName: ~/*",
    );
    assert.deepEqual([values.title, values.iconName, warnings], ["http://a", "~/*", []]);
  });

  it("knows whether a file can be included", () => {
    const found = (name: string) =>
      run(`#if __has_include("${name}")`, "*title: yes", "#endif").values.title === "yes";
    assert.deepEqual([".Xresources", "absent"].map(found), [true, false]);
  });

  it("drops // comments, but not the slashes of a URL or a substitution", () => {
    const title = (...lines: string[]) => run(...lines).values.title;
    assert.equal(title("*title: a // b"), "a");
    assert.equal(title("*title: a// b"), "a");
    assert.equal(title("#define A a // b", "*title: A c"), "a c");
    assert.equal(title("// /*", "*title: a", "/* b */"), "a");
    assert.equal(title("*title: file:///a // b"), "file:///a");
    for (const kept of ["s/a//g", '"a // b"']) assert.equal(title(`*title: ${kept}`), kept);
  });

  it("names the line of a fault, and reads on", () => {
    const { values, warnings } = run("#endif", "#if 1 +", "#endif", "#ifndef X", "*title: on");
    assert.equal(values.title, "on");
    assert.deepEqual(warnings.map((line) => line.split(" ")[0]), [
      "~/.Xresources:1:",
      "~/.Xresources:2:",
      "~/.Xresources:5:",
    ]);
  });

  it("gives up on a macro that doubles without end", () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `#define M${i} M${i + 1} M${i + 1}`);
    assert.match(run(...doubling, "*title: M0").warnings.join(), /expands to too much text/);
  });
});
