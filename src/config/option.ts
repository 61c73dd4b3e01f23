// The shape of a row of the option table, and shorthands for writing one.

import { BOOLEAN, COLOR, type ValueType } from "./value_types.ts";

/**
 * What setting an option at run time can lead to, for the extensions' scope check.
 * - `harmless`: it changes only how the terminal looks and scrolls.
 * - `input`: it changes what the child is sent.
 * - `command`: it names a command, a file, code or another window, or lifts a safeguard.
 */
export type Access = "harmless" | "input" | "command";

/** What only some options have. */
export interface OptionDetails {
  /** Its short flags, without the dash, the usual one first. Its name always works as a flag too. */
  readonly flags?: readonly string[];
  /** `-flag` turns the option off and `+flag` turns it on. Its own name is never inverted. */
  readonly invertedFlags?: boolean;
  /** Other names of the resource and the long option. */
  readonly aliases?: readonly string[];
  /** Its name in the `resource` and `option` calls of urxvt's extension API, where that differs. */
  readonly internal?: string;
  /** There is no such resource: it makes sense only for one window. */
  readonly commandLineOnly?: boolean;
  /** What holds while it is unset, where the default value does not tell. */
  readonly unset?: string;
  /** Why it cannot apply. Its default then describes what dxvt always does. */
  readonly unsupported?: string;
  /** urxvt has no such option. */
  readonly own?: boolean;
}

/** One row of the table. Its key there is its resource name and its long option. */
export interface Option<T = unknown> extends OptionDetails {
  readonly type: ValueType;
  readonly default: T;
  readonly access: Access;
  readonly help: string;
}

type Details = OptionDetails & { readonly access?: Access };

/** An option that always has a value. Unless it is marked, it counts as a `command`. */
export function valued<T>(
  type: ValueType<T>,
  value: NoInfer<T>,
  help: string,
  details?: Details,
): Option<T> {
  return { type, default: value, help, access: "command", ...details };
}

/** An option that may be unset. */
export function optional<T>(
  type: ValueType<T>,
  help: string,
  details?: Details,
): Option<T | undefined> {
  return valued<T | undefined>(type, undefined, help, details);
}

/** An option that is on or off. */
export function toggle(value: boolean, help: string, details?: Details): Option<boolean> {
  return valued(BOOLEAN, value, help, details);
}

/** A colour with a default. */
export function color(value: string, help: string, ...flags: string[]): Option<string> {
  return valued(COLOR, value, help, harmless(...flags));
}

/** A colour that follows from others, as `unset` says, until it is set. */
export function optionalColor(
  help: string,
  unset: string,
  ...flags: string[]
): Option<string | undefined> {
  return optional(COLOR, help, { ...harmless(...flags), unset });
}

/** The details of a harmless option with these flags. */
export function harmless(...flags: string[]): Details {
  return { access: "harmless", flags };
}
