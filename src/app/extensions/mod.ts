// Joins a terminal to its extensions. A terminal that has none never loads this.

import { Loader } from "../../extensions/loader.ts";
import { placesOf } from "../../extensions/places.ts";
import type { UserHost } from "../../extensions/user_extension.ts";
import type { Terminal } from "../terminal.ts";
import { portOf } from "./terminal_port.ts";

/** Loads a terminal's extensions, and runs their default exports. Call it before `init`. */
export async function attachExtensions(term: Terminal): Promise<void> {
  const { config } = term;
  const { values } = config;
  const port = portOf(term);
  let userHost: Promise<UserHost> | undefined;
  const loader = new Loader({
    port,
    places: placesOf(term.env, values["perl-lib"], term.cwd),
    names: { RESNAME: values.name, RESCLASS: "Dxvt", RXVTNAME: "dxvt" },
    refuse: (message) => term.fatal ??= message,
    userHost: () => userHost ??= import("./user_host.ts").then((module) => module.userHost(term)),
  });
  await loader.loadAll({
    lists: [values["perl-ext-common"], values["perl-ext"]],
    byOption: config.commandLine.extensions,
    resources: config.resourceNames(),
    actions: port.input.userBindings().map(({ action }) => action),
    openedBy: port.openedBy,
  }, values["perl-eval"]);
}
