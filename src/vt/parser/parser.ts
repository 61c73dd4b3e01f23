// Splits the program's bytes into text and sequences, and runs their handlers. It is DEC's state
// machine, but each state takes as many bytes as it can in a loop of its own.

import { ASCII } from "../charsets.ts";
import { carriageReturn } from "../edit/cursor.ts";
import { printCodePoint, printText, tabForward } from "../edit/print.ts";
import { printAddressed } from "../edit/print_addressed.ts";
import { printLines } from "../edit/print_lines.ts";
import { printAscii, printLineDrawing, printUtf8 } from "../edit/print_runs.ts";
import { lineFeed } from "../edit/scroll.ts";
import type { Emulator } from "../emulator.ts";
import type { StringHandler } from "../graphics/mod.ts";
import { cursorPosition } from "../handlers/cursor.ts";
import { selectGraphicRendition } from "../handlers/rendition.ts";
import { continueLongOsc } from "../handlers/graphics.ts";
import { MAX_DCS_BYTES, MAX_OSC_BYTES, MAX_PARAMETER_VALUE, MAX_PARAMETERS } from "../limits.ts";
import { GRAPHEME_START } from "../unicode/mod.ts";
import { Collector } from "./collector.ts";
import { dispatchTables } from "./dispatch.ts";
import type { Diversion, Handler, TextHandler } from "./handler.ts";
import { OMITTED, Parameters } from "./parameters.ts";
import { INCOMPLETE, INTERRUPTED, Utf8Decoder } from "./utf8.ts";

const GROUND = 0;
const UTF8 = 1;
const ESCAPE = 2;
const CSI = 3;
/** The part of a DCS before its string, which is written as a CSI is. */
const DCS_HEADER = 4;
const STRING = 5;
/** In a string, after a byte whose meaning depends on the next: ESC, SYN, or the start of ST. */
const STRING_PAIR = 6;
const DIVERTED = 7;

const BEL = 0x07;
const HT = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SYN = 0x16;
const CAN = 0x18;
const SUB = 0x1a;
const ESC = 0x1b;
const DEL = 0x7f;
/** The first byte of a C1 control in UTF-8. */
const C1_LEAD = 0xc2;
const ST = 0x9c;

/** This many bytes of lines are a flood, however large the screen. */
const FLOOD_BYTES = 16 << 10;

/** A key that no handler has, for a sequence that is malformed or has too many fixed bytes. */
const MALFORMED = 0x10000;

/** Whether the ESC at `i` starts a full reset that another follows, and so makes needless. */
function resetsTwice(bytes: Uint8Array, i: number, end: number): boolean {
  return i + 3 < end && bytes[i + 1] === 0x63 && bytes[i + 2] === ESC && bytes[i + 3] === 0x63;
}

/** One stream of bytes. The state between writes is all here, so streams can be nested. */
export class Parser {
  readonly #vt: Emulator;
  readonly #tables = dispatchTables();
  readonly #parameters = new Parameters();
  readonly #utf8 = new Utf8Decoder();
  readonly #oscCollector = new Collector(
    MAX_OSC_BYTES,
    (text) => this.#osc(text),
    (start) => continueLongOsc(this.#vt, start),
  );
  readonly #dcsCollector = new Collector(MAX_DCS_BYTES, (text) => this.#takeDcsText?.(text));
  #takeDcsText: TextHandler | undefined = undefined;
  #state = GROUND;
  /** The private marker and the intermediates so far, the latest in the low byte. */
  #key = 0;
  /** The parameter being read. */
  #value = OMITTED;
  #string: StringHandler | undefined = undefined;
  #inOsc = false;
  #pairStart = 0;
  #terminator = "";
  #diversion: Diversion | undefined = undefined;
  /** Text that waits for the `addLines` hook. */
  #text = "";
  /** Where to go on if a handler throws: after its sequence. */
  #resumeAt = 0;

  constructor(vt: Emulator) {
    this.#vt = vt;
  }

  /** Takes the next bytes of the stream, and gives where it stopped. */
  parse(bytes: Uint8Array, length: number, mayStop = false): number {
    for (let start = 0; start < length || this.#text !== "";) {
      try {
        const end = this.#run(bytes, start, length, mayStop);
        this.#flushText();
        return end;
      } catch (error) {
        this.#state = GROUND;
        if (!this.#vt.host.fault) throw error;
        this.#vt.host.fault(error);
        start = Math.max(start + 1, this.#resumeAt);
      }
    }
    return length;
  }

  /** Ends the stream, and with it a string or a print job that is still open. */
  abandon(): void {
    this.#diversion?.abandon?.();
    this.#endString(false);
  }

  /** Equals `#step` until the end, but takes what is common by shorter ways. */
  #run(bytes: Uint8Array, i: number, end: number, mayStop: boolean): number {
    const vt = this.#vt;
    const parameters = this.#parameters;
    let linesFrom = 0;
    let addressed = false;
    i |= 0;
    end |= 0;
    while (i < end) {
      const start = i;
      const byte = bytes[i];
      this.#resumeAt = i + 1;
      if (this.#state !== GROUND || vt.hooks.addLines) {
        // No short way.
      } else if (byte >= 0x20) {
        if (vt.charsets.plain && !vt.modes.insert) {
          i = (byte < DEL ? printAscii(vt, bytes, i, end) : printUtf8(vt, bytes, i, end)) | 0;
        } else if (vt.charsets.drawsLines && byte < DEL && !vt.modes.insert) {
          i = printLineDrawing(vt, bytes, i, end) | 0;
        }
      } else if (byte === ESC && !vt.modes.vt52) {
        const final = parameters.scan(bytes, i, end);
        if (final >= 0) {
          vt.grapheme = GRAPHEME_START;
          i = this.#resumeAt = final + 1;
          const { key } = parameters;
          if (key === 0x6d) selectGraphicRendition(vt, parameters);
          else if (key !== 0x48) this.#call(this.#tables.CSI.find(key));
          else {
            cursorPosition(vt, parameters);
            // Only if the last sequence was one too.
            if (addressed) i = Math.max(i, printAddressed(vt, bytes, start, end) | 0);
          }
          addressed = key === 0x48;
        } else if (i + 2 < end && bytes[i + 1] === 0x28 && bytes[i + 2] === 0x42) {
          // `ESC ( B` is half of terminfo's `sgr0`.
          vt.grapheme = GRAPHEME_START;
          vt.charsets.designate(0, ASCII);
          i += 3;
        } else if (resetsTwice(bytes, i, end)) i += 2;
      } else if (byte === CR) {
        vt.grapheme = GRAPHEME_START;
        carriageReturn(vt);
        i++;
      } else if (byte === LF) {
        vt.grapheme = GRAPHEME_START;
        lineFeed(vt);
        i++;
        if (vt.hooks.slow && mayStop) return i;
        const screenful = Math.min(vt.rows * vt.cols, FLOOD_BYTES);
        if (i > linesFrom && end - i > screenful) {
          const next = printLines(vt, parameters, bytes, i, end) | 0;
          // Rows that stay on the screen cost more that way.
          if (next - i < screenful >> 1) linesFrom = next + (screenful >> 1);
          i = next;
        }
      } else if (byte === HT) {
        vt.grapheme = GRAPHEME_START;
        tabForward(vt, 1);
        i++;
        if (vt.hooks.slow && mayStop) return i;
      }
      if (i !== start) continue;
      i = this.#step(bytes, i, end) | 0;
      if (vt.hooks.slow && mayStop) return i;
    }
    return end;
  }

  /** Takes one byte or more, or changes the state. Returns the index of the next byte. */
  #step(bytes: Uint8Array, i: number, end: number): number {
    const byte = bytes[i];
    switch (this.#state) {
      case GROUND:
      case UTF8: {
        const codePoint = byte < 0x80 && this.#state === GROUND ? byte : this.#utf8.take(byte);
        this.#state = codePoint === INCOMPLETE ? UTF8 : GROUND;
        if (codePoint !== INCOMPLETE) this.#character(codePoint < 0 ? 0xfffd : codePoint);
        return codePoint === INTERRUPTED ? i : i + 1;
      }
      case ESCAPE:
        if (byte < 0x20) this.#control(byte);
        else if (byte < 0x30 && !this.#vt.modes.vt52) this.#collect(byte);
        else if (byte < DEL) this.#escapeSequence(byte);
        else if (byte > DEL) {
          this.#state = GROUND;
          return i;
        }
        return i + 1;
      case STRING:
        return this.#stringBody(bytes, i, end);
      case STRING_PAIR:
        return this.#stringPair(byte) ? i + 1 : i;
      case DIVERTED: {
        const next = this.#diversion!.take(bytes, i, end);
        if (next >= 0) this.#divert(undefined);
        return next < 0 ? end : next;
      }
      default:
        return this.#controlSequence(bytes, i, end);
    }
  }

  #character(codePoint: number): void {
    const vt = this.#vt;
    const printable = codePoint >= 0xa0 || codePoint >= 0x20 && codePoint < DEL;
    if (
      vt.hooks.addLines && (printable || codePoint === LF || codePoint === CR || codePoint === HT)
    ) {
      this.#text += String.fromCodePoint(codePoint);
      // Each line may bring a hook of its own, and there is no stopping in the middle of the text.
      if (codePoint === LF && vt.hooks.scrollBack) this.#flushText();
      return;
    }
    this.#flushText();
    if (printable) return printCodePoint(vt, codePoint);
    if (codePoint === DEL) return;
    vt.grapheme = GRAPHEME_START;
    if (codePoint < 0x20) this.#control(codePoint);
    else if (vt.modes.eightBitReplies && !vt.modes.vt52) {
      // Unless asked for, C1 controls are far more often text that was encoded twice.
      this.#key = 0;
      this.#escapeSequence(codePoint - 0x40);
    }
  }

  #flushText(): void {
    const text = this.#text;
    if (text === "") return;
    this.#text = "";
    if (!this.#vt.host.addLines?.(text)) printText(this.#vt, text);
  }

  /** A C0 control acts even in the middle of a sequence. */
  #control(byte: number): void {
    if (byte === ESC) this.#begin(ESCAPE);
    else if (byte === CAN || byte === SUB) this.#state = GROUND;
    else this.#tables.C0.find(byte)?.run(this.#vt, this.#parameters);
  }

  #begin(state: number): void {
    this.#state = state;
    this.#key = this.#parameters.length = 0;
    this.#value = OMITTED;
  }

  #collect(byte: number): void {
    this.#key = this.#key > 0xff ? MALFORMED : this.#key << 8 | byte;
  }

  #escapeSequence(final: number): void {
    const vt = this.#vt;
    const key = this.#key << 8 | final;
    this.#state = GROUND;
    if (vt.modes.vt52) return this.#call(this.#tables.VT52.find(key));
    switch (key) {
      case 0x5b: // [
        return this.#begin(CSI);
      case 0x50: // P
        return this.#begin(DCS_HEADER);
      case 0x5d: // ]
        return this.#beginString(this.#oscCollector, true);
      case 0x5f: // _
        return this.#beginString(this.#tables.APC.find(0)?.run(vt, this.#parameters), false);
      case 0x58: // X, SOS
      case 0x5e: // ^, PM
        return this.#beginString(undefined, false);
    }
    const twoIntermediates = key > 0xffff;
    const designation = this.#tables.SCS.find(twoIntermediates ? key >> 16 : key >> 8);
    if (!designation) return this.#call(this.#tables.ESC.find(key));
    const prefix = twoIntermediates ? String.fromCharCode(key >> 8 & 0xff) : "";
    designation.run(vt, prefix + String.fromCharCode(final));
  }

  /** Reads on in a CSI or a DCS header, up to its final byte, a control, or the end. */
  #controlSequence(bytes: Uint8Array, i: number, end: number): number {
    const parameters = this.#parameters;
    const { values, colons } = parameters;
    let length = parameters.length;
    let value = this.#value;
    let byte = DEL;
    while (i < end) {
      byte = bytes[i++];
      if (byte >= 0x30 && byte <= 0x39) {
        value = value === OMITTED ? byte - 0x30 : value * 10 + byte - 0x30;
        if (value > MAX_PARAMETER_VALUE) value = MAX_PARAMETER_VALUE;
      } else if (byte === 0x3b || byte === 0x3a) {
        values[length] = value;
        colons[length] = 0x3b - byte;
        if (length < MAX_PARAMETERS) length++;
        value = OMITTED;
      } else if (byte >= 0x40 || byte < 0x20) break;
      else if (byte < 0x30) this.#collect(byte);
      else this.#key = this.#key === 0 && length === 0 && value === OMITTED ? byte : MALFORMED;
    }
    if (byte < 0x40 || byte >= DEL) {
      parameters.length = length;
      this.#value = value;
      if (byte < 0x20 && (this.#state === CSI || byte >= CAN)) this.#control(byte);
      return i;
    }

    values[length] = value;
    colons[length] = 0;
    parameters.hasColons = true;
    parameters.length = length < MAX_PARAMETERS ? length + 1 : length;
    const key = this.#key << 8 | byte;
    this.#resumeAt = i;
    if (this.#state === DCS_HEADER) {
      const handler = this.#tables.DCS.find(key);
      const known = handler !== undefined && handler.level <= this.#vt.modes.level;
      this.#beginString(known ? handler.run(this.#vt, parameters) : undefined, false);
    } else {
      this.#state = GROUND;
      this.#call(this.#tables.CSI.find(key));
    }
    return i;
  }

  #call(handler: Handler & { kind: "ESC" | "CSI" | "VT52" } | undefined): void {
    if (handler === undefined || handler.level > this.#vt.modes.level) return;
    const diversion = handler.run(this.#vt, this.#parameters);
    if (diversion !== undefined) this.#divert(diversion);
  }

  #divert(diversion: Diversion | undefined): void {
    this.#diversion = diversion;
    this.#state = diversion ? DIVERTED : GROUND;
  }

  #beginString(handler: StringHandler | TextHandler | undefined, inOsc: boolean): void {
    this.#state = STRING;
    if (typeof handler === "function") this.#takeDcsText = handler;
    this.#string = typeof handler === "function" ? this.#dcsCollector : handler;
    this.#inOsc = inOsc;
  }

  #stringBody(bytes: Uint8Array, start: number, end: number): number {
    let i = start;
    while (i < end && bytes[i] >= 0x20 && bytes[i] !== C1_LEAD) i++;
    this.#resumeAt = i + 1;
    if (i > start) this.#string?.put(bytes, start, i);
    if (i === end) return i;
    const byte = bytes[i];
    if (byte === ESC || byte === C1_LEAD || byte === SYN && this.#inOsc) {
      this.#state = STRING_PAIR;
      this.#pairStart = byte;
    } else if (byte === BEL && this.#inOsc) this.#endString(true, "\x07");
    else if (byte === CAN || byte === SUB) this.#endString(false);
    return i + 1;
  }

  /** Returns whether the byte was used up. */
  #stringPair(byte: number): boolean {
    const first = this.#pairStart;
    if (first === ESC ? byte === 0x5c : first === C1_LEAD && byte === ST) {
      this.#endString(true, "\x1b\\");
      return true;
    }
    if (first === ESC) {
      this.#endString(false);
      this.#begin(ESCAPE);
      return false;
    }
    // urxvt lets SYN quote any byte of an OSC.
    this.#state = STRING;
    this.#string?.put(Uint8Array.of(first === SYN ? byte : first), 0, 1);
    return first === SYN;
  }

  #endString(complete: boolean, terminator = ""): void {
    const handler = this.#string;
    this.#state = GROUND;
    this.#string = undefined;
    this.#terminator = terminator;
    handler?.end(complete);
  }

  #osc(string: string): void {
    let code = 0;
    let i = 0;
    for (; i < string.length && string[i] !== ";"; i++) {
      const digit = string.charCodeAt(i) - 0x30;
      if (digit < 0 || digit > 9 || code > MAX_PARAMETER_VALUE) return;
      code = code * 10 + digit;
    }
    if (i === 0) return;
    const vt = this.#vt;
    const text = string.slice(i + 1);
    if (vt.hooks.osc && vt.host.osc?.(code, text, this.#terminator)) return;
    this.#tables.OSC.find(code)?.run(vt, text, code, this.#terminator);
  }
}
