// Key bindings, and input to the child.

import { ICANON, libc, POLLIN, POLLOUT, termios } from "../../../ffi/libc.ts";
import { Struct } from "../../../ffi/memory.ts";
import { KeyPress, KeyRelease } from "../../../ffi/xlib_constants.ts";
import { Modifier, parseKeyChord } from "../../config/mod.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { EV_READ, EV_WRITE } from "../api/constants.ts";
import type { Attachment } from "../session/attachment.ts";
import { call, type Member, type Members, query, value } from "./entry.ts";

/** How many bytes may wait for the child before an extension is refused more. */
const MAX_BACKLOG = 64 * 1024 * 1024;

/** The terminal keeps every binding, so their size has a limit as well as their number. */
const MAX_BINDING_LENGTH = 16 * 1024;

/** The modifiers that nobody holds to type text. */
const CHORD_MODIFIERS = Modifier.Control | Modifier.Meta | Modifier.Mod1 | Modifier.Mod4;
const XK_F1 = 0xffbe;
const XK_F35 = 0xffe0;

/** Whether a key is one that text is typed with; undefined if there is no such key. */
function typesText(key: string): boolean | undefined {
  try {
    const { keysym, modifiers } = parseKeyChord(key);
    return !(modifiers & CHORD_MODIFIERS || keysym >= XK_F1 && keysym <= XK_F35);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
}

function expand({ session }: Attachment, action: string): string {
  return action.replace(/^%:/, `${session.name}:`);
}

const bindAction = call("none", ["string", "string"], (at, key, action) => {
  if (typesText(key) === undefined) return false;
  const { term: { config: { bindings }, started }, session } = at;
  const rank = started && !session.catchingUp ? "runtime" : "default";
  return at.hold(`key ${key}`, () => {
    const binding = bindings.add(key, expand(at, action), rank, `the extension ${session.name}`);
    return () => bindings.remove(binding);
  });
}, {
  needs(at, key, action) {
    if (key.length + action.length > MAX_BINDING_LENGTH) {
      throw new RangeError(`a key binding is at most ${MAX_BINDING_LENGTH} characters long`);
    }
    // Another extension's action would run with that one's scopes, whatever they are.
    const isOwn = expand(at, action).startsWith(`${at.session.name}:`);
    return [...isOwn ? [] : ["input"], ...typesText(key) ? ["keys"] : []];
  },
});

function ptyEvents({ term }: Attachment): number {
  const allowed = term.program.channel?.allowed ?? 0;
  return (allowed & POLLIN ? EV_READ : 0) | (allowed & POLLOUT ? EV_WRITE : 0);
}

function allow({ program: { channel } }: Terminal, events: number): void {
  if (channel) {
    channel.allowed = (events & EV_READ ? POLLIN : 0) | (events & EV_WRITE ? POLLOUT : 0);
  }
}

function sending(send: (term: Terminal, bytes: Uint8Array) => void): Member {
  return call("input", ["octets"], (at, data) => {
    const backlog = at.term.program.channel?.backlog ?? 0;
    if (backlog > MAX_BACKLOG) throw new RangeError("the child is not reading");
    send(at.term, at.bytes(data));
  });
}

function fakeKey(type: number): Member {
  return call("input", ["uint", "uint", "uint?"], ({ term }, state, keycode, time = 0) => {
    term.keys.fake(type, state, keycode, time);
  });
}

/** The members of `TerminalInput`. */
export const INPUT_MEMBERS: Members = {
  bindAction,
  parseKeysym: bindAction,
  lookupKeysym: query("none", ["int", "int"], (at, ...key) => at.term.keys.binding(...key)?.text),
  keyBindings: query(
    "none",
    [],
    ({ term }) =>
      term.config.bindings.all().filter(({ rank }) => rank === "user")
        .map(({ key, text }) => ({ key, action: text })),
  ),
  "keys.parse": query("none", ["string"], (_, key) => {
    const { keysym, modifiers } = parseKeyChord(key);
    return [keysym, modifiers];
  }),
  ttWrite: sending((term, bytes) => term.program.write(bytes)),
  ttWriteUserInput: sending((term, bytes) => term.program.type(bytes)),
  ttPaste: sending((term, bytes) => term.program.paste(term.encoding.decode(bytes))),
  ttPasteUserInput: sending((term, bytes) =>
    term.loop.after(0, () => {
      if (!term.closed) term.clipboard.pasteText(term.encoding.decode(bytes));
    })
  ),
  keyPress: fakeKey(KeyPress),
  keyRelease: fakeKey(KeyRelease),
  focusIn: call("input", [], ({ term }) => term.events.setFocus(true)),
  focusOut: call("input", [], ({ term }) => term.events.setFocus(false)),
  ptyFd: value("none", ({ term }) => term.program.channel?.fd ?? -1),
  ttyCanonical: value("none", ({ term }) => {
    const modes = new Struct(termios.sizeof);
    return libc.tcgetattr(term.program.channel?.fd ?? -1, modes.bytes) === 0 &&
      (modes.uint(termios.c_lflag) & ICANON) !== 0;
  }),
  ptyEvEvents: query("none", [], ptyEvents),
  setPtyEvEvents: call("screen-write", ["int"], (at, events) => {
    const former = ptyEvents(at);
    at.hold("pty events", () => () => allow(at.term, EV_READ | EV_WRITE));
    allow(at.term, events);
    return former;
  }),
};
