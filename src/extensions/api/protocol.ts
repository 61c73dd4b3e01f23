// What passes between an extension's API objects and the terminal's members. It is all
// plain data, so the same two halves work in one process and across the sandbox's pipes.

import type { ArgumentSpec } from "./arguments.ts";
import type { Package } from "./types/package.d.ts";

/**
 * How a member is used. A `value` is a property. A `post` returns nothing and runs no hook, so the
 * sandbox may send it late. A `promise` is answered through the callback that is its first argument.
 */
export type MemberKind = "value" | "call" | "post" | "promise";

/** What the extension's side knows of a member. */
export interface MemberShape {
  readonly kind: MemberKind;
  readonly args: readonly ArgumentSpec[];
  /** It returns the number of an object, whose methods are the members `NAME.…` and take it first. */
  readonly gives?: "overlay" | "popup";
  /** It leaves the rows' text as it was, so what was read ahead stays true. */
  readonly keepsText?: boolean;
}

/** The table of members, as far as the extension's side knows it. */
export type Shapes = Readonly<Record<string, MemberShape>>;

/** The constant part of an extension's second argument. */
export type Facts = Pick<Package, "name" | "argv" | "LIBDIR" | "RESNAME" | "RESCLASS" | "RXVTNAME">;

/** The number of the terminal that an extension was loaded for. */
export const HOME_TERMINAL = 0;

/** Calls a member on a terminal. Functions among `args` have been replaced by callback numbers. */
export type Link = (terminal: number, member: string, args: unknown[]) => unknown;

/** From the terminal to an extension. */
export type Message =
  /** The arguments of `lineUpdate` are any number of rows, each of which is one event. */
  | [kind: "hook", terminal: number, hook: string, args: readonly unknown[]]
  | [kind: "callback", id: number, args: readonly unknown[]]
  /** These callbacks will not be called again. */
  | [kind: "release", ids: readonly number[]]
  | [kind: "closed", terminal: number];

/**
 * Rows that were read ahead. `text` has the cells in use of each, with "\n" between. `shapes` has
 * four numbers for each: its length, and its line's first row, last row and length.
 */
export type TextBlock = [first: number, ncol: number, text: string, shapes: Int32Array];

/** The renditions of rows that were read ahead, `ncol` for each. */
export type RenditionBlock = [first: number, ncol: number, renditions: Int32Array];

/** An error as data. */
export type ErrorData = [name: string, message: string];

/** Flattens what was thrown. */
export function errorData(error: unknown): ErrorData {
  return error instanceof Error ? [error.name, error.message] : ["Error", String(error)];
}

/** Makes an error again, with the stack of the place that calls this. */
export function errorFrom([name, message]: ErrorData): Error {
  if (name === "TypeError") return new TypeError(message);
  if (name === "RangeError") return new RangeError(message);
  if (name === "NotCapable") return new Deno.errors.NotCapable(message);
  const error = new Error(message);
  error.name = name;
  // The stack's first line was made before the name was set.
  Error.captureStackTrace(error);
  return error;
}
