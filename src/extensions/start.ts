// Decides which extensions a terminal gets, and when. A start does not wait for those that only
// answer keys and clicks: they load just after, or at the first input, which then waits for them.

import type { Config } from "../config/mod.ts";
import { Catalog, type Found } from "./catalog/catalog.ts";
import { placesOf } from "./catalog/places.ts";
import { requestsIn } from "./catalog/requests.ts";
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
import type { Origin } from "../terminal/origin.ts";
import { onlyAwaitsInput } from "./lifecycle/habits.ts";

/** Time for the window to be shown and the shell to prompt, and less than anyone needs to react. */
const POSTPONE_MS = 100;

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

/** A plan, with its extensions sorted by whether the window must wait for them. */
interface Schedule extends Plan {
  readonly now: Map<string, string[]>;
  readonly later: Map<string, string[]>;
  /** Those that start at the first of their sequences. */
  readonly sleepers: readonly Found[];
  /** Whether the start waits for any code. */
  readonly waits: boolean;
}

function scheduleFor(
  config: Config,
  { env, cwd }: Origin,
  openedBy: readonly string[] = [],
): Schedule {
  const { values } = config;
  const places = placesOf(env, values["perl-lib"], cwd);
  const catalog = new Catalog(places);
  const available = catalog.all();
  const wanted = wantedExtensions({
    ...requestsIn(config),
    openedBy,
    mayHoldTabs: values["pty-fd"] === undefined,
  }, available);
  const sleepers = [...wanted.dormant];
  const later = new Map<string, string[]>();
  const defaults = new Set<string>();
  for (const found of available.filter(({ name }) => wanted.load.has(name))) {
    const { name, path, meta: { keys, sequences } } = found;
    const argv = wanted.load.get(name)!;
    if (path === undefined) {
      if (DEFAULT_EXTENSIONS.includes(name)) defaults.add(name);
    } else if (keys.length > 0 && sequences.length > 0) sleepers.push(found);
    else if (keys.length > 0 || onlyAwaitsInput({ env, config, name, path, argv })) {
      later.set(name, argv);
    }
  }
  const now = new Map([...wanted.load].filter(([name]) => !later.has(name)));
  // Once the code for extensions is loaded, the default ones cost next to nothing.
  const waits = Boolean(support || values["perl-eval"]) || now.size > defaults.size;
  return { places, catalog, wanted, now, later, sleepers, waits };
}

/** Loads the code for extensions ahead of time, if the start will wait for it. */
export function preloadExtensions(config: Config, origin: Origin): Promise<unknown> | undefined {
  if (support || ["", "default"].includes(requestsOf(config))) return undefined;
  return scheduleFor(config, origin).waits ? loadSupport() : undefined;
}

function postpone(term: Terminal, load: () => Promise<void>): void {
  let loading: Promise<void> | undefined;
  const start = (): Promise<void> => loading ??= load().catch((error) => term.report(error));
  term.defer(term.loop.after(POSTPONE_MS, async () => {
    await start();
    term.events.beforeInput = undefined;
  }));
  term.events.beforeInput = start;
}

function postponeAll(term: Terminal, schedule: Schedule): void {
  const missed: Sequence[] = [];
  const unsubscribe = term.hooks.subscribe("oscSeq", {
    owner: "",
    deliver: (args) => {
      const wakes = wokenBy(args as Sequence, schedule.sleepers).length > 0;
      if (wakes && missed.length < MAX_WAITING_SEQUENCES) missed.push(args as Sequence);
      return false;
    },
  });
  postpone(term, async () => {
    const { Loader } = await loadSupport();
    if (term.closed) return;
    const loader = new Loader(term, schedule);
    await loader.load(schedule.wanted.load);
    unsubscribe();
    loader.loadOnSequences(schedule.sleepers, missed);
  });
}

/** Gives a terminal its extensions, if it wants any. Call it before `init`. */
export async function startExtensions(term: Terminal): Promise<void> {
  if (requestsOf(term.config) === "") return;
  const schedule = scheduleFor(term.config, term, openers.get(term));
  if (!schedule.waits) return postponeAll(term, schedule);
  const loader = new (await loadSupport()).Loader(term, schedule);
  await loader.load(schedule.now, term.config.values["perl-eval"]);
  loader.loadOnSequences(schedule.sleepers);
  if (schedule.later.size > 0) postpone(term, () => loader.load(schedule.later));
}
