// The doctor's view of a configuration: what is in force, and what is not but was meant to be.

import {
  type Config,
  nearestName,
  type OptionName,
  OPTIONS,
  parseBoolean,
  type Setting,
} from "../../config/mod.ts";
import { addressee } from "../../config/key_bindings.ts";
import { isDropped } from "../../config/leftovers.ts";
import { optionNames, optionOfResource } from "../../config/option_names.ts";
import type { ResourceEntry } from "../../config/resource_database.ts";
import type { Found } from "../../extensions/catalog/catalog.ts";
import { formatValue } from "../reference.ts";
import type { Finding } from "./report.ts";

/** Resources of xterm and of urxvt's patches, which are no misspellings. */
const RETIRED: readonly (readonly [RegExp, string])[] = [
  [/^color\d+$/, "the palette is color0 to color255"],
  [/^(faceName|faceSize|xftFont|renderFont)$/, "this is xterm's; write font: xft:NAME:size=N"],
  [/^(antialias|xftAntialias)$/, "add :antialias=false or true to the font instead"],
  [/^(utf8|locale)$/, "the encoding is that of the locale, as LANG or LC_CTYPE names it"],
];

function declaredResources(extensions: readonly Found[]): string[] {
  return extensions.flatMap(({ meta }) => meta.resources.map(({ name }) => name));
}

/** What an extension's manual names: as `name`, as `name0` to `name9`, as a.b or as a.NAME. */
function mentionedResources({ meta }: Found): string[] {
  const manual = meta.manual.replaceAll("URxvt.", "`");
  const ranges = [...manual.matchAll(/`([a-z]+)0` to\s+`\1(\d+)`/g)].flatMap(([, stem, last]) =>
    Array.from({ length: Number(last) }, (_, i) => stem + i)
  );
  return [...manual.match(/(?<=`)[\w.-]*\w|\b[a-z-]+\.[a-z-]+\b/g) ?? [], ...ranges];
}

/**
 * The resources that `readers` read. A declared one loads its extension, so those that must not are
 * only mentioned. In an extension's own name, a.NAME stands for the names that its manual lists.
 */
function extensionResources(readers: readonly Found[], all: readonly Found[]): string[] {
  const mentioned = readers.flatMap((reader) => {
    const names = mentionedResources(reader);
    const owners = all.filter(({ name }) => names.includes(`${name}.NAME`));
    const members = [...declaredResources(owners), ...owners.flatMap(mentionedResources)];
    return names.flatMap((name) =>
      owners.some((owner) => name === `${owner.name}.NAME`)
        ? members.map((member) => name.replace("NAME", member))
        : name.replace("NAME", "*")
    );
  });
  // The terminal itself reads the old name of url-launcher.
  return ["urlLauncher", ...declaredResources(readers), ...mentioned];
}

function isAmong(name: string, patterns: readonly string[]): boolean {
  return patterns.some((each) =>
    each.endsWith(".*") || each.endsWith("-*") ? name.startsWith(each.slice(0, -1)) : name === each
  );
}

function inForce(subject: string, value: string, { source }: Pick<Setting, "source">): Finding {
  return { subject, text: `${value || '""'}  (${source})` };
}

/** Each setting that is not a default, with its source. */
export function settingsInForce(
  config: Config,
  extensions: readonly Found[],
  loaded: readonly Found[],
): Finding[] {
  const options = (Object.keys(config.values) as OptionName[]).flatMap((name) => {
    const setting = config.setting(name);
    if (!setting || OPTIONS[name].unsupported) return [];
    return [inForce(name, formatValue(OPTIONS[name], config.values[name]), setting)];
  });
  const read = extensionResources(loaded, extensions);
  const ofExtensions = config.resourceNames().flatMap((name) => {
    const setting = !optionOfResource(name) && !name.startsWith("keysym.") && isAmong(name, read) &&
      config.resource(name) !== undefined &&
      (config.commandLine.settings.get(name) ?? config.database.lookup(name));
    return setting ? [inForce(name, setting.text, setting)] : [];
  });
  const bindings = config.bindings.all()
    .filter((binding) => config.bindings.lookup(binding.keysym, binding.modifiers) === binding)
    .map((binding) => inForce(`keysym.${binding.key}`, binding.text, binding));
  return [...options, ...ofExtensions, ...bindings];
}

/** Each resource line that names this terminal, or nearly does, and yet does nothing. */
export function settingsWithoutEffect(
  config: Config,
  extensions: readonly Found[],
  loaded: readonly Found[],
): Finding[] {
  const { database } = config;
  const read = extensionResources(loaded, extensions);
  const spellings = extensionResources(extensions, extensions).map((name) =>
    name.replace("*", "0")
  );
  const known = [...optionNames(), ...spellings];

  function whyNot(entry: ResourceEntry): Omit<Finding, "subject"> | undefined {
    const name = database.resourceOf(entry);
    if (name === undefined) {
      const [prefix, ...rest] = entry.components;
      const meant = rest.length > 0 && /^u?rxvt(-unicode|[cd])?$|^dxvt[cd]?$/i.test(prefix);
      return meant
        ? { text: `dxvt is not named ${prefix}; write URxvt`, problem: "minor" }
        : undefined;
    }
    const option = optionOfResource(name);
    const unsupported = option && OPTIONS[option].unsupported;
    if (unsupported) return { text: `unsupported: ${unsupported}` };
    // A wildcard is for every program, and most of what it sets is rightly unknown here.
    if (!database.isAddressedToUs(entry) || name.startsWith("keysym.")) return undefined;
    if (option) {
      const text = `not a resource; give it on the command line as -${name}`;
      return OPTIONS[option].commandLineOnly ? { text, problem: "minor" } : undefined;
    }
    if (isDropped(name, entry)) {
      return { text: "urxvt ignores it too; its successor is transparent" };
    }
    // With a star, `URxvt*launcher` also reaches `matcher.launcher`.
    const reaches = (resource: string): boolean => database.lookup(resource)?.entry === entry;
    if (isAmong(name, read) || declaredResources(loaded).some(reaches)) return undefined;
    const reader = extensions.find((each) => isAmong(name, extensionResources([each], extensions)));
    if (reader) return { text: `for the extension ${reader.name}, which is not loaded` };
    const retired = RETIRED.find(([pattern]) => pattern.test(name))?.[1];
    if (retired) return { text: `unsupported: ${retired}`, problem: "minor" };
    const nearest = nearestName(name, known);
    const text = nearest ? `did you mean ${nearest}?` : "no option or extension declares it";
    return { text: `unknown; ${text}`, problem: "minor" };
  }

  return database.entries.flatMap((entry) => {
    const why = whyNot(entry);
    return why
      ? [{ ...why, subject: entry.specifier, text: `${why.text}  (${entry.source})` }]
      : [];
  });
}

/** Each key that is bound to an extension that does not load. */
export function deadBindings(config: Config, loaded: readonly Found[]): Finding[] {
  const names = ["dxvt", "new-window", ...loaded.map(({ name }) => name)];
  return config.bindings.all().flatMap(({ key, action, source }): Finding[] => {
    // Any of the user's own may take a `perl:` command.
    if (action.kind !== "extension" || action.name === "perl" && loaded.some(({ path }) => path)) {
      return [];
    }
    const name = addressee(action);
    const text = `the extension ${name} does not load, so the key has its usual job  (${source})`;
    return names.includes(name) ? [] : [{ subject: `keysym.${key}`, text, problem: "minor" }];
  });
}

/** What to say of each switch of an extension that is off only because it is not clearly on. */
export function sloppySwitches(config: Config, loaded: readonly Found[]): string[] {
  return loaded.flatMap(({ meta }) => meta.resources).flatMap(({ name, type }) => {
    const text = type === "boolean" && config.resource(name);
    return text && parseBoolean(text) === undefined
      ? [`${name}: ${JSON.stringify(text)} is not true or false; taking it as false`]
      : [];
  });
}
