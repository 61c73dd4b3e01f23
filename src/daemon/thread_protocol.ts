// What the daemon's own thread and a display's thread say to each other.

import type { OpenRequest } from "./protocol.ts";

/** Who has decided a request's fate. Both sides try to change it from `open`, and one wins. */
export const Claim = { open: 0, taken: 1, withdrawn: 2 } as const;

/** Asks for a window. */
export interface Order {
  readonly kind: "open";
  /** Counts up from 1. */
  readonly id: number;
  readonly request: OpenRequest;
  /** The client's stderr and its `-pty-fd`. They stay the sender's, unless the answer keeps one. */
  readonly descriptors: readonly number[];
  /** One {@link Claim}, in shared memory. */
  readonly claim: Int32Array;
}

/** What a display's thread is told. At `end` it closes its windows. */
export type ToThread = Order | { readonly kind: "end" };

/** What came of an order. */
export interface Outcome {
  readonly kind: "outcome";
  readonly id: number;
  readonly error: string | undefined;
  readonly keptPty: boolean;
}

/** What it says. It is `idle` at its start, and when it has no window left after the order `id`. */
export type FromThread =
  | Outcome
  | { readonly kind: "idle"; readonly id: number }
  | { readonly kind: "ended" };

/** Tries to decide a request's fate. False if the other side has. */
export function stake(claim: Int32Array, fate: number): boolean {
  return Atomics.compareExchange(claim, 0, Claim.open, fate) === Claim.open;
}
