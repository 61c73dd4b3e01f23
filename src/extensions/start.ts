// Decides which extensions a terminal gets, and when. The default ones only answer keys and
// clicks, so a start does not wait for their code: it loads just after, or at the first input.

import type { Config } from "../config/mod.ts";
import { Catalog } from "./catalog/catalog.ts";
import { placesOf } from "./catalog/places.ts";
import {
  DEFAULT_EXTENSIONS,
  MAX_WAITING_SEQUENCES,
  type Plan,
  type Sequence,
  wantedExtensions,
  wokenBy,
} from "./catalog/wanted.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { openers } from "./session/terminals.ts";

/** Time for the window to be shown and the shell to prompt, and less than anyone needs to react. */
const POSTPONE_MS = 100;

/** Once it is loaded, there is nothing to gain by waiting. */
let support: Promise<typeof import("./lifecycle/loader.ts")> | undefined;

function loadSupport(): NonNullable<typeof support> {
  return support ??= import("./lifecycle/loader.ts");
}

function requestsOf({ values, commandLine }: Config): string {
  return [
    values["perl-ext-common"],
    values["perl-ext"],
    values["perl-eval"],
    ...commandLine.extensions,
  ].join("").trim();
}

/** Loads the code for extensions ahead of time, if the start will clearly wait for it. */
export function preloadExtensions(config: Config): Promise<unknown> | undefined {
  return ["", "default"].includes(requestsOf(config)) ? undefined : loadSupport();
}

function planFor(term: Terminal): Plan {
  const { config, config: { values } } = term;
  const places = placesOf(term.env, values["perl-lib"], term.cwd);
  const catalog = new Catalog(places.searchPath);
  const wanted = wantedExtensions({
    lists: [values["perl-ext-common"], values["perl-ext"]],
    byOption: config.commandLine.extensions,
    resources: config.resourceNames(),
    actions: config.bindings.all().filter(({ rank }) => rank === "user").map(({ text }) => text),
    openedBy: openers.get(term) ?? [],
    mayHoldTabs: values["pty-fd"] === undefined,
  }, catalog.all());
  return { places, catalog, wanted };
}

function canWait(term: Terminal, { catalog, wanted }: Plan): boolean {
  return !support && !term.config.values["perl-eval"] &&
    [...wanted.load.keys()].every((name) =>
      DEFAULT_EXTENSIONS.includes(name) && catalog.isBundled(name)
    );
}

function postpone(term: Terminal, plan: Plan): void {
  const missed: Sequence[] = [];
  const unsubscribe = term.hooks.subscribe("oscSeq", {
    owner: "",
    deliver: (args) => {
      const wakes = wokenBy(args as Sequence, plan.wanted.dormant).length > 0;
      if (wakes && missed.length < MAX_WAITING_SEQUENCES) missed.push(args as Sequence);
      return false;
    },
  });
  let attached: Promise<void> | undefined;
  const attach = (): Promise<void> =>
    attached ??= loadSupport()
      .then(({ attachExtensions }) =>
        term.closed ? undefined : attachExtensions(term, plan, missed)
      )
      .catch((error) => term.report(error))
      .finally(unsubscribe);
  const timer = term.loop.timer(() => attach().then(() => term.events.beforeInput = undefined));
  timer.start(POSTPONE_MS);
  term.defer(timer.stop);
  term.events.beforeInput = attach;
}

/** Gives a terminal its extensions, if it wants any. Call it before `init`. */
export async function startExtensions(term: Terminal): Promise<void> {
  if (requestsOf(term.config) === "") return;
  const plan = planFor(term);
  if (canWait(term, plan)) postpone(term, plan);
  else await (await loadSupport()).attachExtensions(term, plan);
}
