// A terminal that nobody sees, with another's fonts and none of its other settings.

import { type CommandLine, Config, type OptionName, parseCommandLine } from "../config/mod.ts";
import { XFT_RESOURCES } from "../render/fonts/font_request.ts";
import { parseColor } from "../render/mod.ts";
import { Loop } from "../system/loop.ts";
import { Terminal } from "../terminal/terminal.ts";

/** With these alike, it shares the fonts, the glyphs and the Compose table that are loaded. */
const SHARED: readonly OptionName[] = [
  ...["font", "boldFont", "italicFont", "boldItalicFont", "font-size", "letterSpace"] as const,
  ...[
    "lineSpace",
    "skipBuiltinGlyphs",
    "ligatures",
    "depth",
    "visual",
    "imLocale",
    "defaults",
  ] as const,
];

function commandLineFor({ config }: Terminal, args: string[]): CommandLine {
  const commandLine = parseCommandLine(args);
  for (const name of SHARED) {
    const setting = config.setting(name);
    if (setting) commandLine.settings.set(name, setting);
  }
  for (const name of XFT_RESOURCES) {
    const text = config.globalResource(`Xft.${name}`);
    if (text !== undefined) commandLine.resourceLines.push(`Xft.${name}: ${text}`);
  }
  return commandLine;
}

/**
 * Opens one with these arguments. Its window has no name or class and is never mapped, though it is
 * painted. It has no extensions and no input method, and its messages go nowhere.
 */
export function openStandIn(model: Terminal, args: string[]): Terminal {
  const { connection, housekeeping, display, programName } = model;
  const config = new Config(commandLineFor(model, args), {
    env: {},
    display: null,
    programName,
    warn: () => {},
    parseColor: (spelling) => parseColor(display, spelling, model.emulator.palette),
  });
  const loop = new Loop(model.loop);
  loop.unhurried = true;
  const env = { ...model.env, XMODIFIERS: "" };
  const term = new Terminal({
    loop,
    housekeeping,
    connection,
    config,
    request: { argv: args, env, cwd: "/", programName, stderr: -1 },
    peers: new Set(),
    open: (request) => model.openAnother(request),
  });
  term.emulator.title = term.emulator.iconName = "";
  term.window.resizeToGrid(term.emulator.cols, term.emulator.rows);
  term.window.mapped = true;
  term.program.start();
  return term;
}
