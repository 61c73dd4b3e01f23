// One extension's presence on one terminal: what it holds there, so that all of it can be undone.

import type { Terminal } from "../../terminal/terminal.ts";
import type { Session } from "./session.ts";
import type { Octets } from "../api/types/screen.d.ts";

/** Far more listeners, bindings, grabs and overlays than any extension needs at once. */
const MAX_HELD = 2000;

/** Undoes what the call that gave it did. */
export type Release = () => void;

/** What every member runs on. */
export class Attachment {
  readonly session: Session;
  readonly term: Terminal;
  /** The number by which the extension knows this terminal. */
  readonly id: number;
  readonly #held = new Map<string, Release>();

  constructor(session: Session, term: Terminal, id: number) {
    this.session = session;
    this.term = term;
    this.id = id;
  }

  /** Releases what was held under `key`, then holds what `take` gives, and says if it gave any. */
  hold(key: string, take: () => Release | undefined): boolean {
    this.release(key);
    if (this.#held.size >= MAX_HELD) {
      throw new RangeError(`an extension holds at most ${MAX_HELD} bindings, grabs and the like`);
    }
    const release = take();
    if (release) this.#held.set(key, release);
    return release !== undefined;
  }

  /** Undoes what is held under `key`, if anything is. */
  release(key: string): void {
    const release = this.#held.get(key);
    this.#held.delete(key);
    release?.();
  }

  /** Undoes everything, the newest first. */
  releaseAll(): void {
    for (const key of [...this.#held.keys()].reverse()) this.release(key);
  }

  /** Octets as bytes in the terminal's locale. */
  bytes(octets: Octets): Uint8Array {
    return typeof octets === "string" ? this.term.encoding.encode(octets) : octets;
  }

  /** Octets as text. */
  text(octets: Octets): string {
    return typeof octets === "string" ? octets : this.term.encoding.decode(octets);
  }
}
