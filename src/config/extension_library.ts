// Finds `perl-lib` before there is a terminal, so that flags of the extensions there can be parsed.

import { xlib } from "../../ffi/xlib.ts";
import { openDisplay } from "../system/open_display.ts";
import type { CommandLine } from "./command_line.ts";
import { Config } from "./config.ts";
import type { Environment } from "./resource_text.ts";

/**
 * The `perl-lib` that a terminal with this command line will have. It may connect to the display
 * for a moment, so call it only from an `ExtensionOptions` callback.
 */
export function extensionLibrary(
  known: CommandLine,
  env: Environment,
  programName: string,
): string | undefined {
  const name = known.display ?? env.DISPLAY;
  const display = name && !known.settings.has("perl-lib") ? openDisplay(name) : null;
  try {
    // The terminal's own Config will give the warnings.
    const host = { env, display, programName, warn: (): void => {}, parseColor: (): number => 0 };
    return new Config(known, host).values["perl-lib"];
  } finally {
    if (display !== null) xlib.XCloseDisplay(display);
  }
}
