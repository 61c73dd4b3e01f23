// Turns an `xft:` name into the request that Xft programs would make, and finds its font.

import { FC_SLANT_ITALIC, FC_WEIGHT_BOLD } from "../../../ffi/fontconfig.ts";
import { xft } from "../../../ffi/xft.ts";
import type { Connection } from "../connection.ts";
import { BOLD, ITALIC } from "./face.ts";
import { namedConstant, Pattern } from "./pattern.ts";

/** The `Xft.*` resources that shape fonts, without the prefix. */
export const XFT_RESOURCES = [
  "dpi",
  "scale",
  "antialias",
  "hinting",
  "autohint",
  "hintstyle",
  "rgba",
  "lcdfilter",
] as const;

/** Where fonts are wanted. */
export interface FontTarget {
  readonly connection: Connection;
  /** Values of {@link XFT_RESOURCES}. They beat those that Xft finds by itself. */
  readonly xft: Readonly<Record<string, string | undefined>>;
}

const GENERIC_FAMILIES = /^(mono(space)?|sans(-?serif)?|serif|emoji|system-ui|math)$/;

/** A font name, completed with the user's defaults. Call `destroy` when done. */
export class FontRequest {
  private constructor(readonly pattern: Pattern, private readonly family: string | undefined) {}

  /** Undefined if `name` is malformed. `also` is a family to try after those it names. */
  static create(
    target: FontTarget,
    name: string,
    style: number,
    also?: string,
  ): FontRequest | undefined {
    const pattern = Pattern.parse(name);
    if (!pattern) return undefined;
    // A style name would outrank the weight and the slant.
    if (style !== 0) pattern.remove("style");
    if (style & BOLD) pattern.set("weight", FC_WEIGHT_BOLD);
    if (style & ITALIC) pattern.set("slant", FC_SLANT_ITALIC);
    const [named] = pattern.strings("family");
    if (also || named === undefined) pattern.add("family", also ?? "monospace");
    pattern.configure();
    for (const property of XFT_RESOURCES) {
      const text = target.xft[property]?.trim().toLowerCase();
      const value = text && !pattern.has(property) ? resourceValue(property, text) : undefined;
      if (value !== undefined) pattern.set(property, value);
    }
    xft().XftDefaultSubstitute(
      target.connection.pointer,
      target.connection.screen,
      pattern.pointer,
    );
    return new FontRequest(pattern, named && simplify(named));
  }

  /** The font asked for. Undefined if it is not installed, where fontconfig would take any. */
  match(): Pattern | undefined {
    const font = this.pattern.match();
    if (!font || this.#isAnswer(font)) return font;
    font.destroy();
  }

  destroy(): void {
    this.pattern.destroy();
  }

  #isAnswer(font: Pattern): boolean {
    if (!this.family || GENERIC_FAMILIES.test(this.family)) return true;
    const families = font.strings("family").map(simplify);
    if (families.includes(this.family)) return true;
    // An alias in fonts.conf puts its font before the name, or binds it as strongly.
    const wanted = this.pattern.strings("family").map(simplify);
    const rank = wanted.findIndex((family) => families.includes(family));
    const own = wanted.indexOf(this.family);
    return rank >= 0 && (own < 0 || rank < own || this.pattern.bindsStrongly(rank));
  }
}

function simplify(family: string): string {
  return family.toLowerCase().replaceAll(" ", "");
}

function resourceValue(property: string, text: string): number | boolean | undefined {
  if (property === "antialias" || property === "hinting" || property === "autohint") {
    return /^([ty1]|on)/.test(text);
  }
  const number = parseFloat(text);
  if (property === "dpi" || property === "scale") return number > 0 ? number : undefined;
  return Number.isNaN(number) ? namedConstant(text) : Math.trunc(number);
}
