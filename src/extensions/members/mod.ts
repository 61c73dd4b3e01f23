// Every member of the API, and the one way to call one, whatever language the caller is in. To add
// a member, declare it in api/types/ and give it an entry in one of these files.

import { checkArguments } from "../api/arguments.ts";
import { errorData, type Shapes } from "../api/protocol.ts";
import type { Session } from "../session/session.ts";
import type { ScopeSet } from "../trust/scopes.ts";
import type { Members } from "./entry.ts";
import { IMAGE_MEMBERS } from "./image/mod.ts";
import { INPUT_MEMBERS } from "./input.ts";
import { LISTENING_MEMBERS } from "./listening.ts";
import { PERL_MEMBERS } from "./perl.ts";
import { PROCESS_MEMBERS } from "./processes/mod.ts";
import { SCREEN_MEMBERS } from "./screen/mod.ts";
import { SELECTION_MEMBERS } from "./selection.ts";
import { SETTINGS_MEMBERS } from "./settings.ts";
import { STATE_MEMBERS } from "./state.ts";
import { STORE_MEMBERS } from "./store.ts";
import { OVERLAY_MEMBERS } from "./widgets/overlay.ts";
import { POPUP_MEMBERS } from "./widgets/popup.ts";
import { GRAB_MEMBERS } from "./windows/grabs.ts";
import { WINDOW_MEMBERS } from "./windows/mod.ts";
import { PROPERTY_MEMBERS } from "./windows/properties.ts";

/** Calls within hooks within calls: deep enough for any use, and well within both stacks. */
const MAX_DEPTH = 256;

/** What an `async` listener of `destroy` can still call when its terminal has gone. */
const WITHOUT_TERMINAL = /^(store\.|hooks\.(fault|ending)$|dxvt\.warn$)/;

/** The table. What is not in it cannot be called. */
export const MEMBERS: Members = {
  ...GRAB_MEMBERS,
  ...IMAGE_MEMBERS,
  ...INPUT_MEMBERS,
  ...LISTENING_MEMBERS,
  ...OVERLAY_MEMBERS,
  ...PERL_MEMBERS,
  ...POPUP_MEMBERS,
  ...PROCESS_MEMBERS,
  ...PROPERTY_MEMBERS,
  ...SCREEN_MEMBERS,
  ...SELECTION_MEMBERS,
  ...SETTINGS_MEMBERS,
  ...STATE_MEMBERS,
  ...STORE_MEMBERS,
  ...WINDOW_MEMBERS,
};

/** The table for a host. A `post` that may be refused is a `call`, to throw where it is made. */
export function shapesFor(held: ScopeSet): Shapes {
  return Object.fromEntries(
    Object.entries(MEMBERS).map(([name, { run: _, scopes, needs, ...shape }]) => {
      const mayFail = shape.kind === "post" && (needs || !scopes.every((each) => held.has(each)));
      return [name, mayFail ? { ...shape, kind: "call" } : shape];
    }),
  );
}

/** Runs a member, if its arguments are right and its scopes are held. Nothing given is trusted. */
export function invoke(
  session: Session,
  terminal: number,
  name: string,
  given: unknown[],
): unknown {
  if (!Object.hasOwn(MEMBERS, name)) throw new TypeError("the API has no such member");
  const member = MEMBERS[name];
  const at = session.attachments.get(terminal) ??
    (session.lingering && WITHOUT_TERMINAL.test(name) ? session.home : undefined);
  if (!at) throw new Error(`${name}: the terminal has closed`);
  const promised = member.kind === "promise";
  if (!member.needs) session.scopes.require(name, member.scopes);
  const args = checkArguments(name, member.args, promised ? given.slice(1) : given) as never[];
  if (member.needs) session.scopes.require(name, member.needs(at, ...args));
  // The refusal itself must be reportable.
  if (session.depth >= MAX_DEPTH && name !== "hooks.fault") {
    throw new RangeError(`${name}: calls and hooks are nested ${MAX_DEPTH} deep`);
  }
  // The call may come from a promise, after which nothing would flush its requests.
  if (!member.keepsText) at.term.loop.wake();
  session.depth++;
  try {
    if (at !== session.home && member.scopes.includes("input")) {
      return at.term.events.passedInput(() => member.run(at, ...args));
    }
    if (!promised) return member.run(at, ...args);
    const [id] = checkArguments(name, ["callback"], given) as number[];
    (member.run(at, ...args) as Promise<unknown>).then(
      (result) => session.callback(id, [undefined, result]),
      (error) => session.callback(id, [errorData(error)]),
    );
  } finally {
    session.depth--;
  }
}
