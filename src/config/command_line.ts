// Reads X-style command lines: `-flag value`, `-flag` and `+flag`, `--resource` and `++resource`.

import { nearestName } from "./nearest_name.ts";
import { optionNames, optionOfFlag, optionOfResource } from "./option_names.ts";
import { OPTIONS } from "./options.ts";
import { BOOLEAN, parseBoolean } from "./value_types.ts";

/** A command line that cannot be understood. The message is one line, with cause and cure. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** A value as it was given, and where. */
export interface Setting {
  readonly text: string;
  /** A flag such as `-fg`, a file and line, or the name of a property of the server. */
  readonly source: string;
}

/** A resource that an extension declares in a META line. */
export interface ExtensionOption {
  readonly extension: string;
  /** The full name, with `%` already replaced. It may end in `.*`. */
  readonly resource: string;
  /** `boolean`, or the word that stands for the value in the help. */
  readonly type: string;
  readonly description: string;
}

/** A parsed command line. */
export interface CommandLine {
  /** What to print instead of opening a terminal: `-help`, `--help` or `--version`. */
  request?: "flags" | "help" | "version";
  /** The `-display`, which is needed before there can be a `Config`. */
  display?: string;
  /** What follows `-e`. Empty means the shell. */
  command: string[];
  /** Values by resource name, extensions' resources among them. */
  readonly settings: Map<string, Setting>;
  /** The `-xrm` lines. */
  readonly resourceLines: string[];
  /** The `-keysym.KEY` values by key, with their backslash escapes still in them. */
  readonly keysyms: Map<string, string>;
  /** The extensions whose options were given, and which therefore load. */
  readonly extensions: string[];
}

/**
 * Lists the options that extensions declare. It is called only for a flag that the table lacks, and
 * is given the flags of the whole line that the table has, since `perl-lib` may come later.
 */
export type ExtensionOptions = (known: CommandLine) => readonly ExtensionOption[];

const REQUESTS: ReadonlyMap<string, CommandLine["request"]> = new Map([
  ["-h", "flags"],
  ["-help", "flags"],
  ["--help", "help"],
  ["-version", "version"],
  ["--version", "version"],
]);

/** Parses the arguments after the program's name. Throws a {@link UsageError}. */
export function parseCommandLine(
  argv: readonly string[],
  extensionOptions: ExtensionOptions = () => [],
): CommandLine {
  let declared: readonly ExtensionOption[] | undefined;
  return parse(argv, () => declared ??= extensionOptions(parse(argv, undefined)));
}

/** What `-display` says, even among options that are not understood. */
export function displayOption(argv: readonly string[]): string | undefined {
  return parse(argv, undefined).display;
}

/** Without `declared`, whatever is not understood is skipped. */
function parse(
  argv: readonly string[],
  declared: (() => readonly ExtensionOption[]) | undefined,
): CommandLine {
  const line: CommandLine = {
    command: [],
    settings: new Map(),
    resourceLines: [],
    keysyms: new Map(),
    extensions: [],
  };
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "-e") line.command = rest.splice(0);
    else if (REQUESTS.has(word)) line.request = REQUESTS.get(word);
    else {
      try {
        readOption(line, word, rest, declared ?? (() => []));
      } catch (error) {
        if (declared) throw error;
      }
    }
  }
  line.display = line.settings.get("display")?.text || undefined;
  return line;
}

/** Stores the option `word` in `line`, taking its value from `rest` if it needs one. */
function readOption(
  line: CommandLine,
  word: string,
  rest: string[],
  declared: () => readonly ExtensionOption[],
): void {
  const match = /^(--?|\+\+?)([^-+=][^=]*)(?:=(.*))?$/s.exec(word);
  if (!match) {
    throw new UsageError(
      `unexpected argument ${JSON.stringify(word)}; to run a command, put -e before it`,
    );
  }
  const [, sign, name, attached] = match;
  const source = sign + name;
  const on = sign[0] === "-";

  const value = (label: string): string => {
    if (!on) throw new UsageError(`${source} is not a switch; write -${name} ${label}`);
    const text = attached ?? rest.shift();
    if (text === undefined) throw new UsageError(`${source} needs a value: ${source} ${label}`);
    return text;
  };
  const state = (inverted = false): string => {
    const given = parseBoolean(attached ?? "true");
    // What is no boolean is passed on, to be warned about like any other bad value.
    return given === undefined ? attached : String((given === on) !== inverted);
  };

  if (name === "xrm") return void line.resourceLines.push(value("'RESOURCE: VALUE'"));
  if (name.startsWith("keysym.")) return void line.keysyms.set(name.slice(7), value("ACTION"));

  const byResource = optionOfResource(name);
  const option = byResource ?? optionOfFlag(name);
  if (option) {
    const { type, invertedFlags } = OPTIONS[option];
    const text = type === BOOLEAN
      ? state(invertedFlags && !byResource)
      : value(type.label.toUpperCase());
    return void line.settings.set(option, { text, source });
  }

  for (const { extension, resource: pattern, type } of declared()) {
    const resource = resourceOfFlag(name, pattern);
    if (resource === undefined) continue;
    const text = type === "boolean" ? state() : value(type.toUpperCase());
    line.settings.set(resource, { text, source });
    if (!line.extensions.includes(extension)) line.extensions.push(extension);
    return;
  }
  throw unknownOption(sign, name, declared());
}

/** The flag of an extension's resource: its name, with dashes for dots. */
export function flagOfResource(resource: string): string {
  return resource.replaceAll(".", "-");
}

/** The resource that `flag` sets, if it is the one declared as `pattern` or one of its family. */
function resourceOfFlag(flag: string, pattern: string): string | undefined {
  const given = flagOfResource(flag);
  if (!pattern.endsWith("*")) return given === flagOfResource(pattern) ? pattern : undefined;
  const stem = pattern.slice(0, -1);
  const belongs = given.length > stem.length && given.startsWith(flagOfResource(stem));
  return belongs ? stem + flag.slice(stem.length) : undefined;
}

function unknownOption(
  sign: string,
  name: string,
  declared: readonly ExtensionOption[],
): UsageError {
  const nearest = nearestName(name, [
    ...optionNames().flatMap((each) => {
      const { aliases = [], flags = [] } = OPTIONS[each];
      return [each, ...aliases, ...flags];
    }),
    ...declared.map((option) => flagOfResource(option.resource).replace("*", "0")),
    "xrm",
    "help",
    "version",
  ]);
  const guess = nearest ? `did you mean ${sign}${nearest}? ` : "";
  const shown = JSON.stringify(sign + name).slice(1, -1);
  return new UsageError(`unknown option ${shown}; ${guess}--help lists them all`);
}
