// A menu at the pointer. Drag and let go to choose, or click; the arrow keys and Return work too.

import type { Struct } from "../../../ffi/memory.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { textWidth } from "../session/cell_codec.ts";
import { XK } from "../../vt/input/mod.ts";
import { Slot } from "../../vt/mod.ts";
import { windowRectangle } from "../../x11/windows.ts";
import { Button } from "../../terminal/input/mouse.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { buttonEvent } from "../../terminal/window/x_events.ts";
import { Panel, splitToWidth } from "./panel.ts";
import { grabInput } from "./grab.ts";

const MAX_COLS = 80;
/** A pointer that has moved no more than this many pixels has clicked, not dragged. */
const SLOP = 3;

/** One line of a menu. */
export interface MenuEntry {
  readonly kind: "title" | "separator" | "button" | "toggle";
  /** For a separator, the character that it is drawn with. */
  readonly text: string;
  readonly checked?: boolean;
}

/** A menu, and the press that asked for it. */
export interface MenuRequest {
  readonly entries: readonly MenuEntry[];
  readonly xRoot: number;
  readonly yRoot: number;
}

function isChoice(entry: MenuEntry | undefined): boolean {
  return entry?.kind === "button" || entry?.kind === "toggle";
}

function label({ kind, text, checked }: MenuEntry): string {
  return kind === "title" ? ` ${text} ` : ` ${checked ? "✓" : " "} ${text} `;
}

function line(entry: MenuEntry, cols: number, current: boolean): string {
  const [text] = splitToWidth(
    entry.kind === "separator" ? entry.text.repeat(cols) : label(entry) + " ".repeat(cols),
    cols,
  );
  return (entry.kind === "title" ? "\x1b[1m" : current ? "\x1b[7m" : "") + text;
}

class PopupMenu implements Disposable {
  readonly #term: Terminal;
  readonly #request: MenuRequest;
  readonly #closed: (chosen?: MenuEntry) => void;
  readonly #panel: Panel;
  readonly #cols: number;
  readonly #ungrab: (() => void) | undefined;
  #current = -1;
  /** False until the user has done more than the click that brought the menu up. */
  #armed = false;

  constructor(term: Terminal, request: MenuRequest, closed: (chosen?: MenuEntry) => void) {
    const { display, emulator: { palette } } = term;
    const { entries, xRoot, yRoot } = request;
    this.#term = term;
    this.#request = request;
    this.#closed = closed;
    this.#cols = Math.min(MAX_COLS, Math.max(...entries.map((entry) => textWidth(label(entry)))));
    const colors = [palette.get(Slot.foreground), palette.get(Slot.background)] as const;
    this.#panel = new Panel(term, display.root, colors, (type, raw) => this.#handle(type, raw));
    const screen = windowRectangle(display, display.root)!;
    this.#panel.place(this.#cols, entries.length, ({ width, height }) => ({
      x: Math.max(0, Math.min(xRoot - term.cell.width, screen.width - width)),
      y: Math.max(0, Math.min(yRoot - (term.cell.height >> 1), screen.height - height)),
    }));
    this.#draw();
    this.#ungrab = grabInput(display, this.#panel.window, 0, X.GrabModeAsync);
    // Without the pointer nothing could dismiss it.
    if (!this.#ungrab) queueMicrotask(closed);
  }

  [Symbol.dispose](): void {
    this.#ungrab?.();
    this.#panel[Symbol.dispose]();
  }

  #handle(type: number, raw: Struct): void {
    if (type === X.KeyPress) {
      return this.#key(this.#term.connection.keyboard.lookup(raw).keysym);
    }
    if (type !== X.MotionNotify && type !== X.ButtonPress && type !== X.ButtonRelease) return;
    const { entries, xRoot, yRoot } = this.#request;
    const event = buttonEvent(raw, this.#panel);
    if (type !== X.MotionNotify && event.button >= Button.wheelUp) return;
    const moved = Math.hypot(event.xRoot - xRoot, event.yRoot - yRoot) > SLOP;
    this.#armed ||= moved || type === X.ButtonPress;
    if (!this.#armed) return;
    const inside = event.col >= 0 && event.col < this.#cols && isChoice(entries[event.row]);
    this.#point(inside ? event.row : -1);
    if (type === X.ButtonRelease) this.#closed(entries[this.#current]);
  }

  #key(keysym: number): void {
    const { entries } = this.#request;
    if (keysym === XK.Escape) return this.#closed();
    if (keysym === XK.Return) return this.#closed(entries[this.#current]);
    if (keysym !== XK.Up && keysym !== XK.Down) return;
    const choices = entries.flatMap((entry, row) => isChoice(entry) ? [row] : []);
    if (keysym === XK.Up) choices.reverse();
    this.#point(choices[(choices.indexOf(this.#current) + 1) % choices.length] ?? -1);
  }

  #point(row: number): void {
    if (row === this.#current) return;
    this.#current = row;
    this.#draw();
  }

  #draw(): void {
    const { entries } = this.#request;
    this.#panel.draw(entries.map((entry, row) => line(entry, this.#cols, row === this.#current)));
  }
}

/** Shows a menu until `released`. `closed` is told when the user has chosen or dismissed it. */
export function showPopupMenu(
  term: Terminal,
  request: MenuRequest,
  closed: (chosen?: MenuEntry) => void,
  released: AbortSignal,
): void {
  // Only a grant request intercepts keys, and no extension may cover that.
  if (request.entries.length === 0 || term.keys.intercept || term.closed) return closed();
  const menu = new PopupMenu(term, request, closed);
  released.addEventListener("abort", () => menu[Symbol.dispose]());
}
