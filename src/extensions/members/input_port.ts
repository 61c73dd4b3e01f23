// A terminal's keys and pty, for extensions.

import { ICANON, libc, POLLIN, POLLOUT, termios } from "../../../ffi/libc.ts";
import { Struct } from "../../../ffi/memory.ts";
import { KeyPress, KeyRelease } from "../../../ffi/xlib_constants.ts";
import { Modifier, parseKeyChord } from "../../config/mod.ts";
import { EV_READ, EV_WRITE } from "../api/constants.ts";
import type { InputPort } from "../port.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { afterOn } from "./after.ts";

/** The modifiers that nobody holds to type text. */
const CHORD_MODIFIERS = Modifier.Control | Modifier.Meta | Modifier.Mod1 | Modifier.Mod4;

/** Bindings and input. */
export function inputPort(term: Terminal): InputPort {
  const { config: { bindings }, keys, program, app: { loop } } = term;
  const waking = <Args extends unknown[]>(act: (...args: Args) => void) => (...args: Args) => {
    act(...args);
    loop.wake();
  };
  const paste = waking((bytes: Uint8Array) => program.paste(term.encoding.decode(bytes)));
  return {
    get masks() {
      return keys.masks;
    },
    get ptyFd() {
      return program.channel?.fd ?? -1;
    },
    get backlog() {
      return program.channel?.backlog ?? 0;
    },
    get canonical() {
      const modes = new Struct(termios.sizeof);
      return libc.tcgetattr(this.ptyFd, modes.bytes) === 0 &&
        (modes.uint(termios.c_lflag) & ICANON) !== 0;
    },
    get ptyEvents() {
      const allowed = program.channel?.allowed ?? 0;
      return (allowed & POLLIN ? EV_READ : 0) | (allowed & POLLOUT ? EV_WRITE : 0);
    },
    set ptyEvents(events) {
      if (!program.channel) return;
      program.channel.allowed = (events & EV_READ ? POLLIN : 0) | (events & EV_WRITE ? POLLOUT : 0);
    },
    parseKey(key) {
      try {
        const { keysym, modifiers } = parseKeyChord(key);
        return { keysym, chorded: (modifiers & CHORD_MODIFIERS) !== 0 };
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
      }
    },
    bind(key, action, overridesUser, source) {
      const binding = bindings.add(key, action, overridesUser ? "runtime" : "default", source);
      return () => bindings.remove(binding);
    },
    lookup: (keysym, state) => keys.binding(keysym, state)?.text,
    userBindings: () =>
      bindings.all().filter(({ rank }) => rank === "user")
        .map(({ key, text }) => ({ key, action: text })),
    write: waking((bytes) => program.write(bytes)),
    writeAsUser: waking((bytes) => program.type(bytes)),
    paste,
    pasteAsUser(bytes) {
      afterOn(loop)(0, () => {
        if (!term.closed && bytes.length > 0 && !term.hooks.emit("ttPaste", bytes)) paste(bytes);
      });
    },
    fakeKey: waking((down, ...key) => keys.fake(down ? KeyPress : KeyRelease, ...key)),
    fakeFocus: (focused) => term.events.setFocus(focused),
  };
}
