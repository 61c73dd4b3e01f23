// Subscribing to hooks, which events an extension may see, and its messages.

import { KeyPress, MotionNotify } from "../../../ffi/xlib_constants.ts";
import type { Attachment, Release } from "../session/attachment.ts";
import { HOOK_SCOPES } from "../trust/hook_scopes.ts";
import type { HookName } from "../../terminal/hooks.ts";
import { call, type Members } from "./entry.ts";
import type { XEvent } from "../api/types/events.d.ts";
import { mayHearOsc } from "./screen/injection.ts";
import { lendMenu, type Menu } from "./widgets/popup.ts";
import { ownsWindow } from "./windows/requests.ts";
import { LineUpdates } from "./screen/line_updates.ts";

/** After a hook that took longer, its terminal rests for a tenth of that time. */
const SLOW_MS = 50;

/**
 * No promise runs while a terminal waits for a hook, and it is promises that open and close windows.
 * So one slow hook must not follow straight on another.
 */
function deliverAndRest(at: Attachment, hook: HookName, args: readonly unknown[]): boolean {
  const { emulator, events, loop } = at.term;
  const start = performance.now();
  const consumed = deliver(at, hook, args);
  const took = performance.now() - start;
  if (took <= SLOW_MS) return consumed;
  emulator.hooks.slow = true;
  // Within another terminal's wait, the rest would last until that is over.
  if (!loop.nested) {
    events.pauseUntil(new Promise<void>((rested) => loop.after(Math.min(took / 10, 100), rested)));
  }
  return consumed;
}

function deliver(at: Attachment, hook: HookName, args: readonly unknown[]): boolean {
  const { session } = at;
  switch (hook) {
    case "optionPopup":
    case "selectionPopup":
      return lendMenu(at, args[0] as Menu, (id) => session.dispatch(at, hook, [id, args[1]]));
    case "oscSeq":
    case "oscSeqExt":
      if (!mayHearOsc(at)) return false;
      break;
    case "xEvent": {
      const { type, window } = args[0] as XEvent;
      if (type >= KeyPress && type <= MotionNotify && !session.scopes.has("keys")) return false;
      if (!ownsWindow(at, window) && !session.scopes.has("x11")) return false;
    }
  }
  return session.dispatch(at, hook, args);
}

function listen(at: Attachment, name: string): void {
  if (!Object.hasOwn(HOOK_SCOPES, name)) {
    throw new TypeError(
      `there is no hook "${name}"; the hooks are ${Object.keys(HOOK_SCOPES).join(", ")}`,
    );
  }
  const hook = name as HookName;
  at.session.scopes.require(`the hook ${hook}`, HOOK_SCOPES[hook]);
  const { term, session } = at;
  at.hold(`hook ${hook}`, () =>
    hook === "sighup" ? hearHangUps(at) : term.hooks.subscribe(hook, {
      owner: session.name,
      deliver: (args) => deliverAndRest(at, hook, args),
      expect: () => session.peer?.expect?.(),
    }, session.catchingUp));
  if (hook !== "lineUpdate") return;
  const lines = new LineUpdates(term.emulator, term.hooks);
  term.painter.beforePaint ??= () => lines.dispatch();
  term.painter.request();
}

function hearHangUps(at: Attachment): Release {
  const hungUp = (): void => void deliver(at, "sighup", []);
  Deno.addSignalListener("SIGHUP", hungUp);
  return () => Deno.removeSignalListener("SIGHUP", hungUp);
}

function fatal({ session }: Attachment, message: string): void {
  const { term } = session.home;
  if (term.started) session.log.report(`${message.trimEnd()}; it has stopped`);
  else term.fatal ??= `${session.name}: ${message.trimEnd()}`;
  session.end();
}

/** What `on`, `warn` and `fatal` are made of. */
export const LISTENING_MEMBERS: Members = {
  "hooks.listen": call("none", ["string"], listen),
  "hooks.unlisten": call("none", ["string"], (at, hook) => at.release(`hook ${hook}`)),
  // It is better to lose a grab than the session.
  "hooks.fault": call("none", ["text"], ({ session }, text) => {
    for (const attachment of session.attachments.values()) attachment.release("grab");
    session.log.fault(text);
  }),
  "hooks.ending": call("none", ["boolean"], (at, busy) => at.session.noteEnding(busy)),
  "dxvt.warn": call("none", ["text"], (at, text) => at.session.log.print(text)),
  "dxvt.fatal": call("none", ["string"], fatal),
};
