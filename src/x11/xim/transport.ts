// Carries XIM's packets through the X server: short ones in events, and the others in properties.

import { type Bytes, Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XAnyEvent, XClientMessageEvent, XEvent } from "../../../ffi/xlib_structs.ts";
import type { Display } from "../display.ts";
import { getProperty } from "../properties.ts";
import { createInputWindow, destroyWindow } from "../windows.ts";
import { packetSize } from "./packet.ts";

/** What a ClientMessage holds. */
const EVENT_BYTES = 20;

/** Servers take a property whole, so each packet on its way needs its own. Few ever are. */
const PROPERTY_NAMES = 16;

/** Told what the server does. */
export interface TransportListener {
  /** Packets can be sent from now on. */
  connected(): void;
  received(packet: Bytes): void;
  /** The server has ended. */
  closed(): void;
}

/** The way to one server. Nothing here waits for it. */
export class Transport implements Disposable {
  readonly #display: Display;
  readonly #listener: TransportListener;
  readonly #window: number;
  readonly #ownerWatch: Disposable;
  /** The window at which the server takes our packets. */
  #peer = 0;
  #sent = 0;
  /** The first parts of a packet that comes in several events. */
  #parts: number[] = [];
  /** By property: packets that the server had appended by the time that we read an earlier one. */
  readonly #early = new Map<number, Bytes>();

  /** `owner` owns the server's selection. */
  constructor(display: Display, readonly owner: number, listener: TransportListener) {
    this.#display = display;
    this.#listener = listener;
    this.#window = createInputWindow(display, display.root);
    display.subscribe(this.#window, 0, (type, event) => {
      if (type === X.ClientMessage) this.#receive(event);
    });
    this.#ownerWatch = display.subscribe(owner, X.StructureNotifyMask, (type) => {
      if (type === X.DestroyNotify) listener.closed();
    });
    this.#post(owner, "_XIM_XCONNECT", [this.#window]);
  }

  send(packet: Bytes): void {
    if (this.#peer === 0 || this.#display.lost) return;
    if (packet.length <= EVENT_BYTES) return this.#post(this.#peer, "_XIM_PROTOCOL", packet);
    const display = this.#display;
    const name = display.atom(`_DXVT_XIM_${this.#sent++ % PROPERTY_NAMES}`);
    display.quietly(() =>
      xlib.XChangeProperty(
        display.pointer,
        this.#peer,
        name,
        X.XA_STRING,
        8,
        X.PropModeAppend,
        packet,
        packet.length,
      )
    );
    this.#post(this.#peer, "_XIM_PROTOCOL", [packet.length, name]);
  }

  [Symbol.dispose](): void {
    this.#ownerWatch[Symbol.dispose]();
    destroyWindow(this.#display, this.#window);
  }

  /** Sends an event of bytes, or of 32-bit numbers. */
  #post(window: number, type: string, content: Bytes | number[]): void {
    const display = this.#display;
    const { message_type, format, data } = XClientMessageEvent;
    const event = new Struct(XEvent.sizeof)
      .setInt(XAnyEvent.type, X.ClientMessage)
      .setLong(XAnyEvent.window, window)
      .setLong(message_type, display.atom(type))
      .setInt(format, Array.isArray(content) ? 32 : 8);
    if (Array.isArray(content)) content.forEach((value, i) => event.setLong(data + i * 8, value));
    else event.bytes.set(content, data);
    display.quietly(() => xlib.XSendEvent(display.pointer, window, 0, 0, event.bytes));
  }

  #receive(event: Struct): void {
    const display = this.#display;
    const { message_type, format, data } = XClientMessageEvent;
    const type = event.uint(message_type);
    if (type === display.atom("_XIM_XCONNECT")) {
      if (this.#peer !== 0) return;
      this.#peer = event.uint(data);
      return this.#listener.connected();
    }
    const last = type === display.atom("_XIM_PROTOCOL");
    if (!last && type !== display.atom("_XIM_MOREDATA")) return;
    if (event.int(format) === 32) return this.#readProperty(event.uint(data + 8), event.uint(data));
    this.#parts.push(...event.bytes.subarray(data, data + EVENT_BYTES));
    if (last) this.#deliver(Uint8Array.from(this.#parts.splice(0)));
  }

  #readProperty(name: number, length: number): void {
    const bytes = this.#early.get(name) ??
      getProperty(this.#display, this.#window, name, true)?.data;
    if (bytes === undefined) return;
    if (bytes.length > length) this.#early.set(name, bytes.subarray(length));
    else this.#early.delete(name);
    this.#deliver(bytes.subarray(0, length));
  }

  #deliver(bytes: Bytes): void {
    this.#listener.received(bytes.subarray(0, packetSize(bytes)));
  }
}
