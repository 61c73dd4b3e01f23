// A display on the event loop, with all that its terminals share.

import { POLLIN } from "../../ffi/libc.ts";
import { RenderContext } from "../render/mod.ts";
import { ComposeTable } from "../x11/compose.ts";
import { Display } from "../x11/display.ts";
import { Keyboard } from "../x11/keyboard.ts";
import { defaultVisual, findVisual, type Visual } from "../x11/windows.ts";
import { InputMethod } from "../x11/xim/input_method.ts";
import { describeFault, log, STDERR } from "../system/log.ts";
import type { Loop, Watch } from "../system/loop.ts";

/** A visual, and the fonts and glyphs that have been loaded for it. */
export interface Canvas {
  readonly visual: Visual;
  readonly context: RenderContext;
}

/** What has windows on a display. */
export interface Tenant {
  /** Brings its windows up to date, after a round of events and output. */
  settle(): void;
  warn(message: string): void;
  close(): void;
}

/** Lives while anything uses it. */
export class Connection {
  readonly display: Display;
  readonly keyboard: Keyboard;

  readonly #loop: Loop;
  readonly #tenants = new Set<Tenant>();
  readonly #owned = new DisposableStack();
  readonly #canvases = new Map<string, Canvas>();
  readonly #inputMethods = new Map<string, InputMethod>();
  readonly #composes = new Map<string, ComposeTable>();
  readonly #watch: Watch;
  #users = 0;

  /** Connects, or throws a one-line error. */
  constructor(loop: Loop, name: string, on: { lost(): void; closed(): void }) {
    this.#loop = loop;
    const display: Display = this.display = this.#owned.use(
      new Display(name, {
        warn: (message) => this.#warn(message),
        report: (error) => this.#warn(describeFault(error)),
        wake: () => loop.wake(),
        lost: () => {
          on.lost();
          this.#watch.setEvents(0);
          for (const tenant of this.#tenants) {
            tenant.warn(display.lossMessage);
            tenant.close();
          }
        },
      }),
    );
    this.#owned.defer(on.closed);
    this.#watch = this.#owned.use(loop.watch(display.fd, POLLIN, () => display.pump()));
    this.#owned.use(loop.onSettle(() => this.#settle()));
    this.keyboard = new Keyboard(display);
  }

  /** Keeps the connection open until the result is disposed of. */
  use(tenant?: Tenant): Disposable {
    this.#users++;
    if (tenant) this.#tenants.add(tenant);
    return {
      [Symbol.dispose]: (): void => {
        if (tenant) this.#tenants.delete(tenant);
        if (--this.#users === 0) this.#owned.dispose();
      },
    };
  }

  /** The visual with this id, or else this depth, or else the screen's. Undefined if it has none. */
  canvas(id: number | undefined, depth: number | undefined): Canvas | undefined {
    const usual = defaultVisual(this.display);
    const wanted = id !== undefined
      ? { id }
      : depth !== undefined && depth !== usual.depth
      ? { depth }
      : undefined;
    const key = JSON.stringify(wanted ?? {});
    if (!this.#canvases.has(key)) {
      const visual = wanted === undefined ? usual : findVisual(this.display, wanted);
      if (visual === undefined) return undefined;
      const context = this.#owned.use(new RenderContext(this.display, visual.visual, visual.depth));
      this.#canvases.set(key, { visual, context });
    }
    return this.#canvases.get(key);
  }

  /** The input method of the first of these servers that is running. */
  inputMethod(locale: string, names: readonly string[]): InputMethod {
    return this.#inputMethods.getOrInsertComputed(
      [locale, ...names].join("\0"),
      () => this.#owned.use(new InputMethod(this.display, this.#loop, locale, names)),
    );
  }

  /** The Compose sequences of the user's file, or without one, of the locale. */
  composeTable(locale: string, file: string | undefined): ComposeTable {
    return this.#composes.getOrInsertComputed(
      `${locale} ${file}`,
      () => this.#owned.use(new ComposeTable(locale, file)),
    );
  }

  /** Paints, then sends. True if that brought in events, which may want another frame. */
  #settle(): boolean {
    for (const tenant of this.#tenants) tenant.settle();
    if (!this.display.flush()) return false;
    this.display.pump();
    return true;
  }

  /** An X error names no window's owner, so only a lone terminal can be blamed. */
  #warn(message: string): void {
    if (this.#tenants.size === 1) [...this.#tenants][0].warn(message);
    else log(STDERR, message);
  }
}
