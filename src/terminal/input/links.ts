// The link under the pointer: one that an extension marks, or one of OSC 8. The text of those can
// say anything, so their target is shown before a click opens it.

import type { ButtonEvent, PointerEvent } from "dxvt";
import * as X from "../../../ffi/xlib_constants.ts";
import type { Config } from "../../config/mod.ts";
import type { Loop } from "../../system/loop.ts";
import { reap } from "../../system/process.ts";
import { findProgram, spawn } from "../../system/spawn.ts";
import { type Emulator, findLink, type Position, type Span } from "../../vt/mod.ts";
import type { Hooks } from "../hooks.ts";
import type { Messages } from "../messages.ts";
import type { Origin } from "../origin.ts";
import type { Program } from "../program/program.ts";
import type { Notice } from "../window/notice.ts";
import type { Painter } from "../window/painter.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";
import type { PointerLook } from "./pointer_look.ts";

/** A target starts with a scheme, so no launcher can take it for an option or a local path. */
const SCHEME = /^[a-z][a-z0-9+.-]*:/i;

interface Uses {
  readonly loop: Loop;
  readonly origin: Origin;
  readonly messages: Messages;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly program: Program;
  readonly look: PointerLook;
  readonly notice: Notice;
}

/** The link under one terminal's pointer. */
export class Links implements Disposable {
  /** The link that is underlined. If it has a target, that is shown. */
  hovered: Span & { link?: string } | undefined;

  readonly #uses: Uses;
  #pointer: PointerEvent | undefined;
  /** What an extension marked when it was last asked. */
  #marked: Span | undefined;
  /** The cell that it was asked about. */
  #asked: Position | undefined;
  /** The target that was on show when the button went down. */
  #pressed: string | undefined;

  constructor(uses: Uses) {
    this.#uses = uses;
  }

  /** The pointer is here; or, with nothing, it has left or is dragging. */
  hover(event: PointerEvent | undefined): void {
    this.#pointer = event;
    if (this.refresh()) this.#uses.painter.request();
  }

  /** An extension's answer to the `hover` hook. */
  mark(span: Span): void {
    this.#marked = span;
  }

  /** Looks again, since the text may have moved under the pointer. True if the link changed. */
  refresh(): boolean {
    const at = this.#pointer;
    if (at === undefined && this.#asked === undefined && this.hovered === undefined) return false;
    const { emulator, window, look } = this.#uses;
    const cell = at && window.cellAt(at.window, at.x, at.y);
    const own = cell && findLink(emulator, cell.row, cell.col);
    const marked = this.#ask(own ? undefined : cell);
    const link: Links["hovered"] = own ?? marked;
    if (link === this.hovered || JSON.stringify(link) === JSON.stringify(this.hovered)) {
      return false;
    }
    this.hovered = link;
    if (link?.link === undefined) this.#uses.notice.hide();
    else {
      const nearBottom = cell!.row - emulator.viewStart >= emulator.rows / 2;
      // Escaped, so that no direction mark or look-alike letter can disguise the target.
      const target = link.link.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
      this.#uses.notice.show(`Ctrl-click opens ${target}`, nearBottom ? "top" : "bottom");
    }
    look.overLink = link !== undefined;
    look.update();
    return true;
  }

  /** True if the press is a Ctrl-click on the link on show. */
  press({ button, state }: ButtonEvent, goesToProgram: boolean): boolean {
    const opens = button === 1 && state & X.ControlMask && !goesToProgram;
    this.#pressed = opens ? this.hovered?.link : undefined;
    return this.#pressed !== undefined;
  }

  /** True if the release ends such a click. The link opens if the pointer is still on it. */
  release({ button, row, col }: ButtonEvent): boolean {
    const target = this.#pressed;
    if (button !== 1 || target === undefined) return false;
    this.#pressed = undefined;
    if (findLink(this.#uses.emulator, row, col)?.link === target) this.#open(target);
    return true;
  }

  [Symbol.dispose](): void {
    this.#uses.notice.hide();
  }

  /** Extensions search the text, so output brings the question up only where one has marked it. */
  #ask(cell: Position | undefined): Span | undefined {
    const { hooks, emulator: { damage } } = this.#uses;
    const moved = cell?.row !== this.#asked?.row || cell?.col !== this.#asked?.col;
    const { begin, end } = this.#marked ?? {};
    const edited = begin && end && cell &&
      (damage.scrollBy !== 0 || [begin.row, cell.row, end.row].some((row) => damage.isDirty(row)));
    if (!moved && !edited) return this.#marked;
    this.#asked = cell;
    this.#marked = undefined;
    if (cell && hooks.listening.hover) hooks.emit("hover", cell.row, cell.col);
    return this.#marked;
  }

  #open(target: string): void {
    const uses = this.#uses;
    if (!SCHEME.test(target)) {
      return uses.messages.warn(`not opening ${JSON.stringify(target)}: it is no URL`);
    }
    const launcher = uses.config.values["url-launcher"] ?? uses.config.resource("urlLauncher");
    const env = uses.program.environment();
    const argv = [...(launcher?.trim() || usualLauncher(env)).split(/\s+/), target];
    const command = { program: argv[0], argv, env, cwd: uses.origin.cwd };
    try {
      reap(uses.loop, spawn({ ...command, stdio: [-1, uses.messages.fd, uses.messages.fd] }));
    } catch (error) {
      uses.messages.warn(`${(error as Error).message}, or set url-launcher`);
    }
  }
}

/** Debian's launcher, as for urxvt there, or else the desktop's. */
function usualLauncher(env: Record<string, string>): string {
  try {
    return findProgram({ program: "sensible-browser", env });
  } catch {
    return "xdg-open";
  }
}
