// Routes the X events of a terminal's two windows to its parts and its hooks.

import { Struct } from "../../../ffi/memory.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import {
  XAnyEvent,
  XConfigureEvent,
  XCrossingEvent,
  XExposeEvent,
  XFocusChangeEvent,
} from "../../../ffi/xlib_structs.ts";
import { Button, HELD_BUTTONS } from "../input/mouse.ts";
import { ScrollbarInput } from "../input/scrollbar_input.ts";
import type { Terminal } from "../terminal.ts";
import {
  anyEvent,
  buttonEvent,
  clientMessageEvent,
  configureEvent,
  pointerEvent,
  propertyEvent,
  xEvent,
} from "./x_events.ts";

const BUTTONS = X.ButtonPressMask | X.ButtonReleaseMask;
const PARENT_EVENTS = X.KeyPressMask | X.KeyReleaseMask | BUTTONS | X.ButtonMotionMask |
  X.ExposureMask |
  X.StructureNotifyMask | X.FocusChangeMask | X.PropertyChangeMask | X.EnterWindowMask |
  X.LeaveWindowMask;
const VT_EVENTS = BUTTONS | X.PointerMotionMask | X.LeaveWindowMask;

/** The XEMBED messages by which an embedder hands the focus over. */
const XEMBED_FOCUS_IN = 4;
const XEMBED_FOCUS_OUT = 5;

/** One terminal's events. */
export class WindowEvents implements Disposable {
  /** Called at the first key or button. That event, those after it and output wait for it. */
  beforeInput: (() => Promise<void>) | undefined;

  readonly #term: Terminal;
  readonly #scrollbar: ScrollbarInput;
  /** A button went down on the text's margin, so that its drag belongs to the text. */
  #onText = false;
  /** The focus is on the window itself, wherever the pointer goes. */
  #explicitFocus = false;

  constructor(term: Terminal) {
    this.#term = term;
    this.#scrollbar = new ScrollbarInput(term);
    const handle = (type: number, event: Struct): void => {
      const { beforeInput } = this;
      if (beforeInput && (type === X.KeyPress || type === X.ButtonPress)) {
        // Now, since the input method may open by itself while the key waits.
        if (type === X.KeyPress && term.composer.takes(event)) return;
        this.beforeInput = undefined;
        const held = new Struct(event.bytes.slice());
        const handled = beforeInput().then(() => handle(type, held));
        term.connection.pauseUntil(handled);
        // The event must meet the screen and the modes that the user had at the time.
        return term.program.channel?.pauseUntil(handled);
      }
      try {
        if (!term.closed) this.#handle(type, event);
      } catch (error) {
        term.report(error);
      }
    };
    // These end with the windows.
    term.display.subscribe(term.window.parent, PARENT_EVENTS, handle);
    term.display.subscribe(term.window.vt, VT_EVENTS, handle);
  }

  /** The window has gained or lost the keyboard. */
  setFocus(focused: boolean): void {
    const { painter, composer, keys, program, emulator, hooks, window } = this.#term;
    if (focused === painter.frame.focused) return;
    painter.frame.focused = focused;
    painter.request();
    composer.setFocus(focused);
    if (!focused) keys.focusLost();
    window.manager.setUrgent(false);
    if (emulator.modes.focusEvents) program.write(focused ? "\x1b[I" : "\x1b[O");
    hooks.emit(focused ? "focusIn" : "focusOut");
  }

  [Symbol.dispose](): void {
    this.#scrollbar.release();
  }

  #handle(type: number, event: Struct): void {
    const term = this.#term;
    const { hooks, window } = term;
    if (hooks.listening.xEvent && hooks.emit("xEvent", xEvent(event, window))) return;
    const onParent = event.uint(XAnyEvent.window) === window.parent;
    switch (type) {
      case X.KeyPress:
      case X.KeyRelease:
        return term.keys.handle(event);
      case X.ButtonPress:
      case X.ButtonRelease:
      case X.MotionNotify:
        return this.#pointer(type, event, onParent);
      case X.EnterNotify:
      case X.LeaveNotify:
        return onParent ? this.#crossing(type, event) : term.mouse.links.hover(undefined);
      case X.FocusIn:
      case X.FocusOut:
        return this.#focus(type, event);
      case X.Expose: {
        const { x, y, width, height } = XExposeEvent;
        const restored = term.renderer.expose(
          event.int(x),
          event.int(y),
          event.int(width),
          event.int(height),
        );
        return restored ? undefined : term.painter.request();
      }
      case X.PropertyNotify:
        if (hooks.listening.propertyNotify) hooks.emit("propertyNotify", propertyEvent(event));
        return;
      case X.ClientMessage:
        return this.#message(event);
      default:
        // An extension may have asked for the events of windows inside ours.
        if (event.uint(XConfigureEvent.window) === window.parent) this.#structure(type, event);
    }
  }

  #structure(type: number, event: Struct): void {
    const { hooks, window, painter, mouse } = this.#term;
    if (type === X.ConfigureNotify) {
      window.configured();
      if (!hooks.listening.configureNotify) return;
      window.settle();
      hooks.emit("configureNotify", configureEvent(event));
    } else if (type === X.MapNotify || type === X.UnmapNotify) {
      window.mapped = type === X.MapNotify;
      if (!window.mapped) {
        // A hidden window loses its grab, and with it the release that would stop the scrolling.
        this.#scrollbar.release();
        mouse.abandonDrag();
      }
      painter.request();
      hooks.emit(window.mapped ? "mapNotify" : "unmapNotify", anyEvent(event));
    } else if (type === X.DestroyNotify) this.#term.close();
  }

  #pointer(type: number, raw: Struct, onParent: boolean): void {
    const { mouse, window } = this.#term;
    const event = type === X.MotionNotify
      ? { ...pointerEvent(raw, window), button: 0 }
      : buttonEvent(raw, window);
    if (onParent) {
      const bar = window.scrollbar;
      const onBar = bar !== undefined && event.x >= bar.x && event.x < bar.x + bar.width;
      // A second button, or the wheel, in the middle of a drag does not change whose drag it is.
      if (type === X.ButtonPress && !(event.state & HELD_BUTTONS)) this.#onText = !onBar;
      if (!this.#onText) {
        if (type === X.ButtonPress) this.#scrollbar.press(event);
        else if (type === X.MotionNotify) this.#scrollbar.drag(event);
        else if (event.button <= Button.right) this.#scrollbar.release();
        return;
      }
    }
    // The margin counts as the nearest cell, so that a selection can start there.
    const { x, y } = window.textArea;
    const inText = onParent
      ? { ...event, window: window.vt, x: event.x - x, y: event.y - y }
      : event;
    if (type === X.ButtonPress) mouse.press(inText);
    else if (type === X.ButtonRelease) mouse.release(inText);
    else mouse.motion(inText);
  }

  #focus(type: number, event: Struct): void {
    const mode = event.int(XFocusChangeEvent.mode);
    const detail = event.int(XFocusChangeEvent.detail);
    // A grab, as by a window manager's shortcut or a menu, only borrows the keyboard.
    if (mode === X.NotifyGrab || mode === X.NotifyUngrab) return;
    if (detail !== X.NotifyPointer) this.#explicitFocus = type === X.FocusIn;
    else if (this.#term.config.values.embed !== undefined) return;
    this.setFocus(type === X.FocusIn);
  }

  /** With no window manager, keys go to the window under the pointer, and no FocusIn says so. */
  #crossing(type: number, event: Struct): void {
    const { mode, detail, focus } = XCrossingEvent;
    if (this.#explicitFocus || this.#term.config.values.embed !== undefined) return;
    if (
      event.int(mode) === X.NotifyNormal && event.int(detail) !== X.NotifyInferior &&
      event.int(focus)
    ) {
      this.setFocus(type === X.EnterNotify);
    }
  }

  #message(raw: Struct): void {
    const term = this.#term;
    const { hooks, display } = term;
    const event = clientMessageEvent(raw);
    if (hooks.emit("clientMessage", event)) return;
    if (event.messageType === display.atom("WM_PROTOCOLS")) {
      if (hooks.emit("wmProtocols", event)) return;
      if (event.data[0] === display.atom("_NET_WM_PING")) term.window.manager.answerPing(raw);
      else if (
        event.data[0] === display.atom("WM_DELETE_WINDOW") && !hooks.emit("wmDeleteWindow", event)
      ) term.close();
    } else if (event.messageType === display.atom("_XEMBED")) {
      const code = event.data[1];
      if (code === XEMBED_FOCUS_IN || code === XEMBED_FOCUS_OUT) {
        this.setFocus(code === XEMBED_FOCUS_IN);
      }
    }
  }
}
