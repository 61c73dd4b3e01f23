// What the emulator asks of its terminal.

import { xlib } from "../../ffi/xlib.ts";
import { parseColor } from "../render/mod.ts";
import { imageCodecs } from "../render/png.ts";
import type { EmulatorHost } from "../vt/mod.ts";
import { getProperty, setProperty, utf8Of, utf8Property } from "../x11/properties.ts";
import { VERSION } from "../system/launch.ts";
import { openPrinter } from "./program/printer.ts";
import type { Terminal } from "./terminal.ts";

const SELECTIONS = { primary: "PRIMARY", clipboard: "CLIPBOARD" } as const;

/** The listener for `term`'s emulator. The terminal need not be complete until output comes. */
export function emulatorHost(term: Terminal): EmulatorHost {
  /** Bytes from an extension that may not type may not reach past the screen either. */
  const trusted = (): boolean => !term.emulator.muted;
  return {
    imageCodecs,
    reply: (text) => term.replies.send(text),
    fault: (error) => term.report(error),
    identity: () => ({
      version: VERSION,
      resourceName: term.config.values.name,
      display: term.display.name,
    }),
    bell: () => term.throttle.run("bell", () => term.bell()),
    reset: () => {
      term.painter.endUpdate();
      term.hooks.emit("reset");
    },
    modeChanged: (mode, on) => {
      if (mode === 2026 && !on) term.painter.endUpdate();
    },
    setOption: (name, on) =>
      term.throttle.run(name, () => term.config.set(name, on, "an escape sequence")),
    viewChanged: (viewStart) => {
      term.painter.request();
      if (term.hooks.listening.viewChange) term.hooks.emit("viewChange", 0 - viewStart);
    },

    parseColor: (name) => parseColor(term.display, name, term.emulator.palette),
    setFont: (which, name) => term.throttle.run(which, () => term.appearance.setFont(which, name)),
    font: (which) => term.config.values[which] ?? "",
    cellMetrics: () => term.cell,
    windowState: () => term.window.state(),
    windowOperation: (operation) => {
      if (trusted()) term.window.perform(operation);
    },
    setProperty: (name, value) => {
      if (!trusted()) return;
      const { display, window: { parent } } = term;
      if (value === undefined) xlib.XDeleteProperty(display.pointer, parent, display.atom(name));
      else setProperty(display, parent, display.atom(name), utf8Property(display, value));
    },
    property: (name) => {
      const value = getProperty(term.display, term.window.parent, term.display.atom(name));
      return value?.format === 8
        ? new TextDecoder().decode(utf8Of(term.display, value))
        : undefined;
    },
    setLocale: (name) => {
      if (trusted()) term.setLocale(name);
    },
    locale: () => term.encoding.locale,

    setSelection: (name, text) => {
      if (!trusted() || !term.config.values.clipboardWrite) return;
      term.throttle.run(name, () => {
        if (text === "") return term.clipboard.clear(SELECTIONS[name]);
        term.clipboard.text[SELECTIONS[name]] = text;
        term.clipboard.grab(SELECTIONS[name]);
      });
    },
    readSelection: (name, done) => {
      if (trusted()) {
        term.throttle.run("read", () => term.clipboard.read(SELECTIONS[name], 0, done));
      }
    },
    openPrinter: () => trusted() ? openPrinter(term) : undefined,

    addLines: (text) => term.hooks.emit("addLines", text),
    scrollBack: (lines, saved) => void term.hooks.emit("scrollBack", lines, saved),
    osc: (code, text, terminator) =>
      term.hooks.emit("oscSeq", code, text, terminator) ||
      code === 777 && term.hooks.emit("oscSeqExt", text, terminator),
  };
}
