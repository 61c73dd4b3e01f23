import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { RepeatNormal } from "../../ffi/xrender.ts";
import { ClientImage } from "../../src/render/context.ts";
import { CELL_WORDS, paletteColor, REVERSE, Slot, WIDE, WIDE_TAIL } from "../../src/vt/mod.ts";
import { sharedDisplay } from "../support/mod.ts";
import { check, fc } from "../support/property.ts";
import { Stage, type StageOptions, Theatre } from "./stage.ts";

const COLS = 34;
const ROWS = 7;
const { name } = await sharedDisplay();

const upTo = (max: number) => fc.integer({ min: 0, max });
const pieces = (...texts: string[]) =>
  fc.array(fc.constantFrom(...texts), { minLength: 1, maxLength: 12 }).map((all) => all.join(""));

const rainbow = fc.tuple(upTo(255), upTo(40), fc.constantFrom("W", "f", "漢", "_", " ")).map((
  [first, length, char],
) =>
  Array.from({ length }, (_, at) => `\x1b[38;5;${first + at & 255};48;2;${at * 6};0;99m${char}`)
    .join("")
);

const output = fc.oneof(
  pieces("Wf", "j_", "ordinary text ", " ", "\r\n", "\t", "@M"),
  pieces(
    "漢字",
    "😀",
    "e\u0301",
    "x\u0323\u0302",
    "🇩🇪",
    "─┼",
    "█",
    "\ue0b0",
    "⟹",
    "⟹ ",
    "\u{10ffff}",
  ),
  pieces("!=", "->", "=", " ", "אב ", "سلام", "ب", "1 2 ", "(", "हिन्दी", "கொ", "\b"),
  fc.constantFrom("\x1b[8l", "\x1b[8h", "\x1b[2 k", "\x1b[ k", "\x1b[?2501h", "\x1b[?2027h"),
  rainbow,
  pieces("\x1b[41m\x1b[2J", "\x1b[m\x1b[2J", "\x1b[44m\x1b[2K", "\x1b[42m\n\n"),
  // deno-fmt-ignore
  fc.constantFrom(
    "0", "0", "1", "2", "3", "3", "1;3", "4", "4:3", "5", "7", "8", "9", "53", "31", "44", "58;5;2",
  ).map((sgr) => `\x1b[${sgr}m`),
  fc.tuple(upTo(ROWS), upTo(COLS)).map(([row, col]) => `\x1b[${row};${col}H`),
  fc.tuple(upTo(3), fc.constantFrom(..."@PXLMSTJK")).map(([count, final]) =>
    `\x1b[${count}${final}`
  ),
  pieces("\n", "\n", "\x1bM", "\x1b[2;5r", "\x1b[r", "\x1b[99H\n"),
  // deno-fmt-ignore
  fc.constantFrom(
    "\x1b#3", "\x1b#4", "\x1b#5", "\x1b#6", "\x1b[?5h", "\x1b[?5l", "\x1b[?1049h", "\x1b[?1049l",
    "\x1b[?25l", "\x1b[?25h", "\x1b[2 q", "\x1b[4 q", "\x1b[6 q", "\x1b[?69h\x1b[4;20s", "\x1b[?69l",
    "\x1bPq#1;2;100;0;0!25~-!9~-!30~-!5~-!12~\x1b\\", "\x1b_Ga=d\x1b\\",
    "\x1b_Ga=T,f=24,s=2,v=1,c=5,r=2,z=-1;/wAAAAD/\x1b\\",
    "\x1b_Ga=T,f=32,s=1,v=1,c=3,r=3;AP8AgA==\x1b\\",
  ),
);

const position = fc.record({ row: fc.integer({ min: -3, max: ROWS - 1 }), col: upTo(COLS) });

const overlay = fc.tuple(upTo(COLS), upTo(ROWS), fc.boolean()).map(([col, row, border]) => {
  const cells = new Int32Array(4 * CELL_WORDS);
  [0x6f, 0x6f22 | WIDE, WIDE_TAIL, 0x66].forEach((content, at) =>
    cells.set([content, 0, paletteColor(4), 0], at * CELL_WORDS)
  );
  const style = border ? { fg: 0, bg: 0, attrs: REVERSE } : undefined;
  return { col: col - 2, row: row - 2, cols: 4, rows: 1, cells, border: style };
});

const step = fc.oneof(
  { weight: 12, arbitrary: fc.record({ output }) },
  { weight: 5, arbitrary: fc.constant({ paint: true }) },
  fc.record({ scrollTo: fc.integer({ min: -4, max: 2 }) }),
  fc.record({ select: fc.tuple(position, position, fc.boolean()) }),
  fc.record({ color: fc.tuple(fc.constantFrom(1, Slot.background, Slot.cursorColor), upTo(255)) }),
  fc.record({
    frame: fc.oneof(
      fc.record({ focused: fc.boolean(), cursorOn: fc.boolean(), blinkOn: fc.boolean() }),
      fc.record({ flash: fc.boolean() }),
      fc.record({ overlays: fc.array(overlay, { maxLength: 2 }) }),
      fc.record({ hoveredLink: fc.option(fc.record({ begin: position, end: position })) }),
    ),
  }),
);

function perform(stage, { output, paint, scrollTo, select, color, frame }) {
  const { emulator } = stage;
  if (output) stage.write(output);
  if (paint) stage.paint();
  if (scrollTo !== undefined) emulator.scrollTo(scrollTo);
  if (select) emulator.selection.set(...select);
  if (color) emulator.palette.set(color[0], 0xc0004000 + color[1]);
  Object.assign(stage.frame, frame);
}

function agreesWithFullRepaint(options: StageOptions, depth = 24, backdrop = false) {
  using theatre = new Theatre(name, depth);
  const texture = theatre.context.createTexture(3, 1, RepeatNormal);
  const pixels = new Uint8Array(Uint32Array.of(0xff102030, 0x80400000, 0).buffer);
  theatre.context.upload(texture, new ClientImage(pixels, 3, 1), 3, 1);
  using _keepsFontsOpen = new Stage(theatre, options);
  const scenes = fc.array(fc.array(step, { minLength: 8, maxLength: 30 }), { maxLength: 6 });
  check(
    fc.property(scenes, (scenes) => {
      using stage = new Stage(theatre, { cols: COLS, rows: ROWS, ...options });
      if (backdrop) stage.renderer.setBackgroundPicture(texture.picture, false);
      for (const steps of scenes) {
        for (const step of steps) perform(stage, step);
        const incremental = stage.picture();
        // A new layout drops the back buffer, and all that is remembered of it.
        stage.layOut();
        // A row that has been lent is painted cell by cell, even if it was erased as a whole.
        for (let row = 0; row < ROWS; row++) stage.emulator.row(row);
        assert.ok(incremental.equals(stage.picture()));
      }
    }),
    40,
  );
}

describe("after random output, the incrementally painted window equals a full repaint", () => {
  it("with an outline font and a scrollbar", () => {
    agreesWithFullRepaint({ scrollBar: true, scrollstyle: "rxvt", fading: 30 });
  });

  it("with subpixel glyphs that overlap their neighbours", () => {
    agreesWithFullRepaint({ letterSpace: -3, lineSpace: -2, xft: { rgba: "rgb" } });
  });

  it("with ligatures", () => {
    agreesWithFullRepaint({ font: "xft:Fira Code:pixelsize=15" });
  });

  it("with a core font and no back buffer", () => {
    agreesWithFullRepaint({ font: "fixed", buffered: false, highlightColor: "#336699" });
  });

  it("in a translucent window", () => {
    agreesWithFullRepaint({ background: "[50]#204060", foreground: "[80]white" }, 32);
  });

  it("over a background picture", () => {
    agreesWithFullRepaint({ color4: "[50]blue" }, 24, true);
  });
});
