// Resources and options.

import { findOption, type OptionName, OPTIONS, parseBoolean } from "../../config/mod.ts";
import type { Attachment } from "../session/attachment.ts";
import { call, type Members, query } from "./entry.ts";

function optionNamed(name: string): OptionName {
  const option = findOption(name);
  if (option) return option;
  throw new TypeError(`"${name}" is no built-in setting; read an extension's with xResource`);
}

function xResource({ term, session }: Attachment, pattern: string): string | undefined {
  return term.config.resource(pattern.replace(/^%(?=\.|$)/, session.name));
}

function set({ term, session }: Attachment, name: string, value?: string | boolean): void {
  term.config.set(optionNamed(name), value, `the extension ${session.name}`);
}

function needs(_: Attachment, name: string): string[] {
  const option = findOption(name);
  return [option && OPTIONS[option].access === "harmless" ? "screen-write" : "terminals"];
}

/** The members of `TerminalSettings`. */
export const SETTINGS_MEMBERS: Members = {
  xResource: query("none", ["string"], xResource),
  xResourceBoolean: query("none", ["string"], (at, pattern) => {
    const text = xResource(at, pattern);
    return text === undefined ? undefined : parseBoolean(text) ?? false;
  }),
  resource: query("none", ["string"], ({ term: { config } }, name) => {
    const option = optionNamed(name);
    const value = config.values[option];
    // A geometry or a list is given as it was written.
    return typeof value === "object" ? config.setting(option)?.text : value?.toString();
  }),
  setResource: call("screen-write", ["string", "scalar?"], set, { needs }),
  option: query(
    "none",
    ["string"],
    (at, name) => at.term.config.values[optionNamed(name)] === true,
  ),
  setOption: call("screen-write", ["string", "boolean"], set, { needs }),
  reloadResources: call("screen-write", [], ({ term }) => void term.config.reload()),
};
