// Resources and options.

import type { Attachment } from "../attachment.ts";
import { call, type Members } from "../member.ts";

function xResource({ port, session }: Attachment, pattern: string): string | undefined {
  return port.settings.xResource(pattern.replace(/^%(?=\.|$)/, session.name));
}

function set({ port, session }: Attachment, name: string, value?: string | boolean): void {
  port.settings.set(name, value, `the extension ${session.name}`);
}

function neededToSet({ port }: Attachment, name: string): string[] {
  return [port.settings.isHarmless(name) ? "screen-write" : "terminals"];
}

/** The members of `TerminalSettings`. */
export const SETTINGS_MEMBERS: Members = {
  xResource: call("none", ["string"], xResource),
  xResourceBoolean: call("none", ["string"], (at, pattern: string) => {
    const text = xResource(at, pattern);
    return text === undefined ? undefined : at.port.settings.parseBoolean(text) ?? false;
  }),
  resource: call("none", ["string"], ({ port }, name: string) => {
    const value = port.settings.get(name);
    return value === undefined ? undefined : String(value);
  }),
  setResource: call("screen-write", ["string", "scalar?"], set, neededToSet),
  option: call("none", ["string"], ({ port }, name: string) => port.settings.get(name) === true),
  setOption: call("screen-write", ["string", "boolean"], set, neededToSet),
  reloadResources: call("screen-write", [], ({ port }) => port.settings.reload()),
};
