// Changes the size of the screens, and carries the cursors, the selection and the view along.

import type { Emulator } from "../emulator.ts";
import { History } from "../grid/history.ts";
import { Reflow } from "../grid/reflow.ts";
import { type Position, ROW_IMAGES, ROW_WRAPPED, RowView } from "../grid/row.ts";
import { Screen } from "../grid/screen.ts";
import {
  MAX_COLUMNS,
  MAX_REFLOW_EXTRA_ROWS,
  MAX_REFLOW_STRETCH,
  MAX_ROWS,
  MIN_COLUMNS,
} from "../limits.ts";
import { clamp, resetMargins } from "./cursor.ts";
import { knownRows } from "./redraw.ts";

type Caret = Position & { pendingWrap: boolean };

/** A screen with the rows above it, and what must follow their text. Rows are the screen's. */
interface Layout {
  screen: Screen;
  history: History;
  /** The first is the one that the screen's text must reach down to. */
  carets: Caret[];
  points: Position[];
}

/** Does `Emulator.resize`, but for the view: returns the row where that should start. */
export function resize(vt: Emulator, wantedCols: number, wantedRows: number): number {
  const cols = clamp(wantedCols | 0, MIN_COLUMNS, MAX_COLUMNS);
  const rows = clamp(wantedRows | 0, 1, MAX_ROWS);
  const { saveLines, rewrapMode } = vt.settings;
  if (vt.history.limit !== saveLines) vt.history.trim(vt.history.limit = saveLines);
  if (cols === vt.cols && rows === vt.rows) return vt.viewStart;
  if (vt.rows === 0) {
    // A new terminal has nothing to carry along.
    vt.primary = vt.screen = new Screen(cols, rows);
    adoptSize(vt, cols, rows);
    return 0;
  }

  const { selection, cursor, primary, alternate, onAlternateScreen } = vt;
  const view = { row: vt.viewStart, col: 0 };
  const scrolledBack = view.row < 0;
  const selected = [selection.mark, selection.begin, selection.end];
  const wasActive = selection.active;
  for (const point of selected) {
    // A selection that takes in the end of a line does so at any width.
    const pastText = point.col === vt.cols && vt.row(point.row).textLength(vt.cols) < vt.cols;
    if (pastText) point.col = 2 * MAX_COLUMNS;
  }
  const onAlternate = selected.filter((point) => onAlternateScreen && point.row >= 0);
  const onPrimary = selected.filter((point) => !onAlternate.includes(point));
  const known = onAlternateScreen || rewrapMode === "never" ? undefined : knownRows(vt);

  const layout: Layout = {
    screen: primary,
    history: vt.history,
    carets: onAlternateScreen ? [primary.saved] : [cursor, primary.saved],
    points: [view, ...onPrimary, ...known?.starts.filter((start) => start !== undefined) ?? []],
  };
  vt.lineOffset += relayOut(layout, cols, rows, rewrapMode !== "never");
  vt.primary = vt.screen = layout.screen;
  vt.history = layout.history;
  vt.knownRows = known && { ...known, lineOffset: vt.lineOffset };
  if (alternate) {
    const layout: Layout = {
      screen: alternate,
      history: new History(0),
      carets: onAlternateScreen ? [cursor, alternate.saved] : [alternate.saved],
      points: onAlternate,
    };
    relayOut(layout, cols, rows, rewrapMode === "always");
    vt.alternate = layout.screen;
    if (onAlternateScreen) vt.screen = layout.screen;
  }

  adoptSize(vt, cols, rows);
  [selection.mark, selection.begin, selection.end] = selected;
  const hidden = onAlternateScreen &&
    (onPrimary.some((point) => point.row >= 0) || onAlternate.some((point) => point.row < 0));
  if (!wasActive || hidden) selection.clear();
  return scrolledBack ? view.row : 0;
}

function adoptSize(vt: Emulator, cols: number, rows: number): void {
  vt.cols = cols;
  vt.rows = rows;
  vt.tabStops.resize(cols);
  resetMargins(vt);
  vt.damage.all = true;
  vt.layoutVersion++;
}

/** Replaces a layout's screen and history. Returns by how many rows the history grew. */
function relayOut(layout: Layout, cols: number, rows: number, rewrap: boolean): number {
  const { screen: old, history: oldHistory, carets } = layout;
  const { limit, count: oldCount } = oldHistory;
  const used = usedRows(old, carets[0].row);
  const stretched = Math.min(limit * MAX_REFLOW_STRETCH, limit + MAX_REFLOW_EXTRA_ROWS);

  // At the same width the history stays as it is, and only the screen's rows are added to it.
  const kept = cols === old.cols ? oldCount : 0;
  const history = cols === old.cols ? oldHistory : new History(0);
  // The screen's own rows pass through the history, however small that is.
  history.limit = stretched + rows + old.rows * Math.ceil(old.cols / (cols >> 1));
  const oldTop = { row: 0, col: 0 };
  for (const caret of carets) if (caret.pendingWrap) caret.col++;
  const points = [oldTop, ...carets, ...layout.points];
  for (const point of points) point.row += oldCount - kept;

  const moved = points.filter((point) => point.row >= 0);
  const reflow = new Reflow(history, old.cols, cols, rewrap, moved);
  if (history !== oldHistory) reflow.takeHistory(oldHistory);
  const view = new RowView();
  for (let row = 0; row < used; row++) {
    old.lend(row, view);
    reflow.take(view);
  }
  reflow.finish();

  // A full screen stays full, by taking rows back from the history; any other keeps its top.
  let top = reflow.count - Math.min(rows, history.count);
  if (used < old.rows) top = Math.max(top, oldTop.row);
  // Without a scrollback, rows are lost either way: lose those below the cursor.
  if (limit === 0) top = Math.min(top, carets[0].row);

  const screen = layout.screen = new Screen(cols, rows);
  screen.saved = old.saved;
  screen.keyboardStack = old.keyboardStack;
  screen.bidi = old.bidi;
  screen.hasBidi = old.hasBidi;
  for (let row = reflow.count - top; row < rows; row++) screen.touch(row, 0, old.bidi);
  for (let row = reflow.count - top - 1; row >= 0; row--) {
    if (row < rows) {
      history.read(history.count - 1, cols, view);
      screen.cells.set(view.cells.subarray(0, screen.stride), screen.index(row, 0));
      screen.touch(row, view.length, view.flags);
      screen.setImages(row, view.images);
    }
    history.pop();
  }
  history.limit = limit;
  history.trim(history === oldHistory ? Math.max(limit, oldCount) : stretched);
  layout.history = history;

  for (const point of points) point.row -= top;
  for (const caret of carets) {
    caret.pendingWrap = caret.col === cols;
    caret.col = Math.min(caret.col, cols - 1);
    caret.row = clamp(caret.row, 0, rows - 1);
  }
  return kept + top - oldCount;
}

/** How many rows there are down to the cursor or the last that holds anything. */
function usedRows(screen: Screen, cursorRow: number): number {
  const view = new RowView();
  for (let row = screen.rows - 1; row >= 0; row--) {
    screen.lend(row, view);
    if (view.flags & ROW_WRAPPED) return Math.min(row + 2, screen.rows);
    if (row <= cursorRow || view.length > 0 || view.flags & ROW_IMAGES) return row + 1;
  }
  return 0;
}
