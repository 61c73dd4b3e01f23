// The shape of an entry in the table of members, and shorthands for writing one.

import type { Arguments, ArgumentSpec } from "../api/arguments.ts";
import type { MemberKind, MemberShape } from "../api/protocol.ts";
import type { Attachment } from "../session/attachment.ts";
import type { ScopeName } from "../trust/scopes.ts";

type Specs = readonly ArgumentSpec[];
type Handler<Args extends unknown[], Result> = (at: Attachment, ...args: Args) => Result;

/** What only some entries have. */
interface Extras<Args extends unknown[]> extends Pick<MemberShape, "gives" | "keepsText"> {
  /** Gives what a call needs, in place of `scopes`, where that depends on the arguments. */
  readonly needs?: Handler<Args, readonly string[]>;
}

/** One member of the API. Its arguments and its result are plain data. */
export interface Member extends MemberShape, Extras<never[]> {
  /** All that it needs, as documented; none for a member that anyone may use. */
  readonly scopes: readonly ScopeName[];
  readonly run: Handler<never[], unknown>;
}

/** Members by name. A name with a dot belongs to an object other than the terminal. */
export type Members = Readonly<Record<string, Member>>;

/** A member's scopes. There is no default: it must say "none". */
type Scopes = "none" | ScopeName | readonly ScopeName[];

function shorthand<Result>(kind: MemberKind, usual: Extras<never[]> = {}) {
  return <const Given extends Specs>(
    scopes: Scopes,
    args: Given,
    run: Handler<Arguments<Given>, Result>,
    extras?: Extras<Arguments<Given>>,
  ): Member => {
    const all = scopes === "none" ? [] : typeof scopes === "string" ? [scopes] : scopes;
    return { kind, scopes: all, args, run, ...usual, ...extras } as unknown as Member;
  };
}

/** For a member that changes something, but no row's text. */
export const KEEPS_TEXT = { keepsText: true };

/** A method. */
export const call = shorthand<unknown>("call");
/** A method that changes nothing, and asks the X server nothing. */
export const query = shorthand<unknown>("call", KEEPS_TEXT);
/** A method that returns nothing and runs no hook. */
export const post = shorthand<void>("post");
/** A method that returns a promise. */
export const promise = shorthand<Promise<unknown>>("promise");

/** A read-only property. */
export function value(scopes: Scopes, read: (at: Attachment) => unknown): Member {
  return { ...query(scopes, [], read), kind: "value" };
}
