import assert from "node:assert/strict";
import { after, describe, it } from "node:test";
import { xlib } from "../../ffi/xlib.ts";
import { loadPalette, parseColor, premultiply } from "../../src/render/mod.ts";
import { NO_COLOR, Palette, Slot } from "../../src/vt/palette.ts";
import { sharedDisplay } from "../support/mod.ts";
import { Theatre } from "./stage.ts";

const theatre = new Theatre((await sharedDisplay()).name);
const { display } = theatre;

describe("colours", () => {
  after(() => theatre[Symbol.dispose]());

  it("are read in every spelling", () => {
    const spellings = {
      "#1d2b3a": 0xff1d2b3a,
      "#F80": 0xfff08000,
      "#123456789": 0xff124578,
      "#1234abcd5678": 0xff12ab56,
      "rgb:1d/2b/3a": 0xff1d2b3a,
      "RGB:f/800/1234": 0xffff8012,
      "rgba:2800/2800/2800/eeff": 0xee282828,
      "[80]black": 0xcc000000,
      "[0]#ffffff": 0x00ffffff,
      "[250]red": 0xffff0000,
      " Light Slate Gray ": 0xff778899,
      "rgbi:1/0/0": 0xffff0000,
      "CIELab:0/0/0": 0xff000000,
      "9": 0xffff0000,
      "[50]231": 0x80ffffff,
    };
    for (const [spelling, color] of Object.entries(spellings)) {
      assert.equal(parseColor(display, spelling, new Palette()), color, spelling);
    }
  });

  it("are refused, with no X error, when malformed", () => {
    const bad = [
      "",
      "#12",
      "#ggg",
      "rgb:1/2",
      "rgba:1/2/3",
      "[x]red",
      "[5]",
      "256",
      "réd",
      "red\0",
    ];
    for (const spelling of [...bad, "no such colour", "x".repeat(100_000)]) {
      assert.equal(parseColor(display, spelling, new Palette()), undefined, spelling.slice(0, 20));
    }
    theatre.sync();
  });

  it("cost one request for each name, and a flood of names does not touch the user's", () => {
    using flooded = new Theatre(display.name);
    const { pointer } = flooded.display;
    const ask = () => ["salmon", "no such"].map((name) => parseColor(flooded.display, name));
    const first = ask();
    const request = xlib.XNextRequest(pointer);
    assert.deepEqual([ask(), xlib.XNextRequest(pointer)], [first, request]);

    for (let count = 0; count < 20_000; count++) parseColor(flooded.display, `name ${count}`);
    assert.ok(xlib.XNextRequest(pointer) - request < 20_000);
    const palette = new Palette();
    loadPalette(flooded.display, palette, { color1: "gold" }, {}, assert.fail);
    assert.equal(palette.get(1), 0xffffd700);
  });

  it("are premultiplied as urxvt does", () => {
    assert.equal(premultiply(0x80ff8040) >>> 0, 0x80804020);
    assert.equal(premultiply(0x00ffffff), 0);
  });

  it("fill the palette, swapped by reverseVideo, and survive a reset", () => {
    const palette = new Palette();
    const settings = {
      color1: "#102030",
      foreground: "1",
      background: "white",
      reverseVideo: true,
    };
    loadPalette(display, palette, settings, {}, assert.fail);
    palette.reset(0, Slot.fadeColor);
    assert.equal(palette.get(Slot.background), 0xff102030);
    assert.equal(palette.get(Slot.foreground), 0xffffffff);
    assert.equal(palette.get(Slot.colorBD), NO_COLOR);
  });

  it("fall back to the default, with a warning that names the resource", () => {
    const palette = new Palette();
    const warnings = [];
    loadPalette(display, palette, { color2: "gren" }, { color2: "#00aa00" }, (text) => {
      warnings.push(text);
    });
    assert.deepEqual(warnings, ['color2: "gren" is not a colour']);
    assert.equal(palette.get(2), 0xff00aa00);
  });
});
