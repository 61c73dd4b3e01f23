// X geometry strings, such as `80x24-0+20`.

/** A window's size in cells and, if one was asked for, its position in pixels. */
export interface Geometry {
  readonly columns: number;
  readonly rows: number;
  readonly position?: {
    /** The distance from the screen's left edge, or from its right edge if `fromRight`. */
    readonly x: number;
    /** The distance from the screen's top edge, or from its bottom edge if `fromBottom`. */
    readonly y: number;
    readonly fromRight: boolean;
    readonly fromBottom: boolean;
  };
}

/** The size of a window whose geometry names none. */
export const DEFAULT_GEOMETRY: Geometry = { columns: 80, rows: 24 };

/** X coordinates are 16 bits wide, so no window could show more cells than this. */
const MAX_CELLS = 10_000;
const MAX_OFFSET = 32_767;

/** Reads `[=][COLUMNS][xROWS][{+-}X[{+-}Y]]`. Gives undefined for anything else. */
export function parseGeometry(text: string): Geometry | undefined {
  const match = /^=?(\d+)?(?:[xX](\d+))?(?:([+-])([+-]?\d+)(?:([+-])([+-]?\d+))?)?$/.exec(text);
  if (!match || !/\d/.test(text)) return undefined;
  const columns = Number(match[1] ?? DEFAULT_GEOMETRY.columns);
  const rows = Number(match[2] ?? DEFAULT_GEOMETRY.rows);
  if (Math.min(columns, rows) < 1 || Math.max(columns, rows) > MAX_CELLS) return undefined;
  if (!match[3]) return { columns, rows };
  const x = Number(match[4]);
  const y = Number(match[6] ?? 0);
  if (Math.max(Math.abs(x), Math.abs(y)) > MAX_OFFSET) return undefined;
  const position = { x, y, fromRight: match[3] === "-", fromBottom: match[5] === "-" };
  return { columns, rows, position };
}

/** The inverse of {@link parseGeometry}. */
export function formatGeometry({ columns, rows, position: at }: Geometry): string {
  const offsets = at && `${at.fromRight ? "-" : "+"}${at.x}${at.fromBottom ? "-" : "+"}${at.y}`;
  return `${columns}x${rows}${offsets ?? ""}`;
}
