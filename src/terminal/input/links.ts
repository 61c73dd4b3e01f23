// OSC 8 links. A link's text can say anything, so its target is shown before a click opens it.

import * as X from "../../../ffi/xlib_constants.ts";
import type { ButtonEvent, PointerEvent } from "../../extensions/api/types/events.d.ts";
import { findProgram, spawn } from "../../system/spawn.ts";
import { findLink } from "../../vt/mod.ts";
import { Notice } from "../window/notice.ts";
import { reap } from "../../system/process.ts";
import type { Terminal } from "../terminal.ts";

/** A target starts with a scheme, so no launcher can take it for an option or a local path. */
const SCHEME = /^[a-z][a-z0-9+.-]*:/i;

/** The link under one terminal's pointer. */
export class Links implements Disposable {
  /** The link that is underlined, and whose target is shown. */
  hovered: ReturnType<typeof findLink>;

  readonly #term: Terminal;
  readonly #notice: Notice;
  #pointer: PointerEvent | undefined;
  /** The target that was on show when the button went down. */
  #pressed: string | undefined;

  constructor(term: Terminal) {
    this.#term = term;
    this.#notice = new Notice(term);
  }

  /** The pointer is here; or, with nothing, it has left or is dragging. */
  hover(event: PointerEvent | undefined): void {
    this.#pointer = event;
    if (this.refresh()) this.#term.painter.request();
  }

  /** Looks again, since the text may have moved under the pointer. True if the link changed. */
  refresh(): boolean {
    const at = this.#pointer;
    if (at === undefined && this.hovered === undefined) return false;
    const { emulator, window, mouse } = this.#term;
    const cell = at && window.cellAt(at.window, at.x, at.y);
    const link = cell && findLink(emulator, cell.row, cell.col);
    if (link === this.hovered || JSON.stringify(link) === JSON.stringify(this.hovered)) {
      return false;
    }
    this.hovered = link;
    if (link === undefined) this.#notice.hide();
    else {
      const nearBottom = cell!.row - emulator.viewStart >= emulator.rows / 2;
      // Escaped, so that no direction mark or look-alike letter can disguise the target.
      const target = link.link.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
      this.#notice.show(`Ctrl-click opens ${target}`, nearBottom ? "top" : "bottom");
    }
    mouse.look.update();
    return true;
  }

  /** True if the press is a Ctrl-click on the link on show. */
  press({ button, state }: ButtonEvent): boolean {
    const opens = button === 1 && state & X.ControlMask && !this.#term.mouse.goesToProgram(state);
    this.#pressed = opens ? this.hovered?.link : undefined;
    return this.#pressed !== undefined;
  }

  /** True if the release ends such a click. The link opens if the pointer is still on it. */
  release({ button, row, col }: ButtonEvent): boolean {
    const target = this.#pressed;
    if (button !== 1 || target === undefined) return false;
    this.#pressed = undefined;
    if (findLink(this.#term.emulator, row, col)?.link === target) this.#open(target);
    return true;
  }

  [Symbol.dispose](): void {
    this.#notice.hide();
  }

  #open(target: string): void {
    const term = this.#term;
    if (!SCHEME.test(target)) {
      return term.warn(`not opening ${JSON.stringify(target)}: it is no URL`);
    }
    const launcher = term.config.values["url-launcher"] ?? term.config.resource("urlLauncher");
    const env = term.program.environment();
    const argv = [...(launcher?.trim() || usualLauncher(env)).split(/\s+/), target];
    const command = { program: argv[0], argv, env, cwd: term.cwd };
    try {
      reap(term.app.loop, spawn({ ...command, stdio: [-1, term.stderr, term.stderr] }));
    } catch (error) {
      term.warn(`${(error as Error).message}, or set url-launcher`);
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
