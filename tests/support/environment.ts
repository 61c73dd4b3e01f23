// What tests see of the machine: the same fonts, language, time zone and umask everywhere.

import { fileURLToPath } from "node:url";

/** The whole environment of a program that needs no more. */
export const ENVIRONMENT: Record<string, string> = {
  PATH: Deno.env.get("PATH")!,
  LANG: "C.UTF-8",
  TZ: "UTC",
  FONTCONFIG_FILE: fileURLToPath(new URL("fonts.conf", import.meta.url)),
};

/** Settings of the user's that would outrank those, or change what Xlib, a shell or Perl does. */
const PERSONAL = /^(LC_|LANGUAGE$|FC_|XENVIRONMENT$|XMODIFIERS$|XCOMPOSE|BASH_ENV$|PERL)/;

/** Gives them to this process too, for the C libraries that it loads and for its children. */
export function adoptEnvironment(): void {
  Deno.umask(0o022);
  for (const name of Object.keys(Deno.env.toObject())) {
    if (PERSONAL.test(name)) Deno.env.delete(name);
  }
  for (const [name, value] of Object.entries(ENVIRONMENT)) {
    // Parallel tests are threads, and setenv is not safe beside getenv. The runner has set them.
    if (Deno.env.get(name) !== value) Deno.env.set(name, value);
  }
}
