// Watchers. Their setters chain, and they all end with their terminal.

/** What all watchers share. Disposing of one stops it. */
export interface Watcher<Callback> extends Disposable {
  /** Sets the function to call. */
  cb(callback: Callback): this;
  /** Stops watching, until the next `start`. */
  stop(): this;
}

/** A timer. Times are in seconds, as `dxvt.NOW` is. A new timer is started, and due at once. */
export interface Timer extends Watcher<(timer: Timer) => void> {
  /** Sets when it is due, and the interval if given. */
  set(time: number, interval?: number): this;
  /** Makes it repeat. With 0, the default, it stops after one call. */
  interval(seconds: number): this;
  /** Starts it, at `time` if given. */
  start(time?: number, interval?: number): this;
  /** Starts it, `delay` seconds from now. */
  after(delay: number, interval?: number): this;
}

/** Watches a stream for data. `chunk` is undefined at its end, where the watcher stops. */
export interface IoWatcher
  extends Watcher<(watcher: IoWatcher, chunk: Uint8Array | undefined) => void> {
  /** Sets what to read: a stream, or a file or connection that has one. */
  fd(source: ReadableStream<Uint8Array> | { readable: ReadableStream<Uint8Array> }): this;
  /** `EV_READ`, the default, or `EV_NONE` to pause. To write, await the stream's writer. */
  events(mask: number): this;
  /** Starts reading. */
  start(): this;
}

/** Calls back again and again, whenever other work is done. */
export interface IdleWatcher extends Watcher<(watcher: IdleWatcher) => void> {
  /** Starts it. */
  start(): this;
}

/** Calls back once, when a process exits, with its status as `waitpid` gives it. */
export interface ProcessWatcher extends Watcher<(watcher: ProcessWatcher, status: number) => void> {
  /** Watches a process that `execAsync` started. */
  start(pid: number): this;
}

/** Makes a watcher, with or without `new`. */
export interface WatcherFactory<Made> {
  (): Made;
  new (): Made;
}
