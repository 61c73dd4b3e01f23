// An extension's second argument.

import { type Facts, HOME_TERMINAL } from "./protocol.ts";
import * as R from "./rendition_bits.ts";
import type { Package, Renditions, Terminal, WatcherFactory } from "./types/mod.d.ts";
import { type Client, Fatal } from "./client.ts";
import { EV_READ, EV_WRITE, PRIVATE_MODES, X_CONSTANTS } from "./constants.ts";
import { createStore } from "./store.ts";
import { IdleWatcher, IoWatcher, now, ProcessWatcher, Timer } from "./watchers.ts";

const STYLE_BITS: Readonly<Record<string, number>> = {
  bold: R.RS_Bold,
  italic: R.RS_Italic,
  blink: R.RS_Blink,
  rvid: R.RS_RVid,
  uline: R.RS_Uline,
};

function rend2mask(description: string, mask = 0): ReturnType<Renditions["rend2mask"]> {
  const colors: Record<string, number | undefined> = {};
  const failed: string[] = [];
  for (const word of description.match(/\S+/g) ?? []) {
    const color = /^(fg|bg)[_:-]?(\d+)$/i.exec(word);
    const style = word.replace(/^[-^]?(RS_)?/i, "").toLowerCase();
    if (color) colors[color[1].toLowerCase()] = Number(color[2]);
    else if (!Object.hasOwn(STYLE_BITS, style)) failed.push(word);
    else mask = /^[-^]/.test(word) ? mask & ~STYLE_BITS[style] : mask | STYLE_BITS[style];
  }
  return [mask, colors.fg, colors.bg, failed];
}

/** Palette colours are worked out here; only the terminal knows the styles in its table. */
function renditions(call: (member: string, ...args: unknown[]) => unknown): Renditions {
  const colors = (rendition: number): number[] =>
    rendition & R.IN_TABLE
      ? call("rendition.colors", rendition) as number[]
      : [R.directForeground(rendition), R.directBackground(rendition)];
  const recolor = (rendition: number, fg?: number, bg?: number): number =>
    rendition & R.IN_TABLE || ((fg ?? 0) | (bg ?? 0)) >>> 0 >= R.DIRECT_COLORS
      ? call("rendition.recolor", rendition, fg, bg) as number
      : rendition & R.FLAG_BITS |
        R.packColors(fg ?? R.directForeground(rendition), bg ?? R.directBackground(rendition));
  return {
    DEFAULT_RSTYLE: R.DEFAULT_RSTYLE,
    OVERLAY_RSTYLE: R.OVERLAY_RSTYLE,
    RS_Bold: R.RS_Bold,
    RS_Italic: R.RS_Italic,
    RS_Blink: R.RS_Blink,
    RS_RVid: R.RS_RVid,
    RS_Uline: R.RS_Uline,
    RS_Sel: R.RS_Sel,
    RGB: (red, green, blue) => R.TRUE_COLOR | (red & 255) << 16 | (green & 255) << 8 | blue & 255,
    GET_BASEFG: (rendition) => colors(rendition)[0],
    GET_BASEBG: (rendition) => colors(rendition)[1],
    SET_FGCOLOR: (rendition, color) => recolor(rendition, color),
    SET_BGCOLOR: (rendition, color) => recolor(rendition, undefined, color),
    SET_COLOR: recolor,
    GET_CUSTOM: (rendition) => rendition & R.CUSTOM_BITS,
    SET_CUSTOM: (rendition, value) => rendition & ~R.CUSTOM_BITS | value & R.CUSTOM_BITS,
    rend2mask,
  };
}

/** Makes the package for one extension. */
export function createPackage(client: Client, facts: Facts): Package {
  const call = (member: string, ...args: unknown[]) => client.call(HOME_TERMINAL, member, args);
  // Unlike an arrow, a plain function also works with `new`, and then gives what it returns.
  const factory = <Made>(Watcher: new (client: Client) => Made) =>
    function (): Made {
      return new Watcher(client);
    } as WatcherFactory<Made>;
  let options: Package["OPTION"] | undefined;
  return {
    ...X_CONSTANTS,
    ...PRIVATE_MODES,
    ...renditions(call),
    ...facts,
    store: createStore(call),
    EV_NONE: 0,
    EV_READ,
    EV_WRITE,
    NOCHAR: "\uffff",
    TERM_INIT: [],
    TERM_EXT: [],
    get OPTION(): Package["OPTION"] {
      const listed = () => (call("settings.booleans") as string[]).map((name) => [name, name]);
      return options ??= new Proxy(Object.fromEntries(listed()), {
        // An option may go under other names than the one that is listed.
        get: (_, name) => typeof name === "string" ? name : undefined,
      });
    },
    get NUM_RESOURCES(): number {
      return call("settings.count") as number;
    },
    get TERM(): Terminal {
      return client.terminal(HOME_TERMINAL);
    },
    get NOW(): number {
      return now();
    },
    fatal(message: string): never {
      call("dxvt.fatal", String(message));
      throw new Fatal(message);
    },
    warn: (message) => void call("dxvt.warn", String(message)),
    termlist: () => (call("dxvt.termlist") as number[]).map((id) => client.terminal(id)),
    timer: factory(Timer),
    iow: factory(IoWatcher),
    iw: factory(IdleWatcher),
    pw: factory(ProcessWatcher),
  };
}
