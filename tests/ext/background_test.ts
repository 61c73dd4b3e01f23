import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import { PropModeReplace, XA_PIXMAP } from "../../ffi/xlib_constants.ts";
import { startDisplay, startTerminal, until, untilEqual } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";

const [RED, BLUE, GREEN, WHITE, GREY] = [0xff0000, 0x0000ff, 0x00ff00, 0xffffff, 0x333333];
const PLAIN = ["-geometry", "40x10+0+0", "-bg", "#333333", "+sb"];

/** A PPM image of 40 by 20: red and blue above green and white. */
function quadrants(colours = [RED, BLUE, GREEN, WHITE]) {
  const pixels = Array.from({ length: 800 }, (_, i) => colours[(i >= 400) * 2 + (i % 40 >= 20)]);
  const bytes = pixels.flatMap((colour) => [colour >> 16, (colour >> 8) & 255, colour & 255]);
  return new Uint8Array([...new TextEncoder().encode("P6\n40 20\n255\n"), ...bytes]);
}
const files = { "q.ppm": quadrants() };

/** The colours at points of the window, each given as shares of its width and height. */
async function coloursAt(term, ...points) {
  const picture = await term.picture();
  return points.map(([x, y]) =>
    picture.at(Math.floor(x * picture.width), Math.floor(y * picture.height))
  );
}
const corners = (term) => coloursAt(term, [0.2, 0.2], [0.8, 0.2], [0.2, 0.8], [0.8, 0.8]);
const middle = async (term) => (await coloursAt(term, [0.5, 0.5]))[0];

/** Sets wallpapers as feh does: `left` up to x = 600, and `right` beyond. */
function wallpaperSetter(display) {
  const x = xlib.XOpenDisplay(cString(display.name));
  const root = xlib.XRootWindow(x, 0);
  return {
    set(left, right) {
      const pixmap = xlib.XCreatePixmap(x, root, 1280, 1024, 24);
      const gc = xlib.XCreateGC(x, pixmap, 0, null);
      for (const [colour, from] of [[left, 0], [right, 600]]) {
        xlib.XSetForeground(x, gc, colour);
        xlib.XFillRectangle(x, pixmap, gc, from, 0, 1280, 1024);
      }
      xlib.XFreeGC(x, gc);
      const atom = xlib.XInternAtom(x, cString("_XROOTPMAP_ID"), 0);
      const value = new Struct(8).setLong(0, pixmap).bytes;
      xlib.XChangeProperty(x, root, atom, XA_PIXMAP, 32, PropModeReplace, value, 1);
      xlib.XSync(x, 0);
    },
    [Symbol.dispose]: () => xlib.XCloseDisplay(x),
  };
}

describe("background", () => {
  itBothWays(
    "background",
    "stretches a -pixmap under the text, through a resize",
    async (start) => {
      await using term = await start({ files, args: [...PLAIN, "-pixmap", "q.ppm"] });
      await untilEqual(() => corners(term), [RED, BLUE, GREEN, WHITE]);
      await term.write("\x1b[2;2H\x1b[38;2;1;2;3m█ \x1b[48;2;4;5;6m \x1b[m");
      const cell = async (column) => (await term.cellPicture([1, column])).colours();
      await untilEqual(() => Promise.all([1, 2, 3].map(cell)), [[0x010203], [RED], [0x040506]]);
      await term.resize(100, 40);
      await term.write("\n".repeat(60));
      await untilEqual(() => corners(term), [RED, BLUE, GREEN, WHITE]);
      assert.equal(term.stderr, "");
    },
  );

  it("places and scales as OSC 20 says, and reports that in the title", async () => {
    await using term = await startTerminal({
      files,
      args: PLAIN,
      resources: { backgroundPixmap: "~/q.ppm;50x50+100+100" },
    });
    await untilEqual(() => corners(term), [GREY, GREY, GREY, WHITE]);
    await term.write("\x1b]20;?\x07");
    await untilEqual(() => term.property("WM_NAME"), '"[50x50+100+100]"');
    await term.write("\x1b]20;;2000x2000\x07");
    await until(() => term.stderr.includes("200% at most"));
    await term.write("\x1b]20;;style=centered\x07");
    await untilEqual(async () => (await term.picture()).count(BLUE), 200);
    await term.write("\x1b]20;;style=tiled\x07");
    await untilEqual(async () => {
      const picture = await term.picture();
      return [picture.at(85, 45), picture.at(105, 55)];
    }, [RED, WHITE]);
  });

  it("lets output choose a file only under -insecure", async () => {
    await using safe = await startTerminal({ files, args: PLAIN });
    await safe.write(`\x1b]20;${safe.home.path}/q.ppm\x07`);
    await until(() => safe.stderr.includes("only under -insecure"));
    assert.deepEqual(await corners(safe), [GREY, GREY, GREY, GREY]);

    await using term = await startTerminal({ files, args: [...PLAIN, "-insecure"] });
    await term.write(`\x1b]20;${term.home.path}/q.ppm\x07`);
    await untilEqual(() => corners(term), [RED, BLUE, GREEN, WHITE]);
    await term.write("\x1b]20;\x07");
    await untilEqual(() => corners(term), [GREY, GREY, GREY, GREY]);
  });

  it("takes ranger's preview away again, and brings the user's background back", async () => {
    for (const [own, colour] of [[[], GREY], [["--background-expr", 'solid "blue"'], BLUE]]) {
      await using term = await startTerminal({ files, args: [...PLAIN, "-insecure", ...own] });
      await term.write(`\x1b]20;${term.home.path}/q.ppm;50x100+100+2:op=keep-aspect\x07`);
      await until(async () => (await term.picture()).count(RED) > 0);
      await term.write("\x1b]20;;+0+0\x07\x1b]20;?\x07");
      await untilEqual(() => term.property("WM_NAME"), '"[50x100+0+0]"');
      await term.write("\x1b]20;;100x100+1000+1000\x07");
      await untilEqual(() => corners(term), [colour, colour, colour, colour]);
    }
  });

  it("shows the wallpaper, tinted and shaded, as the window moves and the wallpaper changes", async () => {
    await using display = await startDisplay();
    using wallpaper = wallpaperSetter(display);
    wallpaper.set(0xc8c8c8, 0x646464);
    const args = [...PLAIN, "-tr", "-tint", "yellow", "-sh", "50", "-blr", "30x1"];
    await using term = await startTerminal({ display, args });
    await untilEqual(() => middle(term), 0x646400);
    await display.xdotool("windowmove", term.window, 700, 100);
    await untilEqual(() => middle(term), 0x323200);
    await term.write("\x1b]705;cyan\x07");
    await untilEqual(() => middle(term), 0x003232);
    wallpaper.set(0, 0xc8c8c8);
    await untilEqual(() => middle(term), 0x006464);
    await display.xdotool("windowmove", term.window, 500, 100);
    await until(async () => {
      const edge = (await term.picture()).crop({ x: 60, y: 50, width: 80, height: 1 }).pixels;
      return edge[0] === 0 && edge[79] === 0x006464 && new Set(edge).size > 20;
    }, "a blurred edge");
  });

  it("blends a file half and half with the wallpaper", async () => {
    await using display = await startDisplay();
    using wallpaper = wallpaperSetter(display);
    wallpaper.set(BLUE, BLUE);
    const args = [...PLAIN, "-tr", "-pixmap", "q.ppm"];
    await using term = await startTerminal({ display, files, args });
    await untilEqual(async () => (await corners(term))[0], 0x80007f);
  });

  it("computes an expression of layers, and again when the focus goes", async () => {
    const expr = `focus_fade 1, "#00ff00", merge clip(solid "#0000ff"),
      center pad rotate 0.5, 0.5, 90, scale 2, keep { load "$HOME/q.ppm" }`;
    await using term = await startTerminal({ files, args: [...PLAIN, "--background-expr", expr] });
    await untilEqual(async () => {
      const picture = await term.picture();
      const at = (x, y) => picture.at((picture.width >> 1) + x, (picture.height >> 1) + y);
      return [at(-10, -20), at(10, -20), at(-10, 20), at(30, -20)];
    }, [GREEN, RED, WHITE, BLUE]);
    await using _other = await startTerminal({ args: ["-geometry", "10x2+900+900"] });
    await untilEqual(() => corners(term), [GREEN, GREEN, GREEN, GREEN]);
  });

  it("loads a changed file again on a timer, and spares the border when asked", async () => {
    await using term = await startTerminal({
      files,
      args: [...PLAIN, "-b", "10"],
      resources: { "background.expr": `again 0.1; scale load "q.ppm"`, "background.border": true },
    });
    await untilEqual(() => corners(term), [RED, BLUE, GREEN, WHITE]);
    assert.equal((await term.picture()).at(5, 30), GREY);
    term.home.write("q.ppm", quadrants([BLUE, BLUE, RED, RED]));
    await untilEqual(() => corners(term), [BLUE, BLUE, RED, RED]);
  });

  it("follows the window from inside a tab", async () => {
    const args = [...PLAIN, "-pe", "tabbed", "-pixmap", "q.ppm;style=root-tiled"];
    await using term = await startTerminal({ files, args, focus: false });
    const frame = await term.display.xdotool(
      "search",
      "--maxdepth",
      1,
      "--onlyvisible",
      "--sync",
      "--pid",
      term.process.pid,
    );
    const pixels = async () => {
      const screen = await term.display.picture();
      return [screen.at(125, 105), screen.at(145, 115)];
    };
    await untilEqual(pixels, [RED, WHITE]);
    await term.display.xdotool("windowmove", frame, 20, 10);
    await term.sync();
    await untilEqual(pixels, [RED, WHITE]);
  });

  it("opens a plain terminal, and says why, when a setting is wrong", async () => {
    const args = [
      ...PLAIN,
      "--background-expr",
      'system "x"',
      "-pixmap",
      "none.png",
      "-sh",
      "dim",
      "-tr",
    ];
    await using term = await startTerminal({ args });
    await until(() => /none\.png: No such file/.test(term.stderr), () => term.stderr);
    assert.match(term.stderr, /background\.expr: "system" is not a background operator/);
    assert.match(term.stderr, /there is no wallpaper/);
    assert.match(term.stderr, /sh: "dim" is not a number/);
    await untilEqual(() => middle(term), GREY);
  });
});

describe("automove-background", () => {
  itBothWays("automove-background", "keeps the image fixed to the screen", async (start) => {
    const args = [...PLAIN, "-pixmap", "q.ppm", "-pe", "automove-background"];
    await using term = await start({ files, args });
    const pixel = async () => (await term.picture()).at(85, 45);
    await untilEqual(async () => [await pixel(), (await term.picture()).at(105, 45)], [RED, BLUE]);
    await term.display.xdotool("windowmove", term.window, 20, 10);
    await untilEqual(pixel, WHITE);
  });
});
