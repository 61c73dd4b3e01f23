// Running the Perl that a setting holds. It has a host of its own, with the caller's scopes.
// Perl is confined less finely than a module is, so this takes all of `run`.

import { oneFor, type Session } from "../session/session.ts";
import { call, type Members, promise } from "./entry.ts";

/** What the Perl side last said: see hosts/perl/lib/snippets.pl. */
interface Answer {
  /** The callback that takes the next request. There is none while one is under way. */
  next?: number;
  text?: string;
  error?: string;
}

const answerOf = oneFor((_: Session): Answer => ({}));
const perlOf = oneFor((_: Session): { starting?: Promise<void>; session?: Session } => ({}));

function startPerl(caller: Session): Promise<void> {
  const perl = perlOf(caller);
  if (perl.session?.ended) perl.starting = perl.session = undefined;
  if (perl.starting) return perl.starting;
  perl.starting = caller.startPerl().then((session) => {
    perl.session = session;
    if (session.ended) throw new Error("Perl did not start; stderr says why");
  });
  // The keys that follow must not overtake the one that asked for this.
  caller.home.term.events.pauseUntil(perl.starting.catch(() => {}));
  return perl.starting;
}

function runPerl(caller: Session, code: string, text: string): string {
  const { session } = perlOf(caller);
  if (!session || session.ended) throw new Error("Perl is not running; await startPerl()");
  const answer = answerOf(session);
  const { next } = answer;
  if (next === undefined) throw new Error("Perl is still busy with the code before");
  answer.next = answer.text = answer.error = undefined;
  session.callback(next, [code, text]);
  if (answer.error) throw new Error(String(answer.error).trimEnd());
  return answer.text ?? text;
}

/** The members of `TerminalPerl`, and the one by which Perl answers. */
export const PERL_MEMBERS: Members = {
  startPerl: promise("run", [], ({ session }) => startPerl(session)),
  runPerl: call(
    "run",
    ["string", "text?"],
    ({ session }, code, text = "") => runPerl(session, code, text),
  ),
  "perl.answer": call("none", ["callback", "text?", "text?"], ({ session }, next, text, error) => {
    Object.assign(answerOf(session), { next, text, error });
  }),
};
