import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { resizeFonts } from "../../../ext/lib/font_names.ts";

const xlfd = (size) => `-xos4-terminus-medium-r-normal--${size}-${size}0-72-72-c-80-iso10646-1`;
const terminus = { list: () => [12, 14, 16, 20].map(xlfd), fullName: (name) => name };

describe("resizeFonts", () => {
  it("changes each way of writing an Xft size, and nothing else", () => {
    for (
      const [from, to] of [
        ["xft:Mono-9", "xft:Mono-10"],
        ["xft:M+ 1m-10.5:bold", "xft:M+ 1m-11.5:bold"],
        ["xft:Mono: size=11:dpi=96", "xft:Mono: size=12:dpi=96"],
        ["xft:Mono:pixelsize=30.", "xft:Mono:pixelsize=31"],
        ["xft:Mono, xft:Emoji", "xft:Mono:size=13, xft:Emoji"],
        ["xft:A-9, [codeset=JISX0208]xft:B:size=8", "xft:A-10, [codeset=JISX0208]xft:B:size=9"],
      ]
    ) assert.equal(resizeFonts(from, 1, terminus), to);
  });

  it("stops at a size that can still be read", () => {
    assert.equal(resizeFonts("xft:Mono-4", -1, terminus), "xft:Mono-4");
  });

  it("takes a bitmap font to the nearest size that is a step away, or as far as it goes", () => {
    assert.equal(resizeFonts(xlfd(12), 1, terminus), xlfd(14));
    assert.equal(resizeFonts(xlfd(12), 3, terminus), xlfd(16));
    assert.equal(resizeFonts(xlfd(16), 9, terminus), xlfd(20));
    assert.equal(resizeFonts(xlfd(12), -1, terminus), xlfd(12));
  });

  it("asks a scalable core font for the exact size", () => {
    assert.equal(
      resizeFonts(xlfd(12), 1, { ...terminus, list: () => [xlfd(0)] }),
      "-xos4-terminus-medium-r-normal--13-*-*-*-c-*-iso10646-1",
    );
  });
});
