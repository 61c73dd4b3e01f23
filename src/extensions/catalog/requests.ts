// What a terminal's settings say about extensions, for a start and for the doctor alike.

import type { Config } from "../../config/mod.ts";
import type { Requests } from "./wanted.ts";

/** The requests of a terminal that no extension has opened. */
export function requestsIn(config: Config): Requests {
  const { values, commandLine, bindings } = config;
  return {
    lists: [values["perl-ext-common"], values["perl-ext"]],
    byOption: commandLine.extensions,
    resources: config.resourceNames(),
    isLeftover: (resource) => config.isLeftover(resource),
    actions: bindings.all().filter(({ rank }) => rank === "user").map(({ text }) => text),
    openedBy: [],
    likeUrxvt: values.defaults === "urxvt",
  };
}
