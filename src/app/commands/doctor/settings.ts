// The doctor's view of a configuration: what is in force, and what is not but was meant to be.

import { type Config, nearestName, OPTIONS, type Setting } from "../../../config/mod.ts";
import { optionNames, optionOfResource } from "../../../config/option_names.ts";
import type { ResourceEntry } from "../../../config/resource_database.ts";
import type { Found } from "../../../extensions/catalog.ts";
import { formatValue } from "../reference.ts";
import type { Finding } from "./report.ts";

/** Resources of xterm and of urxvt's patches, which are no misspellings. */
const RETIRED: readonly (readonly [RegExp, string])[] = [
  [/^color\d+$/, "only color0 to color15 are resources; a program can set the rest with OSC 4"],
  [/^(faceName|faceSize|xftFont|renderFont)$/, "this is xterm's; write font: xft:NAME:size=N"],
  [/^(antialias|xftAntialias)$/, "add :antialias=false or true to the font instead"],
  [/^secondaryWheel$/, "load the extension vtwheel instead"],
  [/^(utf8|locale)$/, "the encoding is that of the locale, as LANG or LC_CTYPE names it"],
];

function declaredResources(extensions: readonly Found[]): string[] {
  return extensions.flatMap(({ meta }) => meta.resources.map(({ name }) => name));
}

/**
 * The resources that extensions read. A declared one loads its extension, so those that must not
 * are named only in the extension's manual: as `name`, as a.b, or as a.NAME for a whole family.
 */
function extensionResources(extensions: readonly Found[]): string[] {
  const mentioned = extensions.flatMap(({ meta }) =>
    meta.manual.replaceAll("URxvt.", "`").match(/(?<=`)[\w.-]*\w|\b[a-z-]+\.[a-z-]+\b/g) ?? []
  );
  const families = mentioned.map((name) => name.replace("NAME", "*"));
  // The terminal itself reads the old name of url-launcher.
  return ["urlLauncher", ...declaredResources(extensions), ...families];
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
export function settingsInForce(config: Config, extensions: readonly Found[]): Finding[] {
  const options = optionNames().flatMap((name) => {
    const setting = config.setting(name);
    if (!setting || OPTIONS[name].unsupported) return [];
    return [inForce(name, formatValue(OPTIONS[name], config.values[name]), setting)];
  });
  const read = extensionResources(extensions);
  const ofExtensions = config.resourceNames().flatMap((name) => {
    const setting = !optionOfResource(name) && !name.startsWith("keysym.") && isAmong(name, read) &&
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
  const declared = declaredResources(extensions);
  const read = extensionResources(loaded);
  const known = [...optionNames(), ...declared.map((name) => name.replace("*", "0"))];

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
    // With a star, `URxvt*launcher` also reaches `matcher.launcher`.
    const reaches = (resource: string): boolean => database.lookup(resource)?.entry === entry;
    if (isAmong(name, read) || declaredResources(loaded).some(reaches)) return undefined;
    const reader = extensions.find((each) => isAmong(name, extensionResources([each])));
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
