// One window's use of an input method: its style, its focus, and where pre-edit text shows.

import { cString, Struct } from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XPoint, XRectangle } from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";
import {
  type Attributes,
  type InputMethod,
  type InputMethodClient,
  withAttributes,
} from "./input_method.ts";
import { PreeditCallbacks, type PreeditListener } from "./preedit.ts";
import type { Rectangle } from "./windows.ts";

/** The input styles that each `preeditType` stands for, best first. */
const STYLES: Record<string, readonly number[]> = {
  onthespot: [X.XIMPreeditCallbacks | X.XIMStatusNothing, X.XIMPreeditCallbacks | X.XIMStatusNone],
  overthespot: [X.XIMPreeditPosition | X.XIMStatusNothing, X.XIMPreeditPosition | X.XIMStatusNone],
  offthespot: [X.XIMPreeditArea | X.XIMStatusArea, X.XIMPreeditArea | X.XIMStatusNothing],
  root: [X.XIMPreeditNothing | X.XIMStatusNothing, X.XIMPreeditNothing | X.XIMStatusNone],
  none: [X.XIMPreeditNone | X.XIMStatusNone],
};

/** How many cells of the last row an OffTheSpot method gets for its status. */
const STATUS_CELLS = 8;

/** Where the text and the cursor are in the window, in pixels. */
export interface TextPlacement {
  readonly area: Rectangle;
  readonly cursor: Rectangle;
  readonly baseline: number;
}

/** What an input context needs to know of its window. */
export interface InputContextOptions {
  readonly window: number;
  /** Names of styles, such as "OverTheSpot", best first. Root and None are always tried last. */
  readonly styles: readonly string[];
  /** XLFD patterns for the method's own text; by default, any font of the cell's height. */
  readonly fontSet: string | undefined;
  placement(): TextPlacement;
  /** The pixel values for the method's own text. */
  colors(): { foreground: number; background: number };
  /** Without it, OnTheSpot is not offered. */
  readonly preedit: PreeditListener | undefined;
}

/** An input context that follows its method through restarts. */
export class InputContext implements InputMethodClient, Disposable {
  /** The `XIC`, or null while there is none. */
  pointer: Deno.PointerValue = null;

  readonly #display: Display;
  readonly #method: InputMethod;
  readonly #options: InputContextOptions;
  #style = 0;
  #fontSet: Deno.PointerValue = null;
  #callbacks: PreeditCallbacks | undefined;
  /** The placement that the method was last told, to spare it a round trip for each frame. */
  #told = "";

  constructor(display: Display, method: InputMethod, options: InputContextOptions) {
    this.#display = display;
    this.#method = method;
    this.#options = options;
    method.clients.add(this);
    this.attach();
  }

  attach(): void {
    if (this.#method.pointer === null) return;
    this.#method.enterLocale();
    const offered = this.#method.styles();
    const wanted = [...this.#options.styles, "Root", "None"]
      .flatMap((name) => STYLES[name.trim().toLowerCase()] ?? [])
      .filter((style) => offered.includes(style))
      .filter((style) => this.#options.preedit !== undefined || !(style & X.XIMPreeditCallbacks));
    for (const style of wanted) {
      this.#style = style;
      this.pointer = this.#create();
      if (this.pointer !== null) return this.#tellFocus(this.focused);
    }
  }

  detach(dead: boolean): void {
    if (this.pointer !== null && !dead) xlib.XDestroyIC(this.pointer);
    this.pointer = null;
    this.#told = "";
    this.#callbacks?.[Symbol.dispose]();
    this.#callbacks = undefined;
  }

  /** Whether the method takes keys for this context. It does so for one at a time. */
  get focused(): boolean {
    return this.#method.focused === this;
  }

  setFocus(focused: boolean): void {
    if (focused && this.focused) return;
    if (focused) this.#method.focused = this;
    else if (this.focused) this.#method.focused = undefined;
    this.#tellFocus(focused);
  }

  /** Tells the method where the cursor is now, if its style cares. */
  followCursor(): void {
    if (!this.#drawsItself || !this.focused || this.pointer === null) return;
    const placement = this.#options.placement();
    const key = JSON.stringify(this.#style & X.XIMPreeditArea ? placement.area : placement);
    if (key === this.#told) return;
    this.#told = key;
    withNested(
      this.#areas(placement, {}),
      {},
      (attributes) =>
        withAttributes(attributes, (...words) => xlib.XSetICValues(this.pointer, ...words)),
    );
  }

  [Symbol.dispose](): void {
    this.#method.clients.delete(this);
    if (this.focused) this.#method.focused = undefined;
    this.detach(this.#display.lost);
    if (this.#fontSet !== null && !this.#display.lost) {
      xlib.XFreeFontSet(this.#display.pointer, this.#fontSet);
    }
  }

  #tellFocus(focused: boolean): void {
    this.#method.drain();
    if (this.pointer === null) return;
    if (focused) xlib.XSetICFocus(this.pointer);
    else xlib.XUnsetICFocus(this.pointer);
  }

  /** Whether the method draws pre-edit text inside our window. */
  get #drawsItself(): boolean {
    return (this.#style & (X.XIMPreeditPosition | X.XIMPreeditArea)) !== 0;
  }

  #create(): Deno.PointerValue {
    const { window, preedit } = this.#options;
    let groups: Record<string, Attributes> = {};
    if (this.#style & X.XIMPreeditCallbacks) {
      this.#callbacks ??= new PreeditCallbacks(preedit!, this.#method);
      groups = { preeditAttributes: this.#callbacks.attributes() };
    } else if (this.#drawsItself) {
      const placement = this.#options.placement();
      const fontSet = this.#fontSet ??= this.#createFontSet(placement.cursor.height);
      if (fontSet === null) return null;
      groups = this.#areas(placement, { fontSet, ...this.#options.colors() });
    }
    const base = { inputStyle: this.#style, clientWindow: window, focusWindow: window };
    return withNested(
      groups,
      base,
      (attributes) =>
        withAttributes(attributes, (...words) => xlib.XCreateIC(this.#method.pointer, ...words)),
    );
  }

  #areas({ area, cursor, baseline }: TextPlacement, looks: Attributes): Record<string, Attributes> {
    if (this.#style & X.XIMPreeditPosition) {
      const spotLocation = new Struct(XPoint.sizeof)
        .setShort(XPoint.x, cursor.x)
        .setShort(XPoint.y, cursor.y + baseline).bytes;
      return { preeditAttributes: { ...looks, spotLocation, area: rectangle(area) } };
    }
    const row = { ...area, y: area.y + area.height - cursor.height, height: cursor.height };
    if (!(this.#style & X.XIMStatusArea)) {
      return { preeditAttributes: { ...looks, area: rectangle(row) } };
    }
    const width = Math.min(STATUS_CELLS * cursor.width, area.width >> 1);
    return {
      preeditAttributes: {
        ...looks,
        area: rectangle({ ...row, x: row.x + width, width: row.width - width }),
      },
      statusAttributes: { ...looks, area: rectangle({ ...row, width }) },
    };
  }

  #createFontSet(height: number): Deno.PointerValue {
    const near = [0, -1, -2, 1, 2].map((step) => `-*-*-*-R-*-*-${height + step}-*-*-*-*-*-*-*`);
    const names = cString(this.#options.fontSet ?? [...near, "*"].join(","));
    const [missing, count, fallback] = [new Struct(8), new Struct(4), new Struct(8)];
    const fontSet = xlib.XCreateFontSet(
      this.#display.pointer,
      names,
      missing.bytes,
      count.bytes,
      fallback.bytes,
    );
    if (missing.pointer(0) !== null) xlib.XFreeStringList(missing.pointer(0));
    if (fontSet === null) {
      this.#display.host.warn("no font for the input method's text; set imFont");
    }
    return fontSet;
  }
}

/** Calls `use` with `base` and each of `groups` as a nested list. */
function withNested<T>(
  groups: Record<string, Attributes>,
  base: Attributes,
  use: (all: Attributes) => T,
): T {
  const [name] = Object.keys(groups);
  if (name === undefined) return use(base);
  const { [name]: group, ...rest } = groups;
  return withAttributes(group, (...words) => {
    const list = xlib.XVaCreateNestedList(0, ...words)!;
    try {
      return withNested(rest, { ...base, [name]: list }, use);
    } finally {
      xlib.XFree(list);
    }
  });
}

function rectangle({ x, y, width, height }: Rectangle): Struct["bytes"] {
  return new Struct(XRectangle.sizeof)
    .setShort(XRectangle.x, x)
    .setShort(XRectangle.y, y)
    .setShort(XRectangle.width, width)
    .setShort(XRectangle.height, height).bytes;
}
