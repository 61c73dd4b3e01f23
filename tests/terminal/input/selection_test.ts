import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, until, untilEqual } from "../../support/mod.ts";

const BARE = { "perl-ext-common": "" };

describe("selecting with the mouse", () => {
  for (const [name, resources] of [["with no extensions", BARE], ["by default", {}]]) {
    it(`takes characters, a word and a wrapped line, ${name}`, async () => {
      await using term = await startTerminal({ args: ["-geometry", "20x5"], resources });
      await term.write("one two three four five six\nnext 日本語");
      await term.drag([0, 4], [0, 13]);
      await untilEqual(() => term.display.selection(), "two three");
      await term.click([0, 15], { count: 2 });
      await untilEqual(() => term.display.selection(), "four");
      await term.click([1, 1], { count: 3 });
      await until(async () =>
        /^one two three four five six\n?$/.test(await term.display.selection())
      );
      await term.drag([2, 6], [2, 9]);
      await untilEqual(() => term.display.selection(), "日本");
    });
  }

  it("takes a rectangle with Meta, and extends with the right button", async () => {
    await using term = await startTerminal();
    await term.write("abcdef\nghijkl\nmnopqr");
    await term.drag([0, 1], [2, 3], { hold: "alt" });
    await untilEqual(() => term.display.selection(), "bc\nhi\nno\n");
    await term.drag([0, 1], [0, 3]);
    await term.click([1, 2], { button: 3 });
    await untilEqual(() => term.display.selection(), "bcdef\ngh");
  });

  it("rounds to words on a double right click, and to lines on a triple one", async () => {
    await using term = await startTerminal();
    await term.write("alpha beta gamma\nsecond line here");
    for (
      const [count, text] of [[2, "beta gamma\nsecond line"], [
        3,
        "alpha beta gamma\nsecond line here\n",
      ]]
    ) {
      await term.drag([0, 7], [0, 9]);
      await term.click([1, 8], { button: 3, count });
      await untilEqual(() => term.display.selection(), text);
    }
  });

  it("scrolls while the pointer is above the window", async () => {
    await using term = await startTerminal({ args: ["-geometry", "20x5+0+300"] });
    const lines = Array.from({ length: 30 }, (_, i) => `line ${i}`);
    await term.write(`\x1b[41m \x1b[m\n${lines.join("\n")}`);
    await term.move([4, 7]);
    await term.display.xdotool("mousedown", 1, "mousemove", 0, 100);
    const atTop = async () =>
      (await term.cellPicture([0, 2])).equals(await term.cellPicture([0, 12]));
    await until(atTop);
    await term.display.xdotool("mouseup", 1);
    await untilEqual(() => term.display.selection(), ` \n${lines.join("\n")}`);
  });

  it("loses its highlight when another client takes PRIMARY", async () => {
    await using term = await startTerminal({ resources: { highlightColor: "#ff0000" } });
    await term.write("word");
    await term.click([0, 1], { count: 2 });
    await until(async () => (await term.picture()).count(0xff0000) > 0);
    await term.display.setSelection("other");
    await until(async () => (await term.picture()).count(0xff0000) === 0);
  });

  it("belongs to the program under mouse reporting, unless Shift is held", async () => {
    await using term = await startTerminal();
    await term.write("reported text\x1b[?1000;1006h");
    await term.click([0, 1]);
    await term.expectInput("\x1b[<0;2;1M\x1b[<0;2;1m");
    await term.drag([0, 0], [0, 8], { hold: "shift" });
    await untilEqual(() => term.display.selection(), "reported");
    await term.drag([0, 9], [0, 13], { hold: "alt+shift" });
    await untilEqual(() => term.display.selection(), "text\n");
    assert.equal(await term.read(), "");
  });
});

describe("PRIMARY and CLIPBOARD", () => {
  it("are copied and pasted by the usual keys and buttons", async () => {
    await using term = await startTerminal({ args: ["-pe", "-confirm-paste"] });
    await term.write("first second");
    for (const [keys, col, word] of [["ctrl+shift", 1, "first"], ["ctrl+alt", 8, "second"]]) {
      await term.click([0, col], { count: 2 });
      await term.key(`${keys}+c`);
      await untilEqual(() => term.display.selection("clipboard"), word);
      await term.key(`${keys}+v`);
      await term.expectInput(word);
    }
    await term.display.setSelection("é\nprimary");
    await term.key("shift+Insert");
    await term.expectInput("é\rprimary");
    await term.click([3, 3], { button: 2 });
    await term.expectInput("é\rprimary");
    await term.click([3, 3], { button: 2, hold: "alt" });
    await term.expectInput("second");
  });

  it("are offered in each text target", async () => {
    await using term = await startTerminal();
    await term.write("café→");
    await term.drag([0, 0], [0, 5]);
    await untilEqual(() => term.display.selection(), "café→");
    const fetch = (target, filter = "cat") =>
      term.display.run(["sh", "-c", `xclip -o -t ${target} | ${filter}`]);
    assert.match(
      await fetch("TARGETS"),
      /TARGETS\nTIMESTAMP\nMULTIPLE\nUTF8_STRING\n[^]*\nSTRING\n/,
    );
    assert.equal(await fetch("STRING", "iconv -f latin1 -t utf-8"), "café?");
  });

  it("are taken from an owner that has only Latin-1", async () => {
    await using term = await startTerminal();
    term.display.spawn(["xclip", "-quiet", "-t", "STRING"], {
      input: new Uint8Array([0x63, 0xe9]),
    });
    await until(async () =>
      (await term.display.run(["xclip", "-o", "-t", "TARGETS"])).endsWith("\nSTRING\n")
    );
    await term.key("shift+Insert");
    await term.expectInput("cé");
  });

  it("carry 50 MB whole, both ways", async () => {
    const line = (i) => `${String(i).padStart(7, "0")} ${"x".repeat(191)}\n`;
    const text = Array.from({ length: 250_000 }, (_, i) => line(i)).join("");
    const script =
      `printf '\\033]133;C\\a'; cat text; printf '\\033]133;D\\a'; stty raw -echo; echo ready
      head -c ${text.length} >got; exec sleep 1000`;
    await using term = await startTerminal({
      args: ["-geometry", "200x10", "-sl", "250100", "-fn", "xft:monospace:pixelsize=8"],
      resources: { "perl-ext": "-confirm-paste" },
      files: { text },
      command: ["sh", "-c", script],
    });
    await term.waitForText("ready");
    await term.key("ctrl+shift+g");
    await until(async () => `${await term.display.selection()}\n` === text, "the whole selection");
    await term.display.setSelection(text, "clipboard");
    await term.key("ctrl+shift+v");
    await until(() => Deno.statSync(`${term.home.path}/got`).size === text.length);
    assert.ok(term.home.read("got") === text.replaceAll("\n", "\r"));
  });

  it("do not freeze the window while their owner is stopped", async () => {
    await using term = await startTerminal();
    const owner = await term.display.setSelection("late");
    owner.kill("SIGSTOP");
    await term.key("shift+Insert", "x");
    await term.expectInput("x");
    owner.kill("SIGCONT");
    await term.expectInput("late");
  });

  it("are written by OSC 52, but read only with the user's leave", async () => {
    await using term = await startTerminal();
    await term.write(`\x1b]52;c;${btoa("from afar")}\x07`);
    await untilEqual(() => term.display.selection("clipboard"), "from afar");
    assert.doesNotMatch(await term.query("\x1b]52;c;?\x07"), /ZnJvbS/);
    await using reader = await startTerminal({
      resources: { clipboardRead: true, clipboardWrite: false },
    });
    await reader.write(`\x1b]52;c;${btoa("refused")}\x07\x1b]52;c;?\x07`);
    await reader.expectInput(`\x1b]52;c;${btoa("from afar")}\x07`);
  });
});
