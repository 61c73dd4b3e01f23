// What the Perl side is told at its start. Its methods, hooks and constants are made from this.
// Long lists go as one string each, which Perl splits far sooner than it decodes a frame.

import { SYS } from "../../../../ffi/syscalls.ts";
import { Modifier, optionNames } from "../../../config/mod.ts";
import { EV_READ, EV_WRITE, PRIVATE_MODES, X_CONSTANTS } from "../../api/constants.ts";
import type { MemberShape, Shapes } from "../../api/protocol.ts";
import * as R from "../../api/rendition_bits.ts";
import { booleanOptions, COLOR_NUMBERS } from "../../members/settings.ts";
import type { ScopeSet } from "../../trust/scopes.ts";
import { grantedPaths } from "../fence/reach.ts";
import type { PerlSource } from "../line.ts";
import { PERL_HOOKS, perlMethods } from "./names.ts";

/** The host's descriptors after the standard three. */
export const PerlFd = { from: 3, to: 4, starter: 5 } as const;

/** The constants that only Perl has a use for: Xlib's, and names from early releases of urxvt. */
const PERL_CONSTANTS = {
  ...{ EVENT_NONE: 0, EVENT_READ: EV_READ, EVENT_WRITE: EV_WRITE },
  ...{ NoSymbol: 0, GrabModeSync: 0, GrabModeAsync: 1 },
  ...{ XIMReverse: 1, XIMUnderline: 2, XIMHighlight: 4 },
  ...{ XIMPrimary: 32, XIMSecondary: 64, XIMTertiary: 128 },
  ...{ RepeatNone: 0, RepeatNormal: 1, RepeatPad: 2, RepeatReflect: 3 },
  ...{ PictStandardARGB32: 0, PictStandardRGB24: 1, PictOpSrc: 1, PictOpOver: 3 },
  ...{ Color_fg: 0, Color_bg: 1, Color_border: COLOR_NUMBERS.borderColor },
  Color_pointer_fg: COLOR_NUMBERS.pointerColor,
  Color_pointer_bg: COLOR_NUMBERS.pointerColor2,
  Color_fade: COLOR_NUMBERS.fadeColor,
};

/** The scopes that the Perl side does otherwise with than without. */
const TELLING_SCOPES = ["input", "env", "net", "run", "run=sh"];

/** What a call does to what has been read ahead. That of a `constant` one is kept too. */
function effectOf({ kind, args, keepsText }: MemberShape): string {
  if (!keepsText) return "changes";
  return kind === "post" ? "restyles" : args.length === 0 ? "constant" : "reads";
}

function numbers(table: object): string {
  return Object.entries(table).filter(([, value]) => typeof value === "number").flat().join(" ");
}

/** All but the facts, which come with the request to load. */
export function perlSetup({ path, text }: PerlSource, scopes: ScopeSet, shapes: Shapes): object {
  const members = Object.entries(shapes).map(([name, shape]) => {
    const args = shape.kind === "promise" ? ["callback", ...shape.args] : shape.args;
    return [name, shape.kind, effectOf(shape), ...args].join(" ");
  });
  const methods = Array.from(
    perlMethods(shapes),
    ([name, { member, setter = "" }]) => `${name} ${member} ${setter}`,
  );
  return {
    path,
    source: text,
    members: members.join("\n"),
    methods: methods.join("\n"),
    hooks: PERL_HOOKS,
    bits: numbers(R),
    constants: numbers({
      ...X_CONSTANTS,
      ...PRIVATE_MODES,
      ...PERL_CONSTANTS,
      ...Object.fromEntries(Object.entries(R).filter(([name]) => /^RS_|_RSTYLE$/.test(name))),
      ...{ EV_NONE: 0, EV_READ, EV_WRITE, NUM_RESOURCES: optionNames().length },
    }),
    options: booleanOptions(),
    modifiers: Modifier,
    scopes: TELLING_SCOPES.filter((scope) => scopes.has(scope)),
    paths: { read: grantedPaths(scopes, "read"), write: grantedPaths(scopes, "write") },
    forks: scopes.permission("run") !== false,
    starter: PerlFd.starter,
    syscalls: {
      close: SYS.close,
      exit_group: SYS.exit_group,
      sendmsg: SYS.sendmsg,
      recvmsg: SYS.recvmsg,
    },
  };
}
