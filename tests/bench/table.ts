// Collects samples, and prints their medians as a Markdown table.

export function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Three significant digits, or the whole number. */
function format(value: number | undefined): string {
  if (value === undefined || !Number.isFinite(value)) return "";
  return Math.abs(value) >= 100 || Number.isInteger(value)
    ? value.toFixed(0)
    : value.toPrecision(3);
}

export class Table {
  readonly #rows = new Map<string, Map<string, number[]>>();
  readonly #columns = new Set<string>();

  constructor(readonly title: string, readonly method: string) {}

  add(row: string, column: string, sample: number): void {
    this.#columns.add(column);
    if (!this.#rows.has(row)) this.#rows.set(row, new Map());
    const cells = this.#rows.get(row)!;
    cells.set(column, [...cells.get(column) ?? [], sample]);
  }

  get(row: string, column: string): number | undefined {
    const samples = this.#rows.get(row)?.get(column);
    return samples && median(samples);
  }

  /** Adds the column `column / base`, or `column / label` against the largest of several. */
  addRatio(column: string, bases: string[], label = bases[0]): this {
    for (const row of this.#rows.keys()) {
      const value = this.get(row, column);
      const base = Math.max(...bases.map((name) => this.get(row, name) ?? 0));
      if (value !== undefined && base > 0) this.add(row, `${column} / ${label}`, value / base);
    }
    return this;
  }

  /** Adds a last row with each column's geometric mean. */
  addGeometricMean(): this {
    const rows = [...this.#rows.keys()];
    for (const column of rows.length > 1 ? this.#columns : []) {
      const product = rows.reduce((total, row) => total * (this.get(row, column) ?? NaN), 1);
      this.add("geometric mean", column, product ** (1 / rows.length));
    }
    return this;
  }

  toString(): string {
    const columns = [...this.#columns];
    const lines = [
      ["", ...columns],
      ...[...this.#rows.keys()].map((
        row,
      ) => [row, ...columns.map((name) => format(this.get(row, name)))]),
    ];
    const widths = lines[0].map((_, i) => Math.max(4, ...lines.map((line) => line[i].length)));
    lines.splice(1, 0, widths.map((width, i) => "-".repeat(width - 1) + (i > 0 ? ":" : "-")));
    const pad = (cell: string, i: number) =>
      i > 0 ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
    const grid = lines.map((line) => `| ${line.map(pad).join(" | ")} |`).join("\n");
    return `### ${this.title}\n\n${this.method}\n\n${grid}\n`;
  }
}
