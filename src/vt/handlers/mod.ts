// Every family of sequences, under the heading that docs/sequences.md gives it.

import type { Handler } from "../parser/handler.ts";
import { bidiHandlers } from "./bidi.ts";
import { charsetHandlers } from "./charsets.ts";
import { colorHandlers } from "./colors.ts";
import { controlHandlers } from "./controls.ts";
import { cursorHandlers } from "./cursor.ts";
import { editingHandlers } from "./editing.ts";
import { graphicsHandlers } from "./graphics.ts";
import { keyboardHandlers } from "./keyboard.ts";
import { modeHandlers } from "./modes.ts";
import { printerHandlers } from "./printer.ts";
import { rectangleHandlers } from "./rectangles.ts";
import { renditionHandlers } from "./rendition.ts";
import { reportHandlers } from "./reports.ts";
import { shellHandlers } from "./shell.ts";
import { stateHandlers } from "./state.ts";
import { titleHandlers } from "./titles.ts";
import { urxvtHandlers } from "./urxvt.ts";
import { vt52Handlers } from "./vt52.ts";
import { windowHandlers } from "./window.ts";

/** Each family is a function, so that loading the module does no work. */
export const FAMILIES: Record<string, () => Handler[]> = {
  "Controls": controlHandlers,
  "Cursor, margins and tabs": cursorHandlers,
  "Editing": editingHandlers,
  "Rectangles": rectangleHandlers,
  "Rendition": renditionHandlers,
  "Character sets": charsetHandlers,
  "Right-to-left text": bidiHandlers,
  "Modes and resets": modeHandlers,
  "Keyboard": keyboardHandlers,
  "Reports": reportHandlers,
  "Settings and state": stateHandlers,
  "Colours": colorHandlers,
  "Titles": titleHandlers,
  "Window": windowHandlers,
  "Links, clipboard and shell": shellHandlers,
  "Images": graphicsHandlers,
  "Printing": printerHandlers,
  "urxvt's own": urxvtHandlers,
  "VT52 mode": vt52Handlers,
};
