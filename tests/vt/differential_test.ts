// Compares dxvt with an independent emulator, xterm.js, on the sequences that both have.
// Where xterm.js departs from xterm itself, the step is left out, and `departs` says why.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import xtermJs from "@xterm/headless";
import * as dxvt from "../../src/vt/mod.ts";
import { check, fc } from "../support/property.ts";
import { emulate } from "./harness.ts";

const [COLS, ROWS, SAVED] = [12, 6, 20];

const FLAGS = {
  isBold: dxvt.BOLD,
  isDim: dxvt.DIM,
  isItalic: dxvt.ITALIC,
  isUnderline: dxvt.UNDERLINE_MASK,
  isBlink: dxvt.BLINK,
  isInverse: dxvt.REVERSE,
  isInvisible: dxvt.INVISIBLE,
  isStrikethrough: dxvt.STRIKE,
  isOverline: dxvt.OVERLINE,
};

/** A cell as text. Of a blank, only the background is compared. */
function describeCell(text, fg, bg, flags) {
  return text.trim() ? `${text}:${fg}:${bg}:${flags.join("+")}` : `:${bg}`;
}

function ourRow(term, row) {
  return Array.from({ length: COLS }, (_, col) => {
    const { content, fg, bg, attrs } = term.cell(row, col);
    const flags = Object.keys(FLAGS).filter((name) => attrs & FLAGS[name]);
    return describeCell(term.vt.textOf(content), fg, bg, flags);
  }).join(" ");
}

function theirRow(line) {
  const color = (isRgb, value) => isRgb ? dxvt.RGB_COLOR | value : dxvt.paletteColor(value);
  return Array.from({ length: COLS }, (_, col) => {
    const cell = line.getCell(col);
    const fg = color(cell.isFgRGB(), cell.getFgColor());
    const bg = color(cell.isBgRGB(), cell.getBgColor());
    return describeCell(cell.getChars(), fg, bg, Object.keys(FLAGS).filter((name) => cell[name]()));
  }).join(" ");
}

function ourState(term) {
  const { vt } = term;
  const first = vt.onAlternateScreen ? 0 : vt.topRow;
  const rows = Array.from({ length: ROWS - first }, (_, i) => ourRow(term, first + i));
  return { rows, cursor: term.cursor() };
}

function theirState({ buffer: { active } }) {
  const rows = Array.from({ length: active.length }, (_, i) => theirRow(active.getLine(i)));
  return { rows, cursor: [active.cursorY, Math.min(active.cursorX, COLS - 1)] };
}

const count = fc.constantFrom("", 0, 1, 2, 3, 5, 13);
const csi = (finals, parameters = count) =>
  fc.tuple(parameters, fc.constantFrom(...finals)).map(([p, final]) => `\x1b[${p}${final}`);
const pair = fc.tuple(count, count).map((values) => values.join(";"));
const rendition = fc.constantFrom(
  ..."0 1 2 3 4 5 7 8 9 22 23 24 25 27 28 29 53 55 31 39 42 49 95 104 4:3 4:0".split(" "),
  ..."38;5;200 48;5;17 38;2;1;2;3 48;2;4;5;6 38:5:99 48:2::7:8:9".split(" "),
);
const style = csi("m", fc.array(rendition, { maxLength: 3 }).map((list) => list.join(";")));
const motionAndEditing = [
  fc.constantFrom(..."\r\n\b\t\v\f", "\r\n"),
  fc.constantFrom("\x1bD", "\x1bE", "\x1bM"),
  csi("ABCDEFGIZ`ade"),
  csi("Hf", pair),
  csi("@PXLMST"),
  csi("JK", fc.constantFrom("", 0, 1, 2)),
  csi("hl", fc.constantFrom("4", "20")),
];
/** xterm.js keeps these for each screen, or does not save them with the cursor. */
const layout = [
  csi("r", pair),
  csi("hl", fc.constantFrom("?6", "?7")),
  fc.constantFrom("\x1bH", "\x1b[g", "\x1b[3g", "\x1b[3J"),
];
const text = (...alphabet) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength: 1, maxLength: 15 });

/** Whether xterm.js is known to differ from xterm on this step, in dxvt's present state. */
function departs(step, vt) {
  const { cursor, margins, modes, pen } = vt;
  const is = (finals) => step.startsWith("\x1b[") && finals.includes(step.at(-1));
  return [
    // It keeps a pending wrap as a column past the last, which other sequences then see.
    cursor.pendingWrap && (is("JKIZLM") || ["\t", "\x1bH"].includes(step)),
    // It throws when ED erases up to the last cell of the screen.
    step === "\x1b[1J" && cursor.row === ROWS - 1 && cursor.col === COLS - 1,
    // It does not save what SU scrolls off, nor fill what SD opens with the background colour.
    is("S") && margins.top === 0 && !vt.onAlternateScreen,
    is("T") && pen.bg !== 0,
    // In origin mode it adds the top margin to the row on moves that do not name one.
    modes.origin && is("ABCDEFG`ae"),
    // It saves the cursor without a pending wrap, and at a line of text that may then scroll.
    cursor.pendingWrap && ["\x1b7", "\x1b[?1049h"].includes(step),
    vt.lineOffset > 0 && ["\x1b8", "\x1b[?1049l"].includes(step) && !vt.onAlternateScreen,
    // It does not clear the alternate screen if that is already shown.
    step === "\x1b[?1049h" && vt.onAlternateScreen,
    // Without autowrap, it leaves half of a wide character in the last column.
    !modes.autoWrap && /[中文]/.test(step),
  ].includes(true);
}

function agree(...steps) {
  const property = (steps) => {
    const ours = emulate("", { cols: COLS, rows: ROWS, saveLines: SAVED });
    const options = { cols: COLS, rows: ROWS, scrollback: SAVED, allowProposedApi: true };
    const theirs = new xtermJs.Terminal({ ...options, logLevel: "off" });
    for (const step of steps) {
      if (departs(step, ours.vt)) continue;
      ours.write(step);
      // The public `write` waits for a timer.
      theirs._core.writeSync(step);
      assert.deepEqual(ourState(ours), theirState(theirs));
    }
    theirs.dispose();
  };
  check(fc.property(fc.array(fc.oneof(...steps), { maxLength: 60, size: "max" }), property), 150);
}

describe("dxvt and xterm.js", () => {
  it("show the same cells and cursor after each step of narrow text and editing", () => {
    const words = text(..."abqx é", "e\u0301");
    agree(
      words,
      words,
      style,
      fc.constantFrom("\x1b(0", "\x1b(B", "\x1b)0", "\x0e", "\x0f"),
      ...motionAndEditing,
      ...layout,
    );
  });

  it("show the same cells and cursor after each step of wide text and editing", () => {
    const words = text(..."a中文");
    agree(words, words, ...motionAndEditing, ...layout);
  });

  it("agree on the alternate screen and the saved cursor", () => {
    const saving = fc.constantFrom("\x1b7", "\x1b8", "\x1b[?1049h", "\x1b[?1049l");
    agree(text(..."ab"), saving, saving, ...motionAndEditing);
  });
});
