// The text of `-help`, which lists the flags, and of `--help`, which lists everything.

import { type ExtensionOption, flagOfResource } from "../config/command_line.ts";
import { definition, wrap } from "./columns.ts";
import {
  description,
  type Entry,
  referenceSections,
  SUBCOMMANDS,
  SUMMARY,
  synopsis,
  SYNTAX,
} from "./reference.ts";

/** An extension's resource as the reference shows it. */
export function extensionEntry(option: ExtensionOption): Entry {
  const { extension, resource, type } = option;
  const name = flagOfResource(resource).replace("*", "N");
  const note = resource.includes(".") ? `; resource ${resource.replace("*", "N")}` : "";
  const isSwitch = type === "boolean";
  const help = `${option.description} (-pe ${extension}${note})`;
  return { name, aliases: [], flags: [], isSwitch, value: isSwitch ? undefined : type, help };
}

/** The help: in `full`, or only for the options that have a short flag or are an extension's. */
export function helpText(full: boolean, extensionOptions: readonly ExtensionOption[]): string {
  const sections = referenceSections().map(([title, entries]) =>
    [title, entries.filter((entry) => full || entry.flags.length > 0)] as const
  );
  const extensions = ["Options that load an extension", extensionOptions.map(extensionEntry)];
  const blocks = [...sections, extensions as [string, Entry[]]]
    .filter(([, entries]) => entries.length > 0)
    .map(([title, entries]) => {
      const rows = entries.map((entry) =>
        definition(synopsis(entry), full ? description(entry) : entry.help)
      );
      return `${title}:\n${rows.join("\n")}`;
    });
  const subcommands = SUBCOMMANDS.map(([name, args, help]) =>
    definition(`dxvt ${name} ${args}`, help, 47)
  );
  return [
    `dxvt: ${SUMMARY}`,
    ["Usage:", "  dxvt [OPTIONS] [-e COMMAND...]", ...subcommands].join("\n"),
    wrap(SYNTAX).join("\n"),
    ...blocks,
    ...full ? [] : ["--help lists the remaining options, and the defaults."],
  ].join("\n\n");
}
