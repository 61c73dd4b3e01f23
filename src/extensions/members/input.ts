// Key bindings, and input to the child.

import { EV_READ, EV_WRITE } from "../api/constants.ts";
import type { Attachment } from "../attachment.ts";
import { call, type Member, type Members, value } from "../member.ts";
import type { Octets } from "../api/types/terminal.d.ts";

/** How many bytes may wait for the child before an extension is refused more. */
const MAX_BACKLOG = 64 * 1024 * 1024;

/** The terminal keeps every binding, so their size has a limit as well as their number. */
const MAX_BINDING_LENGTH = 16 * 1024;

const XK_F1 = 0xffbe;
const XK_F35 = 0xffe0;

function expand({ session }: Attachment, action: string): string {
  return action.replace(/^%:/, `${session.name}:`);
}

function neededToBind(at: Attachment, key: string, action: string): string[] {
  if (key.length + action.length > MAX_BINDING_LENGTH) {
    throw new RangeError(`a key binding is at most ${MAX_BINDING_LENGTH} characters long`);
  }
  const chord = at.port.input.parseKey(key);
  const isFree = !chord || chord.chorded || chord.keysym >= XK_F1 && chord.keysym <= XK_F35;
  // Another extension's action would run with that one's scopes, whatever they are.
  const isOwn = expand(at, action).startsWith(`${at.session.name}:`);
  return [...isOwn ? [] : ["input"], ...isFree ? [] : ["keys"]];
}

function bind(at: Attachment, key: string, action: string): boolean {
  const { port, session } = at;
  if (!port.input.parseKey(key)) return false;
  const overridesUser = port.started && !session.catchingUp;
  const source = `the extension ${session.name}`;
  return at.hold(
    `key ${key}`,
    () => port.input.bind(key, expand(at, action), overridesUser, source),
  );
}

function setPtyEvents(at: Attachment, events: number): number {
  const { input } = at.port;
  const former = input.ptyEvents;
  at.hold("pty events", () => () => input.ptyEvents = EV_READ | EV_WRITE);
  input.ptyEvents = events & (EV_READ | EV_WRITE);
  return former;
}

function sending(method: "write" | "writeAsUser" | "paste" | "pasteAsUser"): Member {
  return call("input", ["octets"], (at, data: Octets) => {
    if (at.port.input.backlog > MAX_BACKLOG) throw new RangeError("the child is not reading");
    at.port.input[method](at.bytes(data));
  });
}

function fakeKey(down: boolean): Member {
  return call(
    "input",
    ["uint", "uint", "uint?"],
    ({ port }, state: number, keycode: number, time: number = 0) =>
      port.input.fakeKey(down, state, keycode, time),
  );
}

/** The members of `TerminalInput`. */
export const INPUT_MEMBERS: Members = {
  bindAction: call("none", ["string", "string"], bind, neededToBind),
  parseKeysym: call("none", ["string", "string"], bind, neededToBind),
  lookupKeysym: call(
    "none",
    ["int", "int"],
    ({ port }, keysym: number, state: number) => port.input.lookup(keysym, state),
  ),
  keyBindings: call("none", [], ({ port }) => port.input.userBindings()),
  ttWrite: sending("write"),
  ttWriteUserInput: sending("writeAsUser"),
  ttPaste: sending("paste"),
  ttPasteUserInput: sending("pasteAsUser"),
  keyPress: fakeKey(true),
  keyRelease: fakeKey(false),
  focusIn: call("input", [], ({ port }) => port.input.fakeFocus(true)),
  focusOut: call("input", [], ({ port }) => port.input.fakeFocus(false)),
  ptyFd: value("none", ({ port }) => port.input.ptyFd),
  ttyCanonical: value("none", ({ port }) => port.input.canonical),
  ptyEvEvents: call("none", [], ({ port }) => port.input.ptyEvents),
  setPtyEvEvents: call("screen-write", ["int"], setPtyEvents),
};
