// What a terminal gives to extensions that run in a sandbox: host processes, and a way to the user.

import type { Answer, GrantRequest, UserHost } from "../../extensions/user_extension.ts";
import { Notice } from "../notice.ts";
import type { Terminal } from "../terminal.ts";
import { startHost } from "./start_host.ts";

const NOTICE_MS = 6000;

async function ask(term: Terminal, request: GrantRequest, signal: AbortSignal): Promise<Answer> {
  const { GrantPrompt } = await import("./grant_prompt.ts");
  if (term.closed || signal.aborted) return "deny";
  const { promise, resolve } = Promise.withResolvers<Answer>();
  // At closing it must be gone at once, before the window that it is in.
  const shown = new DisposableStack();
  const answer = (given: Answer): void => {
    shown.dispose();
    resolve(given);
  };
  shown.use(new GrantPrompt(term, request, answer));
  shown.use(term.defer(() => answer("deny")));
  signal.addEventListener("abort", () => answer("deny"));
  return await promise;
}

/** Makes the host of one terminal. Its requests are shown one at a time. */
export function userHost(term: Terminal): UserHost {
  const notice = new Notice(term);
  const timer = term.app.loop.timer(() => notice.hide());
  term.defer(timer.stop);
  let turn: Promise<unknown> = new Promise<void>((started) => {
    if (term.started) return started();
    term.hooks.subscribe("start", { owner: "", deliver: () => (started(), false) });
  });
  return {
    startHost: (setup) => startHost(term.app.loop, term.env, setup),
    ask(request, signal) {
      const answer = turn.then(() => ask(term, request, signal));
      turn = answer.catch(() => {});
      return answer;
    },
    notify(message) {
      if (term.closed) return;
      notice.show(message.replaceAll("\n", " "));
      timer.start(NOTICE_MS);
    },
  };
}
