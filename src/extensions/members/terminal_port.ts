// A terminal, as extensions get to see it.

import type { BackgroundPort } from "./image.ts";
import type * as P from "../port.ts";
import type { Hooks } from "../../terminal/hooks.ts";
import type { CellMetrics, Emulator } from "../../vt/mod.ts";
import { log } from "../../system/log.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { afterOn } from "./after.ts";
import { backgroundPort } from "./background.ts";
import { inputPort } from "./input_port.ts";
import { LineUpdates } from "./line_updates.ts";
import { processesPort } from "./processes_port.ts";
import { selectionPort, settingsPort } from "./settings_port.ts";
import { openers } from "../start.ts";
import { TerminalWindows } from "./windows_port.ts";

const ports = new WeakMap<Terminal, TerminalPort>();

/** A terminal's port; always the same one. */
export function portOf(term: Terminal): TerminalPort {
  if (!ports.has(term)) ports.set(term, new TerminalPort(term));
  return ports.get(term)!;
}

/** Also emits the hooks that the terminal itself knows nothing of. */
export class TerminalPort implements P.Port {
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly env: Readonly<Record<string, string>>;
  readonly after: P.After;
  readonly settings: P.SettingsPort;
  readonly input: P.InputPort;
  readonly selection: P.SelectionPort;
  readonly windows: P.WindowsPort;
  readonly processes: P.ProcessesPort;
  readonly background: BackgroundPort;

  readonly #term: Terminal;
  #gone = false;

  constructor(term: Terminal) {
    this.#term = term;
    this.hooks = term.hooks;
    this.emulator = term.emulator;
    this.env = term.env;
    this.after = afterOn(term.app.loop);
    this.settings = settingsPort(term);
    this.input = inputPort(term);
    this.selection = selectionPort(term);
    this.windows = new TerminalWindows(term);
    this.background = backgroundPort(term);
    this.processes = processesPort(term, {
      opened(other, opener): P.Port {
        openers.set(other, [...openers.get(term) ?? [], opener]);
        return portOf(other);
      },
      known: (other) => ports.get(other),
    });
    this.#emitOwnHooks();
    term.defer(() => this.#gone = true);
  }

  get started(): boolean {
    return this.#term.started;
  }

  get focused(): boolean {
    return this.#term.focused;
  }

  get mapped(): boolean {
    return this.#term.window.mapped;
  }

  get cell(): CellMetrics {
    return this.#term.cell;
  }

  get argv(): readonly string[] {
    return [this.#term.programName, ...this.#term.argv];
  }

  get locale(): string {
    return this.#term.encoding.locale;
  }

  warn(lines: readonly string[]): void {
    // `Terminal.warn` would leave out a line that an extension prints twice.
    if (!this.#gone) log(this.#term.stderr, lines.join("\ndxvt: "));
  }

  encode(text: string): Uint8Array {
    return this.#term.encoding.encode(text);
  }

  decode(bytes: Uint8Array): string {
    return this.#term.encoding.decode(bytes);
  }

  requestPaint(): void {
    this.#term.painter.request();
  }

  bell(): void {
    this.#term.bell();
    this.#term.app.loop.wake();
  }

  showOverlay(box: P.OverlayBox): P.Release {
    const { painter } = this.#term;
    painter.overlays.push(box);
    painter.request();
    return () => {
      painter.overlays.splice(painter.overlays.indexOf(box), 1);
      painter.request();
    };
  }

  showMenu(request: P.MenuRequest, closed: (chosen?: P.MenuEntry) => void): P.Release {
    const released = new AbortController();
    import("../panels/popup_menu.ts").then(({ showPopupMenu }) => {
      if (!released.signal.aborted) showPopupMenu(this.#term, request, closed, released.signal);
    });
    return () => released.abort();
  }

  onClose(closed: () => void): P.Release {
    const deferred = this.#term.defer(closed);
    return () => deferred[Symbol.dispose]();
  }

  close(): void {
    this.#term.close();
  }

  #emitOwnHooks(): void {
    const { hooks, painter, app } = this.#term;
    const lines = new LineUpdates(this.emulator, hooks);
    painter.beforePaint = () => lines.dispatch();
    const hangUp = (): void => {
      hooks.emit("sighup");
      app.loop.wake();
    };
    const follow = hooks.onListeningChange;
    hooks.onListeningChange = (hook): void => {
      follow(hook);
      if (hook === "lineUpdate") painter.request();
      if (hook !== "sighup") return;
      if (hooks.listening.sighup) Deno.addSignalListener("SIGHUP", hangUp);
      else Deno.removeSignalListener("SIGHUP", hangUp);
    };
  }
}
