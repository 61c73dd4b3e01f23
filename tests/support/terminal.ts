// A real terminal in a real window, driven from both sides: as its user and as its program.

import assert from "node:assert/strict";
import { Child } from "./child.ts";
import { type Display, sharedDisplay } from "./display.ts";
import { type DxvtOptions, spawnDxvt } from "./dxvt.ts";
import { createHome, type Files, type Home } from "./home.ts";
import type { Picture, Rectangle } from "./picture.ts";
import type { Process } from "./process.ts";
import { until } from "./until.ts";

export interface TerminalOptions extends DxvtOptions {
  /** Options, after the subcommand if there is one: `["client", "-sl", "10"]`. */
  args?: string[];
  /** Resources by name, without the `URxvt.`. */
  resources?: Record<string, string | number | boolean>;
  /** Files to put in HOME first. */
  files?: Files;
  /** A program to run. Without one, the test is the program: see `write` and `read`. */
  command?: string[];
  /** False for a window that does not show itself (`-iconic`), or must not take the keyboard. */
  focus?: boolean;
}

/** The text area. Its `x` and `y` are relative to the window. */
export interface Grid extends Rectangle {
  rows: number;
  columns: number;
  cellWidth: number;
  cellHeight: number;
}

/** A row and a column, from 0. A fraction moves away from the middle of the cell. */
export type Cell = [row: number, column: number];

export interface ClickOptions {
  /** 1 to 3, or 4 and 5 for the wheel. */
  button?: number;
  count?: number;
  /** Keys to hold meanwhile, such as "ctrl" or "ctrl+shift". */
  hold?: string;
}

/** Longer than urxvt's multiClickTime. */
const CLICK_SERIES_MS = 550;

export class TestTerminal {
  #lastClick = { button: 0, time: 0 };

  constructor(
    readonly display: Display,
    readonly home: Home,
    readonly process: Process,
    readonly child: Child,
    private readonly ownsHome: boolean,
  ) {}

  get window(): number {
    return this.child.window;
  }

  get stderr(): string {
    return this.process.stderr;
  }

  /** Prints as the program, and waits until that is parsed. As on any tty, LF becomes CR LF. */
  async write(data: string | Uint8Array): Promise<void> {
    await this.child.print(data);
    await this.child.sync();
  }

  /** Waits until the terminal has dealt with the output and the X events so far. */
  async sync(): Promise<void> {
    // The first reply may overtake an X event that was waiting in the same turn of the loop.
    await this.child.sync();
    await this.child.sync();
  }

  /** Takes the bytes that the program has received by now. */
  async readBytes(): Promise<Uint8Array> {
    await this.sync();
    return new Uint8Array(this.child.pending(true));
  }

  /** Takes the text that the program has received by now; "" shows that nothing was sent. */
  async read(): Promise<string> {
    return Buffer.from(await this.readBytes()).toString();
  }

  /** Prints a query and gives the reply. */
  async query(sequence: string): Promise<string> {
    await this.child.print(sequence);
    return await this.read();
  }

  /** Waits for input that may come late, such as a paste, and asserts that it is all there is. */
  async expectInput(expected: string): Promise<void> {
    await until(
      () => this.child.pending(false).length >= Buffer.byteLength(expected),
      () => `${JSON.stringify(expected)}, with ${JSON.stringify(`${this.child.pending(false)}`)}`,
    );
    assert.equal(await this.read(), expected);
  }

  /** The screen's rows, without trailing blanks, and without the empty rows at the bottom. */
  async lines(): Promise<string[]> {
    const text = (await this.child.printScreen()).trimEnd();
    return text ? text.split("\n").map((line) => line.trimEnd()) : [];
  }

  async text(): Promise<string> {
    return (await this.lines()).join("\n");
  }

  /** Waits until the screen shows some text. */
  async waitForText(wanted: string | RegExp): Promise<void> {
    let text = "";
    await until(async () => {
      text = await this.text();
      return typeof wanted === "string" ? text.includes(wanted) : wanted.test(text);
    }, () => `${wanted} on this screen:\n${text}\nof ${this.process}`);
  }

  /** Gives the window the keyboard, once it is shown. */
  async focus(): Promise<void> {
    const id = String(this.window);
    await until(
      async () => (await this.display.run(["xwininfo", "-id", id])).includes("IsViewable"),
      () => `the window of ${this.process}`,
    );
    await this.display.xdotool(
      this.display.managed ? "windowactivate" : "windowfocus",
      "--sync",
      id,
    );
  }

  /** Presses keys, in xdotool's spelling: `key("ctrl+shift+c", "Return")`. */
  async key(...keys: string[]): Promise<void> {
    await this.display.xdotool("key", ...keys);
  }

  async type(text: string): Promise<void> {
    await this.display.xdotool("type", "--", text);
  }

  async move(cell: Cell): Promise<void> {
    await this.display.xdotool(...moveTo(this.window, await this.grid(), cell));
  }

  async click(cell: Cell, { button = 1, count = 1, hold }: ClickOptions = {}): Promise<void> {
    const move = moveTo(this.window, await this.grid(), cell);
    await this.#press(button, hold, [...move, "click", "--repeat", count, "--delay", 1, button]);
  }

  async drag(from: Cell, to: Cell, { button = 1, hold }: ClickOptions = {}): Promise<void> {
    const grid = await this.grid();
    const [start, end] = [from, to].map((cell) => moveTo(this.window, grid, cell));
    // urxvt takes motion within 50 ms of the press for a shaky hand.
    const press = ["mousedown", button, "sleep", 0.06];
    await this.#press(button, hold, [...start, ...press, ...end, "mouseup", button]);
  }

  /** Like a user, pauses before a click that must not count as the last one's double. */
  async #press(button: number, keys: string | undefined, commands: (string | number)[]) {
    const last = this.#lastClick;
    if (button === last.button && (button === 1 || button === 3)) {
      await until(() => performance.now() > last.time + CLICK_SERIES_MS);
    }
    await this.display.xdotool(...keys ? ["keydown", keys, ...commands, "keyup", keys] : commands);
    this.#lastClick = { button, time: performance.now() };
  }

  /** Resizes the window, and waits until the program's tty has the new size. */
  async resize(columns: number, rows: number): Promise<void> {
    await this.display.xdotool("windowsize", "--usehints", this.window, columns, rows);
    const size = ["stty", "-F", this.child.tty, "size"];
    await until(async () => await this.display.run(size) === `${rows} ${columns}\n`);
  }

  /** The text area as it is now, from the size hints and the largest child window. */
  async grid(): Promise<Grid> {
    const info = await this.display.run([
      "xwininfo",
      "-id",
      `${this.window}`,
      "-children",
      "-size",
    ]);
    const [cellWidth, cellHeight] = ["x", "y"]
      .map((axis) => Number(new RegExp(`${axis} resize increment: (\\d+)`).exec(info)![1]));
    const [[width, height, x, y]] = [...info.matchAll(/ (\d+)x(\d+)\+(-?\d+)\+(-?\d+) +\+/g)]
      .map((match) => match.slice(1).map(Number))
      .sort((a, b) => b[0] * b[1] - a[0] * a[1]);
    const [columns, rows] = [width / cellWidth, height / cellHeight].map(Math.floor);
    return { x, y, width, height, rows, columns, cellWidth, cellHeight };
  }

  /** The window's pixels. Painting lags behind parsing, so look from within `until`. */
  picture(): Promise<Picture> {
    return this.display.picture(this.window);
  }

  /** The pixels of a cell, or of a block of cells that starts there. */
  async cellPicture([row, column]: Cell, columns = 1, rows = 1): Promise<Picture> {
    const [{ x, y, cellWidth, cellHeight }, picture] = await Promise.all([
      this.grid(),
      this.picture(),
    ]);
    return picture.crop({
      x: x + column * cellWidth,
      y: y + row * cellHeight,
      width: columns * cellWidth,
      height: rows * cellHeight,
    });
  }

  /** Saves the window as a PNG file, to look at. */
  async screenshot(path: string): Promise<void> {
    await (await this.picture()).save(path);
  }

  /** What xprop says of one of the window's properties, after the `=` or the `:`. */
  async property(name: string): Promise<string> {
    const line = await this.display.run(["xprop", "-id", String(this.window), name]);
    return line.replace(/^[^=:]*[=:]/, "").trim();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.process[Symbol.asyncDispose]();
    if (this.ownsHome) this.home[Symbol.dispose]();
  }
}

function moveTo(window: number, grid: Grid, [row, column]: Cell): (string | number)[] {
  const x = Math.floor(grid.x + (column + 0.5) * grid.cellWidth);
  const y = Math.floor(grid.y + (row + 0.5) * grid.cellHeight);
  return ["mousemove", "--window", window, "--", x, y];
}

/** Opens a terminal and waits until it is shown and has the keyboard. Hold it by `await using`. */
export async function startTerminal(options: TerminalOptions = {}): Promise<TestTerminal> {
  const display = options.display ?? await sharedDisplay();
  const home = options.home ?? createHome();
  for (const [name, content] of Object.entries(options.files ?? {})) home.write(name, content);
  const child = new Child(home);
  const resources = Object.entries({ "print-pipe": child.printPipe, ...options.resources })
    .flatMap(([name, value]) => ["-xrm", `URxvt.${name}: ${value}`]);
  const args = [...options.args ?? [], ...resources, "-e", ...child.argv(options.command)];
  const process = spawnDxvt(args, { ...options, display, home });
  const terminal = new TestTerminal(display, home, process, child, !options.home);
  try {
    await until(() => child.started() || process.status, () => `the child of ${process}`);
    if (!child.started()) throw new Error(`status ${process.status} from ${process}`);
    if (options.focus ?? true) await terminal.focus();
    return terminal;
  } catch (error) {
    await terminal[Symbol.asyncDispose]();
    throw error;
  }
}
