// What the emulator asks of its terminal.

import { xlib } from "../../ffi/xlib.ts";
import type { Config } from "../config/mod.ts";
import { parseColor, type Renderer } from "../render/mod.ts";
import { imageCodecs } from "../render/png.ts";
import { VERSION } from "../system/launch.ts";
import type { Throttle } from "../system/throttle.ts";
import type { Emulator, EmulatorHost } from "../vt/mod.ts";
import { getProperty, setProperty, utf8Of, utf8Property } from "../x11/properties.ts";
import type { Hooks } from "./hooks.ts";
import type { Clipboard } from "./input/clipboard.ts";
import type { Messages } from "./messages.ts";
import type { Encoding } from "./program/encoding.ts";
import type { PrintJobs } from "./program/print_jobs.ts";
import type { Replies } from "./program/replies.ts";
import type { Appearance } from "./window/appearance.ts";
import type { Painter } from "./window/painter.ts";
import type { TerminalWindow } from "./window/terminal_window.ts";

const SELECTIONS = { primary: "PRIMARY", clipboard: "CLIPBOARD" } as const;

interface Uses {
  readonly messages: Messages;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly encoding: Encoding;
  readonly emulator: Emulator;
  readonly renderer: Renderer;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly appearance: Appearance;
  readonly replies: Replies;
  readonly printJobs: PrintJobs;
  readonly clipboard: Clipboard;
  readonly throttle: Throttle;
  bell(): void;
}

/** The listener for an emulator. It looks at `uses` only once output comes, so that may be incomplete. */
export function emulatorHost(uses: Uses): EmulatorHost {
  /** Bytes from an extension that may not type may not reach past the screen either. */
  const trusted = (): boolean => !uses.emulator.muted;
  return {
    imageCodecs,
    reply: (text) => uses.replies.send(text),
    fault: (error) => uses.messages.report(error),
    identity: () => ({
      version: VERSION,
      resourceName: uses.config.values.name,
      display: uses.window.display.name,
    }),
    bell: () => uses.throttle.run("bell", () => uses.bell()),
    reset: () => {
      uses.painter.endUpdate();
      uses.hooks.emit("reset");
    },
    modeChanged: (mode, on) => {
      if (mode === 2026 && !on) uses.painter.endUpdate();
    },
    setOption: (name, on) =>
      uses.throttle.run(name, () => uses.config.set(name, on, "an escape sequence")),
    viewChanged: (viewStart) => {
      uses.painter.request();
      if (uses.hooks.listening.viewChange) uses.hooks.emit("viewChange", 0 - viewStart);
    },

    parseColor: (name) => parseColor(uses.window.display, name, uses.emulator.palette),
    setFont: (which, name) => uses.throttle.run(which, () => uses.appearance.setFont(which, name)),
    font: (which) => uses.config.values[which] ?? "",
    cellMetrics: () => uses.window.cell,
    windowState: () => uses.window.state(),
    windowOperation: (operation) => {
      if (!trusted()) return;
      if (operation.kind !== "refresh") return uses.window.perform(operation);
      uses.renderer.invalidate();
      uses.painter.request();
    },
    setProperty: (name, value) => {
      if (!trusted()) return;
      const { display, parent } = uses.window;
      if (value === undefined) xlib.XDeleteProperty(display.pointer, parent, display.atom(name));
      else setProperty(display, parent, display.atom(name), utf8Property(display, value));
    },
    property: (name) => {
      const value = getProperty(
        uses.window.display,
        uses.window.parent,
        uses.window.display.atom(name),
      );
      return value?.format === 8
        ? new TextDecoder().decode(utf8Of(uses.window.display, value))
        : undefined;
    },
    setLocale: (name) => {
      if (trusted()) uses.encoding.setLocale(name);
    },
    locale: () => uses.encoding.locale,

    setSelection: (name, text) => {
      if (!trusted() || !uses.config.values.clipboardWrite) return;
      uses.throttle.run(name, () => {
        if (text === "") return uses.clipboard.clear(SELECTIONS[name]);
        uses.clipboard.text[SELECTIONS[name]] = text;
        uses.clipboard.grab(SELECTIONS[name]);
      });
    },
    readSelection: (name, done) => {
      if (trusted()) {
        uses.throttle.run("read", () => uses.clipboard.read(SELECTIONS[name], 0, done));
      }
    },
    openPrinter: () => trusted() ? uses.printJobs.open() : undefined,

    addLines: (text) => uses.hooks.emit("addLines", text),
    scrollBack: (lines, saved) => void uses.hooks.emit("scrollBack", lines, saved),
    osc: (code, text, terminator) =>
      uses.hooks.emit("oscSeq", code, text, terminator) ||
      code === 777 && uses.hooks.emit("oscSeqExt", text, terminator),
  };
}
