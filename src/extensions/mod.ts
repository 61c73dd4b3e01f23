// Joins a terminal to its extensions. A terminal that has none never loads this.

import { Loader } from "./loader.ts";
import type { UserHost } from "./user_extension.ts";
import type { Sequence } from "./catalog/wanted.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { Plan } from "./start.ts";
import { portOf } from "./members/terminal_port.ts";

/** Loads a terminal's extensions, and runs their default exports. */
export function attachExtensions(
  term: Terminal,
  { places, catalog, wanted }: Plan,
  missed: Sequence[] = [],
): Promise<void> {
  const { values } = term.config;
  let userHost: Promise<UserHost> | undefined;
  const loader = new Loader({
    port: portOf(term),
    places,
    catalog,
    names: { RESNAME: values.name, RESCLASS: "Dxvt", RXVTNAME: "dxvt" },
    refuse: (message) => term.fatal ??= message,
    userHost: () =>
      userHost ??= import("./hosts/user_host.ts").then((module) => module.userHost(term)),
  });
  return loader.loadAll(wanted, values["perl-eval"], missed);
}
