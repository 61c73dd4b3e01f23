// The words that the help, the manual page, the options page and the completions share.

import { formatGeometry, type Geometry } from "../config/geometry.ts";
import type { Option } from "../config/option.ts";
import { SECTIONS } from "../config/options.ts";
import { BOOLEAN, GEOMETRY } from "../config/value_types.ts";

/** One line that says what dxvt is. */
export const SUMMARY = "an X11 terminal that takes urxvt's options, resources and extensions";

/** The subcommands, as `[name, arguments, what it does]`. */
export const SUBCOMMANDS: readonly (readonly [string, string, string])[] = [
  ["daemon", "[-q] [-o] [-f] [-m] [-e CODE]", "Serve many windows from one process."],
  ["client", "[-k] [OPTIONS] [-e COMMAND...]", "Have the daemon open a window; -k ends it."],
  ["ext", "SUBCOMMAND...", "List, grant, install, create and test extensions."],
  ["doctor", "[OPTIONS]", "Check the libraries, the fonts and your settings."],
  ["install", "[--prefix DIR] [--urxvt-links]", "Install dxvt; by default in ~/.local."],
  ["uninstall", "[--prefix DIR]", "Remove what install put in place."],
  ["manual", "", "Print the manual page."],
  ["desktop-file", "", "Print a .desktop file."],
  ["completion", "bash|zsh|fish", "Print a shell's completion script."],
  ["shell-integration", "bash|zsh|fish", "Print the set-up of the prompt marks."],
];

/** How the forms of an option are written. */
export const SYNTAX =
  "Every name below is a long option and, unless noted, a resource. A switch is turned on by " +
  "-flag or --name, and off by +flag or ++name. Other options take their value as the next " +
  "argument, or after an equals sign.";

/** An option as the reference shows it. */
export interface Entry {
  /** The long option, without its dashes; undefined if it has none. */
  readonly name?: string;
  readonly aliases: readonly string[];
  /** The short flags, without their dashes. */
  readonly flags: readonly string[];
  /** What stands for the value; undefined if it takes none. */
  readonly value?: string;
  readonly isSwitch: boolean;
  readonly choices?: readonly string[];
  readonly help: string;
  readonly default?: string;
}

/** What the parser reads by itself, since these are not settings with one value. */
const COMMAND_LINE: readonly Entry[] = [
  bare({ flags: ["e"], value: "command" }, "Run all that follows instead of the shell."),
  bare(
    { flags: ["xrm"], value: "line" },
    "Add a line to the resources, as in -xrm 'URxvt.saveLines: 500'.",
  ),
  bare(
    { name: "keysym.KEY", value: "action" },
    "Bind a key, as in --keysym.C-Up 'command:\\033]720;1\\007'.",
  ),
  bare({ flags: ["help", "h"] }, "List the flags, in short."),
  bare({ name: "help" }, "List every option and resource."),
  bare({ name: "version" }, "Print the version."),
];

function bare(forms: Partial<Entry>, help: string): Entry {
  return { aliases: [], flags: [], isSwitch: false, help, ...forms };
}

/** Every option, under its heading. */
export function referenceSections(): [title: string, entries: readonly Entry[]][] {
  const table = Object.entries(SECTIONS).map(([title, options]): [string, Entry[]] => [
    title,
    Object.entries(options).map(([name, option]) => entryOf(name, option)),
  ]);
  return [["The command line", COMMAND_LINE], ...table];
}

function entryOf(name: string, option: Option): Entry {
  const { type, flags = [], aliases = [] } = option;
  const notes = [
    option.help,
    type.choices && `One of ${type.choices.join(", ")}.`,
    aliases.length > 0 && `Also named ${aliases.join(" and ")}.`,
    option.commandLineOnly && "Not a resource.",
    option.own && "New in dxvt.",
    option.unsupported && `No effect: ${option.unsupported}.`,
  ];
  return {
    name,
    aliases,
    flags,
    value: type === BOOLEAN ? undefined : type.label,
    isSwitch: type === BOOLEAN,
    choices: type.choices,
    help: notes.filter(Boolean).join(" "),
    default: option.unset ?? (formatValue(option, option.default) || undefined),
  };
}

/** An option's value as it would be written in a resource file. */
export function formatValue(option: Option, value: unknown): string {
  return option.type === GEOMETRY ? formatGeometry(value as Geometry) : String(value ?? "");
}

/** The short forms of an entry, such as `-/+sb`. */
export function shortForms(entry: Entry): string[] {
  return entry.flags.map((flag) => (entry.isSwitch ? "-/+" : "-") + flag);
}

/** All forms of an entry on one line, such as `-fn, --font FONTS`. */
export function synopsis(entry: Entry): string {
  const long = entry.name && !entry.flags.includes(entry.name) ? [`--${entry.name}`] : [];
  const forms = [...shortForms(entry), ...long].join(", ");
  return entry.value ? `${forms} ${entry.value.toUpperCase()}` : forms;
}

/** An entry's help, with its default. */
export function description(entry: Entry): string {
  return entry.default ? `${entry.help} Default: ${entry.default}.` : entry.help;
}
