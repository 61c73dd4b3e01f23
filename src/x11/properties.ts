// Window properties, and the text encodings that the ICCCM stores in them.

import { LC_CTYPE, libc } from "../../ffi/libc.ts";
import {
  addressOf,
  borrowBytes,
  type Bytes,
  cString,
  cStringArray,
  readCString,
  Struct,
} from "../../ffi/memory.ts";
import { xlib } from "../../ffi/xlib.ts";
import * as X from "../../ffi/xlib_constants.ts";
import { XTextProperty } from "../../ffi/xlib_structs.ts";
import type { Display } from "./display.ts";

/** A property's value. Items of format 32 take four bytes each here, as on the wire. */
export interface Property {
  readonly type: number;
  readonly format: number;
  readonly data: Bytes;
}

/** A length, in 32-bit units, that is larger than any property. */
const WHOLE = 0x1fffffff;

let inUtf8Locale = false;

/** Reads a property, and deletes it if `remove`. Undefined if it or its window does not exist. */
export function getProperty(
  display: Display,
  window: number,
  name: number,
  remove = false,
): Property | undefined {
  const [type, format, count, rest, value] = [8, 4, 8, 8, 8].map((size) => new Struct(size));
  const status = display.quietly(() =>
    xlib.XGetWindowProperty(
      display.pointer,
      window,
      name,
      0,
      WHOLE,
      Number(remove),
      0,
      type.bytes,
      format.bytes,
      count.bytes,
      rest.bytes,
      value.bytes,
    )
  );
  if (status !== 0 || type.uint(0) === 0) return undefined;
  const [bits, items, pointer] = [format.int(0), count.long(0), value.pointer(0)];
  // Xlib widens 32-bit items to C longs.
  const raw = borrowBytes(pointer, items * (bits === 32 ? 8 : bits / 8)).slice();
  xlib.XFree(pointer);
  const data = bits === 32
    ? new Uint8Array(new Uint32Array(raw.buffer).filter((_, i) => i % 2 === 0).buffer)
    : raw;
  return { type: type.uint(0), format: bits, data };
}

/** Replaces a property. */
export function setProperty(display: Display, window: number, name: number, value: Property): void {
  const { type, format, data } = value;
  const items = format === 32 ? BigUint64Array.from(numbersOf(value), BigInt) : data;
  const count = Math.floor(data.length / (format / 8));
  xlib.XChangeProperty(
    display.pointer,
    window,
    name,
    type,
    format,
    X.PropModeReplace,
    items,
    count,
  );
}

/** A property of 32-bit items. */
export function numberProperty(type: number, items: ArrayLike<number>): Property {
  return { type, format: 32, data: new Uint8Array(Uint32Array.from(items).buffer) };
}

/** The 32-bit items of a property; none if it is missing or of another format. */
export function numbersOf(property: Property | undefined): Uint32Array {
  if (property?.format !== 32) return new Uint32Array(0);
  return new Uint32Array(property.data.slice(0, property.data.length & ~3).buffer);
}

/** A UTF8_STRING property. */
export function utf8Property(display: Display, text: string | Bytes): Property {
  const data = typeof text === "string" ? new TextEncoder().encode(text) : text;
  return { type: display.atom("UTF8_STRING"), format: 8, data };
}

/** A STRING property, which is Latin-1; other characters become "?". */
export function latin1Property(text: string): Property {
  const data = new Uint8Array(text.length);
  let length = 0;
  for (const character of text) {
    data[length++] = character > "\xff" ? 0x3f : character.charCodeAt(0);
  }
  return { type: X.XA_STRING, format: 8, data: data.subarray(0, length) };
}

/** `text` for clients that predate UTF-8: STRING if that can hold it, else COMPOUND_TEXT. */
export function legacyTextProperty(display: Display, text: string): Property {
  if (!/[\u0100-\uffff]/.test(text)) return latin1Property(text);
  // In the C locale, Xlib leaves out some hundreds of letters, such as those of Vietnamese.
  if (!inUtf8Locale) libc.setlocale(LC_CTYPE, cString("C.UTF-8"));
  inUtf8Locale = true;
  const result = new Struct(XTextProperty.sizeof);
  const list = cStringArray([text]);
  if (
    xlib.Xutf8TextListToTextProperty(display.pointer, list, 1, X.XCompoundTextStyle, result.bytes) <
      0
  ) {
    return latin1Property(text);
  }
  const pointer = result.pointer(XTextProperty.value);
  const data = borrowBytes(pointer, result.long(XTextProperty.nitems)).slice();
  xlib.XFree(pointer);
  return { type: result.uint(XTextProperty.encoding), format: 8, data };
}

/** The text of a STRING, COMPOUND_TEXT or UTF8_STRING property, as UTF-8. */
export function utf8Of(display: Display, { type, data }: Property): Bytes {
  if (type === X.XA_STRING) {
    // TextDecoder's "latin1" is Windows-1252; widening to UTF-16 is the real thing.
    return new TextEncoder().encode(new TextDecoder("utf-16le").decode(new Uint16Array(data)));
  }
  if (type !== display.atom("COMPOUND_TEXT")) return data;
  const copy = new Struct(data.length + 1).bytes;
  copy.set(data);
  const property = new Struct(XTextProperty.sizeof)
    .setLong(XTextProperty.encoding, type)
    .setInt(XTextProperty.format, 8)
    .setLong(XTextProperty.nitems, data.length);
  property.view.setBigUint64(XTextProperty.value, addressOf(copy), true);
  const [list, count] = [new Struct(8), new Struct(4)];
  const status = xlib.Xutf8TextPropertyToTextList(
    display.pointer,
    property.bytes,
    list.bytes,
    count.bytes,
  );
  if (status < 0 || count.int(0) === 0) return copy.subarray(0, data.length);
  const text = readCString(Struct.at(list.pointer(0), 8).pointer(0));
  xlib.XFreeStringList(list.pointer(0));
  return new TextEncoder().encode(text);
}
