// `dxvt ext …`: listing, granting, sharing and testing extensions. It needs neither a display nor a tty.

import { parseArgs } from "node:util";
import { extensionLibrary, parseCommandLine, UsageError } from "../../config/mod.ts";
import { Catalog } from "../../extensions/catalog/catalog.ts";
import type { Context } from "./context.ts";
import { grant, revoke } from "./grant.ts";
import { create } from "./create.ts";
import { equipShelf } from "./editor.ts";
import { showLog } from "./log.ts";
import { add } from "./share/add.ts";
import { remove, update } from "./share/update.ts";
import { info, list } from "./show.ts";
import { printable } from "../../extensions/session/log.ts";
import { placesOf } from "../../extensions/catalog/places.ts";
import { currentFolder } from "../../system/current_folder.ts";
import { programName, userEnvironment } from "../../system/launch.ts";
import { writeText } from "../../system/log.ts";
import { vendor } from "./vendor.ts";

interface Subcommand {
  readonly usage: string;
  readonly help: string;
  /** It may give an exit status. */
  readonly run: (context: Context, ...args: string[]) => void | Promise<void | number>;
}

const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
  list: { usage: "", help: "show every extension, and whether it may start", run: list },
  info: { usage: "NAME", help: "show what one does, and what it asks for", run: info },
  grant: {
    usage: "[--dev] [--force] NAME [SCOPE…]",
    help: "allow these scopes, or all that it declares; with --dev, across edits;\n" +
      "      with --force, to a Perl file of urxvt's own in place of the bundled extension",
    run: grant,
  },
  revoke: { usage: "NAME [SCOPE…]", help: "take back these scopes, or all", run: revoke },
  add: {
    usage: "[--force] PATH|URL[#REF] [NAME]",
    help: "install from a file, a folder or a git repository; --force replaces",
    run: add,
  },
  update: {
    usage: "[--yes] [--force] [NAME]",
    help: "show the new commits of one or all, and ask before granting them",
    run: update,
  },
  remove: { usage: "NAME", help: "take its files and its grant", run: remove },
  new: { usage: "NAME", help: "make an extension to start from, with a test", run: create },
  check: {
    usage: "NAME",
    help: "load it in the sandbox, and check its scopes, hooks and types",
    run: async (context, name) => (await import("./check/mod.ts")).check(context, name),
  },
  test: {
    usage: "NAME [FILE…]",
    help: "run its tests in a terminal that needs no display",
    run: async (context, name, ...files) =>
      (await import("./test/mod.ts")).test(context, name, ...files),
  },
  vendor: { usage: "NAME PACKAGE", help: "make an npm package a file of its own", run: vendor },
  log: { usage: "[NAME]", help: "show the errors and the output of one or all", run: showLog },
};

const OPTIONS = {
  "dev": { type: "boolean" },
  "force": { type: "boolean" },
  "yes": { type: "boolean", short: "y" },
  "ext-lib": { type: "string" },
  "perl-lib": { type: "string" },
  "help": { type: "boolean", short: "h" },
} as const;

function helpText(): string {
  const rows = Object.entries(SUBCOMMANDS).map(([name, { usage, help }]) =>
    `  dxvt ext ${name} ${usage}`.trimEnd() + `\n      ${help}`
  );
  const library =
    "  --ext-lib FOLDERS\n      search these first, in place of the perl-lib resource";
  return ["Usage:", ...rows, library].join("\n");
}

function parse(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0]}; see dxvt ext --help`);
  }
}

function print(text: string): void {
  // Much of it is an extension's own words, which must not steer the terminal that shows them.
  console.log("%s", printable(text));
}

function warn(text: string): void {
  writeText(2, `${printable(text)}\n`);
}

/** Runs a subcommand. What goes wrong is thrown, as one line. */
export async function runExtCommand(args: readonly string[]): Promise<number> {
  const { values, positionals: [name, ...operands] } = parse(args);
  if (values.help || name === "help") return print(helpText()), 0;
  if (name === undefined) return writeText(2, `${helpText()}\n`), 2;
  if (!Object.hasOwn(SUBCOMMANDS, name)) {
    const names = Object.keys(SUBCOMMANDS).join(", ");
    throw new UsageError(`ext has no command ${JSON.stringify(name)}; there are ${names}`);
  }
  const { usage, run } = SUBCOMMANDS[name];
  const strayFlag = (["dev", "force", "yes"] as const).some((flag) =>
    values[flag] && !usage.includes(`--${flag}`)
  );
  const words = usage.split(" ").filter((word) => /^\[?[A-Z]/.test(word));
  const least = words.filter((word) => !word.startsWith("[")).length;
  const most = usage.includes("…") ? Infinity : words.length;
  if (strayFlag || operands.length < least || operands.length > most) {
    throw new UsageError(`usage: dxvt ext ${name} ${usage}`.trimEnd());
  }
  const env = userEnvironment();
  const library = values["ext-lib"] ?? values["perl-lib"] ??
    extensionLibrary(parseCommandLine([]), env, programName());
  const places = placesOf(env, library, currentFolder());
  const catalog = new Catalog(places);
  const { dev = false, force = false, yes = false } = values;
  try {
    const status = await run({ places, catalog, env, print, warn, dev, force, yes }, ...operands);
    if (!status) equipShelf(places);
    return status ?? 0;
  } catch (error) {
    throw new Error(printable([...operands.slice(0, 1), (error as Error).message].join(": ")));
  }
}
