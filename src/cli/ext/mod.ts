// `dxvt ext …`: listing, granting and installing extensions. It needs neither a display nor a tty.

import { parseArgs } from "node:util";
import { extensionLibrary, parseCommandLine, UsageError } from "../../config/mod.ts";
import { Catalog } from "../../extensions/catalog/catalog.ts";
import type { Context } from "./context.ts";
import { grant, revoke } from "./grant.ts";
import { add, create } from "./install.ts";
import { info, list } from "./show.ts";
import { printable } from "../../extensions/session/log.ts";
import { placesOf } from "../../extensions/catalog/places.ts";
import { currentFolder } from "../../system/current_folder.ts";
import { programName, userEnvironment } from "../../system/launch.ts";
import { writeText } from "../../system/log.ts";
import { check } from "./check.ts";

interface Subcommand {
  readonly usage: string;
  readonly help: string;
  readonly run: (context: Context, ...args: string[]) => void | Promise<void>;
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
  new: { usage: "NAME", help: "make an extension to start from", run: create },
  add: { usage: "[--force] PATH", help: "install a file or a folder; --force replaces", run: add },
  check: { usage: "NAME", help: "load it in the sandbox, without starting it", run: check },
};

const OPTIONS = {
  "dev": { type: "boolean" },
  "force": { type: "boolean" },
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
  const strayFlag = (["dev", "force"] as const).some((flag) =>
    values[flag] && !usage.includes(`--${flag}`)
  );
  const least = usage === "" ? 0 : 1;
  if (strayFlag || operands.length < least || operands.length > least && !usage.includes("…")) {
    throw new UsageError(`usage: dxvt ext ${name} ${usage}`.trimEnd());
  }
  const env = userEnvironment();
  const library = values["ext-lib"] ?? values["perl-lib"] ??
    extensionLibrary(parseCommandLine([]), env, programName());
  const places = placesOf(env, library, currentFolder());
  const catalog = new Catalog(places);
  try {
    await run({ places, catalog, print, dev: !!values.dev, force: !!values.force }, ...operands);
  } catch (error) {
    throw new Error(printable([...operands.slice(0, 1), (error as Error).message].join(": ")));
  }
  return 0;
}
