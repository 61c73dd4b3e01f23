// Resources and options.

import {
  BOOLEAN,
  findOption,
  type OptionName,
  optionNames,
  OPTIONS,
  parseBoolean,
} from "../../config/mod.ts";
import type { Attachment } from "../session/attachment.ts";
import { call, type Members, query } from "./entry.ts";

/** urxvt's numbers for the colours that follow the palette, as in `color+507`. */
export const COLOR_NUMBERS = {
  pointerColor: 505,
  pointerColor2: 506,
  borderColor: 507,
  fadeColor: 517,
} as const;

function find(name: string): OptionName | undefined {
  if (/^\+\d+$/.test(name)) return optionNames()[Number(name)];
  const color = Object.entries(COLOR_NUMBERS).find(([, number]) => name === `color+${number}`);
  return findOption(color?.[0] ?? name);
}

function optionNamed(name: string): OptionName {
  const option = find(name);
  if (option) return option;
  throw new TypeError(`"${name}" is no built-in setting; read an extension's with xResource`);
}

/** The boolean options, by urxvt's names for them. */
export function booleanOptions(): string[] {
  return optionNames().filter((name) => OPTIONS[name].type === BOOLEAN)
    .map((name) => OPTIONS[name].internal ?? name);
}

/** The scope that it takes to change a setting. */
export function scopeToSet(name: string): "screen-write" | "terminals" {
  const option = find(name);
  return option && OPTIONS[option].access === "harmless" ? "screen-write" : "terminals";
}

function resource({ term: { config } }: Attachment, name: string): string | undefined {
  const option = optionNamed(name);
  const value = config.values[option];
  // A geometry or a list is given as it was written.
  return typeof value === "object" ? config.setting(option)?.text : value?.toString();
}

/** Perl takes "false" for true. urxvt gives nothing for a boolean that nobody has set. */
function resourceAsWritten(at: Attachment, name: string): string | undefined {
  const { config } = at.term;
  const option = optionNamed(name);
  if (OPTIONS[option].type !== BOOLEAN) return resource(at, name);
  const setting = config.setting(option);
  const byFlag = setting && setting.source === config.commandLine.settings.get(option)?.source;
  return byFlag ? (config.values[option] ? "on" : "off") : setting?.text;
}

function xResource({ term, session }: Attachment, pattern: string): string | undefined {
  return term.config.resource(pattern.replace(/^%(?=\.|$)/, session.name));
}

function set({ term, session }: Attachment, name: string, value?: string | boolean): void {
  term.config.set(optionNamed(name), value, `the extension ${session.name}`);
}

function needs(_: Attachment, name: string): string[] {
  return [scopeToSet(name)];
}

/** The members of `TerminalSettings`. */
export const SETTINGS_MEMBERS: Members = {
  xResource: query("none", ["string"], xResource),
  xResourceBoolean: query("none", ["string"], (at, pattern) => {
    const text = xResource(at, pattern);
    return text === undefined ? undefined : parseBoolean(text) ?? false;
  }),
  resource: query("none", ["string"], resource),
  "settings.asWritten": query("none", ["string"], resourceAsWritten),
  setResource: call("screen-write", ["string", "scalar?"], set, { needs }),
  option: query(
    "none",
    ["string"],
    (at, name) => at.term.config.values[optionNamed(name)] === true,
  ),
  setOption: call("screen-write", ["string", "boolean"], set, { needs }),
  reloadResources: call("screen-write", [], ({ term }) => void term.config.reload()),
  putOptionDb: call(
    "terminals",
    ["string", "string"],
    (at, ...line) => at.term.config.add(...line),
  ),
  "settings.booleans": query("none", [], booleanOptions),
  "settings.count": query("none", [], () => optionNames().length),
};
