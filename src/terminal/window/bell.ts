// The bell.

import { xlib } from "../../../ffi/xlib.ts";
import type { Config } from "../../config/mod.ts";
import type { Painter } from "./painter.ts";
import type { TerminalWindow } from "./terminal_window.ts";

/** Rings it in the ways that the user chose. */
export function ringBell({ values }: Config, window: TerminalWindow, painter: Painter): void {
  if (values.mapAlert) xlib.XMapWindow(window.display.pointer, window.parent);
  if (values.urgentOnBell) window.manager.setUrgent(true);
  if (values.visualBell) painter.flash();
  else xlib.XBell(window.display.pointer, 0);
}
