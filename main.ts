// The entry point. It only chooses a subcommand, so that each loads no more than it needs.

import { programName } from "./src/system/launch.ts";
import { preloadFonts } from "./src/render/fonts/preload.ts";

/** Takes the arguments after its own name, and gives the exit status. */
type Run = (args: readonly string[]) => number | Promise<number>;

const SUBCOMMANDS: Readonly<Record<string, () => Promise<Run>>> = {
  "daemon": async () => (await import("./src/daemon/daemon.ts")).runDaemon,
  "client": async () => (await import("./src/daemon/client.ts")).runClient,
  "ext": async () => (await import("./src/cli/ext/mod.ts")).runExtCommand,
  "ext-host": async () => (await import("./src/extensions/hosts/deno/host.ts")).runExtHost,
  "doctor": async () => (await import("./src/cli/doctor/mod.ts")).runDoctor,
  "manual": async () => (await import("./src/cli/mod.ts")).runManual,
  "desktop-file": async () => (await import("./src/cli/mod.ts")).runDesktopFile,
  "completion": async () => (await import("./src/cli/mod.ts")).runCompletion,
};

/** Under a name such as `dxvtd` or `urxvtc`, the last letter is the subcommand. */
const BY_LAST_LETTER: Readonly<Record<string, string>> = { d: "daemon", c: "client" };

async function main(): Promise<number> {
  const implied = BY_LAST_LETTER[programName().slice(-1)];
  const args = implied === undefined ? Deno.args : [implied, ...Deno.args];
  if (Object.hasOwn(SUBCOMMANDS, args[0])) return (await SUBCOMMANDS[args[0]]())(args.slice(1));
  // On another thread, while the rest loads. Whoever needs the fonts gets the failure.
  preloadFonts().catch(() => {});
  return (await import("./src/cli/run_terminal.ts")).runTerminal(args);
}

main().then(Deno.exit, (error: Error) => {
  // Errors of the language are bugs, and need their place. The others are worded for the user.
  const bug = error instanceof TypeError || error instanceof RangeError ||
    error instanceof ReferenceError;
  console.error(`dxvt: ${bug ? error.stack : error.message}`);
  Deno.exit(error.name === "UsageError" ? 2 : 1);
});
