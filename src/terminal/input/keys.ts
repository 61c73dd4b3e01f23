// The way of a key: the input method, extensions, bindings, built-in actions, and last the program.

import type { KeyEvent, KeyPressEvent } from "dxvt";
import { Struct } from "../../../ffi/memory.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XAnyEvent, XEvent, XKeyEvent } from "../../../ffi/xlib_structs.ts";
import {
  type Config,
  heldModifiers,
  type KeyBinding,
  type ModifierMasks,
} from "../../config/mod.ts";
import type { Loop } from "../../system/loop.ts";
import { controlCode, encodeKey, type Key, Modifier, XK } from "../../vt/input/mod.ts";
import type { Emulator } from "../../vt/mod.ts";
import { isModifierKey, type Keyboard, type KeyMeaning } from "../../x11/keyboard.ts";
import type { Hooks } from "../hooks.ts";
import type { Program } from "../program/program.ts";
import type { TerminalWindow } from "../window/terminal_window.ts";
import { pointerEvent } from "../window/x_events.ts";
import type { Actions } from "./actions.ts";
import type { Composer } from "./composer.ts";
import { COMMANDS, HeldKeys } from "./held_keys.ts";
import type { Iso14755 } from "./iso14755.ts";
import type { PointerLook } from "./pointer_look.ts";

/** How long after a key the next one is waited for in the ways that answer soonest. */
const TYPING_MS = 1000;
/** For this long after a key, the processors are left to its echo. */
const ECHO_MS = 2;

type OpenKeyEvent = { -readonly [Field in keyof KeyEvent]: KeyEvent[Field] };

const OPPOSITE_ARROWS = new Map<number, number>([
  [XK.Left, XK.Right],
  [XK.Right, XK.Left],
  [XK.KP_Left, XK.KP_Right],
  [XK.KP_Right, XK.KP_Left],
]);

interface Uses {
  readonly loop: Loop;
  readonly keyboard: Keyboard;
  readonly config: Config;
  readonly hooks: Hooks;
  readonly emulator: Emulator;
  readonly window: TerminalWindow;
  readonly program: Program;
  readonly composer: Composer;
  readonly iso14755: Iso14755;
  readonly look: PointerLook;
  readonly actions: Actions;
}

/** One terminal's keyboard. */
export class Keys {
  /** Sees each real key press before any hook does. True consumes it. */
  intercept: ((event: KeyEvent) => boolean) | undefined;

  readonly #uses: Uses;
  readonly #held: HeldKeys;
  #pressedAt = -Infinity;

  constructor(uses: Uses) {
    this.#uses = uses;
    this.#held = new HeldKeys(uses.keyboard);
  }

  /** The bits of an event's state that mean Meta, NumLock and AltGr. */
  get masks(): ModifierMasks {
    const map = this.#uses.keyboard.modifiers;
    const chosen = this.#uses.config.values.modifier;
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
    const map = this.#uses.keyboard.modifiers;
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
  binding(
    keysym: number,
    state: number,
    usable?: (binding: KeyBinding) => boolean,
  ): KeyBinding | undefined {
    const { config, emulator } = this.#uses;
    return config.bindings.lookup(
      keysym,
      heldModifiers(state, this.masks, emulator.modes.applicationKeypad),
      usable,
    );
  }

  /** Handles a KeyPress or KeyRelease from the server. */
  handle(raw: Struct): void {
    const { hooks, loop, composer } = this.#uses;
    if (raw.int(XAnyEvent.type) === X.KeyPress) {
      this.#pressedAt = performance.now();
      loop.expectInput(TYPING_MS);
      if (hooks.listening.keyPress) hooks.announce("keyPress");
    }
    composer.handle(raw);
  }

  /** Goes on with a key that has come through the input method and Compose. */
  receive(raw: Struct, typed?: KeyMeaning): void {
    const { hooks, emulator, config, keyboard } = this.#uses;
    if (
      raw.int(XAnyEvent.type) === X.KeyRelease && !hooks.listening.keyRelease &&
      !emulator.modes.kittyKeyboardFlags && !config.values.iso14755
    ) {
      return this.#held.forget(raw.uint(XKeyEvent.keycode));
    }
    const event = this.#decode(raw, typed ?? keyboard.lookup(raw));
    if (event.type === X.KeyPress && !event.sendEvent && this.intercept?.(event)) return;
    this.#dispatch(event);
  }

  /** While the user types, has sandboxes stand ready for a key until the loop's slice ends. */
  settle(): void {
    const { hooks } = this.#uses;
    if (!hooks.listening.keyPress) return;
    const sinceKey = performance.now() - this.#pressedAt;
    if (sinceKey > ECHO_MS && sinceKey < TYPING_MS) hooks.announce("keyPress");
  }

  /** Acts as if a key had gone down or up. */
  fake(type: number, state: number, keycode: number, time: number): void {
    const { window } = this.#uses;
    const { display } = window;
    const raw = new Struct(XEvent.sizeof)
      .setInt(XAnyEvent.type, type)
      .setInt(XAnyEvent.send_event, 1)
      .setPointer(XAnyEvent.display, display.pointer)
      .setLong(XAnyEvent.window, window.parent)
      .setLong(XKeyEvent.root, display.root)
      .setLong(XKeyEvent.time, time)
      .setInt(XKeyEvent.state, state)
      .setInt(XKeyEvent.keycode, keycode);
    this.receive(raw);
  }

  /** Forgets which keys are down, since their releases now go to another window. */
  focusLost(): void {
    this.#held.clear();
    this.#uses.iso14755.cancel();
  }

  #decode(raw: Struct, { keysym, text }: KeyMeaning): KeyEvent {
    const { type, window, sendEvent, time, state, x, y, xRoot, yRoot, row, col } = pointerEvent(
      raw,
      this.#uses.window,
    );
    const keycode = raw.uint(XKeyEvent.keycode);
    // Spelt out: V8 forgets a shape that is made by adding fields, and the code compiled for it.
    // deno-fmt-ignore
    const event: OpenKeyEvent = {
      type, window, sendEvent, time, state, x, y, xRoot, yRoot, row, col, keycode, keysym, text,
    };
    this.#latinize(event);
    if (event.type !== X.KeyPress) event.text = "";
    return event;
  }

  /** Makes a command the one that its key is in a Latin layout, unless it is bound as it is. */
  #latinize(event: OpenKeyEvent): void {
    const latin = this.#uses.keyboard.latin(event.keycode, event.state);
    if (latin === 0) return;
    event.latinKeysym = latin;
    if (!(this.modifiers(event.state) & COMMANDS) || this.binding(event.keysym, event.state)) {
      return;
    }
    event.keysym = latin;
    if (event.state & X.ControlMask) event.text = String.fromCharCode(controlCode(latin) ?? latin);
  }

  #dispatch(event: KeyEvent): void {
    const { hooks, emulator, look, iso14755, actions } = this.#uses;
    const modifiers = this.modifiers(event.state);
    if (event.type === X.KeyRelease) {
      const key = emulator.modes.kittyKeyboardFlags !== 0 && this.#held.release(event, modifiers);
      this.#held.forget(event.keycode);
      if (iso14755.release(event)) return;
      if (hooks.listening.keyRelease && hooks.emit("keyRelease", event)) return;
      if (key) this.#send(key);
      return;
    }
    if (!isModifierKey(event.keysym)) look.typed();
    if (hooks.listening.keyPress && hooks.emit("keyPress", this.#withSequence(event))) return;
    const binding = this.binding(event.keysym, event.state, actions.canRun);
    const action = binding?.action ?? { kind: "builtin" };
    if (action.kind === "builtin") {
      if (iso14755.press(event)) return;
      const name = actions.defaultFor(event.keysym, modifiers);
      if (name !== undefined) return actions.perform(name, event.time);
    } else if (action.kind !== "builtin-string") return actions.run(action, event.time);
    this.#send(this.#held.press(event, modifiers, emulator.modes.kittyKeyboardFlags !== 0));
  }

  /** Extensions know the classic codes, whichever protocol the program has asked for. */
  #withSequence(event: KeyEvent): KeyPressEvent {
    const { emulator, config } = this.#uses;
    const modes = { ...emulator.modes, kittyKeyboardFlags: 0, modifyOtherKeys: 0 };
    const key = { ...event, modifiers: this.modifiers(event.state), action: "press" } as const;
    return { ...event, sequence: encodeKey(key, modes, config.values) };
  }

  #send(key: Key): void {
    const { emulator, config, program, window } = this.#uses;
    const { modes, cursor } = emulator;
    const opposite = modes.swapsArrows && OPPOSITE_ARROWS.get(key.keysym);
    if (opposite && window.bidi.startsAtRight(emulator, cursor.row)) {
      key = { ...key, keysym: opposite, unshiftedKeysym: opposite };
    }
    const code = encodeKey(key, modes, config.values);
    if (key.action !== "release" && !isModifierKey(key.keysym)) program.type(code);
    else if (!modes.keyboardLocked) program.write(code);
  }
}
