// Overlays and popup menus.

import type { ButtonEvent } from "./events.d.ts";
import type { CellText, Rendition } from "./screen.d.ts";

/** A box of cells drawn over the text. It stays until it is disposed of or its extension ends. */
export interface Overlay extends Disposable {
  /** Puts text at a column and row inside the box, with renditions if given. @scope none */
  set(x: number, y: number, text: CellText, renditions?: readonly Rendition[]): void;
  /** Hides the box, and keeps what is in it. @scope none */
  hide(): void;
  /** Shows the box again. @scope none */
  show(): void;
  /** Removes the box for good, as disposing of it does. @scope none */
  destroy(): void;
}

/** The part of a menu that any extension may add to. */
export interface PopupEntries {
  /** Adds a line that cannot be chosen. @scope keys */
  addTitle(title: string): void;
  /** Adds a rule, drawn with `character` if given. @scope keys */
  addSeparator(character?: string): void;
  /** Adds an entry that calls `chosen`. @scope keys */
  addButton(text: string, chosen: () => void): void;
  /** Adds an entry with a check mark, which calls `toggled` with its new value. @scope keys */
  addToggle(text: string, value: boolean, toggled: (value: boolean) => void): void;
}

/** A menu at the pointer. It shows once, and ends when the user chooses or dismisses it. */
export interface Popup extends PopupEntries {
  /** Lets the listeners of that hook, in all extensions, add their entries here. @scope keys */
  addFromHook(hook: "optionPopup" | "selectionPopup"): void;
  /** Shows the menu. @scope keys */
  show(): void;
}

/** Things drawn over the terminal. */
export interface TerminalWidgets {
  /**
   * Shows an empty box of `width` by `height` cells at column `x` and row `y` of the view; negative
   * ones count from the right and the bottom. `rendition` defaults to `dxvt.OVERLAY_RSTYLE`.
   * `border` is 2 (the default) for a frame, 0 for none. @scope none
   */
  overlay(
    x: number,
    y: number,
    width: number,
    height: number,
    rendition?: Rendition,
    border?: number,
  ): Overlay;
  /** Shows a framed box that just holds `text`, an ordinary string of lines. @scope none */
  overlaySimple(x: number, y: number, text: string): Overlay;
  /** Starts a menu for the button press that asks for it. @scope keys */
  popup(event: ButtonEvent): Popup;
}
