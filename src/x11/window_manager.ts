// What a top-level window tells the window manager, and asks of it (ICCCM and EWMH).

import { cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import {
  XAnyEvent,
  XClientMessageEvent,
  XEvent,
  XSizeHints,
  XWMHints,
} from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";
import {
  getProperty,
  legacyTextProperty,
  numberProperty,
  numbersOf,
  type Property,
  setProperty,
  utf8Property,
} from "./properties.ts";
import { positionOnRoot, type Rectangle } from "./windows.ts";

/** Who a window is. */
export interface Identity {
  readonly instance: string;
  readonly className: string;
  readonly locale: string;
  /** The command line that would start it again. */
  readonly command: readonly string[];
  readonly initialState: "normal" | "iconic" | "withdrawn";
  readonly borderless: boolean;
  readonly transientFor: number | undefined;
  /** The launch that it comes of, by which it opens on the workspace where that began. */
  readonly startupId: string | undefined;
}

/** The sizes that a window can take: a base, and any whole number of steps. */
export interface SizeRules {
  readonly base: { readonly width: number; readonly height: number };
  readonly step: { readonly width: number; readonly height: number };
  readonly rectangle: Rectangle;
  /** Whether the user chose the position. */
  readonly positioned: boolean;
  /** Which corner that position names, as an X gravity. */
  readonly gravity: number;
}

/** Motif's hints: of the five fields only the decorations count, and there are none. */
const NO_DECORATIONS = [1 << 1, 0, 0, 0, 0];

/** How much of a text one client message carries. */
const MESSAGE_BYTES = 20;

const STATES = { normal: X.NormalState, iconic: X.IconicState, withdrawn: X.WithdrawnState };

/** One window's dealings with the window manager. */
export class ManagedWindow {
  readonly #display: Display;
  readonly #window: number;
  #initialState: number = X.NormalState;
  #urgent = false;

  constructor(display: Display, window: number) {
    this.#display = display;
    this.#window = window;
  }

  /** Says who the window is. Window managers read this when it is first mapped. */
  introduce(identity: Identity): void {
    const display = this.#display;
    this.#initialState = STATES[identity.initialState];
    const list = (strings: readonly string[]): Property => ({
      type: X.XA_STRING,
      format: 8,
      data: cString(strings.join("\0")),
    });
    this.#set("WM_CLASS", list([identity.instance, identity.className]));
    this.#set("WM_COMMAND", list(identity.command));
    this.#set("WM_CLIENT_MACHINE", legacyTextProperty(display, Deno.hostname()));
    this.#set("WM_LOCALE_NAME", legacyTextProperty(display, identity.locale));
    this.#set("_NET_WM_PID", numberProperty(X.XA_CARDINAL, [Deno.pid]));
    const protocols = ["WM_DELETE_WINDOW", "_NET_WM_PING"].map((name) => display.atom(name));
    this.#set("WM_PROTOCOLS", numberProperty(X.XA_ATOM, protocols));
    if (identity.borderless) {
      this.#set("_MOTIF_WM_HINTS", numberProperty(display.atom("_MOTIF_WM_HINTS"), NO_DECORATIONS));
    }
    if (identity.transientFor !== undefined) {
      this.#set("WM_TRANSIENT_FOR", numberProperty(X.XA_WINDOW, [identity.transientFor]));
    }
    if (identity.startupId) this.#set("_NET_STARTUP_ID", utf8Property(display, identity.startupId));
    this.#sendHints();
  }

  /** Says that the launch with this id is over, which ends the launcher's busy pointer. */
  completeStartup(id: string): void {
    const display = this.#display;
    const message = cString(`remove: ID="${id.replace(/["\\]/g, "\\$&")}"`);
    for (let at = 0; at < message.length; at += MESSAGE_BYTES) {
      const type = display.atom(at === 0 ? "_NET_STARTUP_INFO_BEGIN" : "_NET_STARTUP_INFO");
      const event = this.#message(type, 8);
      event.bytes.set(message.subarray(at, at + MESSAGE_BYTES), XClientMessageEvent.data);
      xlib.XSendEvent(display.pointer, display.root, 0, X.PropertyChangeMask, event.bytes);
    }
  }

  setTitle(text: string): void {
    this.#set("WM_NAME", legacyTextProperty(this.#display, text));
    this.#set("_NET_WM_NAME", utf8Property(this.#display, text));
  }

  setIconName(text: string): void {
    this.#set("WM_ICON_NAME", legacyTextProperty(this.#display, text));
    this.#set("_NET_WM_ICON_NAME", utf8Property(this.#display, text));
  }

  /** Sets the icon from RGBA pixels that are not premultiplied. */
  setIcon(width: number, height: number, rgba: Uint8Array): void {
    const items = new Uint32Array(2 + width * height);
    items.set([width, height]);
    for (let i = 0; i < rgba.length; i += 4) {
      items[2 + i / 4] = rgba[i + 3] << 24 | rgba[i] << 16 | rgba[i + 1] << 8 | rgba[i + 2];
    }
    this.#set("_NET_WM_ICON", numberProperty(X.XA_CARDINAL, items));
  }

  setUrgent(urgent: boolean): void {
    if (urgent === this.#urgent) return;
    this.#urgent = urgent;
    this.#sendHints();
  }

  setSizeRules({ base, step, rectangle, positioned, gravity }: SizeRules): void {
    const flags = X.PSize | X.PMinSize | X.PResizeInc | X.PBaseSize | X.PWinGravity;
    const hints = new Struct(XSizeHints.sizeof)
      .setLong(XSizeHints.flags, flags | (positioned ? X.USPosition | X.USSize : 0))
      .setInt(XSizeHints.x, rectangle.x)
      .setInt(XSizeHints.y, rectangle.y)
      .setInt(XSizeHints.width, rectangle.width)
      .setInt(XSizeHints.height, rectangle.height)
      .setInt(XSizeHints.min_width, base.width + step.width)
      .setInt(XSizeHints.min_height, base.height + step.height)
      .setInt(XSizeHints.width_inc, step.width)
      .setInt(XSizeHints.height_inc, step.height)
      .setInt(XSizeHints.base_width, base.width)
      .setInt(XSizeHints.base_height, base.height)
      .setInt(XSizeHints.win_gravity, gravity);
    xlib.XSetWMNormalHints(this.#display.pointer, this.#window, hints.bytes);
  }

  /** Turns one of the EWMH states, such as "_NET_WM_STATE_FULLSCREEN", on or off. */
  setState(state: string, on: boolean | "toggle"): void {
    const action = on === "toggle" ? 2 : Number(on);
    this.sendMessage(this.#display.atom("_NET_WM_STATE"), [
      action,
      this.#display.atom(state),
      0,
      1,
    ]);
  }

  /** Sends the window manager a message of up to five numbers about the window. */
  sendMessage(type: number, data: readonly number[]): void {
    const event = this.#message(type, 32);
    data.slice(0, 5).forEach((item, i) => event.setLong(XClientMessageEvent.data + i * 8, item));
    this.#sendToRoot(event);
  }

  /** Whether a window manager has taken the window, and so decides its size and place. */
  get managed(): boolean {
    return this.#numbers("WM_STATE").length > 0;
  }

  get iconified(): boolean {
    return this.#numbers("WM_STATE")[0] === X.IconicState;
  }

  /** The corner of the window's frame: the place that a move to here would name. */
  get position(): { x: number; y: number } {
    const { x, y } = positionOnRoot(this.#display, this.#window);
    const [left = 0, , top = 0] = this.#numbers("_NET_FRAME_EXTENTS");
    return { x: x - left, y: y - top };
  }

  /** Answers a `_NET_WM_PING` message, to show that we are not hung. */
  answerPing(ping: Struct): void {
    this.#sendToRoot(new Struct(ping.bytes.slice()).setLong(XAnyEvent.window, this.#display.root));
  }

  #message(type: number, format: 8 | 32): Struct {
    return new Struct(XEvent.sizeof)
      .setInt(XAnyEvent.type, X.ClientMessage)
      .setLong(XAnyEvent.window, this.#window)
      .setLong(XClientMessageEvent.message_type, type)
      .setInt(XClientMessageEvent.format, format);
  }

  #sendToRoot(event: Struct): void {
    const mask = X.SubstructureRedirectMask | X.SubstructureNotifyMask;
    xlib.XSendEvent(this.#display.pointer, this.#display.root, 0, mask, event.bytes);
  }

  #sendHints(): void {
    const flags = X.InputHint | X.StateHint | X.WindowGroupHint;
    const hints = new Struct(XWMHints.sizeof)
      .setLong(XWMHints.flags, flags | (this.#urgent ? X.XUrgencyHint : 0))
      .setInt(XWMHints.input, 1)
      .setInt(XWMHints.initial_state, this.#initialState)
      .setLong(XWMHints.window_group, this.#window);
    xlib.XSetWMHints(this.#display.pointer, this.#window, hints.bytes);
  }

  #numbers(name: string): Uint32Array {
    return numbersOf(getProperty(this.#display, this.#window, this.#display.atom(name)));
  }

  #set(name: string, value: Property): void {
    setProperty(this.#display, this.#window, this.#display.atom(name), value);
  }
}
