import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { findLink, findOutput, findPrompt, Slot, spanText } from "../../../src/vt/mod.ts";
import { emulate } from "../harness.ts";

const ST = "\x1b\\";
const host = {
  font: () => "fixed",
  property: () => "value",
  locale: () => "C",
  readSelection: (name, done) => done(name),
};

describe("a query", () => {
  for (
    const [name, query, reply] of [
      ["the cursor", "\x1b[2;3H\x1b[6n", "\x1b[2;3R"],
      ["the cursor, from the origin", "\x1b[2;3r\x1b[?6h\x1b[B\x1b[?6n", "\x1b[?2;1;1R"],
      ["the status, with a C1 control", "\x1b G\x1b[5n", "\x9b0n"],
      ["the version", "\x1b[>q", `\x1bP>|dxvt(1.2.3)${ST}`],
      ["the version, as urxvt's", "\x1b]702;?\x07", "\x1b]702;dxvt;name;1;2\x07"],
      ["a mode that is set", "\x1b[?2026h\x1b[?2026$p", "\x1b[?2026;1$y"],
      ["a mode that was saved and restored", "\x1b[?7s\x1b[?7t\x1b[?7r\x1b[?7$p", "\x1b[?7;1$y"],
      ["a mode that is unknown", "\x1b[?999$p", "\x1b[?999;0$y"],
      ["a mode after a soft reset", "\x1b[4h\x1b[!p\x1b[4$p", "\x1b[4;2$y"],
      ["a mode, at a level without the query", '\x1b[62;1"p\x1b[4$p', ""],
      [
        "the rendition",
        `\x1b[1;4:3;91;48;2;1;2;3m\x1bP$qm${ST}`,
        `\x1bP1$r0;1;4:3;91;48:2::1:2:3m${ST}`,
      ],
      ["no setting after VT52 mode", `\x1b[?2l\x1b<\x1bP$qr${ST}\x1b G\x1b[5n`, "\x1b[0n"],
      ["the margins", `\x1b[2;3r\x1bP$qr${ST}`, `\x1bP1$r2;3r${ST}`],
      ["the cursor's style", `\x1b[5 q\x1bP$q q${ST}`, `\x1bP1$r5 q${ST}`],
      ["an unknown setting", `\x1bP$qls${ST}`, `\x1bP0$r${ST}`],
      ["the tab stops", `\x1bP2$t3/5${ST}\x1b[2$w`, `\x1bP2$u3/5${ST}`],
      [
        "the cursor's state",
        `\x1bP1$t2;3;1;C;A;@;1;2;@;B0BB${ST}\x1b[1$w`,
        `\x1bP1$u2;3;1;C;A;@;1;2;@;B0BB${ST}`,
      ],
      ["capabilities", `\x1bP+q436f;6c73${ST}`, `\x1bP1+r436F=323536${ST}\x1bP0+r${ST}`],
      ["keys", `\x1bP+q6b75;6b6632${ST}`, `\x1bP1+r6B75=1B4F41${ST}\x1bP1+r6B6632=1B4F51${ST}`],
      ["a colour", "\x1b]4;1;#102030;1;?\x07", "\x1b]4;1;rgb:1010/2020/3030\x07"],
      [
        "a colour that was reset",
        `\x1b]11;#102030\x07\x1b]111\x07\x1b]11;?${ST}`,
        `\x1b]11;rgb:0000/0000/0000${ST}`,
      ],
      [
        "the sizes",
        "\x1b[14t\x1b[16t\x1b[18t\x1b[19t",
        "\x1b[4;64;80t\x1b[6;16;8t\x1b[8;4;10t\x1b[9;30;100t",
      ],
      ["a cell, as urxvt's", "\x1b]776;\x07", "\x1b]776;8;16;12\x07"],
      ["modifyOtherKeys", "\x1b[>4;2m\x1b[?4m\x1b[>4m\x1b[?4m", "\x1b[>4;2m\x1b[>4;0m"],
      [
        "the keyboard's flags",
        "\x1b[>1u\x1b[>2u\x1b[=8;2u\x1b[?u\x1b[<u\x1b[?u",
        "\x1b[?10u\x1b[?1u",
      ],
      [
        "each screen's keyboard flags",
        "\x1b[>1u\x1b[?47h\x1b[?u\x1b[?47l\x1b[?u",
        "\x1b[?0u\x1b[?1u",
      ],
    ]
  ) it(`is answered for ${name}`, () => assert.equal(emulate().ask(query), reply));

  for (
    const [name, query, reply, refusal = ""] of [
      ["the screen", "AB\x1b[7;1;1;1;1;3*y", `\x1bP7!~00A3${ST}`],
      [
        "the title",
        "\x1b]2;a\x07\x1b[22t\x1b]0;b\x07\x1b[23;2t\x1b[21t\x1b[20t",
        `\x1b]la${ST}\x1b]Lb${ST}`,
      ],
      ["the clipboard", "\x1b]52;p;?\x07", `\x1b]52;p;${btoa("primary")}\x07`],
      ["a property", "\x1b]3;?NAME\x07", "\x1b]3;value\x07"],
      ["the font", "\x1b]50;?\x07", "\x1b]50;fixed\x07", "\x1b]50;\x07"],
      ["the locale", "\x1b]701;?\x07", "\x1b]701;C\x07", "\x1b]701;\x07"],
      ["the display", "\x1b[7n", ":9\n"],
    ]
  ) {
    it(`for ${name} is answered only under insecure`, () => {
      assert.equal(emulate("", { host }).ask(query), refusal);
      assert.equal(emulate("", { host, insecure: true }).ask(query), reply);
    });
  }

  it("for the clipboard is also answered under clipboardRead", () => {
    const reply = emulate("", { host, clipboardRead: true }).ask("\x1b]52;c;?\x07");
    assert.equal(reply, `\x1b]52;c;${btoa("clipboard")}\x07`);
  });

  it("by ENQ gets the answerback, without its newline", () => {
    assert.equal(emulate().ask("\x05"), "");
    assert.equal(emulate("", { answerbackString: "hi\n" }).ask("\x05"), "hi");
  });
});

describe("the host", () => {
  it("is asked to move or resize the window only under insecure", () => {
    const output = "\x1b[3;1;2t\x1b[8;5;0t\x1b[?40h\x1b[?3h\x1b[9;2t\x1b[30t\x1b[80$|\x1b[6*|";
    assert.deepEqual(emulate(output).calls, []);
    assert.deepEqual(emulate(output, { insecure: true }).calls.map((call) => call[1]), [
      { kind: "move", x: 1, y: 2 },
      { kind: "resize", cols: 100, rows: 5 },
      { kind: "resize", cols: 132, rows: 5 },
      { kind: "maximize", horizontal: false, vertical: true },
      { kind: "resize", cols: 132, rows: 30 },
      { kind: "resize", cols: 80, rows: 30 },
      { kind: "resize", cols: 80, rows: 6 },
    ]);
  });

  it("is told of the bell, titles, fonts, the clipboard, properties and the locale", () => {
    const commands = ["2;t\u0085é", "711;b", "52;c;w6k=", "3;A=b", "3;A", "701;C"];
    assert.deepEqual(emulate("\x07" + commands.map((text) => `\x1b]${text}\x07`).join("")).calls, [
      ["bell"],
      ["setFont", "boldFont", "b"],
      ["setSelection", "clipboard", "é"],
      ["setProperty", "A", "b"],
      ["setProperty", "A", undefined],
      ["setLocale", "C"],
    ]);
  });

  it("is not asked to set a window manager's property, or a locale by its path", () => {
    assert.deepEqual(emulate("\x1b]3;WM_COMMAND=sh\x07\x1b]701;/tmp/x\x07").calls, []);
  });

  it("switches settings, mode 1010 as the terminal that termName names does", () => {
    assert.equal(emulate("\x1b[?30l").settings.scrollBar, false);
    assert.equal(emulate("\x1b[?1010h").settings.scrollTtyOutput, true);
    assert.equal(
      emulate("\x1b[?1010l", { termName: "rxvt-unicode" }).settings.scrollTtyOutput,
      true,
    );
  });

  it("finds urxvt's special colours in the palette, until a full reset", () => {
    const term = emulate("\x1b]708;#102030\x07");
    assert.equal(term.vt.palette.get(Slot.borderColor), 0xff102030);
    assert.equal(term.write("\x1bc").vt.palette.get(Slot.borderColor), -1);
  });
});

describe("printing", () => {
  function printed(...writes) {
    let text = "";
    const openPrinter = () => ({
      write: (bytes) => text += new TextDecoder().decode(bytes),
      close: () => text += "<end>",
    });
    const term = emulate("", { rows: 2, host: { openPrinter } });
    for (const output of writes) term.write(output);
    return [text, term.screen()[0]];
  }

  it("sends the screen's rows", () =>
    assert.deepEqual(printed("日 a \x1b[i"), ["日 a\n\n<end>", "日 a"]));

  it("diverts output, however its end is split", () => {
    assert.deepEqual(printed("a\x1b[5ib\x1b[4", "m\x1b", "[4", "ic"), ["b\x1b[4m<end>", "ac"]);
  });

  it("diverts nothing without a printer", () =>
    assert.equal(emulate("a\x1b[5ib").screen()[0], "ab"));
});

describe("what a shell tells", () => {
  const mark = (letter) => `\x1b]133;${letter}\x07`;
  const command = (output) => `${mark("A")}$ ${mark("B")}x\r\n${mark("C")}${output}${mark("D")}`;
  const session = command("one\r\n") + command("two and more\r\nthree\r\n") + command("") +
    mark("A");

  it("finds prompts, also after reflow", () => {
    const { vt } = emulate(session, { rows: 2 });
    vt.resize(20, 10);
    assert.deepEqual([findPrompt(vt, 5, -1), findPrompt(vt, 0, 1), findPrompt(vt, 0, -1)], [
      2,
      2,
      undefined,
    ]);
  });

  it("finds the output at a row, and the latest that is not empty", () => {
    const { vt } = emulate(session);
    const text = ({ begin, end }) => spanText(vt, begin, end);
    assert.equal(text(findOutput(vt)), "two and more\nthree");
    assert.equal(text(findOutput(vt, vt.topRow + 1)), "one");
  });

  it("gives its folder", () => {
    const { directory } = emulate("\x1b]7;file://box/a%20b/%C3%A9%\x07").vt;
    assert.deepEqual(directory, { host: "box", path: "/a b/é%" });
  });

  it("marks links, which are found whole across rows", () => {
    const { vt } = emulate("see \x1b]8;;u:a;b\x07a long link\x1b]8;;\x07.");
    const { link, begin, end } = findLink(vt, 1, 0);
    assert.deepEqual([link, spanText(vt, begin, end)], ["u:a;b", "a long link"]);
    assert.equal(findLink(vt, 0, 0), undefined);
  });
});
