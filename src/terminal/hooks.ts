// The hook points of one terminal. This is the only extension code that is always loaded.

import type { HookListeners, HookName } from "dxvt";

export type { HookName };

/** One extension's interest in one hook. It reports its own failures, and never throws. */
export interface Subscriber {
  /** The extension's name, by which actions are addressed. */
  readonly owner: string;
  /** Delivers one event, and says whether it was consumed. */
  deliver(args: readonly unknown[]): boolean;
  /** An event is likely to follow at once. */
  expect?(): void;
}

/**
 * Dispatches events to extensions. Test the flag first, so that no event is built for nobody:
 * `if (hooks.listening.keyPress && hooks.emit("keyPress", event)) return;`
 */
export class Hooks {
  /** True for each hook that has a listener. A dictionary: a new key undoes no compiled code. */
  readonly listening: { [Name in HookName]?: boolean } = Object.create(null);
  /** Called when a flag of `listening` has changed, for hook points that keep a copy of it. */
  onListeningChange: (hook: HookName) => void = () => {};
  // The arrays are replaced, never changed, so that a listener may subscribe during a dispatch.
  readonly #subscribers = new Map<HookName, readonly Subscriber[]>();

  /** Calls every listener of a hook, and says whether any of them consumed the event. */
  emit<Name extends HookName>(hook: Name, ...args: Parameters<HookListeners[Name]>): boolean {
    let consumed = false;
    for (const subscriber of this.subscribers(hook)) {
      if (subscriber.deliver(args)) consumed = true;
    }
    return consumed;
  }

  /** Says that a hook is likely to be emitted in this task, so that sandboxes wake for it. */
  announce(hook: HookName): void {
    for (const subscriber of this.subscribers(hook)) subscriber.expect?.();
  }

  /** Like `emit`, for one extension alone. It says whether that extension listens. */
  emitTo<Name extends HookName>(
    extension: string,
    hook: Name,
    ...args: Parameters<HookListeners[Name]>
  ): boolean {
    const own = this.subscribers(hook).filter(({ owner }) => owner === extension);
    for (const subscriber of own) subscriber.deliver(args);
    return own.length > 0;
  }

  /** Runs a key's `extension:action`, and says whether that extension listens for actions. */
  emitAction(extension: string, action: string): boolean {
    return this.emitTo(extension, "action", action);
  }

  /** Runs a key's `perl:command`. A command `name:action` that nobody consumes is that action. */
  emitUserCommand(command: string): void {
    const consumed = this.emit("userCommand", command);
    if (this.emit("keyboardCommand", command) || consumed) return;
    const [name, ...action] = command.split(":");
    this.emitAction(name, action.join(":"));
  }

  /** Those who listen to a hook, in the order in which they began to. */
  subscribers(hook: HookName): readonly Subscriber[] {
    return this.#subscribers.get(hook) ?? [];
  }

  /**
   * Adds a subscriber, and gives the function that removes it. Extensions start in the order of their
   * names, and one that does so `late` gets the place that it would have had.
   */
  subscribe(hook: HookName, subscriber: Subscriber, late = false): () => void {
    const all = this.subscribers(hook);
    const place = late ? all.findIndex(({ owner }) => owner > subscriber.owner) : -1;
    this.#replace(hook, all.toSpliced(place < 0 ? all.length : place, 0, subscriber));
    return () => this.#replace(hook, this.subscribers(hook).filter((s) => s !== subscriber));
  }

  #replace(hook: HookName, subscribers: readonly Subscriber[]): void {
    this.#subscribers.set(hook, subscribers);
    const listening = subscribers.length > 0;
    if (listening === (this.listening[hook] ?? false)) return;
    this.listening[hook] = listening;
    this.onListeningChange(hook);
  }
}
