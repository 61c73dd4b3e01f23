// The screen and the scrollback as one run of rows, for code that only reads them.

import type { Extras } from "./grid/extras.ts";
import type { History } from "./grid/history.ts";
import type { Position, RowView } from "./grid/row.ts";
import type { EmulatorSettings } from "./settings.ts";

/** The reading side of `Emulator`, which says what each of these means. */
export interface Rows {
  readonly settings: EmulatorSettings;
  readonly cols: number;
  readonly rows: number;
  readonly topRow: number;
  readonly viewStart: number;
  readonly lineOffset: number;
  readonly cursor: Position;
  readonly history: History;
  readonly extras: Extras;
  row(row: number, view?: RowView): RowView;
  rowFlags(row: number): number;
  textOf(content: number): string;
}
