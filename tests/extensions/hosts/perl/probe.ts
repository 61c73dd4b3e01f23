// Runs Perl extensions that a test has written, in dxvt or, to compare with, in urxvt.

import {
  createHome,
  runDxvt,
  startTerminal,
  type TerminalOptions,
  type TestTerminal,
  until,
} from "../../../support/mod.ts";

export const PERL_EXT = ".urxvt/ext";

/** `report(...)` tells the test its arguments, with what is not printable ASCII spelt out. */
const REPORT = String.raw`
sub report {
  my $text = join "|", map { $_ // "undef" } @_;
  $text =~ s/([^ -~])/sprintf "<%x>", ord $1/ge;
  warn "report: $text\n";
  ()
}
`;

export interface PerlOptions extends TerminalOptions {
  /** What it is granted, in place of what its code is guessed to need. */
  scopes?: string[];
}

/** A terminal whose one extension is the Perl file `probe`. */
export async function startPerl(source: string, { scopes = [], ...options }: PerlOptions = {}) {
  await using stack = new AsyncDisposableStack();
  const home = options.home ?? stack.use(createHome());
  home.write(`${PERL_EXT}/probe`, source + REPORT);
  if (!options.executable) await runDxvt(["ext", "grant", "probe", ...scopes], { home });
  const resources = { "perl-ext-common": "probe", ...options.resources };
  const term = stack.use(await startTerminal({ ...options, home, resources }));
  const owned = stack.move();
  return { term, home, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

/** Waits for the first `count` reports. */
export function reports(term: TestTerminal, count = 1): Promise<string[]> {
  return until(() => {
    const all = Array.from(term.stderr.matchAll(/report: (.*)\n/g), ([, text]) => text);
    return all.length >= count && all;
  }, () => `${count} reports in ${term.stderr}`);
}

/** The source of an extension that runs `body` when F5 is pressed. */
export function onKey(body: string): string {
  return `
    sub on_init { $_[0]->bind_action("F5", "%:go"); () }
    sub on_action { my ($self) = @_; ${body}; () }
  `;
}
