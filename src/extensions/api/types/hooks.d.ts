// The hooks, each as the signature of its listener.

import type {
  ButtonEvent,
  ClientMessageEvent,
  ConfigureEvent,
  KeyEvent,
  KeyPressEvent,
  PointerEvent,
  PropertyEvent,
  XAnyEvent,
  XEvent,
} from "./events.d.ts";
import type { PopupEntries } from "./widgets.d.ts";

/** What a listener returns. Only `true` consumes the event; every listener is called anyway. */
export type Consumed = unknown;

/** What `term.on` can listen to. */
export interface HookListeners {
  /** The extension was attached: before `init`, or later if it is loaded late. @scope none */
  attach(): Consumed;
  /** Resources are read, but nothing is shown or run yet: set resources here. @scope none */
  init(): Consumed;
  /** The terminal is complete, and its window is about to be mapped. @scope none */
  start(): Consumed;
  /**
   * The terminal is about to close, or the extension to be reloaded. The terminal still works until
   * the listener returns. An `async` one then gets 2 s more, without it. @scope none
   */
  destroy(): Consumed;
  /** The screen was reset or resized. @scope none */
  reset(): Consumed;
  /** The child process has started. @scope none */
  childStart(pid: number): Consumed;
  /** The child has ended, with `status` as `waitpid` gives it. @scope none */
  childExit(status: number): Consumed;
  /** The process got SIGHUP. @scope none */
  sighup(): Consumed;
  /** The window gets the keyboard focus. @scope none */
  focusIn(): Consumed;
  /** The window loses the keyboard focus. @scope none */
  focusOut(): Consumed;
  /** The bell is about to ring. Consume to keep it silent. @scope none */
  bell(): Consumed;
  /** A key bound to `NAME:action` was pressed, where NAME is this extension. @scope none */
  action(action: string): Consumed;
  /** A key bound to `perl:command` was pressed. Prefer `action`. @scope none */
  userCommand(command: string): Consumed;
  /** The early name of `userCommand`. @scope none */
  keyboardCommand(command: string): Consumed;
  /** The view scrolled, and now starts `offset` rows up in the scrollback. @scope none */
  viewChange(offset: number): Consumed;
  /** The window is about to be painted. Rows changed here show in this frame. @scope none */
  refreshBegin(): Consumed;
  /** The window was painted. Undo here what `refreshBegin` changed. @scope none */
  refreshEnd(): Consumed;

  /** The child sent output. @scope screen-read */
  ttyActivity(): Consumed;
  /**
   * Text is about to be put on the screen. To filter it, pass something else to `scrAddLines` and
   * consume. All output waits for this listener. @scope screen-read
   */
  addLines(text: string): Consumed;
  /**
   * A line in view has changed and is about to be painted; `row` is its first row. The listener
   * may see its own changes again, so set rendition bits, do not toggle them. @scope screen-read
   */
  lineUpdate(row: number): Consumed;
  /**
   * The top `lines` rows are about to move into the scrollback, which will then hold `saved` rows.
   * @scope screen-read
   */
  scrollBack(lines: number, saved: number): Consumed;
  /**
   * A program sent `OSC op ; args`, ended by `resp`. Consume to suppress it. Anyone may have
   * written `args`. @scope screen-read
   */
  oscSeq(op: number, args: string, resp: string): Consumed;
  /**
   * A program sent `OSC 777 ; args`, ended by `resp`. By custom `args` starts with an extension's
   * name and a semicolon. Anyone may have written it. @scope screen-read
   */
  oscSeqExt(args: string, resp: string): Consumed;

  /** A key went down. Consume to keep it from the terminal. @scope keys */
  keyPress(event: KeyPressEvent): Consumed;
  /** A key went up. @scope keys */
  keyRelease(event: KeyEvent): Consumed;
  /** A mouse button went down. Consume to keep it from the terminal. @scope keys */
  buttonPress(event: ButtonEvent): Consumed;
  /** A mouse button went up. @scope keys */
  buttonRelease(event: ButtonEvent): Consumed;
  /** The pointer moved with a button down, or at any time after `vtEmaskAdd`. @scope keys */
  motionNotify(event: PointerEvent): Consumed;
  /**
   * The pointer has come to this cell, or the text that `markHovered` marked there has changed.
   * @scope keys
   */
  hover(row: number, col: number): Consumed;
  /** Bytes are about to be sent to the child. Consume to drop them. @scope keys */
  ttWrite(octets: Uint8Array): Consumed;
  /** Text, in the locale's encoding, is about to be pasted. Consume to drop it. @scope keys */
  ttPaste(octets: Uint8Array): Consumed;
  /**
   * No `ttPaste` listener took a paste, and the program has not asked for brackets, so it will take
   * the text as typed. Consume to drop it. @scope keys
   */
  plainPaste(octets: Uint8Array): Consumed;
  /** The input method starts to compose text, in the OnTheSpot style. @scope keys */
  ximPreeditStart(): Consumed;
  /**
   * The text being composed changed: `text` replaces `length` characters from `first`. `feedback`
   * has XIM's style bits for each new character (1 reverse, 2 underline, 4 highlight). @scope keys
   */
  ximPreeditDraw(
    caret: number,
    first: number,
    length: number,
    feedback: readonly number[],
    text: string,
  ): Consumed;
  /** The caret moved in the text being composed, by XIM's `direction` and `style`. @scope keys */
  ximPreeditCaret(position: number, direction: number, style: number): Consumed;
  /** The input method has finished composing. @scope keys */
  ximPreeditDone(): Consumed;
  /** The options menu is being built: add entries now. They run with your scopes. @scope keys */
  optionPopup(popup: PopupEntries): Consumed;
  /** The menu for the selected `text` is being built: add entries now. @scope keys selection */
  selectionPopup(popup: PopupEntries, text: string): Consumed;

  /**
   * The user has marked a selection, whose text is not copied yet. If you consume, call
   * `selectionGrab` yourself. @scope selection
   */
  selMake(time: number): Consumed;
  /**
   * The selection's text is copied, and can still be changed. Consume to keep it from other
   * programs. @scope selection
   */
  selGrab(time: number): Consumed;
  /**
   * The user clicks again to widen the selection. Widen it and consume, to be asked again at the
   * next click. @scope selection
   */
  selExtend(): Consumed;

  /** The window is about to get this size. Consume to skip setting its hints. @scope window */
  resizeAllWindows(width: number, height: number): Consumed;
  /** The window moved or changed its size. @scope window */
  configureNotify(event: ConfigureEvent): Consumed;
  /** A property of the window changed. @scope window */
  propertyNotify(event: PropertyEvent): Consumed;
  /** The window was mapped. @scope window */
  mapNotify(event: XAnyEvent): Consumed;
  /** The window was unmapped. @scope window */
  unmapNotify(event: XAnyEvent): Consumed;
  /** Another client sent a message. @scope window */
  clientMessage(event: ClientMessageEvent): Consumed;
  /** The window manager sent a WM_PROTOCOLS message. @scope window */
  wmProtocols(event: ClientMessageEvent): Consumed;
  /** The window manager asks to close the window. Consume to stay open. @scope window */
  wmDeleteWindow(event: ClientMessageEvent): Consumed;
  /** Any event on the terminal's windows; key and mouse events only with `keys`. @scope window */
  xEvent(event: XEvent): Consumed;
  /** Any event on the root window that `XChangeInput` or `XGrabKey` asked for. @scope x11 */
  rootEvent(event: XEvent): Consumed;
}

/** The name of a hook. */
export type HookName = keyof HookListeners;
