// Turns a terminal into a tab bar, with one more terminal inside it for each tab.

import type { KeyEvent, Package, Terminal, Timer } from "dxvt";
import { checkBindings, noAction } from "../actions.ts";
import { reasonOf } from "../notice.ts";
import { type Activity, ACTIVITY_SECONDS, watchOutput } from "./activity.ts";
import { tabArguments } from "./arguments.ts";
import { Bar, type BarTab } from "./bar.ts";
import { type Command, parseCommand } from "./commands.ts";
import { Frame, isUrgent, titleOf } from "./frame.ts";
import { type TabDefaults, TabSettings } from "./settings.ts";

/** The keys of `tabbed`, which `tabbedex` has too. */
export const TAB_KEYS = {
  "S-Down": "new_tab",
  "S-Left": "prev_tab",
  "S-Right": "next_tab",
  "C-Left": "move_tab_left",
  "C-Right": "move_tab_right",
};

/** A key bound to this is about the whole window, so the bar's terminal handles it. */
const WINDOW_ACTION = /^(perl:)?fullscreen:/;

/** Extensions that act on the whole window, and so run only in the bar's terminal. */
const NOT_IN_TABS = ["kuake", "tabbed", "tabbedex"];

/** Long enough for the window to hear that it has lost the focus too, if it has. */
const FOCUS_SETTLE_SECONDS = 0.05;

/** Configurations mix the two names, and only one of the extensions can run. */
const TAB_ACTION = /^(?:perl:)?tabbed(?:ex)?:(.*)/;

/** A command that cannot last this long would, with `reopen-on-close`, be started without end. */
const MIN_REOPENED_SECONDS = 1;

/** Anyone may have written a name that comes by a sequence, and the bar shows but its start. */
const MAX_NAME_LENGTH = 256;

const WHEEL: Record<number, number | undefined> = { 4: -1, 5: 1 };

interface Tab extends BarTab {
  readonly term: Terminal;
  readonly openedAt: number;
  /** Whether the user has typed in it. */
  used?: boolean;
  /** The size that its program has just asked for. */
  wanted?: [width: number, height: number];
  /** The row whose changes are no activity. */
  ignoredRow: number;
  /** Notes output while it is hidden. */
  watcher?: Disposable;
}

type NewTab = Omit<Extract<Command, { kind: "new" }>, "kind">;

/** Gives a terminal tabs. */
export async function addTabs(
  term: Terminal,
  dxvt: Package,
  defaults: TabDefaults,
): Promise<void> {
  // Even if there are to be no tabs, as for the doctor, what is wrong with them is told.
  const settings = new TabSettings(term, dxvt, defaults);
  checkBindings(term, dxvt, ["tabbed", "tabbedex"], (action) => !!parseCommand(action));
  const pty = term.resource("pty_fd");
  // The extension of the other name has been here, or there is no program to put in a tab.
  if (pty === "-1") return;
  if (pty !== undefined) return dxvt.warn("there can be no tabs with -pty-fd");
  try {
    // Before the window is shown, so that a command that cannot start fails as it does elsewhere.
    await new Tabs(term, dxvt, settings).open();
  } catch (error) {
    dxvt.fatal(reasonOf(error));
  }
}

/** The tabs of one window. */
class Tabs {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly #keys: [key: string, action: string][];
  readonly #bar: Bar;
  readonly #frame: Frame;
  readonly #autohide: boolean;
  readonly #arguments: string;
  /** What is added to each tab's list of extensions. */
  readonly #barred: string;
  #reopen: boolean;
  /** How many tabs there have been. */
  #opened = 0;
  readonly #tabs: Tab[] = [];
  readonly #refocus: Timer;
  /** Draws once for any number of names in one piece of output. */
  readonly #redraw: Timer;
  #current?: Tab;
  /** The name being typed for the current tab. */
  #draft?: string;
  /** While a tab opens, the keys that are meant for it. */
  #typeAhead?: KeyEvent[];
  #started = false;
  #closed = false;

  constructor(term: Terminal, dxvt: Package, settings: TabSettings) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.#keys = settings.keys();
    this.#autohide = settings.flag("autohide") ?? settings.defaults.autohide;
    this.#reopen = settings.flag("reopen-on-close") ?? false;
    this.#arguments = settings.text("tab-arguments") || "%e";
    const blacklist = settings.text("perl-ext-blacklist")?.match(/[^\s,]+/g) ?? [];
    this.#barred = [...NOT_IN_TABS, ...blacklist].map((name) => `,-${name}`).join("");
    this.#bar = new Bar(term, dxvt, settings);
    this.#frame = new Frame(term);
    this.#refocus = dxvt.timer().stop().cb(() => this.#focus());
    this.#redraw = dxvt.timer().stop().cb(() => this.#draw());
    term.setResource("pty_fd", "-1");
    term.enable({
      start: () => {
        this.#started = true;
        if (this.#tabs.length === 0) return;
        const [first] = this.#tabs;
        this.#frame.barHeight = this.#barHeight();
        this.#copyHints(first);
        this.#frame.wrap(first.term);
        this.#select(first);
      },
      reset: () => this.#draw(),
      configureNotify: () => this.#follow(),
      // The size hints are the current tab's.
      resizeAllWindows: () => this.#current !== undefined,
      focusIn: () => this.#focus(),
      focusOut: () => this.#current?.term.focusOut(),
      keyPress: (event) => this.#forward("keyPress", event),
      keyRelease: (event) => this.#forward("keyRelease", event),
      buttonPress: ({ button, col }) => this.#click(button, col),
      buttonRelease: () => true,
      wmDeleteWindow: () => {
        this.#reopen = false;
        for (const tab of [...this.#tabs]) tab.term.destroy();
        return this.#current !== undefined;
      },
      destroy: () => {
        this.#closed = true;
        for (const tab of this.#tabs.splice(0)) tab.term.destroy();
      },
    });
  }

  /** Opens a tab, or rejects with the reason why not. */
  async open({ side, args = this.#arguments }: NewTab = {}): Promise<void> {
    const term = this.#term;
    const argv = tabArguments(term.argv.slice(1), args, this.#opened++, term.env);
    const beside = this.#current?.term;
    const geometry = `${(beside ?? term).ncol}x${(beside ?? term).nrow}`;
    const folder = beside?.cwd;
    this.#dxvt.TERM_INIT.push((tab) => {
      // It starts as a hidden window of its own, which so gets a size and hints, and is moved in.
      tab.setResource("embed", undefined);
      tab.setResource("externalBorder", "0");
      tab.setResource("perl-ext", (tab.resource("perl-ext") ?? "") + this.#barred);
      tab.setResource("geometry", geometry);
      if (folder) tab.setResource("chdir", folder);
      for (const [key, action] of this.#keys) tab.bindAction(key, `%:${action}`);
      tab.on("start", () => {
        const openedAt = this.#dxvt.NOW;
        this.#adopt(
          { term: tab, title: titleOf(tab), activity: {}, openedAt, ignoredRow: 0 },
          side,
        );
        return true;
      });
    });
    await term.new(undefined, term.argv[0], ...argv);
  }

  async #openAnother(request?: NewTab): Promise<void> {
    if (this.#typeAhead) return;
    const keys = this.#typeAhead = [] as KeyEvent[];
    await this.open(request).catch((error) =>
      this.#dxvt.warn(`cannot open a tab: ${reasonOf(error)}`)
    );
    this.#typeAhead = undefined;
    if (this.#tabs.length === 0) return this.#term.destroy();
    for (const key of keys) if (!this.#closed) this.#forward("keyPress", key);
  }

  #adopt(tab: Tab, side: NewTab["side"]): void {
    if (this.#closed) return tab.term.destroy();
    tab.term.XReparentWindow(tab.term.parent, this.#term.parent);
    // So it keeps its pixels when its font changes, as the window does in urxvt.
    tab.term.setResource("embed", String(this.#term.parent));
    tab.term.enable({
      action: (action) => this.#act(action),
      keyPress: (event) => this.#intercept(tab, event),
      propertyNotify: ({ atom }) => this.#mirror(tab, tab.term.XGetAtomName(atom)),
      resizeAllWindows: (...size) => void (tab === this.#current && (tab.wanted = size)),
      // A tab resizes itself too, but must fill what the window manager gives.
      configureNotify: () => void (tab === this.#current && this.#frame.fit(tab.term)),
      // A window manager may move the focus from the tab to the window around it.
      focusOut: () => void this.#refocus.after(FOCUS_SETTLE_SECONDS),
      reset: () => void (tab === this.#current && this.#copyHints(tab)),
      bell: () => {
        if (tab.term.option("mapAlert")) this.#select(tab);
        this.#note(tab, "bellAt");
      },
      oscSeqExt: (text) => this.#obey(tab, text),
      destroy: () => this.#remove(tab),
    });
    const beside = side && this.#current ? this.#tabs.indexOf(this.#current) : this.#tabs.length;
    this.#tabs.splice(side === "after" ? beside + 1 : beside, 0, tab);
    if (this.#started) this.#select(tab);
  }

  #remove(tab: Tab): void {
    const index = this.#tabs.indexOf(tab);
    if (index < 0) return;
    this.#tabs.splice(index, 1);
    tab.watcher?.[Symbol.dispose]();
    if (this.#tabs.length === 0) {
      this.#current = undefined;
      const lasted = tab.used || this.#dxvt.NOW - tab.openedAt >= MIN_REOPENED_SECONDS;
      if (this.#reopen && lasted) this.#openAnother();
      else this.#term.destroy();
    } else if (tab === this.#current) {
      this.#select(this.#tabs[index] ?? this.#tabs[index - 1]);
    } else {
      this.#layOut();
    }
  }

  #select(tab: Tab): void {
    const previous = this.#current;
    if (tab === previous) return;
    this.#current = tab;
    this.#draft = undefined;
    tab.activity = {};
    tab.watcher?.[Symbol.dispose]();
    tab.watcher = undefined;
    this.#layOut();
    tab.term.XMapWindow(tab.term.parent);
    this.#focus();
    // A closing tab too, and before the title tells of the switch: keys that reach it are lost.
    previous?.term.XUnmapWindow(previous.term.parent);
    this.#frame.copyTitle(tab.term);
    if (!previous || !this.#tabs.includes(previous)) return;
    previous.term.focusOut();
    previous.activity = {};
    const seen = () => this.#note(previous, "outputAt");
    previous.watcher = watchOutput(previous.term, this.#dxvt, () => previous.ignoredRow, seen);
  }

  #barHeight(): number {
    const hidden = this.#autohide && this.#tabs.length === 1 && this.#draft === undefined;
    return hidden ? 0 : this.#term.fheight;
  }

  /** A hidden tab keeps its size until it is shown: its program's redraw would count as activity. */
  #layOut(): void {
    if (!this.#current) return;
    this.#frame.barHeight = this.#barHeight();
    this.#copyHints(this.#current);
    this.#frame.fit(this.#current.term);
    this.#draw();
  }

  /** Between tabs with different cells, each switch would round the window further down. */
  #copyHints({ term }: Tab): void {
    const alike = (other: Tab) =>
      other.term.fwidth === term.fwidth && other.term.fheight === term.fheight;
    this.#frame.copyHints(term, this.#tabs.every(alike));
  }

  #follow(): void {
    this.#layOut();
    if (this.#current) this.#frame.announceMove(this.#current.term);
  }

  #draw(): void {
    if (!this.#current) return;
    const labels = this.#tabs.map((tab) =>
      tab === this.#current && this.#draft !== undefined ? { ...tab, name: `${this.#draft}_` } : tab
    );
    this.#bar.draw(labels, this.#tabs.indexOf(this.#current));
  }

  #focus(): void {
    if (this.#current && this.#term.focus) this.#frame.focus(this.#current.term);
  }

  #note({ activity }: Tab, event: keyof Activity): void {
    if (this.#dxvt.NOW < (activity[event] ?? -Infinity) + ACTIVITY_SECONDS) return;
    activity[event] = this.#dxvt.NOW;
    this.#draw();
  }

  /** Follows `OSC 777 ; tabbedex ; …`. */
  #obey(tab: Tab, text: string): boolean {
    const [, command, value] = /^tabbed(?:ex)?;(\w+);(.*)/s.exec(text) ?? [];
    if (command === "ignore_line_activity") tab.ignoredRow = parseInt(value) || 0;
    else if (command === "set_tab_name") {
      const name = value.slice(0, MAX_NAME_LENGTH).toWellFormed().replace(/\p{Cc}/gu, " ");
      tab.name = name || undefined;
      this.#redraw.after(0);
    } else return false;
    return true;
  }

  #mirror(tab: Tab, property: string | undefined): void {
    if (property === "WM_HINTS") this.#term.setUrgency(this.#tabs.some((t) => isUrgent(t.term)));
    if (property === "WM_NORMAL_HINTS" && tab === this.#current) {
      this.#copyHints(tab);
      // Only now, or the window manager would round the size to the old cells.
      if (tab.wanted) this.#frame.resize(...tab.wanted);
      tab.wanted = undefined;
    }
    if (!property?.endsWith("_NAME")) return;
    tab.title = titleOf(tab.term);
    if (tab === this.#current) this.#frame.copyTitle(tab.term);
    this.#draw();
  }

  #click(button: number, column: number): boolean {
    const target = this.#bar.targetAt(column);
    if (WHEEL[button]) this.#step(WHEEL[button], true);
    else if (target === "new") this.#openAnother();
    else if (target !== "none" && this.#current) this.#select(this.#tabs[target]);
    return true;
  }

  /** Keys come here while the pointer is on the bar and no window manager sets the focus. */
  #forward(kind: "keyPress" | "keyRelease", event: KeyEvent): boolean {
    if (this.#isForWindow(event)) return false;
    if (this.#typeAhead && kind === "keyPress") this.#typeAhead.push(event);
    else this.#current?.term[kind](event.state, event.keycode, event.time);
    return true;
  }

  #isForWindow({ keysym, state }: KeyEvent): boolean {
    return WINDOW_ACTION.test(this.#term.lookupKeysym(keysym, state) ?? "");
  }

  #intercept(tab: Tab, event: KeyEvent): boolean {
    // X has already addressed the keys that were typed just after a switch.
    if ((tab !== this.#current || this.#typeAhead) && this.#forward("keyPress", event)) return true;
    tab.used = true;
    const action = TAB_ACTION.exec(tab.term.lookupKeysym(event.keysym, event.state) ?? "")?.[1];
    if (this.#draft !== undefined) this.#editName(this.#draft, event);
    else if (action) this.#act(action);
    else if (this.#isForWindow(event)) this.#term.keyPress(event.state, event.keycode, event.time);
    else return false;
    return true;
  }

  #editName(draft: string, { keysym, text }: KeyEvent): void {
    const key = this.#term.XKeysymToString(keysym);
    const accepted = key === "Return" || key === "KP_Enter";
    if (accepted) this.#current!.name = draft || undefined;
    if (accepted || key === "Escape" || text === "\x03") this.#draft = undefined;
    else if (key === "BackSpace" || text === "\b") this.#draft = [...draft].slice(0, -1).join("");
    else if (!/\p{Cc}/u.test(text)) this.#draft = draft + text;
    this.#layOut();
  }

  #neighbour(step: number, wrap: boolean): number {
    const { length } = this.#tabs;
    const index = this.#tabs.indexOf(this.#current!) + step;
    return wrap ? (index + length) % length : Math.max(0, Math.min(index, length - 1));
  }

  #step(step: number, wrap: boolean): void {
    if (this.#current) this.#select(this.#tabs[this.#neighbour(step, wrap)]);
  }

  #move(step: number, wrap: boolean): void {
    const target = this.#neighbour(step, wrap);
    this.#tabs.splice(target, 0, ...this.#tabs.splice(this.#tabs.indexOf(this.#current!), 1));
    this.#draw();
  }

  #act(action: string): boolean {
    const command = parseCommand(action);
    if (!command) this.#dxvt.warn(noAction(this.#dxvt, action));
    else if (command.kind === "new") this.#openAnother(command);
    else if (command.kind === "goto") this.#select(this.#tabs.at(command.index) ?? this.#current!);
    else if (command.kind === "step") this.#step(command.by, command.wrap);
    else if (command.kind === "move") this.#move(command.by, command.wrap);
    else if (command.kind === "kill") this.#current!.term.destroy();
    else {
      this.#draft = "";
      this.#layOut();
    }
    return true;
  }
}
