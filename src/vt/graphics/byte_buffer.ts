// Large buffers that are given back at once: left to the collector, a few would double our memory.

/** Bytes that own their whole buffer. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Where a buffer starts. It is never freed, so all may share it. */
export const NO_BYTES: Bytes = new Uint8Array(0);

/** The bytes, cut or padded with zeros to `length`. The original is freed. */
export function resized(bytes: Bytes, length: number): Bytes {
  if (bytes === NO_BYTES) return new Uint8Array(length);
  return length === bytes.buffer.byteLength
    ? new Uint8Array(bytes.buffer)
    : new Uint8Array(bytes.buffer.transferToFixedLength(length));
}

/** Frees the bytes, and empties every view of them. */
export function discard(bytes: ArrayBufferView<ArrayBuffer>): void {
  if (bytes.buffer.byteLength > 0) bytes.buffer.transferToFixedLength(0);
}

/** The bytes with room for at least `needed`, growing by doubling but not past `limit`. */
export function withRoom(bytes: Bytes, needed: number, limit: number): Bytes {
  if (needed <= bytes.length) return bytes;
  return resized(bytes, Math.max(needed, Math.min(limit, bytes.length * 2)));
}
