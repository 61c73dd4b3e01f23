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
import type { Config } from "../../config/mod.ts";
import type { Renderer } from "../../render/mod.ts";
import type { Emulator } from "../../vt/mod.ts";
import type { Loop } from "../../system/loop.ts";
import type { Hooks } from "../hooks.ts";
import type { Composer } from "../input/composer.ts";
import type { Keys } from "../input/keys.ts";
import type { Links } from "../input/links.ts";
import { Button, HELD_BUTTONS, type Mouse } from "../input/mouse.ts";
import type { ScrollbarInput } from "../input/scrollbar_input.ts";
import type { Lifetime } from "../lifetime.ts";
import type { Messages } from "../messages.ts";
import type { Program } from "../program/program.ts";
import type { Painter } from "./painter.ts";
import type { TerminalWindow } from "./terminal_window.ts";
import {
  anyEvent,
  buttonEvent,
  clientMessageEvent,
  configureEvent,
  inTurn,
  pointerEvent,
  propertyEvent,
  xEvent,
} from "./x_events.ts";

const BUTTONS = X.ButtonPressMask | X.ButtonReleaseMask;
const PARENT_EVENTS = X.KeyPressMask | X.KeyReleaseMask | BUTTONS | X.ButtonMotionMask |
  X.ExposureMask |
  X.StructureNotifyMask | X.FocusChangeMask | X.PropertyChangeMask | X.EnterWindowMask |
  X.LeaveWindowMask;
const VT_EVENTS = BUTTONS | X.PointerMotionMask | X.LeaveWindowMask | X.ExposureMask;

/** The XEMBED messages by which an embedder hands the focus over. */
const XEMBED_FOCUS_IN = 4;
const XEMBED_FOCUS_OUT = 5;

interface Uses {
  readonly loop: Loop;
  readonly life: Lifetime;
  readonly messages: Messages;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly renderer: Renderer;
  readonly window: TerminalWindow;
  readonly painter: Painter;
  readonly program: Program;
  readonly composer: Composer;
  readonly keys: Keys;
  readonly mouse: Mouse;
  readonly links: Links;
  readonly scrollbar: ScrollbarInput;
}

/** One terminal's events. */
export class WindowEvents {
  /** Called at the first key or button. That event, those after it and output wait for it. */
  beforeInput: (() => Promise<void>) | undefined;

  readonly #uses: Uses;
  /** A button went down on the text's margin, so that its drag belongs to the text. */
  #onText = false;
  /** The focus is on the window itself, wherever the pointer goes. */
  #explicitFocus = false;
  #pauses = 0;
  #resumeOutput = (): void => {};

  constructor(uses: Uses) {
    this.#uses = uses;
    const route = (type: number, event: Struct): void => {
      try {
        if (!uses.life.closed) this.#handle(type, event);
      } catch (error) {
        uses.messages.report(error);
      }
    };
    const others = inTurn(uses.loop, route);
    const handle = (type: number, event: Struct): void => {
      if (type < X.KeyPress || type > X.ButtonPress) return others(type, event);
      const waits = uses.loop.keysBehind || this.beforeInput !== undefined;
      const kept = waits ? new Struct(event.bytes.slice()) : event;
      const task = (): void => route(type, kept);
      if (type === X.ButtonPress) this.input(task);
      else uses.loop.keyInTurn(type === X.KeyPress ? () => this.#whenReady(task) : task);
    };
    // These end with the windows.
    uses.window.display.subscribe(uses.window.parent, PARENT_EVENTS, handle);
    uses.window.display.subscribe(uses.window.vt, VT_EVENTS, handle);
  }

  /** Runs `task`, which is the user's input or stands for it, once the terminal is ready for that. */
  input(task: () => void): void {
    this.#uses.loop.inTurn(() => this.#whenReady(task));
  }

  /** Like `input`, for what another terminal's extension passes on, as a tab bar does to its tab. */
  passedInput(task: () => void): void {
    this.#uses.loop.passInTurn(() => this.#whenReady(task));
  }

  /**
   * Keeps this terminal's events until `done`. Its output waits too, since they must meet the screen
   * and the modes that the user had at the time.
   */
  pauseUntil(done: Promise<unknown>): void {
    const { loop, program } = this.#uses;
    if (this.#pauses++ === 0) {
      program.channel?.pauseUntil(new Promise<void>((resume) => this.#resumeOutput = resume));
    }
    loop.pauseUntil(done).then(() => --this.#pauses === 0 && this.#resumeOutput());
  }

  /** The window has gained or lost the keyboard. */
  setFocus(focused: boolean): void {
    const { painter, composer, keys, program, emulator, hooks, window } = this.#uses;
    if (focused === painter.frame.focused) return;
    painter.frame.focused = focused;
    painter.request();
    composer.setFocus(focused);
    if (!focused) keys.focusLost();
    window.manager.setUrgent(false);
    if (emulator.modes.focusEvents) program.write(focused ? "\x1b[I" : "\x1b[O");
    hooks.emit(focused ? "focusIn" : "focusOut");
  }

  #whenReady(task: () => void): void {
    const { life } = this.#uses;
    const { beforeInput } = this;
    this.beforeInput = undefined;
    if (beforeInput) this.pauseUntil(beforeInput().then(() => life.closed || task()));
    else if (!life.closed) task();
  }

  #handle(type: number, event: Struct): void {
    const uses = this.#uses;
    const { hooks, window } = uses;
    if (hooks.listening.xEvent && hooks.emit("xEvent", xEvent(event, window))) return;
    const onParent = event.uint(XAnyEvent.window) === window.parent;
    switch (type) {
      case X.KeyPress:
      case X.KeyRelease:
        return uses.keys.handle(event);
      case X.ButtonPress:
      case X.ButtonRelease:
      case X.MotionNotify:
        return this.#pointer(type, event, onParent);
      case X.EnterNotify:
      case X.LeaveNotify:
        return onParent ? this.#crossing(type, event) : uses.links.hover(undefined);
      case X.FocusIn:
      case X.FocusOut:
        return this.#focus(type, event);
      case X.Expose: {
        if (onParent) {
          uses.renderer.exposeBorder();
          return uses.painter.request();
        }
        const { x, y, width, height } = XExposeEvent;
        const restored = uses.renderer.expose(
          event.int(x),
          event.int(y),
          event.int(width),
          event.int(height),
        );
        return restored ? undefined : uses.painter.request();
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
    const { hooks, window, painter, mouse, scrollbar } = this.#uses;
    if (type === X.ConfigureNotify) {
      window.configured();
      if (!hooks.listening.configureNotify) return;
      window.settle();
      hooks.emit("configureNotify", configureEvent(event));
    } else if (type === X.MapNotify || type === X.UnmapNotify) {
      window.mapped = type === X.MapNotify;
      if (!window.mapped) {
        // A hidden window loses its grab, and with it the release that would stop the scrolling.
        scrollbar.release();
        mouse.abandonDrag();
      }
      painter.request();
      hooks.emit(window.mapped ? "mapNotify" : "unmapNotify", anyEvent(event));
    } else if (type === X.DestroyNotify) this.#uses.life.close();
  }

  #pointer(type: number, raw: Struct, onParent: boolean): void {
    const { mouse, scrollbar, window } = this.#uses;
    const event = type === X.MotionNotify
      ? { ...pointerEvent(raw, window), button: 0 }
      : buttonEvent(raw, window);
    if (onParent) {
      const bar = window.scrollbar;
      const onBar = bar !== undefined && event.x >= bar.x && event.x < bar.x + bar.width;
      // A second button, or the wheel, in the middle of a drag does not change whose drag it is.
      if (type === X.ButtonPress && !(event.state & HELD_BUTTONS)) this.#onText = !onBar;
      if (!this.#onText) {
        if (type === X.ButtonPress) scrollbar.press(event);
        else if (type === X.MotionNotify) scrollbar.drag(event);
        else if (event.button <= Button.right) scrollbar.release();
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
    else if (this.#uses.config.values.embed !== undefined) return;
    this.setFocus(type === X.FocusIn);
  }

  /** With no window manager, keys go to the window under the pointer, and no FocusIn says so. */
  #crossing(type: number, event: Struct): void {
    const { mode, detail, focus } = XCrossingEvent;
    if (this.#explicitFocus || this.#uses.config.values.embed !== undefined) return;
    if (
      event.int(mode) === X.NotifyNormal && event.int(detail) !== X.NotifyInferior &&
      event.int(focus)
    ) {
      this.setFocus(type === X.EnterNotify);
    }
  }

  #message(raw: Struct): void {
    const uses = this.#uses;
    const { hooks, window: { display } } = uses;
    const event = clientMessageEvent(raw);
    if (hooks.emit("clientMessage", event)) return;
    if (event.messageType === display.atom("WM_PROTOCOLS")) {
      if (hooks.emit("wmProtocols", event)) return;
      if (event.data[0] === display.atom("_NET_WM_PING")) uses.window.manager.answerPing(raw);
      else if (
        event.data[0] === display.atom("WM_DELETE_WINDOW") && !hooks.emit("wmDeleteWindow", event)
      ) uses.life.close();
    } else if (event.messageType === display.atom("_XEMBED")) {
      const code = event.data[1];
      if (code === XEMBED_FOCUS_IN || code === XEMBED_FOCUS_OUT) {
        this.setFocus(code === XEMBED_FOCUS_IN);
      }
    }
  }
}
