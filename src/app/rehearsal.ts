// Has V8 compile the ways from the pty and from the keys to the pixels, while a new window waits for
// its user. Left alone, they would first run in the interpreter, at a tenth of the speed.

import { libc, POLLIN } from "../../ffi/libc.ts";
import * as socket from "../../ffi/libc_socket.ts";
import { Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XAnyEvent, XEvent, XKeyEvent } from "../../ffi/xlib_structs.ts";
import type { Timer } from "../system/timers.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { XK } from "../vt/input/mod.ts";
import { Emulator } from "../vt/mod.ts";
import { typicalOutput } from "../vt/typical_output.ts";
import { openStandIn } from "./stand_in.ts";

const COLS = 80;
const ROWS = 8;
/** A scrollback that has to grow and is soon full, and a binding that the keys pass by. */
const ARGS = ["-geometry", `${COLS}x${ROWS}`, "-sl", "300", "-keysym.M-a", "a"];

/**
 * The steps of each act, which has a terminal of its own. V8 must have seen one close and another
 * take its place, or it compiles code that is only good for the first, and only while that is open.
 */
const ACTS = [2, 60];
const KEYS_A_STEP = 14;

/** Counted in time, so that the compiled code gets enough to be compiled again. */
const PARSING_MS = 1.4;

/** Left to the compiler and the user after each step. */
const REST_MS = 1;
/** Real output goes first, and teaches V8 as well. */
const YIELD_MS = 20;

const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

/** Keys, and what a shell would echo. The others are answered by a piece of the sample. */
const TYPING = [
  { keysym: 0x61, state: 0, echo: encode("a") },
  { keysym: 0x61, state: X.ShiftMask, echo: encode("A") },
  { keysym: XK.BackSpace, state: 0, echo: encode("\b \b") },
  { keysym: 0x20, state: 0, echo: encode(" ") },
  { keysym: XK.Left, state: 0 },
  { keysym: 0x61, state: X.ControlMask, echo: encode("\b\x1b[K") },
  { keysym: XK.Return, state: 0 },
];

const SAMPLE = encode(typicalOutput(ROWS, "any").join(""));
/** To paint other scripts would load fonts that the user may never need. */
const PAINTABLE = typicalOutput(ROWS, "latin").map(encode);

/** Plays both the user and the program of a stand-in. */
class Act {
  readonly standIn: Terminal;
  readonly #model: Terminal;
  readonly #fd: number;
  readonly #unpainted: Emulator;
  readonly #timer: Timer;
  readonly #event = new Struct(XEvent.sizeof);
  readonly #received = new Uint8Array(256);
  #stepsLeft: number;
  #keysLeft = 0;
  #cut = 0;
  #pieces = 0;

  constructor(model: Terminal, steps: number, [ours, theirs]: readonly number[]) {
    this.#model = model;
    this.#stepsLeft = steps;
    this.#fd = ours;
    const standIn = this.standIn = openStandIn(model, [...ARGS, "-pty-fd", `${theirs}`]);
    this.#unpainted = new Emulator(standIn.config.values, { reply: () => {} }, COLS, ROWS);
    this.#event.setPointer(XAnyEvent.display, standIn.display.pointer)
      .setLong(XAnyEvent.window, standIn.window.parent)
      .setInt(XKeyEvent.x, standIn.window.textArea.width)
      .setInt(XKeyEvent.y, standIn.window.textArea.height);
    const owned = new DisposableStack();
    owned.defer(() => libc.close(ours));
    owned.use(standIn.loop.watch(ours, POLLIN, () => this.#answer()));
    owned.use(model.defer(() => standIn.close()));
    this.#timer = owned.use(standIn.loop.timer(() => this.#step()));
    standIn.defer(() => owned.dispose());
    this.#timer.start(REST_MS);
  }

  #step(): void {
    if (this.#model.painter.quietMs < YIELD_MS) return this.#timer.start(YIELD_MS);
    if (this.#stepsLeft-- === 0) return this.standIn.close();
    for (const end = performance.now() + PARSING_MS; performance.now() < end;) {
      // A read may end anywhere, even inside a sequence or a character.
      this.#cut = (this.#cut + 613) % SAMPLE.length;
      this.#unpainted.write(SAMPLE, this.#cut);
      this.#unpainted.write(SAMPLE.subarray(this.#cut));
    }
    this.standIn.painter.frame.focused = this.#stepsLeft % 4 !== 0;
    this.#keysLeft = KEYS_A_STEP;
    this.#press();
  }

  #press(): void {
    // Also if the keyboard lacks this key, and nothing comes of it.
    this.#timer.start(REST_MS);
    if (this.#keysLeft === 0 || this.standIn.closed) return;
    const { keysym, state } = TYPING[--this.#keysLeft % TYPING.length];
    const { pointer } = this.standIn.display;
    const event = this.#event.setInt(XKeyEvent.state, state)
      .setInt(XKeyEvent.keycode, xlib.XKeysymToKeycode(pointer, keysym));
    // Each goes to the front of Xlib's queue.
    xlib.XPutBackEvent(pointer, event.setInt(XAnyEvent.type, X.KeyRelease).bytes);
    xlib.XPutBackEvent(pointer, event.setInt(XAnyEvent.type, X.KeyPress).bytes);
  }

  #answer(): void {
    libc.read(this.#fd, this.#received, this.#received.length);
    // Keys come too fast here for each to get its frame unasked.
    this.standIn.painter.paintNow();
    const echo = TYPING[this.#keysLeft % TYPING.length].echo ??
      PAINTABLE[this.#pieces++ % PAINTABLE.length];
    libc.write(this.#fd, echo, echo.length);
    this.#press();
  }
}

/** Plays sample output and keys on terminals that nobody sees, which have `model`'s fonts. */
export async function rehearse(model: Terminal): Promise<void> {
  for (const steps of ACTS) {
    const ends = new Struct(8);
    const flags = socket.SOCK_SEQPACKET | socket.SOCK_NONBLOCK | socket.SOCK_CLOEXEC;
    if (model.closed || socket.sockets.socketpair(socket.AF_UNIX, flags, 0, ends.bytes) < 0) return;
    const { standIn } = new Act(model, steps, [ends.int(0), ends.int(4)]);
    await new Promise<void>((closed) => standIn.defer(closed));
  }
  // That gives back the memory that the compiler worked in.
  model.housekeeping.collectSoon(0);
}
