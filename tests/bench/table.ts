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
    return this.#addPaired(`${column} / ${label}`, column, bases, Math.max, (a, b) => a / b);
  }

  /** Adds the column `column - label`, against the smallest of several. */
  addExcess(column: string, bases: string[], label: string): this {
    return this.#addPaired(`${column} - ${label}`, column, bases, Math.min, (a, b) => a - b);
  }

  /** Compares each sample with the base's of the same round, which met the same machine. */
  #addPaired(
    title: string,
    column: string,
    bases: string[],
    best: (...medians: number[]) => number,
    compare: (sample: number, base: number) => number,
  ): this {
    for (const [row, cells] of this.#rows) {
      const present = bases.filter((name) => cells.has(name));
      const medians = present.map((name) => this.get(row, name)!);
      const base = cells.get(present[medians.indexOf(best(...medians))]);
      if (!base) continue;
      cells.get(column)?.forEach((sample, i) => this.add(row, title, compare(sample, base[i])));
    }
    return this;
  }

  moveLast(column: string): this {
    this.#columns.delete(column);
    this.#columns.add(column);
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
