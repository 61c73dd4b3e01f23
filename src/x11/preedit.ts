// The callbacks of the OnTheSpot style, in which the input method leaves the drawing to us.

import { borrowBytes, Struct } from "../../ffi/memory.ts";
import {
  XIMPreeditCaretCallbackStruct,
  XIMPreeditDrawCallbackStruct,
  XIMText,
} from "../../ffi/xlib_structs.ts";
import { type Attributes, callbackStruct, type InputMethod } from "./input_method.ts";
import { libc } from "../../ffi/libc.ts";

/** A change to the pre-edit text. Positions count characters. */
export interface PreeditChange {
  readonly caret: number;
  readonly first: number;
  readonly length: number;
  /** What replaces the range; undefined if only its feedback changes. */
  readonly text: string | undefined;
  /** The `XIMFeedback` of each new character. */
  readonly feedback: number[];
}

/** Told of the text being composed. */
export interface PreeditListener {
  start(): void;
  draw(change: PreeditChange): void;
  caret(position: number, direction: number, style: number): void;
  done(): void;
}

const SIGNATURE = { parameters: ["pointer", "pointer", "pointer"], result: "i32" } as const;

/** The start callback's way of saying that the text may be of any length. */
const NO_LIMIT = -1;

/** The C side of a {@link PreeditListener}. Dispose of it after its input context. */
export class PreeditCallbacks implements Disposable {
  readonly #callbacks: Record<string, Deno.UnsafeCallback<typeof SIGNATURE>>;

  constructor(listener: PreeditListener, method: InputMethod) {
    const callback = (
      call: (data: Deno.PointerValue) => void,
    ): Deno.UnsafeCallback<typeof SIGNATURE> =>
      new Deno.UnsafeCallback(SIGNATURE, (_context, _client, data) => {
        method.sending = true;
        call(data);
        return NO_LIMIT;
      });
    this.#callbacks = {
      preeditStartCallback: callback(() => listener.start()),
      preeditDoneCallback: callback(() => listener.done()),
      preeditDrawCallback: callback((data) => {
        // The text is in the encoding of the method's locale.
        method.enterLocale();
        listener.draw(readChange(data));
      }),
      preeditCaretCallback: callback((data) => {
        const { sizeof, position, direction, style } = XIMPreeditCaretCallbackStruct;
        const caret = Struct.at(data, sizeof);
        listener.caret(caret.int(position), caret.int(direction), caret.int(style));
      }),
    };
  }

  /** The pre-edit attributes that install them. */
  attributes(): Attributes {
    return Object.fromEntries(
      Object.entries(this.#callbacks).map(([name, one]) => [name, callbackStruct(one)]),
    );
  }

  [Symbol.dispose](): void {
    for (const callback of Object.values(this.#callbacks)) callback.close();
  }
}

function readChange(data: Deno.PointerValue): PreeditChange {
  const layout = XIMPreeditDrawCallbackStruct;
  const draw = Struct.at(data, layout.sizeof);
  const range = {
    caret: draw.int(layout.caret),
    first: draw.int(layout.chg_first),
    length: draw.int(layout.chg_length),
  };
  if (draw.pointer(layout.text) === null) return { ...range, text: "", feedback: [] };
  const text = Struct.at(draw.pointer(layout.text), XIMText.sizeof);
  const count = text.ushort(XIMText.length);
  const feedback = Struct.at(text.pointer(XIMText.feedback), count * 8);
  return {
    ...range,
    text: readText(text, count),
    feedback: Array.from({ length: feedback.bytes.length / 8 }, (_, i) => feedback.uint(i * 8)),
  };
}

function readText(text: Struct, count: number): string | undefined {
  const string = text.pointer(XIMText.string);
  if (string === null) return undefined;
  const wide = new Uint8Array(count * 4);
  if (text.int(XIMText.encoding_is_wchar)) wide.set(borrowBytes(string, wide.length));
  else libc.mbstowcs(wide, string, count);
  return String.fromCodePoint(
    ...new Uint32Array(wide.buffer).filter((code) => code > 0 && code <= 0x10ffff),
  );
}
