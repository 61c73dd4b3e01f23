// The shape of a row of the members table, and shorthands for writing one.

import type { ArgumentSpec } from "./arguments.ts";
import type { Attachment } from "./attachment.ts";
import type { MemberKind, MemberShape } from "./protocol.ts";
import type { ScopeName } from "./trust/scopes.ts";

/** The arguments have been checked against the member's `args`, which the compiler cannot see. */
type Handler<Result> = (at: Attachment, ...args: never[]) => Result;

/** One member of the API. */
export interface Member extends MemberShape {
  /** All that it needs, as documented; none for a member that anyone may use. */
  readonly scopes: readonly ScopeName[];
  /** Gives what a call needs, in place of `scopes`, where that depends on the arguments. */
  readonly needs?: Handler<readonly string[]>;
  readonly run: Handler<unknown>;
}

/** Members by name. A name with a dot belongs to an object other than the terminal. */
export type Members = Readonly<Record<string, Member>>;

/** A member's scopes. There is no default: it must say "none". */
type Scopes = "none" | ScopeName | readonly ScopeName[];

function shorthand<Result>(kind: MemberKind) {
  return (
    scopes: Scopes,
    args: readonly ArgumentSpec[],
    run: Handler<Result>,
    needs?: Member["needs"],
  ): Member => ({
    kind,
    scopes: scopes === "none" ? [] : typeof scopes === "string" ? [scopes] : scopes,
    args,
    run,
    needs,
  });
}

/** A method. */
export const call = shorthand<unknown>("call");
/** A method that returns nothing and runs no hook. */
export const post = shorthand<void>("post");
/** A method that returns a promise. */
export const promise = shorthand<Promise<unknown>>("promise");

/** A read-only property. */
export function value(scopes: Scopes, read: (at: Attachment) => unknown): Member {
  return { ...call(scopes, [], read), kind: "value" };
}
