// What an extension keeps from one run to the next.

/**
 * JSON values by key, at most 1 MB in all. It takes no scope, and no other extension sees it. All
 * windows share it, and each change is written whole before its call returns. It still works in an
 * `async` listener of `destroy`, when the terminal has gone.
 */
export interface Store {
  /** The value, or undefined if there is none. */
  get<Value = unknown>(key: string): Value | undefined;
  /** Keeps what `JSON.stringify` makes of a value. Throws a `RangeError` if it does not fit. */
  set(key: string, value: unknown): void;
  /**
   * Sets what `change` makes of the present value, and gives that. If another window got in between,
   * `change` is called again, so that neither's change is lost.
   */
  update<Value>(key: string, change: (present: Value | undefined) => Value): Value;
  /** Forgets a value. */
  delete(key: string): void;
  /** The keys that have a value. */
  keys(): string[];
}
