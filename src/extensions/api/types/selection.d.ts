// The selection and the clipboard.

import type { Position } from "./screen.d.ts";

/**
 * Where a call takes `clipboard`, true means CLIPBOARD and false or nothing means PRIMARY. A `time`
 * is an event's, or `dxvt.CurrentTime`. Placing the selection reads the screen, hence its scopes.
 */
export interface TerminalSelection {
  /** The text that this terminal last selected or copied, or "". @scope selection */
  selection(clipboard?: boolean): string;
  /**
   * Replaces that text. Unless it is on offer already, call `selectionGrab` to offer it to other
   * programs. @scope selection
   */
  setSelection(text: string, clipboard?: boolean): void;
  /** Offers the text to other programs, and says whether that worked. @scope selection */
  selectionGrab(time?: number, clipboard?: boolean): boolean;
  /** Gives up the selection. @scope selection */
  selectionClear(clipboard?: boolean): void;
  /** Fetches the text from whichever program owns it; "" if none does. @scope selection */
  selectionRead(clipboard?: boolean): Promise<string>;
  /** Pastes the selection as the user's own paste does, hook included. @scope selection input */
  selectionRequest(time?: number, clipboard?: boolean): void;
  /** The cell where the user began to select. @scope selection */
  selectionMark(): Position;
  /** Moves the mark. @scope selection screen-read */
  setSelectionMark(row: number, col: number): void;
  /** The first selected cell. @scope selection */
  selectionBeg(): Position;
  /** Moves the start of the selection. @scope selection screen-read */
  setSelectionBeg(row: number, col: number): void;
  /** The cell after the last selected one. @scope selection */
  selectionEnd(): Position;
  /** Moves the end of the selection. @scope selection screen-read */
  setSelectionEnd(row: number, col: number): void;
  /** The screen that the selection is on: 0 primary, 1 alternate. @scope selection */
  selectionScreen(): number;
  /**
   * Only the screen in view has a selection, so naming the other one clears it.
   * @scope selection screen-read
   */
  setSelectionScreen(screen: number): void;
  /**
   * Selects from `selectionBeg` to `selectionEnd` as the user would: highlights, copies and grabs.
   * @scope selection screen-read
   */
  selectionMake(time?: number, rectangular?: boolean): void;
}
