// `cmdParse`, which must not let an extension do by escape sequence what it may not do by call.

import { MAX_STRING_LENGTH } from "../../api/arguments.ts";
import type { Attachment } from "../../session/attachment.ts";
import { SCOPES } from "../../trust/scopes.ts";
import { oneFor, type Session } from "../../session/session.ts";
import type { Terminal } from "../../../terminal/terminal.ts";

const OSC_SELECTION = 52;

/** The extensions whose `cmdParse` is running now on a terminal, the innermost last. */
const injectorsOn = oneFor((_: Terminal): Session[] => []);

/** Whether an OSC may reach `listener`: not if it would lend its scopes to the sender. */
export function mayHearOsc({ term, session: listener }: Attachment): boolean {
  return injectorsOn(term).every(({ scopes }) =>
    scopes === listener.scopes || scopes.has("input") ||
    (Object.keys(SCOPES) as (keyof typeof SCOPES)[]).every((name) =>
      name === "screen-read" || !listener.scopes.permission(name) || scopes.has(name)
    )
  );
}

/** Whether the output being parsed comes from an extension. */
export function isInjecting(term: Terminal): boolean {
  return injectorsOn(term).length > 0;
}

/** Parses `text` as output, on behalf of an extension. */
export function inject({ term, session }: Attachment, text: string): void {
  if (text.length > MAX_STRING_LENGTH) {
    throw new RangeError(`cmdParse: the text is over ${MAX_STRING_LENGTH} characters`);
  }
  const { scopes } = session;
  const unsubscribe = term.hooks.subscribe("oscSeq", {
    owner: "",
    // The answer to a query comes later, when replies are no longer withheld.
    deliver: ([op, args]) =>
      op === OSC_SELECTION &&
      !(scopes.has("selection") && (scopes.has("input") || !String(args).includes("?"))),
  });
  injectorsOn(term).push(session);
  try {
    term.emulator.inject(new TextEncoder().encode(text), scopes.has("input"));
  } finally {
    injectorsOn(term).pop();
    unsubscribe();
  }
}
