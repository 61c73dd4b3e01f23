import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Scrollbar } from "../../src/render/scrollbar.ts";
import { sharedDisplay } from "../support/mod.ts";
import { Stage, Theatre } from "./stage.ts";

const STYLES = ["plain", "rxvt", "next", "xterm"];
const { name } = await sharedDisplay();

function scrollbar(scrollstyle, more = {}) {
  const settings = { scrollstyle, scrollBar_floating: false, scrollBar_align: "centre", ...more };
  return Object.assign(new Scrollbar(settings), { height: 400 });
}

const at = (viewStart) => ({ rows: 24, topRow: -72, viewStart });

describe("the scrollbar", () => {
  it("is as wide as urxvt's", () => {
    assert.deepEqual(STYLES.map((style) => scrollbar(style).width), [7, 12, 19, 15]);
    const thick = { thickness: 20, scrollBar_floating: true };
    assert.deepEqual(STYLES.map((style) => scrollbar(style, thick).width), [20, 20, 19, 20]);
  });

  it("grows with Xft.dpi, unless its thickness is set", () => {
    using theatre = new Theatre(name);
    const width = (dpi, more) => {
      using stage = new Stage(theatre, { xft: { dpi }, ...more });
      return stage.renderer.scrollbar.width;
    };
    assert.deepEqual(STYLES.map((scrollstyle) => width("192", { scrollstyle })), [14, 22, 38, 30]);
    assert.deepEqual([width("192", { thickness: 5 }), width("72"), width("high")], [5, 7, 7]);
  });

  it("has no thumb while there is nothing to scroll", () => {
    using theatre = new Theatre(name);
    using stage = new Stage(theatre, { scrollBar: true, scrollColor: "red" });
    assert.equal(stage.picture().count(0xff0000), 0);
    assert.ok(stage.write("\n".repeat(9)).picture().count(0xff0000) > 0);
    assert.equal(stage.write("\x1b[3J").picture().count(0xff0000), 0);
  });

  it("has its parts in the order of its style", () => {
    const parts = (
      style,
    ) => [...new Set(Array.from({ length: 400 }, (_, y) => scrollbar(style).partAt(at(-30), y)))];
    assert.deepEqual(parts("plain"), ["above", "thumb", "below"]);
    assert.deepEqual(parts("rxvt"), ["up", "above", "thumb", "below", "down"]);
    assert.deepEqual(parts("next"), ["above", "thumb", "below", "up", "down"]);
  });

  it("gives back the view whose thumb is at a place, and stops at the ends", () => {
    for (const bar of STYLES.map((style) => scrollbar(style))) {
      for (let row = -72; row <= 0; row++) {
        assert.equal(bar.viewStartAt(at(0), bar.thumbTop(at(row))), row);
      }
      assert.deepEqual([-999, 999].map((y) => bar.viewStartAt(at(-5), y)), [-72, 0]);
    }
  });

  it("is gripped where scrollBar_align says", () => {
    const grips = ["top", "centre", "bottom"].map((scrollBar_align) =>
      scrollbar("plain", { scrollBar_align }).gripOffset(at(0))
    );
    assert.deepEqual(grips, [0, 50, 100]);
  });

  it("paints a thumb that follows the view, and a trough unless it floats", () => {
    using theatre = new Theatre(name);
    const colors = { scrollBar: true, rows: 10, scrollColor: "red", troughColor: "blue" };
    for (const scrollstyle of STYLES) {
      using stage = new Stage(theatre, { scrollstyle, ...colors }).write("\n".repeat(40));
      const thumbColor = scrollstyle === "next" ? 0xaaaaaa : 0xff0000;
      const nearTop = () => stage.picture().crop({ x: 2, y: 14, width: 4, height: 4 });
      const before = nearTop().count(thumbColor);
      assert.equal(nearTop().count(0x0000ff) > 0, scrollstyle === "rxvt");
      stage.emulator.scrollTo(-999);
      assert.ok(nearTop().count(thumbColor) > before, scrollstyle);
    }
    using stage = new Stage(theatre, { scrollstyle: "rxvt", scrollBar_floating: true, ...colors });
    assert.equal(stage.write("\n".repeat(40)).picture().count(0x0000ff), 0);
  });
});
