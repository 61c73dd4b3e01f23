// What a terminal tells and asks the user about an extension.

import { Notice } from "../../terminal/window/notice.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { outerTerminal } from "./outer_terminal.ts";
import type { Answer, GrantRequest } from "./grant_prompt.ts";
import { oneFor } from "../session/session.ts";

const NOTICE_MS = 6000;

/** A request that awaits its answer, on show or in line. */
interface Question {
  readonly term: Terminal;
  readonly request: GrantRequest;
  answer(given: Answer): void;
}

/** Those of all terminals, since one answer may settle several. */
const open = new Set<Question>();

/** Whether one terminal is a tab of the other, or both are tabs of a third. */
function shareWindow(a: Terminal, b: Terminal): boolean {
  return (outerTerminal(a) ?? a) === (outerTerminal(b) ?? b);
}

/** The user's answer also holds for the same code in the same window; "always" holds everywhere. */
function answerAll({ term, request }: Question, given: Answer): void {
  for (const other of open) {
    const same = other.request.path === request.path && other.request.hash === request.hash &&
      other.request.name === request.name;
    if (same && (given === "always" || shareWindow(term, other.term))) other.answer(given);
  }
}

/** Asks once `turn` has come, unless the answer has been given elsewhere by then. */
async function ask(
  term: Terminal,
  request: GrantRequest,
  signal: AbortSignal,
  turn: Promise<unknown>,
): Promise<Answer> {
  if (term.closed || signal.aborted) return "deny";
  const { promise, resolve } = Promise.withResolvers<Answer>();
  // At closing it must be gone at once, before the window that it is in.
  using held = new DisposableStack();
  const answer = (given: Answer): void => {
    held.dispose();
    resolve(given);
  };
  const question = { term, request, answer };
  open.add(question);
  held.defer(() => open.delete(question));
  held.use(term.defer(() => answer("deny")));
  signal.addEventListener("abort", () => answer("deny"));
  const [{ GrantPrompt }] = await Promise.all([import("./grant_prompt.ts"), turn]);
  if (!held.disposed) {
    held.use(new GrantPrompt(term, request, (given) => answerAll(question, given)));
  }
  return await promise;
}

/** A terminal's way to the user. Its requests are shown one at a time. */
export const dialogsOf = oneFor((term: Terminal) => {
  const notice = new Notice(term);
  const timer = term.loop.timer(() => notice.hide());
  term.defer(timer.stop);
  let turn: Promise<unknown> = new Promise<void>((started) => {
    if (term.started) return started();
    term.hooks.subscribe("start", { owner: "", deliver: () => (started(), false) });
  });
  return {
    /** Shows a request, once there is a window. Aborting takes it back, which denies it. */
    ask(request: GrantRequest, signal: AbortSignal): Promise<Answer> {
      const answer = ask(term, request, signal, turn);
      turn = Promise.allSettled([turn, answer]);
      return answer;
    },
    /** Shows a message in the window for a while. */
    notify(message: string): void {
      if (term.closed) return;
      notice.show(message.replaceAll("\n", " "));
      timer.start(NOTICE_MS);
    },
  };
});
