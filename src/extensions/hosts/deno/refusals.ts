// Deno's refusals name a flag of `deno run`. An extension's author needs a META line instead.

import { refusal } from "../../trust/scopes.ts";

const REQUIRES = /^Requires (\w+) access(?: to (?:"(.*)"|(<.*>)))?, (?:run again|specify the)/s;

/** The narrowest scope that covers `value`. A scope holds no blank, and a host works in /. */
function scopeFor(name: string, value: string | undefined): string {
  if (value === undefined || name === "sys") return name;
  if (name !== "read" && name !== "write") return /\s/.test(value) ? name : `${name}=${value}`;
  return `${name}=${value.replace(/^\/?/, "/").replace(/\/[^/\s]*\s.*/s, "") || "/"}`;
}

/** One of Deno's messages in our words; any other as it is. */
export function reworded(message: string): string {
  const [, name, value, place] = REQUIRES.exec(message) ?? [];
  if (name === undefined) {
    const call = /^(\S+) requires unscoped --allow-read and --allow-write/.exec(message)?.[1];
    return call ? `${refusal(call, "read")}, and likewise "write"` : message;
  }
  const what = value ?? place;
  const access = `${name} access${what ? ` to ${what}` : ""}`;
  if (!/^(read|write|net|run|env|sys)$/.test(name)) return `no scope gives an extension ${access}`;
  return refusal(access, scopeFor(name, place === "<TMP>" ? "/tmp" : value));
}

/** Has each refusal reworded as it is made, so that an extension that catches one sees that too. */
export function rewordRefusals(): void {
  Object.setPrototypeOf(
    Deno.errors.NotCapable,
    class extends Error {
      constructor(message = "", options?: ErrorOptions) {
        super(reworded(String(message)), options);
      }
    },
  );
}
