import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { selects, untilSelected } from "./text_helpers.ts";

describe("selection", () => {
  itBothWays("selection", "takes more with each click, and applies rot13", async (start) => {
    await using term = await start({ resources: { "keysym.F1": "selection:rot13" } });
    await term.write("cp 'my file.txt' /tmp");
    await selects(term, [0, 9], 2, "file.txt");
    await selects(term, [0, 9], 3, "my file.txt");
    await selects(term, [0, 9], 4, "'my file.txt'");
    await term.key("F1");
    await untilSelected(term, "'zl svyr.gkg'");
  });

  it("takes a whole URL, and words with wide characters and marks, across wrapped rows", async () => {
    await using term = await startTerminal({ args: ["-geometry", "20x6"] });
    await term.write("(see http://a.org/x_(y)?p=1&q=2.)\n0123456789 cafe\u0301😀-x日本語, end");
    await selects(term, [1, 0], 2, "http://a.org/x_(y)?p=1&q=2");
    await selects(term, [3, 1], 2, "cafe\u0301😀-x日本語");
    await term.write("\nself->field");
    await selects(term, [4, 1], 2, "self");
  });

  it("follows the user's patterns and cutchars, and names a pattern that is no use", async () => {
    await using term = await startTerminal({
      resources: {
        "cutchars": "/",
        "selection.pattern-0": "(?{ exit })",
        "selection.pattern-1": "nothing",
        "selection.pattern-2": String.raw`\\|([^|]+)\\|`,
      },
    });
    await term.write("|日本 a b| /usr/lib;x/y");
    await selects(term, [0, 6], 3, "日本 a b");
    await selects(term, [0, 17], 2, "lib;x");
    assert.match(term.stderr, /selection\.pattern-0 is ignored: the construct \(\?\{/);
    assert.match(term.stderr, /selection\.pattern-1 is ignored: it has no capturing group/);
  });
});

describe("selection-autotransform", () => {
  itBothWays("selection-autotransform", "applies the first transform that fits", async (start) => {
    await using term = await start({
      resources: {
        "selection-autotransform.0": "s/./uc $&/e }",
        "selection-autotransform.1": String.raw`s/^([^:[:space:]]+):(\\d+):?$/vi +$2 \\Q$1\\E/`,
        "selection-autotransform.2": "tr/a-z/A-Z/",
      },
    });
    await term.write("\n\n\n\nsrc/日本.c:12 other");
    await selects(term, [4, 1], 2, String.raw`vi +12 src\/日本\.c`);
    await selects(term, [4, 16], 2, "OTHER");
    assert.match(term.stderr, /selection-autotransform\.0 is ignored: Unmatched right curly/);
  });
});

describe("selection-pastebin", () => {
  const key = { "keysym.F1": "selection-pastebin:remote-pastebin" };
  const url = { "selection-pastebin.url": "site/%" };

  itBothWays("selection-pastebin", "uploads from a private folder", async (start) => {
    const cmd = `cp '%' ~/upload; stat -c '%a %n' "$(dirname %)" >~/folder`;
    await using term = await start({
      resources: { ...key, ...url, "selection-pastebin.cmd": cmd },
    });
    await term.write("hello");
    await selects(term, [0, 1], 2, "hello");
    await term.key("F1");
    await untilSelected(term, "site/5d41402abc4b2a76b9719d911017c592.txt");
    assert.equal(term.home.read("upload"), "hello");
    const [mode, folder] = term.home.read("folder").trim().split(" ");
    assert.equal(mode, "700");
    assert.throws(() => Deno.statSync(folder), Deno.errors.NotFound);
  });

  it("says what to set", async () => {
    await using term = await startTerminal({ resources: key });
    await term.key("F1");
    await until(() => term.stderr.includes("set selection-pastebin.cmd"));
  });

  it("keeps the selection when the command fails", async () => {
    const cmd = "echo no route >&2; exit 3";
    await using term = await startTerminal({
      resources: { ...key, ...url, "selection-pastebin.cmd": cmd },
    });
    await term.write("kept");
    await selects(term, [0, 1], 2, "kept");
    await term.key("F1");
    await until(() => /selection-pastebin\.cmd: .* status 3 no route/.test(term.stderr));
    assert.equal(await term.display.selection(), "kept");
  });
});
