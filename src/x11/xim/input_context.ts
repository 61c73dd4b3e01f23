// One window's use of an input method: the keys that go to it, and the text that comes back.

import { type Bytes, Struct } from "../../../ffi/memory.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XAnyEvent, XEvent, XKeyEvent } from "../../../ffi/xlib_structs.ts";
import type { Display } from "../display.ts";
import type { KeyMeaning } from "../keyboard.ts";
import { utf8Of } from "../properties.ts";
import type { InputMethod, InputMethodClient } from "./input_method.ts";
import { readKeyEvent, writeKeyEvent } from "./key_event.ts";
import { counted, type Fields, longs, Op, type Reader, shorts, SYNCHRONOUS } from "./packet.ts";
import { type EventMasks, type Job, readMasks, type Session } from "./session.ts";
import { drawsInWindow, placesFor, stylesNamed, type TextPlacement } from "./styles.ts";

const COMMIT_HAS_TEXT = 2;
const COMMIT_HAS_KEYSYM = 4;
const DRAW_HAS_NO_TEXT = 1;

/** A change to the pre-edit text. Positions count characters. */
export interface PreeditChange {
  readonly caret: number;
  readonly first: number;
  readonly length: number;
  /** What replaces the range; undefined if only its feedback changes. */
  readonly text: string | undefined;
  /** The `XIMFeedback` of each new character. */
  readonly feedback: number[];
}

/** Told of the text being composed in the OnTheSpot style, which leaves the drawing to us. */
export interface PreeditListener {
  start(): void;
  draw(change: PreeditChange): void;
  caret(position: number, direction: number, style: number): void;
  done(): void;
}

/** What an input context needs of its window. */
export interface InputContextOptions {
  readonly window: number;
  /** Names of styles, such as "OverTheSpot", best first. */
  readonly styles: readonly string[];
  /** XLFD patterns for the method's own text. Without them, it may not draw in the window. */
  fontSet(): string | undefined;
  placement(): TextPlacement;
  /** The pixel values for the method's own text. */
  colors(): { foreground: number; background: number };
  /** Without it, OnTheSpot is not offered. */
  readonly preedit: PreeditListener | undefined;
  keysym(event: Struct): number;
  /** Gets the presses that the method does not use, and all releases, in their order. */
  pass(event: Struct): void;
  /** Gets what the method types, with a press of no key. */
  commit(event: Struct, typed: KeyMeaning): void;
}

/** An input context that outlives its method's restarts and silences. */
export class InputContext implements InputMethodClient, Disposable {
  id = 0;

  readonly #display: Display;
  readonly #method: InputMethod;
  readonly #options: InputContextOptions;
  #session: Session | undefined;
  #style = 0;
  #masks: EventMasks | undefined;
  #focused = false;
  /** The keys that the server has yet to deal with, the oldest first. */
  readonly #held = new Set<Struct>();
  /** The press that it has now, until it returns that or types something for it. */
  #unanswered: Struct | undefined;
  /** While true, what it sends is about keys that have been passed on without it. */
  #stale = false;
  #composing = false;
  #updating = false;
  /** The places that it was last told. */
  #told = "";
  #time = 0;

  constructor(display: Display, method: InputMethod, options: InputContextOptions) {
    this.#display = display;
    this.#method = method;
    this.#options = options;
    method.clients.add(this);
    this.attach(method.session);
  }

  /** Offers the method a key. If this is true, `pass` or `commit` may follow, now or later. */
  takes(event: Struct): boolean {
    const session = this.#session;
    if (session === undefined || session.silent) return false;
    // With no window manager, a key may be the first sign of the focus.
    this.#focused ||= event.int(XAnyEvent.type) === X.KeyPress;
    const key = new Struct(event.bytes.slice());
    this.#held.add(key);
    session.run(this.#forward(session, key));
    return true;
  }

  setFocus(focused: boolean): void {
    this.#focused = focused;
    this.#update();
  }

  /** Tells the method where the cursor is now. */
  followCursor(): void {
    if (this.#focused) this.#update();
  }

  attach(session: Session | undefined): void {
    this.#session = session;
    this.id = 0;
    this.#masks = undefined;
    this.#stale = this.#updating = false;
    this.#giveUp();
    session?.run(this.#create(session));
    this.#update();
  }

  silenced(): void {
    const session = this.#session!;
    if (!this.#stale && this.id !== 0 && (this.#held.size > 0 || this.#composing)) {
      this.#stale = true;
      session.run(this.#reset(session));
    }
    this.#giveUp();
  }

  received(op: number, fields: Reader): void {
    const listener = this.#stale ? undefined : this.#options.preedit;
    const answer = (op: number, rest: Fields = []): void =>
      this.#session!.send(op, [...shorts(this.id), ...rest]);
    switch (op) {
      case Op.setEventMask:
        this.#masks = readMasks(fields);
        return;
      case Op.sync:
        return answer(Op.syncReply);
      case Op.forwardEvent:
      case Op.commit: {
        const flags = fields.short();
        if (flags & SYNCHRONOUS) answer(Op.syncReply);
        if (this.#stale) return;
        return op === Op.commit ? this.#commit(flags, fields) : this.#returned(fields);
      }
      case Op.preeditStart:
        // The text may be of any length.
        answer(op + 1, longs(-1));
        this.#composing = listener !== undefined;
        return listener?.start();
      case Op.preeditDraw:
        return listener?.draw(this.#readChange(fields));
      case Op.preeditCaret: {
        const position = fields.long();
        answer(op + 1, longs(position));
        return listener?.caret(position, fields.long(), fields.long());
      }
      case Op.preeditDone:
        this.#composing = false;
        return listener?.done();
    }
  }

  [Symbol.dispose](): void {
    this.#method.clients.delete(this);
    this.#held.clear();
    const session = this.#session;
    this.#session = undefined;
    session?.run(this.#destroy(session));
  }

  /** Passes on the keys that wait, as if there were no method, and takes its text off the screen. */
  #giveUp(): void {
    if (this.#composing) this.#options.preedit?.done();
    this.#composing = false;
    for (const key of this.#held) this.#release(key);
  }

  /** Stops holding a key, and passes it on unless the method has dealt with it. */
  #release(key: Struct): void {
    if (this.#held.delete(key)) this.#options.pass(key);
  }

  *#create(session: Session): Job {
    const { window, preedit, styles } = this.#options;
    for (const style of stylesNamed(styles)) {
      if (this.#session !== session) return;
      if (!session.styles.includes(style) || style & X.XIMPreeditCallbacks && !preedit) continue;
      const looks = drawsInWindow(style) ? this.#looks() : {};
      if (looks === undefined) continue;
      this.#style = style;
      const attributes = session.attributes({
        inputStyle: longs(style),
        clientWindow: longs(window),
        focusWindow: longs(window),
        ...this.#places(session, looks),
      });
      const reply = yield* session.ask(Op.createIc, [...shorts(attributes.length), ...attributes]);
      this.id = reply?.short() ?? 0;
      this.#told = "";
      if (this.id !== 0) return;
    }
  }

  *#destroy(session: Session): Job {
    if (this.id === 0) return;
    if (session.focused === this.id) session.focus(0);
    yield* session.ask(Op.destroyIc, shorts(this.id));
  }

  /** Has the server forget the keys that it got before it fell silent. */
  *#reset(session: Session): Job {
    yield* session.ask(Op.resetIc, shorts(this.id));
  }

  *#forward(session: Session, key: Struct): Job {
    const pressed = key.int(XAnyEvent.type) === X.KeyPress;
    const mask = pressed ? X.KeyPressMask : X.KeyReleaseMask;
    const usual = { forward: session.triggers.length > 0 ? 0 : X.KeyPressMask, synchronous: 0 };
    const { forward, synchronous } = this.#masks ?? session.masks ?? usual;
    if (this.id === 0 || !this.#held.has(key)) return this.#release(key);
    if (pressed) {
      // Not sooner: after its answer to the reset, ibus still commits what it was composing.
      this.#stale = false;
      session.focus(this.id);
    }
    this.#time = key.uint(XKeyEvent.time);
    const list = forward & X.KeyPressMask ? 1 : 0;
    const trigger = pressed ? this.#triggerIndex(session, list, key) : -1;
    if (trigger >= 0) {
      yield* session.ask(Op.triggerNotify, [...shorts(this.id), ...longs(list, trigger, mask)]);
    } else if (forward & mask) {
      if (pressed) this.#unanswered = key;
      const flags = synchronous & mask ? SYNCHRONOUS : 0;
      session.send(Op.forwardEvent, [...shorts(this.id, flags), ...writeKeyEvent(key)]);
      // Of a key that it uses up, the server may say nothing at all.
      if (flags) yield Op.syncReply;
      else yield* session.askStyles();
      this.#unanswered = undefined;
    }
    if (pressed && (trigger >= 0 || forward & mask)) this.#held.delete(key);
    this.#release(key);
    if (!this.#focused) this.#update();
  }

  #triggerIndex(session: Session, list: number, key: Struct): number {
    const state = key.uint(XKeyEvent.state);
    return session.triggers[list]?.findIndex(({ keysym, modifiers, mask }) =>
      (state & mask) === modifiers && keysym === this.#options.keysym(key)
    ) ?? -1;
  }

  /** However often this is called, one job tells the server the focus and the places of its time. */
  #update(): void {
    if (this.#updating || this.#session === undefined) return;
    this.#updating = true;
    this.#session.run(this.#tell(this.#session));
  }

  *#tell(session: Session): Job {
    this.#updating = false;
    if (this.#session !== session || this.id === 0) return;
    if (!this.#focused) {
      if (session.focused === this.id && this.#held.size === 0) session.focus(0);
      return;
    }
    session.focus(this.id);
    const attributes = session.attributes(this.#places(session, {}));
    if (`${attributes}` === this.#told) return;
    this.#told = `${attributes}`;
    yield* session.ask(Op.setIcValues, [...shorts(this.id, attributes.length, 0), ...attributes]);
  }

  #places(session: Session, looks: Record<string, Fields>): Record<string, Fields> {
    const groups = Object.entries(placesFor(this.#style, this.#options.placement()));
    return Object.fromEntries(
      groups.map(([name, places]) => [name, session.attributes({ ...looks, ...places })]),
    );
  }

  #looks(): Record<string, Fields> | undefined {
    const names = this.#options.fontSet();
    if (names === undefined) return undefined;
    const { foreground, background } = this.#options.colors();
    return {
      fontSet: counted(names, 2),
      foreground: longs(foreground),
      background: longs(background),
    };
  }

  #returned(fields: Reader): void {
    const event = readKeyEvent(fields, this.#display, this.#options.window);
    // Releases are passed on whatever the server makes of them.
    if (event.int(XAnyEvent.type) !== X.KeyPress) return;
    this.#answered();
    this.#options.pass(event);
  }

  #commit(flags: number, fields: Reader): void {
    const [, keysym] = flags & COMMIT_HAS_KEYSYM ? [fields.short(), fields.long()] : [0, 0];
    const text = flags & COMMIT_HAS_TEXT ? this.#decode(fields.counted()) : "";
    const event = new Struct(XEvent.sizeof)
      .setInt(XAnyEvent.type, X.KeyPress)
      .setPointer(XAnyEvent.display, this.#display.pointer)
      .setLong(XAnyEvent.window, this.#options.window)
      .setLong(XKeyEvent.time, this.#time);
    this.#answered();
    this.#options.commit(event, { keysym, text });
  }

  /** Should the server end now, the press that it has must not be typed a second time. */
  #answered(): void {
    if (this.#unanswered !== undefined) this.#held.delete(this.#unanswered);
  }

  #readChange(fields: Reader): PreeditChange {
    const [caret, first, length, status] = [0, 0, 0, 0].map(() => fields.long());
    const text = this.#decode(fields.counted());
    const [size] = [fields.short(), fields.short()];
    const feedback = fields.list(size, (item) => item.long());
    const restyles = status & DRAW_HAS_NO_TEXT && feedback.length > 0;
    return { caret, first, length, feedback, text: restyles ? undefined : text };
  }

  #decode(data: Bytes): string {
    const type = this.#display.atom("COMPOUND_TEXT");
    return new TextDecoder().decode(utf8Of(this.#display, { type, format: 8, data }));
  }
}
