import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import {
  COLOURS,
  LAUNCHER,
  numberedLines,
  untilLooks,
  untilOpened,
  untilSelected,
} from "./text_helpers.ts";

const { files } = LAUNCHER;
const BASE = { ...COLOURS, "url-launcher": LAUNCHER.command };

/** The first `width` cells of a row: `_` for one with a white line right across its lower part. */
async function underlines(term, row, width) {
  const { cellWidth, cellHeight } = await term.grid();
  const strip = await term.cellPicture([row, 0], width);
  return Array.from({ length: width }, (_, col) => {
    for (let y = Math.ceil(cellHeight * 0.7); y < cellHeight; y++) {
      const line = strip.crop({ x: col * cellWidth, y, width: cellWidth, height: 1 });
      if (line.count(0xffffff) === cellWidth) return "_";
    }
    return " ";
  }).join("");
}

function untilUnderlined(term, row, expected) {
  return untilEqual(() => underlines(term, row, expected.length), expected);
}

describe("url-click", () => {
  itBothWays("url-click", "opens a wrapped URL on Ctrl-click, and nothing else", async (start) => {
    await using term = await start({ args: ["-geometry", "20x5"], files, resources: BASE });
    await term.write("e\u0301😀 <https://a.org/日本?q=$(id)&x>, www.b.org.");
    await term.click([0, 3], { hold: "ctrl" });
    await term.click([0, 8]);
    await term.click([1, 2], { hold: "ctrl" });
    await untilOpened(term, "<https://a.org/日本?q=$(id)&x>");
    await untilUnderlined(term, 0, `     ${"_".repeat(15)}`);
    await term.move([4, 0]);
    await untilUnderlined(term, 0, " ".repeat(20));
  });

  it("underlines a URL only while it is under the pointer", async () => {
    await using term = await startTerminal({ args: ["-geometry", "20x3"], resources: BASE });
    await term.write("a www.b.org c");
    await term.key("shift");
    await term.move([0, 3]);
    await untilUnderlined(term, 0, "  _________  ");
    await term.write("\x1b[1;8H ");
    await untilUnderlined(term, 0, "  _____      ");
    await term.write("\n\n\n");
    await untilUnderlined(term, 0, "             ");
    await term.click([0, 3], { button: 4 });
    await untilUnderlined(term, 0, "  _____      ");
    await term.display.xdotool("mousemove", 900, 900);
    await untilUnderlined(term, 0, "             ");
  });

  it("works with no configuration, also while a program has the mouse", async () => {
    await using term = await startTerminal({
      files: { "sensible-browser": files.open },
      env: { PATH: `.:${Deno.env.get("PATH")}` },
    });
    await term.write("\x1b[?1000hhttp://a.org");
    await term.click([0, 3], { hold: "ctrl" });
    await untilOpened(term, "<http://a.org>");
    await term.click([0, 3], { hold: "ctrl+shift" });
    await untilOpened(term, "<http://a.org>", "<http://a.org>");
    assert.equal(await term.read(), "");
  });

  it("leaves a program's own link to the terminal", async () => {
    await using term = await startTerminal({ files, resources: BASE });
    await term.write("\x1b]8;;http://target.org\x07http://text.org\x1b]8;;\x07 http://last.org");
    await term.click([0, 3], { hold: "ctrl" });
    await untilOpened(term, "<http://target.org>");
    await term.click([0, 20], { hold: "ctrl" });
    await untilOpened(term, "<http://target.org>", "<http://last.org>");
  });

  it("says so when the launcher does not exist", async () => {
    await using term = await startTerminal({ resources: { "url-launcher": "./missing" } });
    await term.write("http://a.org");
    await term.click([0, 3], { hold: "ctrl" });
    await until(() => /missing did not start.*url-launcher/.test(term.stderr));
  });
});

describe("matcher", () => {
  itBothWays("matcher", "underlines and opens URLs and the user's patterns", async (start) => {
    await using term = await start({
      files,
      resources: {
        ...BASE,
        "matcher.pattern.1": String.raw`(\\S+):(\\d+)`,
        "matcher.launcher.1": "./open +$2 $1",
        "matcher.rend.1": "-Uline bg3",
      },
    });
    await term.display.setSelection("not pasted");
    await term.write("日 www.a.org, -x;y:12");
    await untilUnderlined(term, 0, "   _________         ");
    await untilLooks(term, 0, "..............OOOOOOO.");
    await term.click([0, 4], { button: 2 });
    await untilOpened(term, "<www.a.org>");
    await term.click([0, 15], { button: 2 });
    await untilOpened(term, "<www.a.org>", "<+12><./-x;y>");
    assert.equal(await term.read(), "");
  });

  it("gives text that is edited into a non-match its own look back", async () => {
    await using term = await startTerminal({
      args: ["-pe", "mark-urls"],
      resources: { ...BASE, "matcher.pattern.1": "bug", "matcher.rend.1": "bg3" },
    });
    await term.write("http://a.\x1b[4morg\x1b[m \x1b[48;2;255;255;255;30mb\x1b[mug");
    await untilUnderlined(term, 0, "____________ ");
    await term.write("\x1b[1Gx\x1b[16Gx");
    await untilUnderlined(term, 0, "         ___ ");
    await untilLooks(term, 0, ".............R..");
  });

  it("on the plain first button still lets a drag select", async () => {
    await using term = await startTerminal({ files, resources: { ...BASE, "matcher.button": 1 } });
    await term.write("http://a.org http://b.org");
    await term.drag([0, -0.3], [0, 3.7]);
    await untilSelected(term, "http");
    await term.click([0, 15]);
    await untilOpened(term, "<http://b.org>");
  });

  it("opens a URL once when url-click has the same button", async () => {
    const resources = { ...BASE, "matcher.button": "C1" };
    await using term = await startTerminal({ files, resources });
    await term.write("http://a.org http://b.org");
    await term.click([0, 1], { hold: "ctrl" });
    await untilOpened(term, "<http://a.org>");
    await term.click([0, 15], { hold: "ctrl" });
    await untilOpened(term, "<http://a.org>", "<http://b.org>");
  });

  it("opens the last match, or one from a list or from the scrollback", async () => {
    const keys = { "keysym.F1": "matcher:last", "keysym.F2": "perl:matcher:list" };
    await using term = await startTerminal({
      files,
      resources: { ...BASE, ...keys, "keysym.F3": "matcher:select" },
    });
    await term.write(`www.old.org\n${numberedLines(600)}www.a.org www.b.org`);
    await term.key("F1");
    await untilOpened(term, "<www.b.org>");
    await term.key("F2", "1");
    await untilOpened(term, "<www.b.org>", "<www.a.org>");
    await term.key("F3", "F3", "Up");
    await untilLooks(term, 0, "OOOOOOOOOOO.");
    await term.key("Return");
    await untilOpened(term, "<www.b.org>", "<www.a.org>", "<www.old.org>");
    await term.key("F3", "Home", "Down", "y");
    await untilSelected(term, "www.a.org", "clipboard");
    assert.equal(await term.read(), "");
  });

  it("goes on working, and names the resource, when a pattern is too slow", async () => {
    await using term = await startTerminal({
      resources: { ...BASE, "matcher.pattern.1": String.raw`(a+)+\\1$` },
    });
    await term.write(`${"a".repeat(60)}! www.a.org\n`.repeat(20));
    await untilUnderlined(term, 19, `${" ".repeat(62)}_________ `);
    assert.equal(term.stderr.match(/matcher\.pattern\.1: the pattern takes too long/g).length, 1);
  });
});

describe("mark-urls", () => {
  itBothWays("mark-urls", "underlines a URL and gives it to urlLauncher", async (start) => {
    await using term = await start({
      args: ["-pe", "mark-urls"],
      files,
      resources: { ...COLOURS, urlLauncher: "./open --new-tab" },
    });
    await term.write("a ftp://b.org c");
    await untilUnderlined(term, 0, "  ___________  ");
    await term.click([0, 4], { button: 2 });
    await untilOpened(term, "<--new-tab><ftp://b.org>");
  });
});

describe("url-select", () => {
  it("follows matcher's button and patterns, with or without matcher itself", async () => {
    for (const list of ["url-select", "url-select,-matcher"]) {
      await using term = await startTerminal({
        files,
        resources: {
          "perl-ext-common": list,
          "url-select.launcher": LAUNCHER.command,
          "matcher.button": 3,
          "matcher.pattern.1": "bug[0-9]+",
        },
      });
      await term.write("see bug12");
      await term.click([0, 5], { button: 3 });
      await untilOpened(term, "<bug12>");
    }
  });

  itBothWays("url-select", "steps through URLs with vi's keys", async (start) => {
    await using term = await start({
      files,
      resources: {
        ...COLOURS,
        "keysym.M-u": "perl:url-select:select_next",
        "url-select.launcher": LAUNCHER.command,
        "url-select.underline": true,
        "url-select.autocopy": true,
      },
    });
    await term.write("www.a.org\nwww.b.org");
    await untilUnderlined(term, 0, "_________ ");
    await term.key("alt+u");
    await untilSelected(term, "www.b.org");
    await term.key("k", "o");
    await untilOpened(term, "<www.a.org>");
    await untilLooks(term, 0, "OOOOOOOOO.");
    await term.key("q", "x");
    await term.expectInput("x");
  });
});
