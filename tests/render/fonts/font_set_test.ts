import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { MAX_GLYPHS } from "../../../src/render/glyph_cache.ts";
import { sharedDisplay, startTerminal } from "../../support/mod.ts";
import { check, fc } from "../../support/property.ts";
import { ink, isGray, MONO, stagehand } from "../look.ts";

const display = await sharedDisplay();

describe("fonts", () => {
  const { theatre, show, look } = stagehand(display.name);

  function cellOf(options) {
    using stage = show("", options);
    return { ...stage.renderer.cell, warnings: stage.warnings };
  }

  it("give the cell size that urxvt has for them", async () => {
    // deno-fmt-ignore
    for (const [font, letterSpace = 0, lineSpace = 0] of [
      ["xft:DejaVu Sans Mono-11"], ["xft:DejaVu Sans Mono: pixelsize=30.:style=Bold", -1, 3],
      ["xft:monospace:size=9:antialias=false"], ["xft:DejaVu Sans-12"], ["fixed"], ["x:9x15", 2],
      ["-misc-fixed-medium-r-*-*-18-*-iso10646-1"],
    ]) {
      const args = ["-fn", font, "-letsp", `${letterSpace}`, "-lsp", `${lineSpace}`, "-b", "0"];
      await using urxvt = await startTerminal({ executable: "urxvt", args: [...args, "+sb"] });
      const { width, height } = await display.bounds(urxvt.window);
      const cell = cellOf({ font, letterSpace, lineSpace });
      assert.deepEqual([cell.width * 80, cell.height * 24, cell.warnings], [width, height, []], font);
    }
  });

  it("follow Xft.dpi, unless their size is in pixels", () => {
    const xft = { dpi: "144" };
    assert.deepEqual(
      cellOf({ font: "xft:DejaVu Sans Mono-12", xft }),
      cellOf({ font: "xft:DejaVu Sans Mono:pixelsize=24" }),
    );
    assert.deepEqual(cellOf({ xft }), cellOf({}));
  });

  it("are smoothed as their name or Xft's resources say", () => {
    assert.ok(look("W").colours().length > 2 && look("W").colours().every(isGray));
    assert.equal(look("W", { font: `${MONO}:antialias=false` }).colours().length, 2);
    assert.ok(!look("W", { xft: { rgba: "rgb" } }).colours().every(isGray));
  });

  it("fall back with a warning, at the size asked for, when they are unknown", () => {
    const { height, warnings } = cellOf({ font: "xft:No Such Font:pixelsize=40" });
    assert.equal(height, cellOf({ font: "xft:monospace:pixelsize=40" }).height);
    assert.match(
      warnings.join("\n"),
      /^cannot load the font "xft:No Such Font:pixelsize=40"; using .+$/,
    );
    assert.deepEqual(cellOf({ font: "-no-such-*,9x15" }), {
      ...cellOf({ font: "9x15" }),
      warnings: ['cannot load the font "-no-such-*"'],
    });
  });

  it("fall back in the usual order while one stands in for a missing font", () => {
    const missing = { font: "xft:No Such Font:pixelsize=15" };
    for (const char of "Ấ⟹א") assert.ok(look(char, missing).equals(look(char)), char);
  });

  it("keep a letter on the baseline, however high or low its accents are", () => {
    const options = { font: "xft:DejaVu Sans Mono:pixelsize=14" };
    const rows = (char) => {
      const picture = look(char, options, 1);
      const row = (y) => picture.crop({ x: 0, y, width: picture.width, height: 1 });
      return Array.from({ length: picture.height }, (_, y) => ink(row(y)) > 0);
    };
    const baseline = rows("A").lastIndexOf(true);
    for (const char of ["Ấ", "Ẩ", "Ẵ", "Ễ", "Ồ", "A\u030a\u0302\u0301"]) {
      assert.deepEqual([rows(char)[0], rows(char).lastIndexOf(true)], [true, baseline], char);
    }
  });

  it("stay as they are when a change names an unknown or absurd one", () => {
    using stage = show("text");
    const before = stage.picture();
    for (
      const font of [
        "nope",
        "",
        "xft:mono:pixelsize=1e9",
        "xft:mono:matrix=999 0 0 999",
        "-*-*-*-*-*-*-30000-*-*-*-*-*-iso10646-1",
      ]
    ) {
      assert.equal(stage.renderer.setFonts({ ...stage.settings, font }), false, font);
    }
    assert.equal(stage.warnings.length, 5);
    assert.ok(stage.picture().equals(before));
    assert.ok(stage.renderer.setFonts({ ...stage.settings, font: "9x15" }));
    stage.layOut();
    assert.ok(stage.cells(0, 0, 3).equals(look("text", { font: "9x15" })));
  });

  it("can change size while a stand-in is shown", () => {
    using stage = show("", { font: "xft:No Such Font-10" });
    const { height } = stage.renderer.cell;
    assert.ok(stage.renderer.setFonts({ ...stage.settings, font: "xft:No Such Font-20" }));
    assert.ok(stage.renderer.cell.height > height);
  });

  it("have four different styles, derived or faked", () => {
    for (const font of [MONO, "xft:monospace:pixelsize=15", "fixed", "9x15", "10x20"]) {
      const looks = ["0", "1", "3", "1;3"].map((sgr) => look(`\x1b[${sgr}mHl`, { font }));
      assert.equal(new Set(looks.map(({ pixels }) => pixels.join())).size, 4, font);
      assert.ok(ink(looks[1]) > ink(looks[0]), font);
    }
  });

  it("take a style from its own list, or from the regular font if that is empty", () => {
    assert.ok(look("\x1b[1mHl", { boldFont: "" }).equals(look("Hl")));
    assert.ok(look("\x1b[3mHl", { italicFont: `${MONO}:bold` }).equals(look("\x1b[1mHl")));
  });

  it("find a character in the list, then in any installed font", () => {
    const missing = look("\u{10fffd}");
    assert.ok(ink(missing) > 0);
    for (const char of "漢あ℃ไ") {
      assert.ok(ink(look(char)) > 0 && !look(char).equals(missing), char);
    }
    assert.equal(look("あ", { font: `${MONO},k14` }).colours().length, 2);
    assert.equal(look("я", { font: "fixed" }).colours().length, 2);
  });

  it("pass over a font whose glyph is empty, unless the character is blank", () => {
    assert.ok(ink(look("℃", { font: `${MONO},xft:WenQuanYi Micro Hei` })) > 0);
    assert.equal(ink(look("\u2800\u205f", { skipBuiltinGlyphs: true })), 0);
  });

  it("use a font only for the characters of its codeset", () => {
    const font = `${MONO},[codeset=ISO8859-2]k14`;
    assert.ok(look("あ", { font }).equals(look("あ")));
    assert.equal(look("あ", { font: `${MONO},[codeset=JISX0208]k14` }).colours().length, 2);
    assert.match(cellOf({ font: `[codeset=nope]${MONO}` }).warnings[0], /codeset=nope/);
  });

  it("draw emoji in colour, filling two cells and no more", () => {
    for (const emoji of ["😀", "🇩🇪", "👩‍🚀", "👍🏽", "❤️"]) {
      using stage = show(emoji);
      assert.ok(!stage.cells(0, 0, 2).colours().every(isGray), emoji);
      assert.ok(ink(stage.cells(0, 0)) > 30 && ink(stage.cells(0, 1)) > 30, emoji);
      assert.equal(ink(stage.picture()), ink(stage.cells(0, 0, 2)), emoji);
    }
    assert.ok(look("❤").colours().every(isGray));
  });

  it("lay an emoji over its background, and do not add the two", () => {
    const darkest = Math.min(...look("\x1b[107m🇩🇪", {}, 2).pixels);
    assert.ok(darkest < 0x400000);
  });

  it("shape a cluster into one glyph", () => {
    const { pixels } = look("🇯🇵", {}, 2);
    assert.ok(pixels.some((pixel) => pixel >> 16 > 150 && (pixel & 0xff00) < 0x3000), "a red disc");
    assert.ok(!look("👩‍🚀").equals(look("👩")));
    assert.ok(look("e\u0301").equals(look("é")));
    for (const font of [MONO, "9x15"]) {
      assert.ok(ink(look("q\u0323\u0302", { font }, 1)) > ink(look("q", { font }, 1)), font);
    }
  });

  it("fit an icon that is too wide, and give it a blank cell after it", () => {
    using tight = show(" ⟹\u200b\x1b[8mx");
    assert.ok(ink(tight.cells(0, 1)) > 0);
    assert.equal(ink(tight.picture()), ink(tight.cells(0, 1)));
    using roomy = show(" ⟹ x");
    assert.ok(ink(roomy.cells(0, 2)) > 0);
  });

  it("draw blocks that fill spaced cells, unless skipBuiltinGlyphs is set", () => {
    const spacing = { letterSpace: 3, lineSpace: 5 };
    assert.deepEqual(look("███", spacing).colours(), [0xffffff]);
    assert.ok(look("███", { ...spacing, skipBuiltinGlyphs: true }).count(0) > 0);
  });

  it("paint any text in any font and spacing, with no error and nothing outside the cells", () => {
    const spacing = fc.constantFrom(0, -100, -4, 1, 30);
    const options = fc.record({
      font: fc.constantFrom(
        MONO,
        "xft:serif:pixelsize=1",
        "xft:emoji-30",
        "xft:Fira Code-9",
        "xft:sans:rgba=vbgr",
        "k14",
        "5x7",
        "cursor",
      ),
      letterSpace: spacing,
      lineSpace: spacing,
      skipBuiltinGlyphs: fc.boolean(),
    });
    const near = (start) => fc.integer({ min: start, max: start + 0xff });
    const code = fc.oneof(
      ...[0x20, 0x300, 0x600, 0x900, 0xb80, 0x2000, 0x2500, 0xe000, 0xfe00, 0x1f100, 0x1f400].map(
        near,
      ),
    );
    const piece = fc.oneof(
      {
        weight: 6,
        arbitrary: code.filter((code) => code < 0x7f || code > 0x9f).map((code) =>
          String.fromCodePoint(code)
        ),
      },
      fc.constantFrom("\u200d", "\x1b[1;4:3m", "\x1b[3;4:4m", "\x1b#3", "\x1b#4", "\r\n"),
    );
    check(
      fc.property(options, fc.array(piece, { minLength: 10, maxLength: 30 }), (options, text) => {
        using stage = show(text.join(""), { ...options, cols: 7 });
        assert.equal(ink(stage.picture()), ink(stage.cells(0, 0, 7, 4)));
      }),
      40,
    );
  });

  it("finish a screen of new glyphs over several frames, with the same result", () => {
    const text = Array.from({ length: 1000 }, (_, at) => String.fromCharCode(0x4e00 + at)).join("");
    using stage = show(text, { cols: 100, rows: 21 });
    const first = stage.picture();
    stage.renderer.invalidate();
    assert.ok(ink(stage.cells(19, 98, 2)) > 0 && stage.picture().equals(first));
  });

  it("paint the same after the glyph cache has filled and started again", () => {
    using stage = show("abc\r\n", { font: "fixed", cols: 100, rows: 3 });
    const before = stage.cells(0, 0, 3);
    const cache = theatre.context.acquireGlyphs(stage.settings, () => undefined);
    const { generation } = cache;
    for (let code = 0; code < 2 * MAX_GLYPHS && cache.generation === generation; code++) {
      cache.character(0xe0000 + (code & 0xfff), code >> 12);
      cache.prepare();
    }
    assert.ok(stage.write("\x1b[Hab").cells(0, 0, 3).equals(before));
    assert.equal(cache.generation, generation + 1);
    theatre.context.releaseGlyphs(cache);
  });
});
