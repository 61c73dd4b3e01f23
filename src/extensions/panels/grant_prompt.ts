// The request for an extension's scopes, at the bottom of the terminal's window. It is a window of
// its own, kept on top, and only the user's real clicks and chords reach it.

import type { Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XConfigureEvent } from "../../../ffi/xlib_structs.ts";
import { textWidth } from "../session/cell_codec.ts";
import type { KeyEvent } from "../api/types/events.d.ts";
import type { ScopeText } from "../trust/request_text.ts";
import type { Position } from "../../vt/mod.ts";
import { windowRectangle } from "../../x11/windows.ts";
import { Button } from "../../terminal/input/mouse.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { buttonEvent } from "../../terminal/window/x_events.ts";
import { outerTerminal } from "./outer_terminal.ts";
import { Panel, splitToWidth } from "./panel.ts";

/** What the user is asked. */
export interface GrantRequest {
  readonly name: string;
  readonly path: string;
  readonly hash: string;
  readonly obstacle: string;
  readonly scopes: readonly ScopeText[];
  /** Where the kernel's rule is wider than the scopes. */
  readonly slack: readonly string[];
}

/** What the user can answer. */
export type Answer = "always" | "once" | "deny";

/** A click or chord that was on its way before the request appeared or moved is no answer. */
const ARMING_MS = 400;

/** The request looks the same whatever colours a program has set. */
const COLORS = [0xe8e8e8, 0x1c2333] as const;
const BOLD = "\x1b[1m";
const QUIET = "\x1b[38;2;168;178;200m";
const ALARM = "\x1b[1;38;2;255;196;87m";

const CHOICES: readonly { answer: Answer; letter: string; label: string }[] = [
  { answer: "always", letter: "a", label: " Always: Ctrl-Alt-A " },
  { answer: "once", letter: "o", label: " This once: Ctrl-Alt-O " },
  { answer: "deny", letter: "n", label: " Deny: Ctrl-Alt-N " },
];

/** For a window that has no room to say more. */
const BRIEF_SLACK = ["the kernel allows more; see dxvt ext info"];

interface Layout {
  readonly lines: string[];
  readonly buttons: (Position & { readonly width: number; readonly answer: Answer })[];
}

/** Adds text at an indent, broken between words where it can be. */
function addText({ lines }: Layout, cols: number, indent: number, style: string, text: string) {
  const room = Math.max(2, cols - indent - 1);
  const rows: string[] = [];
  for (const word of text.split(" ").flatMap((each) => splitToWidth(each, room))) {
    if (rows.length > 0 && textWidth(`${rows.at(-1)} ${word}`) <= room) {
      rows[rows.length - 1] += ` ${word}`;
    } else rows.push(word);
  }
  lines.push(...rows.map((row) => " ".repeat(indent) + style + row));
}

function addButtons({ lines, buttons }: Layout, cols: number, choices: typeof CHOICES): void {
  let col = Infinity;
  for (const { answer, label } of choices) {
    if (col + label.length >= cols) col = lines.push("") && 0;
    buttons.push({ row: lines.length - 1, col: col + 1, width: label.length, answer });
    lines[lines.length - 1] += ` \x1b[7m${label}\x1b[m `;
    col += label.length + 2;
  }
}

/** The whole request if it fits. What the user cannot read in full cannot be granted here. */
function layOut(
  request: GrantRequest,
  cols: number,
  rows: number,
): Layout {
  const { name, path, obstacle, scopes, slack } = request;
  const full: Layout = { lines: [], buttons: [] };
  const asks = scopes.length > 0 ? "It asks to:" : "It asks for no scope.";
  addText(full, cols, 1, BOLD, `Start the extension ${name}? (${obstacle}) ${asks}`);
  for (const { scope, words, reason, warning } of scopes) {
    addText(full, cols, 3, /[A-Z]{3} /.test(words) ? ALARM : "", `${words} (${scope})`);
    if (warning) addText(full, cols, 5, ALARM, `Warning: ${warning}`);
    if (reason) addText(full, cols, 5, QUIET, `Its reason: ${reason}`);
  }
  for (const text of slack) addText(full, cols, 3, QUIET, `Left to Deno: ${text}`);
  addText(full, cols, 1, QUIET, path);
  addButtons(full, cols, CHOICES);
  if (full.lines.length <= rows) return full;
  if (slack.length > 0 && slack !== BRIEF_SLACK) {
    return layOut({ ...request, slack: BRIEF_SLACK }, cols, rows);
  }

  const short: Layout = { lines: [], buttons: [] };
  addText(short, cols, 1, BOLD, `${name} needs a grant: enlarge the window to read its request,`);
  addText(short, cols, 1, BOLD, `or run dxvt ext grant ${name}`);
  addButtons(short, cols, CHOICES.slice(-1));
  return short;
}

/** One request, from when it is shown until it is disposed of. */
export class GrantPrompt implements Disposable {
  readonly #term: Terminal;
  readonly #request: GrantRequest;
  readonly #answer: (answer: Answer) => void;
  readonly #panel: Panel;
  readonly #structure: Disposable;
  #layout: Layout = { lines: [], buttons: [] };
  #armedAt = Infinity;
  #pressed: Answer | undefined;

  constructor(term: Terminal, request: GrantRequest, answer: (answer: Answer) => void) {
    const { display, window: { parent }, keys } = term;
    this.#term = term;
    this.#request = request;
    this.#answer = answer;
    this.#panel = new Panel(term, parent, COLORS, (type, raw) => this.#handle(type, raw));
    this.#structure = display.subscribe(parent, X.SubstructureNotifyMask, (type, raw) => {
      if (type !== X.ConfigureNotify && type !== X.MapNotify && type !== X.ReparentNotify) return;
      if (raw.uint(XConfigureEvent.window) !== this.#panel.window) this.#show();
    });
    keys.intercept = (event) => this.#key(event);
    this.#show();
  }

  [Symbol.dispose](): void {
    this.#term.keys.intercept = undefined;
    this.#structure[Symbol.dispose]();
    this.#panel[Symbol.dispose]();
  }

  /** Also called when the window or another one inside it has moved, to be on top again. */
  #show(): void {
    const { display, window } = this.#term;
    const room = windowRectangle(display, window.parent) ?? window.size;
    const { cols, rows } = this.#panel.cellsIn(room);
    this.#layout = layOut(this.#request, cols, rows);
    const lines = this.#layout.lines.slice(0, rows);
    this.#panel.place(cols, lines.length, ({ width, height }) => ({
      x: room.width - width >> 1,
      y: room.height - height,
    }));
    this.#panel.draw(lines);
    this.#armedAt = performance.now() + ARMING_MS;
  }

  #handle(type: number, raw: Struct): void {
    if (type !== X.ButtonPress && type !== X.ButtonRelease) return;
    const { row, col, button, sendEvent } = buttonEvent(raw, this.#panel);
    if (sendEvent || button !== Button.left) return;
    const under = this.#layout.buttons.find((each) =>
      each.row === row && col >= each.col && col < each.col + each.width
    )?.answer;
    if (type === X.ButtonRelease && under && under === this.#pressed) this.#choose(under);
    this.#pressed = type === X.ButtonPress ? under : undefined;
  }

  #key(event: KeyEvent): boolean {
    const { state, keycode } = event;
    const { keys, connection: { keyboard } } = this.#term;
    if (!(state & X.ControlMask && state & keys.masks.meta)) return false;
    // In a tab, the outer terminal's request lies over this one, and is what the user is reading.
    const above = outerTerminal(this.#term)?.keys.intercept;
    if (above) return above(event);
    const letter = String.fromCharCode(keyboard.symbols(keycode)[0]);
    const answer = CHOICES.find((choice) => choice.letter === letter)?.answer;
    if (!answer || !this.#layout.buttons.some((each) => each.answer === answer)) return false;
    this.#choose(answer);
    return true;
  }

  #choose(answer: Answer): void {
    if (answer === "deny" || performance.now() >= this.#armedAt) this.#answer(answer);
    else xlib.XBell(this.#term.display.pointer, 0);
  }
}
