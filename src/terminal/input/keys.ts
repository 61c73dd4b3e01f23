// The way of a key: the input method, extensions, bindings, built-in actions, and last the program.

import { compileSooner } from "../../../ffi/library.ts";
import { Struct } from "../../../ffi/memory.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XAnyEvent, XEvent, XKeyEvent } from "../../../ffi/xlib_structs.ts";
import {
  heldModifiers,
  type KeyAction,
  type KeyBinding,
  type ModifierMasks,
} from "../../config/mod.ts";
import type { KeyEvent } from "../../extensions/api/types/events.d.ts";
import { encodeKey, type Key, Modifier } from "../../vt/input/mod.ts";
import { isModifierKey } from "../../x11/keyboard.ts";
import { ACTION_PREFIX, type ActionName, ACTIONS, defaultAction } from "./actions.ts";
import { Iso14755 } from "./iso14755.ts";
import type { Terminal } from "../terminal.ts";
import { pointerEvent } from "../window/x_events.ts";

/** How long after a key the next one is waited for in the ways that answer soonest. */
const TYPING_MS = 1000;
/** For this long after a key, the processors are left to its echo. */
const ECHO_MS = 2;

/** One terminal's keyboard. */
export class Keys {
  /** Sees each real key press before any hook does. True consumes it. */
  intercept: ((event: KeyEvent) => boolean) | undefined;
  readonly iso14755: Iso14755;

  readonly #term: Terminal;
  /** The keys whose press the program got, and whose repeats and release it may therefore get. */
  readonly #down = new Set<number>();
  #pressedAt = -Infinity;

  constructor(term: Terminal) {
    this.#term = term;
    this.iso14755 = new Iso14755(term);
  }

  /** The bits of an event's state that mean Meta, NumLock and AltGr. */
  get masks(): ModifierMasks {
    const map = this.#term.connection.keyboard.modifiers;
    const chosen = this.#term.config.values.modifier;
    const meta = chosen === undefined
      ? 0
      : chosen.startsWith("mod")
      ? X.Mod1Mask << Number(chosen[3]) - 1
      : map[chosen as "alt" | "meta" | "super" | "hyper"];
    return {
      meta: meta || map.meta || map.alt || X.Mod1Mask,
      numLock: map.numLock,
      level3: map.level3,
    };
  }

  /** An event's state as the encoders' `Modifier` bits. */
  modifiers(state: number): number {
    if (state === 0) return 0;
    const map = this.#term.connection.keyboard.modifiers;
    const { meta, numLock } = this.masks;
    return (state & X.ShiftMask ? Modifier.Shift : 0) |
      (state & X.ControlMask ? Modifier.Control : 0) |
      (state & meta ? Modifier.Alt : 0) |
      (state & map.super & ~meta ? Modifier.Super : 0) |
      (state & map.hyper & ~meta & ~map.super ? Modifier.Hyper : 0) |
      (state & X.LockMask ? Modifier.CapsLock : 0) |
      (state & numLock ? Modifier.NumLock : 0);
  }

  /** The binding that a key with this state would run. */
  binding(keysym: number, state: number): KeyBinding | undefined {
    const { config, emulator } = this.#term;
    return config.bindings.lookup(
      keysym,
      heldModifiers(state, this.masks, emulator.modes.applicationKeypad),
    );
  }

  /** Handles a KeyPress or KeyRelease from the server. */
  handle(raw: Struct): void {
    const { hooks, emulator, config } = this.#term;
    if (raw.int(XAnyEvent.type) === X.KeyPress) {
      this.#pressedAt = performance.now();
      this.#term.app.loop.expectInput(TYPING_MS);
      compileSooner();
      if (hooks.listening.keyPress) hooks.announce("keyPress");
    } else if (
      !hooks.listening.keyRelease && !emulator.modes.kittyKeyboardFlags && !config.values.iso14755
    ) {
      return void this.#down.delete(raw.uint(XKeyEvent.keycode));
    }
    if (this.#term.composer.takes(raw)) return;
    const event = this.#decode(raw);
    if (event.type === X.KeyPress && !event.sendEvent && this.intercept?.(event)) return;
    this.#dispatch(raw, event);
  }

  /** While the user types, has sandboxes stand ready for a key until the loop's slice ends. */
  settle(): void {
    const { hooks } = this.#term;
    if (!hooks.listening.keyPress) return;
    const sinceKey = performance.now() - this.#pressedAt;
    if (sinceKey > ECHO_MS && sinceKey < TYPING_MS) hooks.announce("keyPress");
  }

  /** Acts as if a key had gone down or up. */
  fake(type: number, state: number, keycode: number, time: number): void {
    const { display, window } = this.#term;
    const raw = new Struct(XEvent.sizeof)
      .setInt(XAnyEvent.type, type)
      .setInt(XAnyEvent.send_event, 1)
      .setPointer(XAnyEvent.display, display.pointer)
      .setLong(XAnyEvent.window, window.parent)
      .setLong(XKeyEvent.root, display.root)
      .setLong(XKeyEvent.time, time)
      .setInt(XKeyEvent.state, state)
      .setInt(XKeyEvent.keycode, keycode);
    this.handle(raw);
  }

  /** Forgets which keys are down, since their releases now go to another window. */
  focusLost(): void {
    this.#down.clear();
    this.iso14755.cancel();
  }

  #decode(raw: Struct): KeyEvent {
    const { window, connection, composer } = this.#term;
    const { keysym, text } = connection.keyboard.lookup(raw, composer.context);
    const event = pointerEvent(raw, window) as {
      -readonly [Field in keyof KeyEvent]: KeyEvent[Field];
    };
    event.keycode = raw.uint(XKeyEvent.keycode);
    event.keysym = keysym;
    event.text = event.type === X.KeyPress ? text : "";
    return event;
  }

  #dispatch(raw: Struct, event: KeyEvent): void {
    const term = this.#term;
    const { hooks } = term;
    if (event.type === X.KeyRelease) {
      const wasDown = this.#down.delete(event.keycode);
      if (this.iso14755.release(event)) return;
      if (hooks.listening.keyRelease && hooks.emit("keyRelease", event)) return;
      if (wasDown && term.emulator.modes.kittyKeyboardFlags !== 0) {
        this.#send(raw, event, "release");
      }
      return;
    }
    if (!isModifierKey(event.keysym)) term.mouse.look.typed();
    if (hooks.listening.keyPress && hooks.emit("keyPress", event)) return;
    const action = this.binding(event.keysym, event.state)?.action ?? { kind: "builtin" };
    if (action.kind === "builtin") {
      if (this.iso14755.press(event)) return;
      const name = defaultAction(
        term,
        event.keysym,
        this.#letter(raw),
        this.modifiers(event.state),
      );
      if (name !== undefined) return ACTIONS[name](term, event.time);
    } else if (action.kind !== "builtin-string") return this.#run(action, event.time);
    const repeated = this.#down.has(event.keycode);
    this.#down.add(event.keycode);
    this.#send(raw, event, repeated ? "repeat" : "press");
  }

  /** The key's letter, taken from the first layout if its own is not Latin. */
  #letter(raw: Struct): string {
    if (!(raw.uint(XKeyEvent.state) & X.ControlMask)) return "";
    const { keyboard } = this.#term.connection;
    const keysym = keyboard.unshifted(raw);
    return String.fromCharCode(
      keysym > 0xff ? keyboard.symbols(raw.uint(XKeyEvent.keycode))[0] : keysym,
    );
  }

  #run(action: Extract<KeyAction, { text: string }>, time: number): void {
    const term = this.#term;
    if (action.kind === "string") term.program.type(action.text);
    else if (action.kind === "command") {
      term.emulator.inject(new TextEncoder().encode(action.text), true);
      term.painter.request();
    } else if (action.name === "perl") term.hooks.emitUserCommand(action.text);
    else if (action.name !== ACTION_PREFIX) {
      if (term.hooks.emitAction(action.name, action.text)) return;
      term.warn(
        `${action.name}:${action.text}: no extension of that name is running and takes actions`,
      );
    } else if (Object.hasOwn(ACTIONS, action.text)) ACTIONS[action.text as ActionName](term, time);
    else {
      const known = Object.keys(ACTIONS).join(", ");
      term.warn(`no action ${ACTION_PREFIX}:${action.text}; there are ${known}`);
    }
  }

  #send(raw: Struct, { keysym, text, state, keycode }: KeyEvent, action: Key["action"]): void {
    const { emulator: { modes }, config, connection, program } = this.#term;
    const unshiftedKeysym = modes.kittyKeyboardFlags === 0
      ? undefined
      : connection.keyboard.unshifted(raw);
    const key = {
      keysym,
      text,
      modifiers: this.modifiers(state),
      action,
      unshiftedKeysym,
      keycode,
    };
    const code = encodeKey(key, modes, config.values);
    if (action !== "release" && !isModifierKey(keysym)) program.type(code);
    else if (!modes.keyboardLocked) program.write(code);
  }
}
