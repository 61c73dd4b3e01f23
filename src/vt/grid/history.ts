// The scrollback: packed rows, written one after another into chunks that are recycled.

import type { ImageStrip } from "./image.ts";
import type { ATTRS, CONTENT } from "./cell.ts";
import {
  mapRecordWords,
  maxRecordWords,
  packRecord,
  recordCapacity,
  recordFlags,
  recordLength,
  recordUnits,
  setRecordCapacity,
  setRecordFlags,
  unpackRecord,
} from "./record.ts";
import { ROW_IMAGES, ROW_PADDED, ROW_STYLED, ROW_WRAPPED, type RowView } from "./row.ts";

/** 256 KiB a chunk: four of the largest records. Pages that are not yet written cost nothing. */
const CHUNK_SHIFT = 16;
const CHUNK_WORDS = 1 << CHUNK_SHIFT;
const FIRST_RING_SIZE = 64;
const NO_WORDS = new Int32Array(0);

/** Rows are indexed from 0, the oldest, to `count - 1`. */
export class History {
  /** The rows to keep. If there are more, as after narrowing, each new row drops two. */
  limit: number;
  count = 0;
  /** A history that is being moved here. Its emptied chunks are used before new memory is. */
  donor: History | undefined = undefined;

  /** How many rows were dropped. A row's serial, its index plus this, never changes. */
  #dropped = 0;
  /** A ring, by serial, of each record's chunk id and offset. Its size is a power of two. */
  #addresses = new Int32Array(FIRST_RING_SIZE);
  /** By id. */
  readonly #chunks: Int32Array[] = [];
  readonly #freeIds: number[] = [];
  /** The chunks that are full, oldest first; each holds only rows before the serial `end`. */
  readonly #full: { id: number; end: number }[] = [];
  /** The chunk being written. */
  #words: Int32Array = NO_WORDS;
  #id = -1;
  #used = CHUNK_WORDS;
  /** By serial. */
  readonly #images = new Map<number, ImageStrip[]>();

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Adds the newest row. Cells after `length`, up to a multiple of four, must be zero. */
  push(
    cells: Int32Array,
    offset: number,
    length: number,
    flags: number,
    images: ImageStrip[] | undefined,
  ): void {
    if (this.limit === 0) return;
    const at = this.#append(maxRecordWords(length));
    this.#used = packRecord(this.#words, at, cells, offset, length, flags);
    if (images !== undefined) this.#images.set(this.#dropped + this.count - 1, images);
  }

  /** Adds a row that is packed already, but not its images. */
  pushRecord(source: Int32Array, from: number): void {
    const size = recordCapacity(source, from);
    const at = this.#append(size);
    const words = this.#words;
    for (let i = 0; i < size; i++) words[at + i] = source[from + i];
    this.#used = at + size;
  }

  /** Moves the donor's oldest row here, as `read` and `push` would, but without unpacking it. */
  takeOldest(): void {
    const donor = this.donor!;
    const source = donor.#chunk(0);
    const from = donor.#offset(0);
    this.pushRecord(source, from);
    if (recordFlags(source, from) & ROW_IMAGES) {
      this.setImages(this.count - 1, donor.#images.get(donor.#dropped));
    }
    donor.#drop();
  }

  /** Removes the newest row. */
  pop(): void {
    const index = this.count - 1;
    const words = this.#chunk(index);
    const at = this.#offset(index);
    if (words === this.#words && at + recordCapacity(words, at) === this.#used) this.#used = at;
    this.#images.delete(this.#dropped + index);
    this.count--;
  }

  /** Drops the oldest rows until no more than `count` are left. */
  trim(count: number): void {
    while (this.count > count) this.#drop();
  }

  /** Drops every row, and all memory but one chunk. */
  clear(): void {
    this.#dropped += this.count;
    this.count =
      this.#full.length =
      this.#freeIds.length =
      this.#chunks.length =
        0;
    this.#images.clear();
    if (this.#addresses.length > FIRST_RING_SIZE) this.#addresses = new Int32Array(FIRST_RING_SIZE);
    if (this.#id < 0) return;
    this.#id = this.#used = 0;
    this.#chunks.push(this.#words);
  }

  /** A row's `ROW_` flags. */
  flags(index: number): number {
    return recordFlags(this.#chunk(index), this.#offset(index));
  }

  /** A row's length in cells. */
  length(index: number): number {
    return recordLength(this.#chunk(index), this.#offset(index));
  }

  /** Unpacks a row into a view's own cells. */
  read(index: number, cols: number, view: RowView): void {
    view.blank(cols);
    unpackRecord(this.#chunk(index), this.#offset(index), view);
    if (view.flags & ROW_IMAGES) view.images = this.#images.get(this.#dropped + index);
  }

  /** Writes a row's text into `units`, up to its last character, and perhaps three units more. */
  readUnits(
    index: number,
    units: Uint16Array,
    to: number,
    encode: (content: number) => number,
  ): number {
    return recordUnits(this.#chunk(index), this.#offset(index), units, to, encode);
  }

  /** Replaces a row: in place if it fits, or else with room to grow, so that edits stay bounded. */
  rewrite(index: number, view: RowView): void {
    const room = maxRecordWords(view.length);
    const at = this.#reserve(2 * room);
    const flags = view.flags | ROW_STYLED;
    const size = packRecord(this.#words, at, view.cells, view.offset, view.length, flags) - at;
    const words = this.#chunk(index);
    const start = this.#offset(index);
    const capacity = recordCapacity(words, start);
    if (size <= capacity) {
      words.set(this.#words.subarray(at, at + size), start);
      setRecordCapacity(words, start, capacity);
    } else {
      const grown = size + (size >> 1);
      setRecordCapacity(this.#words, at, grown);
      this.#used = at + grown;
      this.#addresses[this.#ringIndex(index)] = this.#id << CHUNK_SHIFT | at;
    }
  }

  /** Replaces the images of a row. */
  setImages(index: number, images: ImageStrip[] | undefined): void {
    setRecordFlags(this.#chunk(index), this.#offset(index), ROW_IMAGES, images ? ROW_IMAGES : 0);
    if (images) this.#images.set(this.#dropped + index, images);
    else this.#images.delete(this.#dropped + index);
  }

  /** Ends the newest row's line at that row. */
  unwrapNewest(): void {
    const index = this.count - 1;
    if (index < 0) return;
    setRecordFlags(this.#chunk(index), this.#offset(index), ROW_WRAPPED | ROW_PADDED, 0);
  }

  /** Rewrites the words that can refer to a side table, newest first. */
  mapWords(
    word: typeof CONTENT | typeof ATTRS,
    mask: number,
    map: (value: number) => number,
  ): void {
    for (let index = this.count - 1; index >= 0; index--) {
      mapRecordWords(this.#chunk(index), this.#offset(index), word, mask, map);
    }
  }

  #ringIndex(index: number): number {
    return (this.#dropped + index) & (this.#addresses.length - 1);
  }

  #chunk(index: number): Int32Array {
    return this.#chunks[this.#addresses[this.#ringIndex(index)] >>> CHUNK_SHIFT];
  }

  #offset(index: number): number {
    return this.#addresses[this.#ringIndex(index)] & (CHUNK_WORDS - 1);
  }

  #drop(): void {
    if (this.#images.size !== 0) this.#images.delete(this.#dropped);
    this.#dropped++;
    this.count--;
  }

  /** Makes a new newest row, whose record is to be written at the returned offset. */
  #append(size: number): number {
    if (this.count >= this.limit) {
      this.#drop();
      if (this.count >= this.limit) this.#drop();
    } else if (this.count === this.#addresses.length) this.#growRing();
    const at = this.#reserve(size);
    this.#addresses[this.#ringIndex(this.count++)] = this.#id << CHUNK_SHIFT | at;
    return at;
  }

  #growRing(): void {
    const old = this.#addresses;
    // With the old ring in both halves, every serial finds its address under the longer mask.
    this.#addresses = new Int32Array(old.length * 2);
    this.#addresses.set(old);
    this.#addresses.set(old, old.length);
  }

  #reserve(size: number): number {
    if (this.#used + size > CHUNK_WORDS) this.#nextChunk();
    return this.#used;
  }

  #nextChunk(): void {
    if (this.#id >= 0) this.#full.push({ id: this.#id, end: this.#dropped + this.count });
    let words = this.donor && this.donor.#release();
    for (let released; (released = this.#release());) words = released;
    this.#id = this.#freeIds.pop() ?? this.#chunks.length;
    this.#words = this.#chunks[this.#id] = words ?? new Int32Array(CHUNK_WORDS);
    this.#used = 0;
  }

  /** Gives up the oldest chunk, if all of its rows were dropped. */
  #release(): Int32Array | undefined {
    if (this.#full.length === 0 || this.#full[0].end > this.#dropped) return;
    const { id } = this.#full.shift()!;
    const words = this.#chunks[id];
    this.#chunks[id] = NO_WORDS;
    this.#freeIds.push(id);
    return words;
  }
}
