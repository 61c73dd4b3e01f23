// What a sequence's handler is, and the functions that tag one with its sequence.
// The tags fill the parser's tables, and docs/sequences.md.

import type { Emulator } from "../emulator.ts";
import type { StringHandler } from "../graphics/mod.ts";
import type { Parameters } from "./parameters.ts";

/** Takes the program's bytes away from the parser for a while. */
export interface Diversion {
  /** Returns the index of the first byte that it does not want, or -1 if it wants more. */
  take(bytes: Uint8Array, start: number, end: number): number;
  /** There will be no more bytes. */
  abandon?(): void;
}

/** Takes a DCS string whole, as text. One of over `MAX_DCS_BYTES` is dropped. */
export type TextHandler = (text: string) => void;

interface Tag {
  /**
   * What follows the introducer, as the manuals write it, with spaces between the parts. A part
   * such as `Ps`, `Pm` or `Pt;Pl` stands for parameters, and `SP` for a space.
   */
  readonly syntax: string;
  readonly name: string;
  readonly summary: string;
  /** The lowest DECSCL level that has the sequence. */
  readonly level: number;
}

type Run = (vt: Emulator, parameters: Parameters) => Diversion | void;
type RunCharset = (vt: Emulator, designator: string) => void;
type RunOsc = (vt: Emulator, text: string, code: number, terminator: string) => void;
type RunString = (vt: Emulator, parameters: Parameters) => StringHandler | TextHandler | undefined;

/** A sequence, with what it does. */
export type Handler =
  | Tag & { readonly kind: "C0" | "ESC" | "CSI" | "VT52"; readonly run: Run }
  | Tag & { readonly kind: "SCS"; readonly run: RunCharset }
  | Tag & { readonly kind: "OSC"; readonly run: RunOsc }
  | Tag & { readonly kind: "DCS" | "APC"; readonly run: RunString };

function tagger<Action>(kind: Handler["kind"]) {
  return (syntax: string, name: string, summary: string, run: Action, level = 1) =>
    ({ kind, syntax, name, summary, level, run }) as Handler;
}

type Tagger<Action> = ReturnType<typeof tagger<Action>>;

/** A control character, written as `^G`. */
export const control: Tagger<Run> = tagger("C0");
/** An escape sequence, such as `# 8`. One from `@` to `_` is also its C1 control. */
export const esc: Tagger<Run> = tagger("ESC");
/** An escape sequence that designates a character set, such as `( Pc`. */
export const scs: Tagger<RunCharset> = tagger("SCS");
/** An escape sequence of VT52 mode. */
export const vt52: Tagger<Run> = tagger("VT52");
/** A control sequence, such as `? Pm h`. */
export const csi: Tagger<Run> = tagger("CSI");
/** An operating system command, such as `4 ; Pt`. */
export const osc: Tagger<RunOsc> = tagger("OSC");
/** A device control string, such as `$ q Pt`. */
export const dcs: Tagger<RunString> = tagger("DCS");
/** The application program command; there can be one. */
export const apc: Tagger<RunString> = tagger("APC");
