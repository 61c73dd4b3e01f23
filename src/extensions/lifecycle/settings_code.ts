// Code that a setting holds: `perl-eval`, and the Perl that an extension finds in its resources.

import type { Source } from "../hosts/line.ts";
import type { Session } from "../session/session.ts";
import { SCOPES } from "../trust/scopes.ts";
import { Hosted } from "./hosted.ts";
import type { Loader, Prepared } from "./loader.ts";

/** Perl that also parses as JavaScript, where it could only fail or do nothing. */
const PERL_START = /^\s*(?:`|(?:system|exec|print|printf|warn|die|open|require)\s*\()/;

function inPerl(path: string, code: string): Source {
  return { perl: { path, text: new TextEncoder().encode(code) } };
}

/** JavaScript if it can be. The name of the source then tells why not, should Perl fail too. */
function sourceOfEval(code: string): Source {
  let path = "perl-eval";
  try {
    if (!PERL_START.test(code)) return new Function(code), { code };
  } catch (error) {
    path += ` (as JavaScript: ${error})`;
  }
  return inPerl(path, `package urxvt; ${code}`);
}

/** Prepares `perl-eval`. It is the user's own setting, like `print-pipe`, so it has every scope. */
export function prepareCode(loader: Loader, code: string): Prepared | Promise<Prepared> {
  const job = { name: "perl-eval", argv: [], scopes: Object.keys(SCOPES), keys: [] };
  return new Hosted(loader, { ...job, source: sourceOfEval(code) }).prepare();
}

/** Starts the Perl that serves `runPerl` for `caller`, and ends with it. */
export async function startPerl(loader: Loader, caller: Session, scopes: readonly string[]) {
  const { perlFiles } = await import("../catalog/embedded_texts.ts");
  const source = inPerl("/dxvt/snippets.pl", perlFiles()["snippets.pl"]);
  const name = `${caller.name}-perl`;
  const hosted = new Hosted(loader, { name, argv: [], scopes, keys: [], source });
  if (caller.ended) hosted.session.end();
  else caller.home.hold("perl", () => () => hosted.session.end());
  await loader.start(await hosted.prepare());
  return hosted.session;
}
