import assert from "node:assert/strict";
import { after, describe, it } from "node:test";
import { xlib } from "../../ffi/xlib.ts";
import { RepeatNormal } from "../../ffi/xrender.ts";
import { ClientImage } from "../../src/render/context.ts";
import { CELL_WORDS, paletteColor } from "../../src/vt/mod.ts";
import { sharedDisplay } from "../support/mod.ts";
import { BORDER, Stage, Theatre } from "./stage.ts";

const { name } = await sharedDisplay();
const theatre = new Theatre(name);
const [BLACK, WHITE, RED, GREEN, BLUE] = [0, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff];
const HIDE_CURSOR = "\x1b[?25l";

function show(text, options = {}) {
  return new Stage(theatre, options).write(HIDE_CURSOR + text);
}

/** The background and the ink of a cell in a font without smoothing. */
function colors(text, options = {}, prepare = (_stage) => {}) {
  using stage = show(text, { font: "9x15", ...options });
  prepare(stage);
  return stage.cells(0, 0).colours();
}

function inkedRows(picture) {
  return Array.from({ length: picture.height }, (_, y) => y).filter((y) =>
    picture.crop({ x: 0, y, width: picture.width, height: 1 }).count(BLACK) < picture.width
  );
}

function blueOverlay(col, row, border = undefined) {
  const cells = new Int32Array(2 * CELL_WORDS).map((_, at) => at % 4 === 2 ? paletteColor(21) : 0);
  return { col, row, cols: 2, rows: 1, cells, border };
}

const selectFirst = ({ emulator }) =>
  emulator.selection.set({ row: 0, col: 0 }, { row: 0, col: 1 });

describe("the renderer", () => {
  after(() => theatre[Symbol.dispose]());

  it("paints palette, direct and reversed colours", () => {
    assert.deepEqual(colors("x"), [BLACK, WHITE]);
    assert.deepEqual(colors("\x1b[38;5;196;48;2;1;2;3mx"), [0x010203, RED]);
    assert.deepEqual(colors("\x1b[7;91mx"), [RED, BLACK]);
    assert.deepEqual(colors("\x1b[?5hx"), [WHITE, BLACK]);
    assert.deepEqual(colors("x", {}, ({ frame }) => frame.flash = true), [WHITE, BLACK]);
  });

  it("gives every cell of a many-coloured row its own colours", () => {
    const row = Array.from({ length: 20 }, (_, at) => `\x1b[38;2;255;${at};0;48;2;0;0;${at}mx`);
    using stage = show(row.join(""), { font: "9x15" });
    for (let col = 0; col < 20; col++) {
      assert.deepEqual(stage.cells(0, col).colours(), [col, RED | col << 8]);
    }
  });

  it("brightens bold and blinking text only under intensityStyles", () => {
    assert.deepEqual(colors("\x1b[1;5;31;42mx"), [GREEN, RED]);
    assert.deepEqual(colors("\x1b[1;5;31;42mx", { intensityStyles: false }), [0x00cd00, 0xcd0000]);
  });

  it("uses colorBD, colorIT and colorUL for text with no colour of its own", () => {
    for (const [sgr, resource] of [[1, "colorBD"], [3, "colorIT"], [4, "colorUL"]]) {
      assert.deepEqual(colors(`\x1b[${sgr}mx`, { [resource]: "blue" }), [BLACK, BLUE]);
      assert.deepEqual(colors(`\x1b[${sgr};91mx`, { [resource]: "blue" }), [BLACK, RED]);
    }
    assert.deepEqual(colors("\x1b[7mx", { colorRV: "blue" }), [BLUE, WHITE]);
  });

  it("dims, hides and blinks text", () => {
    assert.deepEqual(colors("\x1b[2mx"), [BLACK, 0x9b9b9b]);
    assert.deepEqual(colors("\x1b[8;4mx"), [BLACK]);
    using stage = show("\x1b[5mx");
    assert.ok(stage.cells(0, 0).colours().length > 1);
    stage.frame.blinkOn = false;
    assert.deepEqual(stage.cells(0, 0).colours(), [BLACK]);
    assert.ok(stage.frame.hasBlinkingText);
    stage.write("\x1b[m\x1b[2J").paint();
    assert.ok(!stage.frame.hasBlinkingText);
  });

  it("reverses the selection, or gives it the highlight colours", () => {
    assert.deepEqual(colors("x", {}, selectFirst), [WHITE, BLACK]);
    assert.deepEqual(colors("x", { highlightColor: "blue" }, selectFirst), [BLUE, WHITE]);
    const both = { highlightColor: "blue", highlightTextColor: "red" };
    assert.deepEqual(colors("x", both, selectFirst), [BLUE, RED]);
  });

  it("fades towards fadeColor without the focus", () => {
    const fading = { fading: 50, fadeColor: "red" };
    assert.deepEqual(colors("x", fading), [BLACK, WHITE]);
    assert.deepEqual(colors("x", fading, ({ frame }) => frame.focused = false), [
      0x7f0000,
      0xff7f7f,
    ]);
  });

  it("draws five different underlines, a strike and an overline, each in its place", () => {
    using stage = show(
      ["4", "4:2", "4:3", "4:4", "4:5", "9", "53"].map((sgr) => `\x1b[0;${sgr}m `).join(""),
    );
    const { ascent } = stage.renderer.cell;
    const cells = [0, 1, 2, 3, 4, 5, 6].map((col) => stage.cells(0, col));
    assert.equal(new Set(cells.map(({ pixels }) => pixels.join())).size, 7);
    for (const cell of cells.slice(0, 5)) assert.ok(inkedRows(cell)[0] >= ascent);
    assert.equal(inkedRows(cells[1]).length, 2);
    assert.ok(inkedRows(cells[5])[0] < ascent - 2);
    assert.deepEqual(inkedRows(cells[6]), [0]);
  });

  it("colours an underline by SGR 58, else by underlineColor", () => {
    assert.deepEqual(colors("\x1b[4m ", { underlineColor: "blue" }), [BLACK, BLUE]);
    assert.deepEqual(colors("\x1b[4;58:2::255:0:0m ", { underlineColor: "blue" }), [BLACK, RED]);
  });

  it("underlines the hovered link", () => {
    const hoveredLink = { begin: { row: 0, col: 0 }, end: { row: 0, col: 1 } };
    assert.deepEqual(colors(" ", {}, ({ frame }) => frame.hoveredLink = hoveredLink), [
      BLACK,
      WHITE,
    ]);
  });

  it("draws the cursor as a block, an underline, a bar, or hollow without the focus", () => {
    const cursorColors = { cursorColor: "red", cursorColor2: "blue" };
    assert.deepEqual(colors("x\b\x1b[?25h"), [WHITE, BLACK]);
    assert.deepEqual(colors("x\b\x1b[?25h", cursorColors), [RED, BLUE]);
    using stage = new Stage(theatre, { font: "9x15", ...cursorColors });
    assert.deepEqual(inkedRows(stage.write("\x1b[4 q").cells(0, 0)), [13, 14]);
    assert.equal(stage.write("\x1b[6 q").cells(0, 0).count(RED), 2 * 15);
    stage.frame.cursorOn = false;
    assert.equal(stage.cells(0, 0).count(RED), 0);
    stage.frame.focused = false;
    assert.equal(stage.cells(0, 0).count(RED), 2 * 9 + 2 * 13);
    assert.equal(stage.write("漢\b").cells(0, 0, 2).count(RED), 2 * 18 + 2 * 13);
  });

  it("doubles the width and the height of lines", () => {
    using stage = show("H\r\n\x1b#6H\r\n\x1b#3H\r\n\x1b#4H", { font: "9x15" });
    const ink = stage.cells(0, 0).count(WHITE);
    assert.equal(stage.cells(1, 0, 2).count(WHITE), 2 * ink);
    assert.equal(stage.cells(2, 0, 2, 2).count(WHITE), 4 * ink);
  });

  it("paints the border in borderColor", () => {
    using stage = show("", { borderColor: "red" });
    const inside = (stage.width - 2 * BORDER) * (stage.height - 2 * BORDER);
    assert.equal(stage.picture().count(RED), stage.width * stage.height - inside);
  });

  it("is translucent on a 32-bit visual, and opaque on others", () => {
    using translucent = new Theatre(name, 32);
    using stage = new Stage(translucent, { font: "9x15", background: "[50]#ff8040" }).write("x");
    assert.deepEqual(stage.cells(0, 0).colours(), [0x80804020, 0xffffffff]);
    assert.deepEqual(colors(" ", { background: "[50]#ff8040" }), [0xff8040]);
  });

  it("shows a background picture through the default background only", () => {
    const { context } = theatre;
    const texture = context.createTexture(1, 1, RepeatNormal);
    context.upload(texture, new ClientImage(Uint8Array.of(0, 255, 0, 255), 1, 1), 1, 1);
    using stage = show("x\x1b[101m ", { font: "9x15" });
    stage.renderer.setBackgroundPicture(texture.picture, false);
    assert.deepEqual(stage.cells(0, 0).colours(), [GREEN, WHITE]);
    assert.deepEqual(stage.cells(0, 1).colours(), [RED]);
    assert.equal(stage.picture().at(0, 0), GREEN);
    stage.renderer.setBackgroundPicture(texture.picture, true);
    assert.equal(stage.picture().at(0, 0), BLACK);
  });

  it("scales images to their cells, under or over the text", () => {
    const image = (z) => `x\b\x1b_Ga=T,f=24,s=1,v=1,c=2,r=2,z=${z};/wAA\x1b\\`;
    assert.deepEqual(colors(image(-1)), [RED, WHITE]);
    using stage = show(image(0));
    assert.deepEqual(stage.cells(0, 0, 2, 2).colours(), [RED]);
    assert.equal(stage.picture().count(RED), stage.cells(0, 0, 2, 2).pixels.length);
    assert.equal(stage.write("\x1b_Ga=d\x1b\\").picture().count(RED), 0);
  });

  it("lays an image whose z-index is below -2^30 under the cells that have a background", () => {
    const papers = (z) => {
      using stage = show(
        `\x1b[48;2;0;0;255m \x1b[m\r\x1b_Ga=T,f=24,s=1,v=1,c=2,r=1,z=${z};/wAA\x1b\\`,
      );
      return [0, 1].flatMap((col) => stage.cells(0, col).colours());
    };
    assert.deepEqual(papers(-1073741824), [RED, RED]);
    assert.deepEqual(papers(-1073741825), [BLUE, RED]);
  });

  it("shrinks a large image by averaging, and not by skipping pixels", () => {
    const stripes = btoa("\xff\xff\xff".padEnd(3 * 8, "\0").repeat(9 * 120));
    const [gray, ...others] = colors(`\x1b_Ga=T,f=24,s=72,v=120,c=1,r=1;${stripes}\x1b\\`);
    assert.deepEqual([gray, others], [0x202020, []]);
  });

  it("erases an image that scrolled and was deleted between two frames", () => {
    using stage = show("\n\n\x1b_Ga=T,f=24,s=1,v=1,c=1,r=1;/wAA\x1b\\");
    assert.ok(stage.picture().count(RED) > 0);
    assert.equal(stage.write("\n\n\x1b_Ga=d\x1b\\").picture().count(RED), 0);
  });

  it("lets no cursor, image or wide character show through an overlay", () => {
    using stage = show("漢字\x1b[H\x1b_Ga=T,f=24,s=1,v=1,c=1,r=1,C=1;/wAA\x1b\\\x1b[?25h");
    const before = stage.picture();
    stage.frame.overlays = [blueOverlay(0, 0), blueOverlay(1, 0)];
    assert.deepEqual(stage.cells(0, 0, 3).colours(), [BLUE]);
    assert.deepEqual(stage.cells(0, 3).colours(), [BLACK]);
    stage.frame.overlays = [];
    assert.ok(stage.picture().equals(before));
  });

  it("puts an overlay with negative coordinates in the far corner, inside its border", () => {
    using stage = show("");
    stage.frame.overlays = [blueOverlay(-1, -1, { fg: paletteColor(9), bg: 0, attrs: 0 })];
    assert.deepEqual(stage.cells(2, 17, 2).colours(), [BLUE]);
    assert.deepEqual(stage.cells(3, 19).colours(), [BLACK, RED]);
  });

  it("restores an exposed window from its back buffer, or else by painting", () => {
    for (const buffered of [true, false]) {
      using stage = show("text", { buffered });
      const before = stage.picture();
      xlib.XClearArea(theatre.display.pointer, stage.window, 0, 0, 0, 0, 0);
      assert.equal(stage.renderer.expose(0, 0, stage.width, stage.height), buffered);
      assert.ok((buffered ? stage.read() : stage.picture()).equals(before));
    }
  });

  it("makes no request for an unchanged frame, and few for a key or a scroll", () => {
    using stage = new Stage(theatre, { cols: 80, rows: 24 });
    const requests = (text) => {
      const first = xlib.XNextRequest(theatre.display.pointer);
      stage.write(text).paint();
      return xlib.XNextRequest(theatre.display.pointer) - first;
    };
    requests(Array.from({ length: 30 }, (_, line) => `line ${line}\r\n`).join(""));
    assert.equal(requests(""), 0);
    assert.ok(requests("l") <= 4);
    assert.ok(requests("\r\n") <= 8);
  });
});
