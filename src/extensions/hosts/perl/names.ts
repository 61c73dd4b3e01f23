// What the API's members and hooks are called in Perl.

import type { Shapes } from "../../api/protocol.ts";
import type { HookName } from "../../api/types/hooks.d.ts";
import { HOOK_SCOPES } from "../../trust/hook_scopes.ts";

/** The names that do not follow from the rule. */
const IRREGULAR: Readonly<Record<string, string>> = {
  rowText: "ROW_t",
  rowRend: "ROW_r",
  rowLength: "ROW_l",
  saveLines: "saveLines",
  oscSeqExt: "osc_seq_perl",
};

/** X calls and constants keep their spelling. */
function perlName(name: string): string {
  if (/^[A-Z]/.test(name)) return name;
  return IRREGULAR[name] ?? name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** A method of `urxvt::term`. Given more arguments than `member` takes, it also calls `setter`. */
export interface Method {
  readonly member: string;
  readonly setter?: string;
}

/** The methods by name. A promise has no meaning in Perl, so those members are left out. */
export function perlMethods(shapes: Shapes): Map<string, Method> {
  const members = Object.keys(shapes)
    .filter((name) => !name.includes(".") && shapes[name].kind !== "promise");
  return new Map(members.map((member) => {
    const setter = `set${member[0].toUpperCase()}${member.slice(1)}`;
    return [perlName(member), { member, setter: setter in shapes ? setter : undefined }];
  }));
}

/** Each hook that a Perl extension can listen to, and the hook of ours that brings it. */
export const PERL_HOOKS: Readonly<Record<string, HookName>> = {
  ...Object.fromEntries(
    (Object.keys(HOOK_SCOPES) as HookName[]).filter((hook) => !hook.endsWith("Popup"))
      .map((hook) => [perlName(hook), hook]),
  ),
  size_change: "reset",
  position_change: "configureNotify",
  rootpmap_change: "rootEvent",
  register_command: "start",
};
