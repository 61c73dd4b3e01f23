// The fonts of one style, in the order in which they are tried: the user's list, then whatever
// else is installed. Each is opened when the search first reaches it.

import { type Codeset, findCodeset } from "./codeset.ts";
import { CoreFace } from "./core_face.ts";
import type { Face } from "./face.ts";
import { FileFace } from "./file_face.ts";
import type { FontSpec } from "./font_list.ts";
import { FontRequest, type FontTarget } from "./font_request.ts";
import type { Pattern } from "./pattern.ts";

/** The share of a cell's height that the em of a typical font takes. */
const EM_PER_CELL = 0.86;

interface Entry {
  readonly spec: FontSpec;
  /** Stands for the ISO 10646 relative of a core font, which need not exist. */
  readonly unicode: boolean;
  /** Null if it cannot be opened. */
  face?: Face | null;
  codeset?: Codeset;
}

interface Installed {
  readonly request: FontRequest;
  readonly fonts: readonly Pattern[];
  /** By page of 256 code points: the same, less those that were found to have nothing there. */
  readonly byPage: Map<number, Set<Pattern>>;
  readonly faces: Map<Pattern, Face | undefined>;
  destroy(): void;
}

/** The warning for a font that does not load. A program may have chosen the name. */
export function cannotLoad(name: string): string {
  return `cannot load the font ${JSON.stringify(name.slice(0, 200))}`;
}

/** Finds the font for a character. */
export class FontChain {
  readonly #target: FontTarget;
  readonly #style: number;
  readonly #warn: (message: string) => void;
  readonly #entries: Entry[];
  #installed: Installed | undefined;
  #lastResort: Entry | undefined;

  /** The fonts of `specs` are turned into `style`. */
  constructor(
    target: FontTarget,
    specs: readonly FontSpec[],
    style: number,
    warn: (message: string) => void,
  ) {
    this.#target = target;
    this.#style = style;
    this.#warn = warn;
    this.#entries = [
      ...specs.map((spec) => ({ spec, unicode: false })),
      ...specs.filter(({ kind }) => kind !== "xft").map((spec) => ({ spec, unicode: true })),
    ];
  }

  /** The first font of the list that can be opened. */
  get first(): Face | undefined {
    for (const entry of this.#entries) {
      const face = this.#open(entry);
      if (face) return face;
    }
    return undefined;
  }

  /** All fonts of the list that can be opened. */
  get listed(): Face[] {
    return this.#entries.flatMap((entry) => this.#open(entry) ?? []);
  }

  /** The fonts that have all of `codePoints`, best first. */
  *facesFor(codePoints: readonly number[], wantColor: boolean): Generator<Face> {
    for (const fussy of [true, false]) {
      for (const entry of this.#entries) {
        const face = this.#open(entry);
        if (!face || (fussy && wantColor && !face.color)) continue;
        const { codeset } = entry;
        const usable = (code: number): boolean =>
          face.has(code) && (!codeset || codeset(code) !== undefined);
        if (codePoints.every(usable)) yield face;
      }
      const { request, fonts, byPage, faces } = this.#installed ??= this.#sortInstalled();
      const page = codePoints[0] & ~255;
      const candidates = byPage.get(page) ?? new Set(fonts);
      byPage.set(page, candidates);
      for (const font of candidates) {
        if (!font.coversPartOf(page)) candidates.delete(font);
        if (!codePoints.every((code) => font.covers(code))) continue;
        if (fussy && font.color !== wantColor) continue;
        if (!faces.has(font)) {
          const prepared = request.pattern.prepare(font);
          faces.set(font, prepared && FileFace.open(prepared));
        }
        const face = faces.get(font);
        if (face) yield face;
      }
    }
    const face = this.#open(this.#lastResort ??= this.#fixedFont());
    if (face && codePoints.every((code) => face.has(code))) yield face;
  }

  close(): void {
    for (const entry of this.#entries) entry.face?.close();
    this.#lastResort?.face?.close();
    for (const face of this.#installed?.faces.values() ?? []) face?.close();
    this.#installed?.destroy();
    this.#installed?.request.destroy();
  }

  #open(entry: Entry): Face | null {
    if (entry.face !== undefined) return entry.face;
    const { spec: { kind, name, hints }, unicode } = entry;
    const { connection } = this.#target;
    const core = kind === "xft" ? undefined : CoreFace.open(connection, name, this.#style, unicode);
    const mayBeFile = kind === "xft" || (kind === "any" && !unicode && !name.startsWith("-"));
    entry.face = core ?? (mayBeFile ? openFile(this.#target, name, this.#style) : null) ?? null;
    if (!entry.face && !unicode) {
      this.#warn(cannotLoad(kind === "xft" ? `xft:${name}` : name));
    }
    for (const feature of entry.face instanceof FileFace ? entry.face.unknownFeatures : []) {
      this.#warn(`${JSON.stringify(feature)} is no OpenType feature; name one as ss01 or -calt`);
    }
    for (const hint of hints) {
      entry.codeset = findCodeset(/^codeset=(.*)/.exec(hint)?.[1] ?? "");
      if (!entry.codeset) this.#warn(`the font hint [${hint}] names no known codeset`);
    }
    return entry.face;
  }

  /** X's own font has scripts that are often not installed, and fontconfig usually hides it. */
  #fixedFont(): Entry {
    const { height } = this.first?.measure() ?? { height: 0 };
    const name = height >= 20 ? "10x20" : height >= 15 ? "9x15" : "6x13";
    return { spec: { kind: "core", name, hints: [] }, unicode: true };
  }

  #sortInstalled(): Installed {
    const first = this.first;
    const spec = this.#entries.find(({ face }) => face === first)?.spec;
    const name = first instanceof CoreFace
      ? `:pixelsize=${Math.round(first.measure().height * EM_PER_CELL)}`
      : spec?.name.replace(/:\s*fontfeatures=[^:]*/g, "") ?? "";
    // Terminal fonts that fontconfig knows nothing about would be followed by proportional ones.
    const request = FontRequest.create(this.#target, name, this.#style, "monospace")!;
    return { request, byPage: new Map(), faces: new Map(), ...request.pattern.sort() };
  }
}

function openFile(target: FontTarget, name: string, style: number): Face | undefined {
  const request = FontRequest.create(target, name, style);
  const font = request?.match();
  request?.destroy();
  return font && FileFace.open(font);
}
