// The entry point. It only chooses a subcommand, so that each loads no more than it needs.

import { ON_DISPLAY_THREAD, programArguments, programName } from "./src/system/launch.ts";
import { readName } from "./src/system/program_name.ts";
import { preloadFonts } from "./src/render/fonts/preload.ts";

/** Takes the arguments after its own name, and gives the exit status. */
type Run = (args: readonly string[]) => number | Promise<number>;

const SUBCOMMANDS: Readonly<Record<string, () => Promise<Run>>> = {
  "daemon": async () => (await import("./src/daemon/daemon.ts")).runDaemon,
  "client": async () => (await import("./src/daemon/client.ts")).runClient,
  "ext": async () => (await import("./src/cli/ext/mod.ts")).runExtCommand,
  "ext-host": async () => (await import("./src/extensions/hosts/deno/host.ts")).runExtHost,
  "doctor": async () => (await import("./src/cli/doctor/mod.ts")).runDoctor,
  "install": async () => (await import("./src/cli/install/mod.ts")).runInstall,
  "uninstall": async () => (await import("./src/cli/install/mod.ts")).runUninstall,
  "manual": async () => (await import("./src/cli/mod.ts")).runManual,
  "desktop-file": async () => (await import("./src/cli/mod.ts")).runDesktopFile,
  "completion": async () => (await import("./src/cli/mod.ts")).runCompletion,
  "shell-integration": async () =>
    (await import("./src/cli/shell_integration.ts")).runShellIntegration,
};

async function main(): Promise<number> {
  if (ON_DISPLAY_THREAD) {
    return (await import("./src/daemon/display_thread.ts")).runDisplayThread();
  }
  const { subcommand } = readName(programName());
  const args = [...subcommand ? [subcommand] : [], ...programArguments()];
  // The client's options are the terminal's, and so is its help.
  if (args[0] === "client" && /^--?(h|help|version)$/.test(args[1] ?? "")) args.shift();
  if (Object.hasOwn(SUBCOMMANDS, args[0])) return (await SUBCOMMANDS[args[0]]())(args.slice(1));
  // On another thread, while the rest loads. Whoever needs the fonts gets the failure.
  preloadFonts().catch(() => {});
  return (await import("./src/cli/run_terminal.ts")).runTerminal(args);
}

main().then(Deno.exit, (error: Error) => {
  // The daemon's own thread says why one of its others could not start.
  if (ON_DISPLAY_THREAD) throw error;
  // Errors of the language are bugs, and need their place. The others are worded for the user.
  const bug = error instanceof TypeError || error instanceof RangeError ||
    error instanceof ReferenceError;
  console.error(`dxvt: ${bug ? error.stack : error.message}`);
  Deno.exit(error.name === "UsageError" ? 2 : 1);
});
