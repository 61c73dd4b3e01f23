// Keeps a flood of tiny commands that each ask for a huge image from holding the terminal for
// hours. Work is counted in pixels written, a few nanoseconds each, and so is the same on a loaded
// machine. A program that is not flooding never runs out.

/** Between 60 and 250 flat full-HD images, back to back, by their format. */
const CAPACITY = 2 ** 29;
/** A photograph brings more than it costs, and so may be streamed for ever. */
const EARNED_PER_BYTE = 4;
/** Earned between commands: enough for flat 1080p video at 30 frames a second. */
const EARNED_PER_IDLE_MS = 200_000;

/** What setting up a decoder or a buffer costs. */
export const SETUP_COST = 4000;
/** What copying or visiting one strip costs. */
export const STRIP_COST = 24;

/** A token bucket of decoding work. */
export class WorkBudget {
  #credit = CAPACITY;
  #idleSince = Date.now();

  /** Whether more work may start. Work that has started may overdraw. */
  get available(): boolean {
    return this.#credit > 0;
  }

  /** A command starts. */
  wake(): void {
    const idle = Date.now() - this.#idleSince;
    // One tick of the clock is only the time that parsing a flood takes.
    if (idle > 1) this.#earn(idle * EARNED_PER_IDLE_MS);
  }

  /** A command is over. */
  rest(): void {
    this.#idleSince = Date.now();
  }

  /** Part of a command arrived. */
  received(bytes: number): void {
    this.#earn(bytes * EARNED_PER_BYTE);
  }

  spend(work: number): void {
    this.#credit -= work;
  }

  #earn(work: number): void {
    this.#credit = Math.min(CAPACITY, this.#credit + work);
  }
}
