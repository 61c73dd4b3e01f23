// Owns a terminal's images, and keeps them and their strips within the limits.
// Rows do not say when they go, so the store looks for what is still in use, as a collector does.

import type { Emulator } from "../emulator.ts";
import { ROW_IMAGES, RowView } from "../grid/row.ts";
import { discard } from "./byte_buffer.ts";
import type { ImageStrip, Placement, StoredImage } from "../grid/image.ts";
import { MAX_IMAGES, MAX_STRIPS, MAX_TOTAL_BYTES } from "./limits.ts";
import { keepStrips } from "../grid/strips.ts";
import { STRIP_COST, type WorkBudget } from "./work_budget.ts";

/** So much may arrive before the store looks for unused images; it bounds what they can waste. */
const BYTES_BETWEEN_SWEEPS = 8 << 20;

/** The images, from the least recently used on. */
export class ImageStore {
  /** Of all the images' pixels. */
  bytes = 0;
  /** Whether placeholders may have anything to show. */
  hasVirtualPlacements = false;

  readonly #vt: Emulator;
  readonly #budget: WorkBudget;
  readonly #view = new RowView();
  readonly #images = new Set<StoredImage>();
  readonly #byId = new Map<number, StoredImage>();
  readonly #byNumber = new Map<number, StoredImage>();
  /** The images that had a placement at the last sweep, or have got one since. */
  #placed = new Set<StoredImage>();
  #bytesSinceSweep = 0;
  #stripsSinceSweep = 0;
  #lastId = 0;

  constructor(vt: Emulator, budget: WorkBudget) {
    this.#vt = vt;
    this.#budget = budget;
  }

  withId(id: number): StoredImage | undefined {
    return this.#byId.get(id);
  }

  /** The newest image with this number. */
  withNumber(number: number): StoredImage | undefined {
    return this.#byNumber.get(number);
  }

  /** The images that have an id. */
  identified(): StoredImage[] {
    this.#budget.spend(this.#byId.size * STRIP_COST);
    return [...this.#byId.values()];
  }

  /** Drops what must go for an image of this size to fit: the unplaced first, then the oldest. */
  makeRoom(bytes: number): void {
    this.#bytesSinceSweep += bytes;
    const isFull = (count: number) =>
      this.bytes + bytes > MAX_TOTAL_BYTES || this.#images.size >= count;
    if (this.#bytesSinceSweep > BYTES_BETWEEN_SWEEPS || isFull(MAX_IMAGES)) this.sweep();
    // Going a little further spares the next few images a sweep each.
    const target = MAX_IMAGES * 7 / 8;
    if (!isFull(MAX_IMAGES)) return;
    for (const evenIfPlaced of [false, true]) {
      for (const image of this.#images) {
        if (!isFull(target)) return;
        if (evenIfPlaced || !this.#placed.has(image)) this.release(image);
      }
    }
  }

  /** Takes an image in. With a number but no id, it is given an id that is free. */
  add(image: StoredImage, id = 0, number = 0): void {
    if (number !== 0) {
      do id = this.#lastId = this.#lastId % 0xffffffff + 1; while (this.#byId.has(id));
      this.#byNumber.set(number, image);
    }
    const replaced = this.#byId.get(id);
    if (replaced) this.release(replaced);
    if (id !== 0) this.#byId.set(id, image);
    Object.assign(image, { id, number, kept: id !== 0 });
    this.#images.add(image);
    this.bytes += image.pixels.length;
  }

  /** Notes that a placement was made, with this many strips. */
  placed({ image, virtual }: Placement, strips: number): void {
    if (this.#images.delete(image)) this.#images.add(image);
    this.#placed.add(image);
    this.hasVirtualPlacements ||= virtual;
    this.#stripsSinceSweep += strips;
    if (this.#stripsSinceSweep > MAX_STRIPS / 4) this.sweep();
  }

  /** Frees an image, and takes it off the screen. */
  release(image: StoredImage): void {
    if (!this.#images.delete(image)) return;
    if (this.#placed.delete(image)) this.#vt.damage.all = true;
    this.#byId.delete(image.id);
    if (this.#byNumber.get(image.number) === image) this.#byNumber.delete(image.number);
    this.bytes -= image.pixels.length;
    image.released = true;
    image.placements.clear();
    discard(image.pixels);
  }

  /** Leaves every image to be kept only by the rows that show it. */
  forgetIds(): void {
    for (const image of this.#byId.values()) {
      Object.assign(image, { id: 0, number: 0, kept: false });
      image.placements.clear();
    }
    this.#byId.clear();
    this.#byNumber.clear();
    this.hasVirtualPlacements = false;
  }

  /** Removes from the rows `top` to `bottom` the strips that are dead or that `keep` refuses. */
  filterRows(top: number, bottom: number, keep: (strip: ImageStrip, row: number) => boolean): void {
    const vt = this.#vt;
    this.#budget.spend(bottom - top + 1);
    for (let row = bottom; row >= top; row--) {
      if (!(vt.rowFlags(row) & ROW_IMAGES)) continue;
      const { images } = vt.row(row, this.#view);
      this.#budget.spend((images?.length ?? 0) * STRIP_COST + (row < 0 ? vt.cols : 0));
      const kept = keepStrips(images, (strip) => strip.placement.alive && keep(strip, row));
      if (kept !== images) vt.setRowImages(row, kept);
    }
  }

  /** Frees the images that no row shows and no program can ask for, and the oldest strips. */
  sweep(): void {
    const vt = this.#vt;
    const shown = new Set<Placement>();
    let room = MAX_STRIPS * 3 / 4;
    const keep = (placement: Placement) => room-- > 0 && Boolean(shown.add(placement));
    const hidden = vt.onAlternateScreen ? vt.primary : vt.alternate;
    this.filterRows(0, vt.rows - 1, (strip) => keep(strip.placement));
    for (let row = 0; hidden && row < vt.rows; row++) {
      hidden.lend(row, this.#view);
      const { images } = this.#view;
      const kept = keepStrips(images, ({ placement }) => placement.alive && keep(placement));
      if (kept !== images) hidden.setImages(row, kept);
    }
    for (const { placements } of this.#images) {
      for (const placement of placements.values()) {
        if (placement.virtual && placement.alive) keep(placement);
      }
    }
    this.filterRows(vt.topRow, -1, (strip) => keep(strip.placement));

    this.#placed = new Set([...shown].map((placement) => placement.image));
    for (const image of this.#images) {
      for (const [id, placement] of image.placements) {
        if (!shown.has(placement)) image.placements.delete(id);
      }
      if (!image.kept && !this.#placed.has(image)) this.release(image);
    }
    this.#budget.spend((this.#images.size + shown.size) * 4 * STRIP_COST);
    this.#bytesSinceSweep = this.#stripsSinceSweep = 0;
  }
}
