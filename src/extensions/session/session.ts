// The terminal's side of one running extension: its scopes, its terminals, and the way to its code.

import type { Terminal } from "../../terminal/terminal.ts";
import { type Facts, HOME_TERMINAL, type Message } from "../api/protocol.ts";
import type { ScopeSet } from "../trust/scopes.ts";
import { Attachment } from "./attachment.ts";
import { CellCodec } from "./cell_codec.ts";
import type { Log } from "./log.ts";
import { RenditionTable } from "./rendition_table.ts";
import { alsoAwait, endings } from "./terminals.ts";

/** How long `async` listeners of `destroy` may go on. */
const ENDING_LIMIT_MS = 2000;

/** The extension's side, wherever it runs. */
export interface Peer {
  /** Has a message handled, and says whether it consumed an event. It never throws. */
  send(message: Message): boolean;
  /** A message is likely to follow at once. */
  expect?(): void;
  /** Stops all of the extension's code. */
  close(): void;
}

/** Gives a way to find the value that belongs to an object, which is made at its first use. */
export function oneFor<Owner extends object, Value>(
  make: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => values.getOrInsertComputed(owner, make);
}

/** One extension, as loaded for one terminal. */
export class Session {
  readonly facts: Facts;
  readonly name: string;
  readonly scopes: ScopeSet;
  readonly log: Log;
  /** Starts a session in Perl with the same scopes, for `runPerl`. */
  readonly startPerl: () => Promise<Session>;
  /** The terminals that the extension has been given, by its numbers for them. */
  readonly attachments: Map<number, Attachment> = new Map();
  readonly home: Attachment;
  /** Set by whoever starts the extension's code. */
  peer: Peer | undefined;
  /** Until its own `start`, which comes late if it was loaded late, it sets only default keys. */
  catchingUp = false;
  /** How many of its calls are under way. */
  depth = 0;

  // Tables of its own, so that no extension learns from them what another has read.
  readonly cells: CellCodec = new CellCodec();
  readonly renditions: RenditionTable = new RenditionTable();

  #nextId = HOME_TERMINAL;
  #ended = false;
  /** How many of its `destroy` listeners have yet to settle. */
  #unsettled = 0;
  /** What is held while it has left its terminals, and those go on. */
  #lingering: DisposableStack | undefined;

  constructor(
    term: Terminal,
    facts: Facts,
    scopes: ScopeSet,
    log: Log,
    startPerl: Session["startPerl"],
  ) {
    this.startPerl = startPerl;
    this.facts = facts;
    this.name = facts.name;
    this.scopes = scopes;
    this.log = log;
    this.home = this.attach(term);
  }

  /** Whether it has ended. It then does nothing more. */
  get ended(): boolean {
    return this.#ended;
  }

  /** Whether it has ended but for its `destroy` listeners. */
  get lingering(): boolean {
    return this.#lingering?.disposed === false;
  }

  /** A number that names nothing else in this session. */
  newId(): number {
    return this.#nextId++;
  }

  /** Gives the extension a terminal, until that closes. */
  attach(term: Terminal): Attachment {
    const known = this.attachments.values().find((each) => each.term === term);
    if (known) return known;
    const attachment = new Attachment(this, term, this.newId());
    this.attachments.set(attachment.id, attachment);
    attachment.hold("attachment", () => term.defer(() => this.#detach(attachment))[Symbol.dispose]);
    return attachment;
  }

  /** Calls the extension's listeners of a hook, and says whether one consumed the event. */
  dispatch(at: Attachment, hook: string, args: readonly unknown[]): boolean {
    // The arguments are left out, since they hold what the user types.
    this.log.trace(10, `hook ${hook}`);
    const consumed = at.term.loop.occupy(() => this.send(["hook", at.id, hook, args]));
    this.log.trace(11, `hook ${hook} returned ${consumed}`);
    return consumed;
  }

  /** Calls a function that the extension passed. Each is called at most once. */
  callback(id: number, args: readonly unknown[]): void {
    this.send(["callback", id, args]);
  }

  /** Sends a message, unless the session has ended. */
  send(message: Message): boolean {
    return !this.#ended && this.home.term.loop.occupy(() => this.peer?.send(message) ?? false);
  }

  /** Stops the extension, and undoes all that it holds on every terminal. */
  end(): void {
    this.#lingering?.dispose();
    if (this.#ended) return;
    this.#ended = true;
    this.peer?.close();
    this.#leave();
  }

  /** Like `end`, after `destroy`: its code goes on until those listeners settle, within a limit. */
  retire(): Promise<void> {
    if (this.#ended || this.#unsettled <= 0) return Promise.resolve(this.end());
    const { loop, housekeeping } = this.home.term;
    const { promise, resolve } = Promise.withResolvers<void>();
    const held = this.#lingering = new DisposableStack();
    held.defer(resolve);
    held.use(housekeeping.keepRunning());
    held.defer(() => this.peer?.close());
    held.defer(loop.after(ENDING_LIMIT_MS, () => {
      this.log.report(
        `its destroy listener took over ${ENDING_LIMIT_MS / 1000} s, and was cut off`,
      );
      this.end();
    }));
    this.#ended = true;
    this.#leave();
    return promise;
  }

  /** A `destroy` listener has returned a promise, or that has settled. */
  noteEnding(busy: boolean): void {
    this.#unsettled += busy ? 1 : -1;
    if (this.#unsettled <= 0 && this.lingering) this.end();
  }

  #leave(): void {
    const attachments = [...this.attachments.values()];
    this.attachments.clear();
    for (const attachment of attachments) attachment.releaseAll();
  }

  #detach(attachment: Attachment): void {
    if (attachment === this.home) return alsoAwait(endings, attachment.term, this.retire());
    this.attachments.delete(attachment.id);
    attachment.releaseAll();
    this.send(["closed", attachment.id]);
  }
}
