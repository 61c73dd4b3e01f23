// An extension's own store: JSON values by key, in one file that all of its windows share.

import { libc } from "../../../ffi/libc.ts";
import { stateFolder } from "./folder.ts";
import { readTable, replaceWhole, tableText } from "./json_file.ts";

/** Each call reads the whole file, on the terminal's thread. */
const QUOTA_BYTES = 1 << 20;
/** A writer holds the lock for a millisecond or so, unless its process has been stopped. */
const LOCK_LIMIT_MS = 1000;

/** One extension's values. They come and go as JSON text, and undefined stands for none. */
export class Store {
  readonly path: string;
  readonly #folder: string;

  constructor(env: Readonly<Record<string, string>>, name: string) {
    this.#folder = stateFolder(env, "store");
    this.path = `${this.#folder}/${name}.json`;
  }

  keys(): string[] {
    return [...this.#read().keys()];
  }

  get(key: string): string | undefined {
    return JSON.stringify(this.#read().get(key));
  }

  /** Changes one value, unless `allowed` turns down the one that is there. Says if it did. */
  put(key: string, json: string | undefined, allowed = (_present?: string) => true): boolean {
    using _lock = this.#lock();
    const values = this.#read();
    if (!allowed(JSON.stringify(values.get(key)))) return false;
    if (json === undefined) values.delete(key);
    else values.set(key, JSON.parse(json));
    const text = tableText("values", values);
    if (json !== undefined && new TextEncoder().encode(text).length > QUOTA_BYTES) {
      throw new RangeError(`a store holds at most ${QUOTA_BYTES >> 20} MB; delete something`);
    }
    replaceWhole(this.path, text);
    return true;
  }

  #read(): Map<string, unknown> {
    return readTable(this.path, "values");
  }

  /** The file itself is replaced, so the lock is on another. */
  #lock(): Disposable {
    Deno.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    const path = this.path.replace(/json$/, "lock");
    using held = new DisposableStack();
    const lock = held.use(Deno.openSync(path, { read: true, write: true, create: true }));
    for (const end = performance.now() + LOCK_LIMIT_MS; !lock.tryLockSync(true);) {
      if (performance.now() > end) throw new Error(`another process has ${path} locked`);
      libc.poll(new Uint8Array(), 0, 1);
    }
    return held.move();
  }
}
