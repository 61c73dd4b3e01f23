// What the emulator asks of the program around it. Only `reply` is required: without another
// member, the sequences that need it do nothing.

import type { Bytes } from "./graphics/byte_buffer.ts";
import type { SwitchableSetting } from "./settings.ts";

/** The decoders that need a system library. Each may throw if its library is missing. */
export interface ImageCodecs {
  /** Inflates a zlib stream; gives its length, or -1 if it is damaged or does not fit. */
  inflate(data: Bytes, into: Bytes): number;
  /** Decodes a PNG to RGBA, which must fill `into` exactly. It may change `data`. */
  decodePng(data: Bytes, into: Bytes): boolean;
  /**
   * Decodes a JPEG, a GIF or a TIFF to RGBA. `admit` is told its size first, and whether it
   * `shrinks` cheaply, and gives the size to decode it at, or refuses it.
   */
  decodePicture(
    data: Bytes,
    admit: (width: number, height: number, shrinks: boolean) => PixelSize | undefined,
  ): PixelSize & { readonly rgba: Bytes } | undefined;
}

/** A size in pixels. */
export interface PixelSize {
  readonly width: number;
  readonly height: number;
}

/** The size of a cell, and the distance from its top to the baseline. */
export interface CellMetrics extends PixelSize {
  readonly ascent: number;
}

/** Where the window is. Asked for only when a program wants a report. */
export interface WindowState {
  readonly iconified: boolean;
  /** The position that a "move" to the same place would name. */
  readonly x: number;
  readonly y: number;
  /** The whole window, with its border and scrollbar. */
  readonly size: PixelSize;
  readonly screen: PixelSize;
}

/** Sent only under `insecure`, but for "refresh". */
export type WindowOperation =
  | { kind: "iconify" | "deiconify" | "raise" | "lower" | "refresh" }
  | { kind: "move"; x: number; y: number }
  /** The host should call `Emulator.resize` before it returns: the next byte may depend on it. */
  | { kind: "resize"; cols: number; rows: number }
  /** With both false, the window goes back to its size. */
  | { kind: "maximize"; horizontal: boolean; vertical: boolean }
  | { kind: "fullscreen"; on: boolean | "toggle" };

/** The resources that name fonts. */
export type FontSetting = "font" | "boldFont" | "italicFont" | "boldItalicFont";

/** The X selections that OSC 52 reaches. */
export type SelectionName = "primary" | "clipboard";

/** The listener through which the emulator replies and reports. Calls come during `write`. */
export interface EmulatorHost {
  /** Sends text to the program, in the locale's encoding; or bytes, as they are. */
  reply(data: string | Uint8Array): void;
  /** A handler threw. Parsing goes on with the next byte. Without this, the error is rethrown. */
  fault?(error: unknown): void;

  /** The name and version in XTVERSION and OSC 702, and the resource name in the latter. */
  identity?(): { version: string; resourceName: string; display: string };
  bell?(): void;
  /** A full reset happened. */
  reset?(): void;
  /** A private mode was set or reset; `Emulator.modes` already shows it. 2026 needs a time-out. */
  modeChanged?(mode: number, on: boolean): void;
  /** A private mode switches a setting; the settings object should show it afterwards. */
  setOption?(name: SwitchableSetting, on: boolean): void;
  /** `Emulator.viewStart` changed. */
  viewChanged?(viewStart: number): void;

  /** A colour in any of the user's spellings, as unsigned 0xAARRGGBB. */
  parseColor?(name: string): number | undefined;
  /** `name` is a font list; or urxvt's "#+n" and "#-n", to step the size; or "", to go back. */
  setFont?(which: FontSetting, name: string): void;
  /** Asked only under `insecure`. */
  font?(which: FontSetting): string;
  cellMetrics?(): CellMetrics;
  windowState?(): WindowState;
  windowOperation?(operation: WindowOperation): void;
  /** Sets a text property of the window, or deletes it. */
  setProperty?(name: string, value: string | undefined): void;
  /** Asked only under `insecure`. */
  property?(name: string): string | undefined;
  /** The name holds no slash. */
  setLocale?(name: string): void;
  /** Asked only under `insecure`. */
  locale?(): string;

  /** OSC 52. An empty text gives the selection up. */
  setSelection?(name: SelectionName, text: string): void;
  /** OSC 52, only under `insecure` or `clipboardRead`. `done` may be called later. */
  readSelection?(name: SelectionName, done: (text: string) => void): void;

  /** Without these, PNG and compressed images are refused. */
  readonly imageCodecs?: ImageCodecs;

  /** Starts the user's print-pipe, if there is one. */
  openPrinter?(): Printer | undefined;

  /** With `hooks.addLines`: text with its CR, LF and tabs. True keeps it off the screen. */
  addLines?(text: string): boolean;
  /** With `hooks.scrollBack`: `lines` rows are about to leave the top; `saved` will be held. */
  scrollBack?(lines: number, saved: number): void;
  /** With `hooks.osc`: any OSC, 777 too, before it is handled. True keeps it from its handler. */
  osc?(code: number, text: string, terminator: string): boolean;
}

/** One print job. */
export interface Printer {
  /** The bytes are valid only during the call. */
  write(bytes: Uint8Array): void;
  close(): void;
}

/** Which of the host's hook points are called. */
export interface HookFlags {
  addLines: boolean;
  scrollBack: boolean;
  osc: boolean;
  /** A hook has just taken long, so a write that may stop early should. */
  slow: boolean;
}
