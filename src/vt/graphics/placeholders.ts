// The kitty protocol's Unicode placeholders: text that says which cell of which image to show.
// Being text, they pass through tmux and editors, which know nothing of images.

import type { Emulator } from "../emulator.ts";
import { ATTRS, CELL_WORDS, CLUSTER, CODE_MASK, FG, paletteSlot, RGB_COLOR } from "../grid/cell.ts";
import type { RowView } from "../grid/row.ts";
import type { ImageStrip, Placement } from "../grid/image.ts";
import type { ImageStore } from "./image_store.ts";
import { cutStrip } from "../grid/strips.ts";

/** The character that stands for a cell of an image. It is drawn as a blank. */
export const IMAGE_PLACEHOLDER = 0x10eeee;

/** The marks that stand for 0, 1, 2…: the protocol's choice of those that go above a letter. */
const NUMBER_MARKS = `305 30d-30e 310 312 33d-33f 346 34a-34c 350-352 357 35b 363-36f 483-487
592-595 597-599 59c-5a1 5a8-5a9 5ab-5ac 5af 5c4 610-617 657-65b 65d-65e 6d6-6dc 6df-6e2 6e4 6e7-6e8
6eb-6ec 730 732-733 735-736 73a 73d 73f-741 743 745 747 749-74a 7eb-7f1 7f3 816-819 81b-823 825-827
829-82d 951 953-954 f82-f83 f86-f87 135d-135f 17dd 193a 1a17 1a75-1a7c 1b6b 1b6d-1b73 1cd0-1cd2
1cda-1cdb 1ce0 1dc0-1dc1 1dc3-1dc9 1dcb-1dcc 1dd1-1de6 1dfe 20d0-20d1 20d4-20d7 20db-20dc 20e1 20e7
20e9 20f0 2cef-2cf1 2de0-2dff a66f a67c-a67d a6f0-a6f1 a8e0-a8f1 aab0 aab2-aab3 aab7-aab8 aabe-aabf
aac1 fe20-fe26 10a0f 10a38 1d185-1d189 1d1aa-1d1ad 1d242-1d244`;

let markValues: Map<string, number> | undefined;

function markValue(mark: string): number | undefined {
  if (!markValues) {
    markValues = new Map();
    for (const range of NUMBER_MARKS.split(/\s/)) {
      const [first, last = first] = range.split("-").map((hex) => parseInt(hex, 16));
      for (let code = first; code <= last; code++) {
        markValues.set(String.fromCodePoint(code), markValues.size);
      }
    }
  }
  return markValues.get(mark);
}

/** Neighbouring cells that show neighbouring cells of one placement. */
interface Run {
  readonly from: number;
  to: number;
  readonly lowId: number;
  readonly highId: number;
  readonly placementId: number;
  readonly line: number;
  readonly origin: number;
}

/** The number that a cell colour spells. */
function colorValue(color: number): number {
  return color & RGB_COLOR ? color & ~RGB_COLOR : Math.max(0, paletteSlot(color));
}

function findRuns(vt: Emulator, view: RowView): Run[] {
  const runs: Run[] = [];
  for (let col = 0; col < view.length; col++) {
    const content = view.content(col);
    if (!(content & CLUSTER) && (content & CODE_MASK) !== IMAGE_PLACEHOLDER) continue;
    const [base, ...marks] = vt.textOf(content);
    if (base.codePointAt(0) !== IMAGE_PLACEHOLDER) continue;
    const [line, column, highId] = marks.map(markValue);
    const cell = view.offset + col * CELL_WORDS;
    const lowId = colorValue(view.cells[cell + FG]);
    const placementId = colorValue(vt.extras.of(view.cells[cell + ATTRS]).underlineColor);
    // What a cell leaves out, it takes from the cell to its left.
    const last = runs.at(-1);
    const continues = last?.to === col && last.lowId === lowId &&
      last.placementId === placementId && (line ?? last.line) === last.line &&
      (column ?? col - last.origin) === col - last.origin &&
      (highId ?? last.highId) === last.highId;
    if (continues) last.to++;
    else {
      const ids = { lowId, highId: highId ?? 0, placementId };
      runs.push({ from: col, to: col + 1, ...ids, line: line ?? 0, origin: col - (column ?? 0) });
    }
  }
  return runs;
}

function virtualPlacement(store: ImageStore, run: Run): Placement | undefined {
  const placements = store.withId(run.highId * 2 ** 24 + run.lowId)?.placements;
  const placement = placements?.get(run.placementId);
  return placement?.virtual && placement.alive ? placement : undefined;
}

/** The strips that a row's placeholders ask for. */
export function placeholderStrips(vt: Emulator, store: ImageStore, view: RowView): ImageStrip[] {
  return findRuns(vt, view).flatMap((run) => {
    const placement = virtualPlacement(store, run);
    return (placement && cutStrip(placement, run.line, run.origin, run.from, run.to)) ?? [];
  });
}
