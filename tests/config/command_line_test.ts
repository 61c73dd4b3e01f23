import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { OPTIONS, parseCommandLine, UsageError } from "../../src/config/mod.ts";
import { optionNames } from "../../src/config/option_names.ts";
import { check, fc } from "../support/property.ts";
import { load } from "./load_config.ts";

const values = (...args: string[]) => load({ args }).values;

const DECLARED = [
  { extension: "background", resource: "tr", type: "boolean", description: "" },
  { extension: "background", resource: "sh", type: "number", description: "" },
  { extension: "matcher", resource: "matcher.button", type: "string", description: "" },
  { extension: "matcher", resource: "matcher.pattern.*", type: "string", description: "" },
];

describe("the command line", () => {
  it("turns a switch on with - and off with +, by flag and by name", () => {
    for (const on of ["-vb", "-visualBell", "--visualBell", "--visualBell=yes"]) {
      assert.equal(values(on).visualBell, true, on);
    }
    for (const off of ["+sb", "+scrollBar", "++scrollBar", "--scrollBar=false"]) {
      assert.equal(values(off).scrollBar, false, off);
    }
  });

  it("inverts -si, but not the name of its resource", () => {
    assert.equal(values("-si").scrollTtyOutput, false);
    assert.equal(values("-si", "+si").scrollTtyOutput, true);
    assert.equal(values("-si", "--scrollTtyOutput").scrollTtyOutput, true);
  });

  it("takes the next word as the value, whatever it looks like", () => {
    assert.equal(values("-letsp", "-1").letterSpace, -1);
    assert.equal(values("-title", "-e").title, "-e");
    assert.equal(values("--title=a=b").title, "a=b");
    assert.equal(values("-embed", "0x1a").embed, 26);
  });

  it("lets the last of two values win", () => {
    assert.equal(values("-sl", "1", "--saveLines", "2").saveLines, 2);
  });

  it("leaves all that follows -e to the command", () => {
    const line = parseCommandLine(["-e", "ls", "--help", "-e", "-nonsense"]);
    assert.deepEqual(line.command, ["ls", "--help", "-e", "-nonsense"]);
    assert.equal(line.request, undefined);
  });

  it("knows the ext names for the perl ones", () => {
    assert.equal(values("--ext-common", "a")["perl-ext-common"], "a");
    assert.equal(load({ xrm: ["URxvt.ext-lib: /b"] }).values["perl-lib"], "/b");
  });

  it("gives the cause and the cure for what it cannot understand", () => {
    const refusals: [string[], RegExp][] = [
      [["--saveLine", "5"], /^unknown option --saveLine; did you mean --saveLines\? --help/],
      [["-geo"], /did you mean -geometry\?/],
      [["-matcher-buton"], /did you mean -matcher-button\?/],
      [["-qqqqq"], /^unknown option -qqqqq; --help lists/],
      [["-fg"], /^-fg needs a value: -fg COLOR$/],
      [["+sl", "5"], /^\+sl is not a switch; write -sl NUMBER$/],
      [["vim"], /^unexpected argument "vim"; to run a command, put -e before it$/],
    ];
    for (const [args, message] of refusals) {
      assert.throws(() => parseCommandLine(args, () => DECLARED), { name: "UsageError", message });
    }
  });

  it("turns an extension's flags into its resources, and loads it", () => {
    const args = ["+tr", "-sh", "-10", "--matcher-pattern-1", "a", "-matcher.button", "3"];
    const line = parseCommandLine(args, () => DECLARED);
    assert.deepEqual([...line.settings].map(([name, { text }]) => `${name}=${text}`), [
      "tr=false",
      "sh=-10",
      "matcher.pattern.1=a",
      "matcher.button=3",
    ]);
    assert.deepEqual(line.extensions, ["background", "matcher"]);
  });

  it("asks about extensions only for an unknown flag, once, and with the whole line", () => {
    const asked: unknown[] = [];
    const parse = (...args: string[]) =>
      parseCommandLine(args, (known) => {
        asked.push(known.settings.get("perl-lib")?.text);
        return DECLARED;
      });
    parse("-sb", "-fg", "red");
    parse("-tr", "-sh", "5", "--perl-lib", "/later");
    assert.deepEqual(asked, ["/later"]);
  });

  it("never gives one spelling to two options", () => {
    const spellings = optionNames().flatMap((name) => {
      const { flags = [], aliases = [] } = OPTIONS[name];
      return [...new Set([name, ...flags, ...aliases])];
    });
    assert.deepEqual(spellings, [...new Set(spellings)]);
  });

  it("either parses or refuses in one line, whatever it is given", () => {
    const names = optionNames().flatMap((name) => [name, ...OPTIONS[name].flags ?? []]);
    const flag = fc.tuple(
      fc.constantFrom("-", "-", "--", "+", "++"),
      fc.constantFrom(...names, "xrm", "keysym.F1", "keysym.", "constructor", "__proto__", "tr"),
    ).map((parts) => parts.join(""));
    const value = fc.oneof(fc.string({ unit: "binary" }), fc.integer().map(String));
    const words = fc.array(fc.oneof(fc.tuple(flag), fc.tuple(flag, value)), { maxLength: 3 });
    check(
      fc.property(words, (groups) => {
        try {
          const { values } = load({ args: groups.flat() });
          assert.ok(values.saveLines >= 0 && values.geometry.columns >= 1);
        } catch (error) {
          if (!(error instanceof UsageError)) throw error;
          assert.doesNotMatch(error.message, /\n/);
        }
      }),
      300,
    );
  });
});
