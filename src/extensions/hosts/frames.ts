// The sandbox's wire format: each frame is a length, then one value. The reader takes any bytes.

/** The largest frame that the terminal accepts: room for a very large selection. */
export const MAX_FRAME_BYTES = 64 * 1024 * 1024;

/** A value of one byte can take fifty when decoded, so their number has a limit of its own. */
const MAX_VALUES = 1_000_000;
const MAX_DEPTH = 256;
/** Up to this length, V8 joins strings flat. */
const SHORT = 12;
const INITIAL_BYTES = 64 * 1024;

const Tag = {
  undefined: 0,
  false: 1,
  true: 2,
  int: 3,
  float: 4,
  string: 5,
  bytes: 6,
  int32s: 7,
  array: 8,
  object: 9,
} as const;

/** Bytes that are no frame. */
export class MalformedFrame extends Error {}

class Buffered {
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(INITIAL_BYTES);
  view: DataView = new DataView(this.bytes.buffer);
  /** The bytes in use. */
  length = 0;

  protected resize(size: number): void {
    const bytes = new Uint8Array(size);
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }

  protected reserve(count: number): void {
    if (this.length + count > this.bytes.length) {
      this.resize(Math.max(this.length + count, this.length * 2));
    }
  }

  /** Forgets the first `count` bytes, and the room that a large frame took. */
  consume(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
    if (this.length === 0 && this.bytes.length > 4 * INITIAL_BYTES) this.resize(INITIAL_BYTES);
  }
}

/** Collects frames to be written. */
export class FrameWriter extends Buffered {
  readonly #encoder = new TextEncoder();

  /** Adds a frame. What is not plain data goes as undefined; a cycle throws and adds nothing. */
  add(value: unknown): void {
    const start = this.length;
    try {
      this.reserve(4);
      this.length += 4;
      this.#value(value, 0);
      this.view.setUint32(start, this.length - start - 4, true);
    } catch (error) {
      this.length = start;
      throw error;
    }
  }

  #head(tag: number, number: number): void {
    this.reserve(5);
    this.bytes[this.length] = tag;
    this.view.setInt32(this.length + 1, number, true);
    this.length += 5;
  }

  /** Equals `encodeInto`, which costs more than the short names that most strings are. */
  #text(text: string, at: number): number {
    let count = 0;
    while (count < text.length && text.length <= SHORT && text.charCodeAt(count) < 0x80) {
      this.bytes[at + count] = text.charCodeAt(count++);
    }
    if (count === text.length) return count;
    return this.#encoder.encodeInto(text, this.bytes.subarray(at)).written;
  }

  #value(value: unknown, depth: number): void {
    if (depth >= MAX_DEPTH) throw new TypeError("the data is nested too deeply");
    this.reserve(9);
    if (typeof value === "number") {
      if ((value | 0) === value) return this.#head(Tag.int, value);
      this.bytes[this.length] = Tag.float;
      this.view.setFloat64(this.length + 1, value, true);
      this.length += 9;
    } else if (typeof value === "string") {
      this.reserve(5 + value.length * 3);
      const written = this.#text(value, this.length + 5);
      this.#head(Tag.string, written);
      this.length += written;
    } else if (typeof value !== "object" || value === null) {
      this.bytes[this.length++] = value === true ? Tag.true : value === false ? Tag.false : 0;
    } else if (value instanceof Uint8Array || value instanceof Int32Array) {
      this.#head(value instanceof Uint8Array ? Tag.bytes : Tag.int32s, value.byteLength);
      this.reserve(value.byteLength);
      this.bytes.set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), this.length);
      this.length += value.byteLength;
    } else if (Array.isArray(value)) {
      this.#head(Tag.array, value.length);
      for (let i = 0; i < value.length; i++) this.#value(value[i], depth + 1);
    } else {
      const keys = Object.keys(value);
      this.#head(Tag.object, keys.length);
      for (const key of keys) {
        this.#value(key, depth + 1);
        this.#value(value[key as keyof object], depth + 1);
      }
    }
  }
}

/** Takes bytes as they come, and gives whole frames. */
export class FrameReader extends Buffered {
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #maxBytes: number;
  #at = 0;
  #end = 0;
  #values = 0;

  constructor(maxBytes: number) {
    super();
    this.#maxBytes = maxBytes;
  }

  /** Whether there are bytes that `next` has not taken. */
  get pending(): boolean {
    return this.#end < this.length;
  }

  /** Where to read more bytes to. Add their count to `length` afterwards. */
  space(): Uint8Array<ArrayBuffer> {
    if (this.#end > 0) this.consume(this.#end);
    this.#end = 0;
    this.reserve(INITIAL_BYTES / 2);
    return this.bytes.subarray(this.length);
  }

  /** The next frame, or undefined until it is whole. Throws {@link MalformedFrame}. */
  next(): unknown[] | undefined {
    const start = this.#end + 4;
    if (start > this.length) return undefined;
    const size = this.view.getUint32(this.#end, true);
    if (size > this.#maxBytes) throw new MalformedFrame("a message that is too long");
    if (start + size > this.length) return undefined;
    this.#at = start;
    this.#end = start + size;
    this.#values = 0;
    const frame = this.#value(0);
    if (this.#at === this.#end && Array.isArray(frame)) return frame;
    throw new MalformedFrame("a malformed message");
  }

  /** Steps over `count` bytes, and gives where they start. */
  #take(count: number): number {
    if (count > this.#end - this.#at) throw new MalformedFrame("a malformed message");
    this.#at += count;
    return this.#at - count;
  }

  /** Equals `decode`, which costs more than a short name. */
  #text(at: number, count: number): string {
    let text = "";
    while (text.length < count && count <= SHORT && this.bytes[at + text.length] < 0x80) {
      text += String.fromCharCode(this.bytes[at + text.length]);
    }
    return text.length === count ? text : this.#decoder.decode(this.bytes.subarray(at, at + count));
  }

  #value(depth: number): unknown {
    if (depth >= MAX_DEPTH || ++this.#values > MAX_VALUES) {
      throw new MalformedFrame("a message with too many values");
    }
    const tag = this.bytes[this.#take(1)];
    if (tag <= Tag.true) return tag === Tag.undefined ? undefined : tag === Tag.true;
    if (tag === Tag.int) return this.view.getInt32(this.#take(4), true);
    if (tag === Tag.float) return this.view.getFloat64(this.#take(8), true);
    const count = this.view.getUint32(this.#take(4), true);
    if (tag === Tag.array) {
      const items: unknown[] = [];
      while (items.length < count) items.push(this.#value(depth + 1));
      return items;
    }
    if (tag === Tag.object) {
      const entries: [string, unknown][] = [];
      while (entries.length < count) {
        const key = this.#value(depth + 1);
        if (typeof key !== "string") throw new MalformedFrame("a malformed message");
        entries.push([key, this.#value(depth + 1)]);
      }
      return Object.fromEntries(entries);
    }
    if (tag === Tag.string) return this.#text(this.#take(count), count);
    const bytes = this.bytes.subarray(this.#take(count), this.#at);
    if (tag === Tag.bytes) return bytes.slice();
    if (tag === Tag.int32s && count % 4 === 0) return new Int32Array(bytes.slice().buffer);
    throw new MalformedFrame("a malformed message");
  }
}
