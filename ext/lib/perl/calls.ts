// Perl that only calls functions with constant arguments, as `eval:` bindings mostly do.

import { PerlError, Scanner } from "./scanner.ts";

/** One call, such as `scroll_up 1` or `$self->tt_write("ls\n")`. */
export interface Call {
  name: string;
  args: (string | number)[];
}

function readArgument(scanner: Scanner): string | number | undefined {
  const found = scanner.take(/^(?:(-?\d+(?:\.\d+)?)|'((?:[^'\\]|\\.)*)'|"((?:[^"\\$@]|\\.)*)")/s);
  if (!found) return undefined;
  const [, number, single, double] = found;
  if (number !== undefined) return Number(number);
  if (single !== undefined) return single.replace(/\\([\\'])/g, "$1");
  const inner = new Scanner(double);
  let text = "";
  while (!inner.done) text += String.fromCodePoint(inner.character());
  return text;
}

function readCall(scanner: Scanner): Call | undefined {
  const start = scanner.take(/^(?:\$(?:self|term)\s*->\s*)?([a-z_]\w*)\s*(\(?)\s*/);
  if (!start) return undefined;
  const args: Call["args"] = [];
  for (let arg = readArgument(scanner); arg !== undefined; arg = readArgument(scanner)) {
    args.push(arg);
    if (!scanner.take(/^\s*,\s*/)) break;
  }
  const closed = start[2] === "" || scanner.take(/^\s*\)/);
  return closed && scanner.take(/^\s*(?:;\s*|$)/) ? { name: start[1], args } : undefined;
}

/** The calls in `source`, which `;` joins; undefined if it is any other code. */
export function parseCalls(source: string): Call[] | undefined {
  const scanner = new Scanner(source.trim());
  const calls: Call[] = [];
  try {
    while (!scanner.done) {
      const call = readCall(scanner);
      if (!call) return undefined;
      calls.push(call);
    }
  } catch (error) {
    if (error instanceof PerlError) return undefined;
    throw error;
  }
  return calls;
}
