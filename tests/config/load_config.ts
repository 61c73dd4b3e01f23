// Makes a Config as a terminal would, from arguments and the files of a temporary HOME.

import { Config, parseCommandLine } from "../../src/config/mod.ts";
import { createHome, type Files } from "../support/home.ts";

interface Setup {
  args?: string[];
  /** Becomes `-xrm` arguments. */
  xrm?: string[];
  files?: Files;
  /** `~` stands for HOME. */
  env?: Record<string, string>;
  display?: Deno.PointerValue;
}

const NAMED: Record<string, number> = { black: 0, white: 0xffffff, red: 0xff0000, navy: 0x80 };

/** Knows hex colours and a few names. The real parser is tried in tests/terminal/. */
function parseColor(spec: string): number | undefined {
  const color = spec.replace(/^\[\d+\]/, "");
  if (/^#[\da-f]{6}$/.test(color)) return parseInt(color.slice(1), 16);
  return Object.hasOwn(NAMED, color) ? NAMED[color] : undefined;
}

export function loadConfig({ args = [], xrm = [], files, env = {}, display = null }: Setup) {
  // First, since a refusal would leave the folder behind.
  const commandLine = parseCommandLine([...xrm.flatMap((line) => ["-xrm", line]), ...args]);
  const home = createHome(files);
  const warnings: string[] = [];
  const variables = Object.entries({ HOME: "~", ...env })
    .map(([name, value]) => [name, value.replace("~", home.path)]);
  const config = new Config(commandLine, {
    env: Object.fromEntries(variables),
    display,
    programName: "dxvt",
    parseColor,
    warn: (message) => warnings.push(message.replaceAll(home.path, "~")),
  });
  const dispose = () => Deno.removeSync(home.path, { recursive: true });
  return { config, values: config.values, warnings, home, [Symbol.dispose]: dispose };
}

/** The values and warnings alone, with the files already gone. */
export function load(setup: Setup) {
  using loaded = loadConfig(setup);
  return loaded;
}
