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

/** What to do if it was the fence that denied what Deno allows. The error alone cannot tell. */
const CURES: readonly [RegExp, string][] = [
  [
    /\(os error 13\): (remove|rename) /,
    "if that is a granted folder itself, empty it instead, or grant the folder above",
  ],
  [/\(os error 13\): \w+ '/, "if a link leads out of a granted folder there, grant its target too"],
];

function withCure(message: string): string {
  const cure = CURES.find(([pattern]) => pattern.test(message))?.[1];
  return cure ? `${message}; ${cure}` : message;
}

function reword(kind: object, words: (message: string) => string): void {
  Object.setPrototypeOf(
    kind,
    class extends Error {
      constructor(message = "", options?: ErrorOptions) {
        super(words(String(message)), options);
      }
    },
  );
}

/** Has each refusal reworded as it is made, so that an extension that catches one sees that too. */
export function rewordRefusals(): void {
  reword(Deno.errors.NotCapable, reworded);
  reword(Deno.errors.PermissionDenied, withCure);
}
