// A hash table of small records, in typed arrays. Cells hold the records' ids. However fast a
// program makes new ones, they leave no garbage.

/** The two words by which a record is found. */
export const KEY_A = 0;
/** See `KEY_A`. */
export const KEY_B = 1;
/** A word for the owner, which must not be 0: that marks a record as free. */
export const SIZE = 2;
/** A word for the owner. */
export const DATA = 3;
/** The next id in the same bucket; or, in a free record, the next that is free. 0 ends both. */
const NEXT = 4;
const RECORD_WORDS = 5;

const FIRST_CAPACITY = 16;

/** Ids run from 1 up to, but without, the limit. */
export class IdTable {
  readonly #limit: number;
  #records = new Int32Array(RECORD_WORDS);
  /** As many as there are records. */
  #buckets = new Int32Array(1);
  #free = 0;

  /** `limit` is a power of two. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Whether `add` must wait for a `retain`. */
  get full(): boolean {
    return this.#free === 0 && this.#buckets.length === this.#limit;
  }

  /** Whether there is a record with this id. */
  has(id: number): boolean {
    return id < this.#buckets.length && this.get(id, SIZE) !== 0;
  }

  /** One word of a record. */
  get(id: number, word: number): number {
    return this.#records[id * RECORD_WORDS + word];
  }

  /** Changes a record's `DATA`. */
  setData(id: number, data: number): void {
    this.#records[id * RECORD_WORDS + DATA] = data;
  }

  /** The first record with this key, or the next such after the id `after`; 0 if there is none. */
  find(a: number, b: number, after = 0): number {
    let id = after === 0 ? this.#buckets[this.#bucket(a, b)] : this.get(after, NEXT);
    while (id !== 0 && (this.get(id, KEY_A) !== a || this.get(id, KEY_B) !== b)) {
      id = this.get(id, NEXT);
    }
    return id;
  }

  /** Makes a record, and returns its id. */
  add(a: number, b: number, size: number, data: number): number {
    if (this.#free === 0) this.#grow();
    const records = this.#records;
    const id = this.#free;
    const at = id * RECORD_WORDS;
    this.#free = records[at + NEXT];
    records[at + KEY_A] = a;
    records[at + KEY_B] = b;
    records[at + SIZE] = size;
    records[at + DATA] = data;
    this.#link(id);
    return id;
  }

  /** Frees every record whose id is not set in `kept`. */
  retain(kept: Uint8Array): void {
    for (let id = 1; id < this.#buckets.length; id++) {
      if (kept[id] === 0) this.#records[id * RECORD_WORDS + SIZE] = 0;
    }
    this.#relink();
  }

  #bucket(a: number, b: number): number {
    return Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b) >>> 12 & this.#buckets.length - 1;
  }

  #link(id: number): void {
    const bucket = this.#bucket(this.get(id, KEY_A), this.get(id, KEY_B));
    this.#records[id * RECORD_WORDS + NEXT] = this.#buckets[bucket];
    this.#buckets[bucket] = id;
  }

  #relink(): void {
    this.#buckets.fill(0);
    this.#free = 0;
    for (let id = this.#buckets.length - 1; id > 0; id--) {
      if (this.get(id, SIZE) !== 0) this.#link(id);
      else {
        this.#records[id * RECORD_WORDS + NEXT] = this.#free;
        this.#free = id;
      }
    }
  }

  #grow(): void {
    const old = this.#records;
    this.#buckets = new Int32Array(Math.max(FIRST_CAPACITY, this.#buckets.length * 2));
    this.#records = new Int32Array(this.#buckets.length * RECORD_WORDS);
    this.#records.set(old);
    this.#relink();
  }
}
