// Works out which extensions a terminal loads.

import type { Catalog, Found } from "./catalog.ts";
import type { Places } from "./places.ts";

/** What `default` stands for in an extension list. */
export const DEFAULT_EXTENSIONS: readonly string[] = [
  "selection",
  "option-popup",
  "selection-popup",
  "searchable-scrollback",
  "readline",
  "font-size",
  "url-click",
  "confirm-paste",
];

/** The arguments that they get from `default`, unless they are also listed by name. */
const DEFAULT_ARGUMENTS = { "confirm-paste": "lines" };

/** Those that urxvt does not start by itself, from `default` or at a sequence. */
const ADDED_BY_DXVT = ["font-size", "url-click", "notifications"];

/** Names in urxvt's lists whose job dxvt does itself. */
const BUILT_IN = ["osc52", "52-osc", "new-window", "urxvt-popup"];

const TAB_EXTENSIONS = ["tabbed", "tabbedex"];

/** The OSC that is kept for extensions. */
export const OSC_EXTENSION = 777;
/** How many sequences wait for the extension that they are loading. */
export const MAX_WAITING_SEQUENCES = 64;

/** The arguments of the `oscSeq` hook. */
export type Sequence = [op: number, text: string, end: string];

/** What in a terminal's settings can ask for extensions. */
export interface Requests {
  /** `perl-ext-common` and `perl-ext`. */
  readonly lists: readonly string[];
  /** The extensions whose options are on the command line. */
  readonly byOption: readonly string[];
  /** The names of the resources that are set. */
  readonly resources: readonly string[];
  /** Whether one of those is no reason to load a bundled extension. */
  readonly isLeftover?: (resource: string) => boolean;
  /** Whether `default` means what it does in urxvt. */
  readonly likeUrxvt?: boolean;
  /** What the user's keys are bound to. */
  readonly actions: readonly string[];
  /** The extensions that opened this terminal. They would go on opening more for ever. */
  readonly openedBy: readonly string[];
  /** Whether the terminal could become the window around tabs. */
  readonly mayHoldTabs?: boolean;
}

/** The outcome. */
export interface Wanted {
  /** The extensions to load, each with its arguments. */
  readonly load: Map<string, string[]>;
  /** Those that load at the first of their sequences. */
  readonly dormant: readonly Found[];
}

/** What is to be loaded, and from where. */
export interface Plan {
  readonly places: Places;
  readonly catalog: Catalog;
  readonly wanted: Wanted;
}

function autoloaded(
  { resources, isLeftover, actions }: Requests,
  available: readonly Found[],
): string[] {
  const isSet = (name: string, bundled: boolean): boolean =>
    resources.some((each) =>
      (name.endsWith("*") ? each.startsWith(name.slice(0, -1)) : each === name) &&
      !(bundled && isLeftover?.(each))
    );
  const bound = actions.map((action) =>
    /^list\W/.test(action) ? "keysym-list" : /^(?:perl:([\w.-]+)|([\w.-]+):)/.exec(action)
      ?.slice(1).join("")
  );
  return available
    .filter(({ name, path, meta }) =>
      bound.includes(name) || meta.resources.some((resource) => isSet(resource.name, !path))
    )
    .map(({ name }) => name);
}

/** Applies the lists, in order, to what loads by itself. */
export function wantedExtensions(requests: Requests, available: readonly Found[]): Wanted {
  const entries = requests.lists.flatMap((list) => list.match(/(?:<[^>]*>|[^,])+/g) ?? [])
    .map((entry) => entry.trim())
    .filter((entry) => entry !== "");
  const first = [
    ...requests.byOption,
    ...entries.length > 0 ? autoloaded(requests, available) : [],
  ];
  const load = new Map<string, string[]>(first.map((name) => [name, []]));
  const barred = new Set<string>(entries.length > 0 ? [] : available.map(({ name }) => name));
  const listed = new Set(requests.byOption);
  const withheld = requests.likeUrxvt ? ADDED_BY_DXVT : [];
  const defaults = DEFAULT_EXTENSIONS.filter((name) => !withheld.includes(name));
  for (const entry of [...entries, ...requests.openedBy.map((name) => `-${name}`)]) {
    const [, sign, given, argument] = /^([-/]?)(.*?)(?:<(.*)>)?$/s.exec(entry)!;
    for (const name of given === "default" ? defaults : [given]) {
      if (sign === "") {
        listed.add(name);
        load.set(name, [...load.get(name) ?? [], ...argument === undefined ? [] : [argument]]);
      } else {
        barred.add(name);
        if (sign === "-" || !listed.has(name)) load.delete(name);
      }
    }
  }
  for (const name of BUILT_IN) {
    if (!available.some((found) => found.name === name)) load.delete(name);
  }
  for (const [name, argument] of Object.entries(requests.likeUrxvt ? {} : DEFAULT_ARGUMENTS)) {
    if (load.get(name)?.length === 0 && !entries.includes(name)) load.set(name, [argument]);
  }
  const holdsTabs = requests.mayHoldTabs &&
    available.some(({ name, path }) => !path && TAB_EXTENSIONS.includes(name) && load.has(name));
  for (const { name, path, meta } of holdsTabs ? available : []) {
    // Each tab runs its own. Around them, a sandbox is of use only to work the window.
    if (path && !meta.permissions.some(({ scope }) => scope === "window" || scope === "x11")) {
      load.delete(name);
    }
  }
  const dormant = available.filter(({ name, meta }) =>
    meta.sequences.length > 0 && !load.has(name) && !barred.has(name) && !withheld.includes(name)
  );
  return { load, dormant };
}

/** Those of `dormant` that a sequence loads. */
export function wokenBy([op, text]: Sequence, dormant: readonly Found[]): Found[] {
  const key = op === OSC_EXTENSION ? text.split(";", 1)[0] : op;
  return dormant.filter(({ meta }) => meta.sequences.includes(key));
}
