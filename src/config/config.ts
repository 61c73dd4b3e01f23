// One terminal's settings: its command line over its resources over the table's defaults.

import type { CommandLine, Setting } from "./command_line.ts";
import { type ColorParser, deriveValues, PALETTE_REFERENCE } from "./derived_values.ts";
import { atSize, FONT_LISTS, startsWithXft } from "./font_size.ts";
import { KeyBindings } from "./key_bindings.ts";
import { isDropped, loadsNothing } from "./leftovers.ts";
import { optionNames, optionOfResource } from "./option_names.ts";
import { type OptionName, OPTIONS, type Values } from "./options.ts";
import { ResourceDatabase, unescapeValue } from "./resource_database.ts";
import { gatherResourceLines, type ResourceHost } from "./resource_sources.ts";
import { URXVT_DEFAULTS } from "./urxvt_defaults.ts";
import { BOOLEAN, COLOR } from "./value_types.ts";

/** What a {@link Config} needs from the terminal that it is for. */
export interface ConfigHost extends ResourceHost {
  /** The instance name unless `-name` gives one. */
  readonly programName: string;
  readonly parseColor: ColorParser;
}

/** A good setting, and what it parsed to. */
interface Accepted extends Setting {
  readonly value: unknown;
}

/** `[80]black`, or `rgba:` with an opacity below the full. */
const TRANSLUCENT = /^(\[\d\d?\]|rgba:.*\/(?!f+$)\w+$)/i;

/** The resources of the extension `background` that put a picture behind the text. */
const PICTURES = ["transparent", "tr", "ip", "backgroundPixmap", "pixmap", "background.expr"];

/** The settings of one terminal. A bad value is warned about and skipped; it never throws. */
export class Config {
  /** The typed value of every option. The object stays the same as values change. */
  readonly values: Readonly<Values>;
  /** The `keysym.` resources, and whatever has been bound since. */
  readonly bindings: KeyBindings = new KeyBindings();
  readonly commandLine: CommandLine;
  /** What urxvt passes over in silence, and so only the doctor tells. */
  remarks: string[] = [];
  /** Called when {@link set} or {@link reload} has changed these values. */
  onChange?: (names: readonly OptionName[]) => void;

  readonly #host: ConfigHost;
  readonly #configured = new Map<OptionName, Accepted>();
  readonly #overrides = new Map<OptionName, Accepted | undefined>();
  readonly #added = new Map<string, string>();
  #database!: ResourceDatabase;

  constructor(commandLine: CommandLine, host: ConfigHost) {
    this.commandLine = commandLine;
    this.#host = host;
    this.#load();
    this.values = this.#compute();
    this.#checkCombinations();
  }

  /** The resource lines as they were last read. */
  get database(): ResourceDatabase {
    return this.#database;
  }

  /** The text that an option was given and where, or undefined while it has its default. */
  setting(name: OptionName): Setting | undefined {
    return this.#accepted(name);
  }

  /**
   * Gives an option a value at run time, or with undefined its default. Throws a `TypeError` for a
   * bad value. `findOption` turns urxvt's internal names into `name`.
   */
  set(name: OptionName, value: string | number | boolean | undefined, source: string): void {
    const accepted = value === undefined
      ? undefined
      : this.#accept(name, { text: String(value), source });
    if (typeof accepted === "string") throw new TypeError(`${name}: ${accepted}`);
    this.#overrides.set(name, accepted);
    this.#update();
  }

  /**
   * The text of any resource of this terminal, known to the table or not, such as `matcher.button`.
   * The command line wins, as it does for `values`.
   */
  resource(name: string): string | undefined {
    const option = optionOfResource(name);
    if (option) return this.setting(option)?.text;
    const line = this.#database.lookup(name);
    const fromLine = line && !isDropped(name, line.entry) ? line : undefined;
    return (this.commandLine.settings.get(name) ?? fromLine)?.text;
  }

  /** The text of a resource that belongs to no program, by its full name, such as `Xft.dpi`. */
  globalResource(name: string): string | undefined {
    return this.#database.lookupGlobal(name)?.text;
  }

  /** The names for which {@link resource} has a value from the command line or a resource line. */
  resourceNames(): string[] {
    const names = new Set(this.commandLine.settings.keys());
    for (const entry of this.#database.entries) {
      const name = this.#database.resourceOf(entry);
      if (name) names.add(name);
    }
    return [...names];
  }

  /** Whether the resource `name`, though it is set, is no reason to load a bundled extension. */
  isLeftover(name: string): boolean {
    const line = this.commandLine.settings.has(name) ? undefined : this.#database.lookup(name);
    return line !== undefined && loadsNothing(name, line.entry);
  }

  /** Reads the resources again. The command line and what was {@link set} still win. */
  reload(): void {
    this.#load();
    this.#update();
  }

  /** Adds a resource line above all others, as `-xrm` does. */
  add(specifier: string, value: string): void {
    this.#added.set(
      specifier,
      `${specifier}: ${value.replace(/[\\\n]/g, "\\$&")}`.replace(/\n/g, "n"),
    );
    this.reload();
  }

  #accepted(name: OptionName): Accepted | undefined {
    return (this.#overrides.has(name) ? this.#overrides : this.#configured).get(name);
  }

  #load(): void {
    const { settings, resourceLines } = this.commandLine;
    const instanceName = settings.get("name")?.text.trim() || this.#host.programName;
    this.remarks = [];
    const remark = (message: string): void => void this.remarks.push(message);
    const lines = gatherResourceLines(
      this.#host,
      [...resourceLines, ...this.#added.values()],
      remark,
    );
    this.#database = new ResourceDatabase(lines, instanceName);
    this.#configured.clear();
    const colors = this.resourceNames().filter((name) => /^color\d/.test(name) && name in OPTIONS);
    for (const name of new Set([...optionNames(), ...colors as OptionName[]])) {
      const accepted = this.#read(name, settings.get(name), (text) => this.#host.warn(text)) ??
        this.#read(name, this.#lookup(name), remark);
      if (!accepted) continue;
      const { unsupported, default: always } = OPTIONS[name];
      // A resource that asks for what dxvt does anyway is not worth a line at every start.
      if (unsupported && (settings.has(name) || accepted.value !== always)) {
        this.#host.warn(`${accepted.source}: ${name} has no effect: ${unsupported}`);
      }
      this.#configured.set(name, accepted);
    }
    this.#loadBindings();
  }

  #lookup(name: OptionName): Setting | undefined {
    const { commandLineOnly, aliases } = OPTIONS[name];
    if (commandLineOnly) return undefined;
    return (aliases && this.#database.lookup(aliases[0])) ?? this.#database.lookup(name);
  }

  /** Takes a bad setting as urxvt does, and says so to `tell`; or else warns, and skips it. */
  #read(
    name: OptionName,
    setting: Setting | undefined,
    tell: (message: string) => void,
  ): Accepted | undefined {
    if (!setting) return undefined;
    const { type } = OPTIONS[name];
    const accepted = this.#accept(name, setting);
    if (typeof accepted === "object") return accepted;
    if (accepted === undefined && type !== BOOLEAN) return undefined;
    const { source } = setting;
    const fault = `${source}: ${name}: ${accepted ?? "it is empty"}`;
    const rest = type.salvage?.(setting.text);
    const salvaged = rest !== undefined && this.#accept(name, { text: String(rest), source });
    if (typeof salvaged !== "object") return void this.#host.warn(`${fault}; ignoring it`);
    tell(`${fault}; taking it as ${salvaged.text}`);
    return salvaged;
  }

  /** Gives what is wrong with a bad setting, and undefined for one that leaves the option unset. */
  #accept(name: OptionName, { text, source }: Setting): Accepted | string | undefined {
    const { type } = OPTIONS[name];
    if (!type.keepsEmpty && text.trim() === "") return undefined;
    const value = type.parse(text);
    if (value === undefined || (type === COLOR && !this.#isColor(String(value)))) {
      return `${JSON.stringify(text)} is not ${type.expected}`;
    }
    if (!type.range) return { text, source, value };
    const [min, max] = type.range;
    const clamped = Math.min(Math.max(Number(value), min), max);
    if (clamped !== value) {
      this.#host.warn(
        `${source}: ${name}: ${value} is not from ${min} to ${max}; using ${clamped}`,
      );
    }
    return { text: clamped === value ? text : String(clamped), source, value: clamped };
  }

  #isColor(spec: string): boolean {
    return PALETTE_REFERENCE.test(spec) || this.#host.parseColor(spec) !== undefined;
  }

  #compute(): Values {
    const defaults: Partial<Values> = {
      ...this.#accepted("defaults")?.value === "urxvt" && URXVT_DEFAULTS,
      name: this.#host.programName,
    };
    // A high colour that is no longer set keeps its key, so that the change is seen.
    const names = new Set([
      ...this.values ? Object.keys(this.values) as OptionName[] : optionNames(),
      ...this.#configured.keys(),
      ...this.#overrides.keys(),
    ]);
    const values = Object.fromEntries([...names].map((name) => {
      const set = OPTIONS[name].unsupported ? undefined : this.#accepted(name)?.value;
      return [name, set ?? defaults[name] ?? OPTIONS[name].default];
    })) as Values;
    const given = (name: OptionName): boolean => this.#accepted(name) !== undefined;
    deriveValues(values, given, this.commandLine.command, (spec) => this.#host.parseColor(spec));
    const points = values["font-size"];
    for (const name of FONT_LISTS) {
      // A font that is chosen at run time has the size that it is meant to have.
      const fonts = !this.#overrides.get(name) && values[name];
      if (points && fonts) values[name] = atSize(fonts, points);
    }
    return values;
  }

  /** Warns of each good setting that another one, or the lack of another, makes useless. */
  #checkCombinations(): void {
    const { background, depth, visual, font } = this.values;
    const useless = (name: OptionName, reason: string): void =>
      this.#host.warn(`${this.setting(name)?.source}: ${name}: ${reason}`);
    if (
      TRANSLUCENT.test(background) && depth !== 32 && visual === undefined &&
      PICTURES.every((name) => BOOLEAN.parse(this.resource(name) ?? "false") === false)
    ) useless("background", "its opacity has no effect without depth: 32");
    if (this.values["font-size"] && !startsWithXft(font)) {
      useless("font-size", `it has no effect on ${font}; write font: xft:NAME`);
    }
  }

  #update(): void {
    const next = this.#compute();
    const changed = (Object.keys(next) as OptionName[]).filter((name) =>
      JSON.stringify(next[name]) !== JSON.stringify(this.values[name])
    );
    Object.assign(this.values, next);
    if (changed.length > 0) this.onChange?.(changed);
  }

  #loadBindings(): void {
    for (const binding of this.bindings.all()) {
      if (binding.rank === "user") this.bindings.remove(binding);
    }
    const database = this.#database;
    // One chord has many spellings, which Xrm cannot compare. The one bound last wins.
    const strength = (name: string): number => (database.names.indexOf(name) + 1 || Infinity);
    const found = this.resourceNames()
      .filter((name) => name.startsWith("keysym."))
      .flatMap((name) => {
        const setting = database.lookup(name);
        return setting ? [{ key: name.slice("keysym.".length), ...setting }] : [];
      })
      .sort((a, b) =>
        strength(b.entry.components[0]) - strength(a.entry.components[0]) ||
        database.entries.indexOf(a.entry) - database.entries.indexOf(b.entry)
      );
    for (const { key, text, source } of found) this.#bind(key, text, source);
    for (const [key, text] of this.commandLine.keysyms) {
      this.#bind(key, unescapeValue(text), "the command line");
    }
  }

  #bind(key: string, action: string, source: string): void {
    try {
      this.bindings.add(key, action, "user", source);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.#host.warn(`${source}: keysym.${key}: ${error.message}`);
    }
  }
}
