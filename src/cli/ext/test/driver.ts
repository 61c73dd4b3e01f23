// The terminal's side of `TestTerminal`. A test file calls these as an extension calls its members.

import type { CellStyle } from "dxvt";
import type { Arguments, ArgumentSpec } from "../../../extensions/api/arguments.ts";
import type { MemberShape } from "../../../extensions/api/protocol.ts";
import * as R from "../../../extensions/api/rendition_bits.ts";
import { RenditionTable } from "../../../extensions/session/rendition_table.ts";
import type { Overlay } from "../../../render/mod.ts";
import type { Terminal } from "../../../terminal/terminal.ts";
import * as vt from "../../../vt/mod.ts";
import { clickStrokes, keyOf, keyStrokes, perform } from "./hands.ts";
import type { Stage } from "./stage.ts";

/** One member. */
export interface Step<On> extends MemberShape {
  readonly run: (on: On, ...args: never[]) => unknown;
}

function shorthand(kind: "call" | "promise") {
  return <On = Stage, const Specs extends readonly ArgumentSpec[] = []>(
    args: Specs,
    run: (on: On, ...args: Arguments<Specs>) => unknown,
  ): Step<On> => ({ kind, args, run }) as unknown as Step<On>;
}

/** One that answers at once. */
export const look = shorthand("call");
/** One that gives a promise. */
export const act = shorthand("promise");

function textOf({ emulator }: Terminal, cells: Int32Array, offset: number, cols: number): string {
  const contents = Array.from({ length: cols }, (_, col) => cells[offset + col * vt.CELL_WORDS]);
  return contents.filter((content) => content !== vt.WIDE_TAIL)
    .map((content) => content < vt.SPACE ? " " : emulator.textOf(content)).join("").trimEnd();
}

function lines({ term }: Stage): string[] {
  const { emulator } = term;
  const all = Array.from({ length: emulator.rows }, (_, row) => {
    const { cells, offset } = emulator.row(emulator.viewStart + row);
    return textOf(term, cells, offset, emulator.cols);
  });
  return all.slice(0, all.findLastIndex(Boolean) + 1);
}

function overlayText(term: Terminal, { cells, cols, rows }: Overlay): string {
  return Array.from({ length: rows }, (_, y) => textOf(term, cells, y * cols * vt.CELL_WORDS, cols))
    .join("\n");
}

function checkCell({ emulator: { rows, cols } }: Terminal, row: number, col: number): void {
  if (row >= rows || col >= cols) throw new RangeError(`there are ${rows} rows of ${cols} cells`);
}

function style({ term }: Stage, row: number, col: number): CellStyle {
  checkCell(term, row, col);
  const { emulator } = term;
  const { cells, offset } = emulator.row(emulator.viewStart + row);
  const at = offset + col * vt.CELL_WORDS;
  const table = new RenditionTable();
  const bits = table.read(emulator, cells[at + vt.FG], cells[at + vt.BG], cells[at + vt.ATTRS]);
  const [foreground, background] = table.colors(bits);
  const [bold, italic, underline, reverse] = [R.RS_Bold, R.RS_Italic, R.RS_Uline, R.RS_RVid]
    .map((bit) => (bits & bit) !== 0);
  return { foreground, background, bold, italic, underline, reverse };
}

async function press(stage: Stage, ...keys: string[]): Promise<void> {
  for (const key of keys) {
    perform(stage.term, keyStrokes(stage.term, key));
    await stage.settle();
  }
}

function click(stage: Stage, row: number, col: number, button = "1", count = 1): Promise<void> {
  checkCell(stage.term, row, col);
  const strokes = clickStrokes(stage.term, [row, col], button);
  perform(stage.term, Array(Math.min(count, 10)).fill(strokes).flat());
  return stage.settle();
}

/** All of `TestTerminal` but `until`, which waits with `pause`. */
export const STEPS: Readonly<Record<string, Step<Stage>>> = {
  write: act(["text"], (stage, text) => stage.write(text)),
  press: act(["string*"], press),
  type: act(["string"], (stage, text) => press(stage, ...Array.from(text, keyOf))),
  paste: act(["text"], (stage, text) => {
    const { term } = stage;
    term.events.input(() => term.clipboard.pasteText(text));
    return stage.settle();
  }),
  click: act(["uint", "uint", "string?", "uint?"], click),
  reopen: act([], (stage) => stage.close().then(() => stage.open())),
  pause: act(["uint"], (stage, ms) => stage.pause(ms).then(() => stage.settle())),
  lines: look([], lines),
  style: look(["uint", "uint"], style),
  overlays: look([], ({ term }) => term.painter.overlays.map((each) => overlayText(term, each))),
  input: look([], (stage) => stage.takeInput()),
  selection: look(
    ["boolean?"],
    ({ term }, clipboard) => term.clipboard.text[clipboard ? "CLIPBOARD" : "PRIMARY"],
  ),
  stored: look(["string"], ({ store }, key) => store.get(key)),
  printed: look(
    [],
    ({ messages }) => messages.filter(({ error }) => !error).map(({ text }) => text),
  ),
};
