// The options for the mouse pointer, seen in the image that the server shows for it.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { openLibrary } from "../../../ffi/library.ts";
import { cString, Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import {
  type Display,
  sharedDisplay,
  startTerminal,
  until,
  untilEqual,
} from "../../support/mod.ts";

const CursorImage = { sizeof: 48, width: 4, height: 6, xhot: 8, pixels: 24 };

/** The pointer's hot spot and its opaque colours. */
function pointer({ name }: Display) {
  const xfixes = openLibrary("libXfixes.so.3", "libxfixes3", {
    XFixesGetCursorImage: { parameters: ["pointer"], result: "pointer" },
  });
  const display = xlib.XOpenDisplay(cString(name));
  const address = xfixes.XFixesGetCursorImage(display);
  const image = Struct.at(address, CursorImage.sizeof);
  const length = image.ushort(CursorImage.width) * image.ushort(CursorImage.height);
  const pixels = Struct.at(image.pointer(CursorImage.pixels), length * 8);
  const opaque = Array.from({ length }, (_, i) => pixels.uint(i * 8)).filter((p) => p >>> 24 > 0);
  const hotX = image.ushort(CursorImage.xhot);
  xlib.XFree(address);
  xlib.XCloseDisplay(display);
  return { hotX, colours: new Set(opaque.map((pixel) => pixel & 0xffffff)) };
}

/** Without a cursor theme, whose pictures cannot be recoloured. */
const start = (flags: string) =>
  startTerminal({ args: flags.split(" "), env: { XCURSOR_PATH: "/nowhere" } });

describe("the mouse pointer", () => {
  it("has its shape and colours, and hides while one types", async () => {
    await using term = await start(
      "-pr red -pr2 blue --pointerShape left_ptr -pb --pointerBlankDelay 987654321",
    );
    const arrow = { hotX: 1, colours: new Set([0xff0000, 0x0000ff]) };
    await term.move([1, 1]);
    await untilEqual(() => pointer(term.display), arrow);
    await term.key("a");
    await until(() => pointer(term.display).colours.size === 0);
    await term.move([2, 2]);
    await untilEqual(() => pointer(term.display), arrow);
  });

  it("hides by itself after pointerBlankDelay", async () => {
    await using term = await start("-pb --pointerBlankDelay 1");
    await term.move([3, 3]);
    await until(() => pointer(term.display).colours.size === 0);
  });

  it("hides too if the window opens under it, and it never moves", async () => {
    await (await sharedDisplay()).xdotool("mousemove", 100, 100);
    await using term = await start("-pb --pointerBlankDelay 1");
    await until(() => pointer(term.display).colours.size === 0);
  });

  it("takes two slow clicks for a double one if -mc allows", async () => {
    await using term = await start("-mc 100000");
    await term.write("slow clicks");
    await term.click([0, 1]);
    await term.click([0, 1]);
    assert.equal(await until(() => term.display.selection()), "slow");
  });
});
