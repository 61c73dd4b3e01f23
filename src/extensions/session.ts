// The terminal's side of one running extension. Every call and every event passes through here,
// and nothing that the other side sends is trusted.

import { checkArguments } from "./arguments.ts";
import { Attachment } from "./attachment.ts";
import { CellCodec } from "./cell_codec.ts";
import type { HookName } from "../terminal/hooks.ts";
import type { Log } from "./log.ts";
import { MEMBERS } from "./members/mod.ts";
import type { Menu } from "./members/popup.ts";
import type { OverlayCells } from "./overlay_cells.ts";
import type { Port } from "./port.ts";
import { errorData, type Facts, HOME_TERMINAL, type Message } from "./protocol.ts";
import { RenditionTable } from "./rendition_table.ts";
import type { ScopeSet } from "./trust/scopes.ts";

/** Calls within hooks within calls: deep enough for any use, and well within both stacks. */
const MAX_DEPTH = 256;

/** The extension's side, wherever it runs. */
export interface Peer {
  /** Has a message handled, and says whether it consumed an event. It never throws. */
  send(message: Message): boolean;
  /** A message is likely to follow at once. */
  expect?(): void;
  /** Stops all of the extension's code. */
  close(): void;
}

/** What a session is made from. */
export interface SessionOptions {
  readonly facts: Facts;
  readonly scopes: ScopeSet;
  readonly port: Port;
  readonly log: Log;
  /** The extension called `fatal`. */
  readonly fatal: (message: string) => void;
}

/** One extension, as loaded for one terminal. */
export class Session {
  readonly facts: Facts;
  readonly name: string;
  readonly scopes: ScopeSet;
  readonly log: Log;
  readonly fatal: (message: string) => void;
  readonly home: Attachment;
  /** Set by whoever starts the extension's code. */
  peer: Peer | undefined;
  /** Until its own `start`, which comes late if it was loaded late, it sets only default keys. */
  catchingUp = false;

  // Tables of its own, so that no extension learns from them what another has read.
  readonly cells: CellCodec = new CellCodec();
  readonly renditions: RenditionTable = new RenditionTable();
  readonly overlays: Map<number, OverlayCells> = new Map();
  readonly menus: Map<number, Menu> = new Map();
  /** The exit statuses of the programs that it started, by pid. */
  readonly children: Map<number, Promise<number>> = new Map();

  readonly #attachments = new Map<number, Attachment>();
  #nextId = HOME_TERMINAL;
  #depth = 0;
  #ended = false;

  constructor({ facts, scopes, port, log, fatal }: SessionOptions) {
    this.facts = facts;
    this.name = facts.name;
    this.scopes = scopes;
    this.log = log;
    this.fatal = fatal;
    this.home = this.attach(port);
  }

  /** Whether it has ended. It then does nothing more. */
  get ended(): boolean {
    return this.#ended;
  }

  /** A number that names nothing else in this session. */
  newId(): number {
    return this.#nextId++;
  }

  /** The terminals that the extension has been given. */
  attachments(): Attachment[] {
    return [...this.#attachments.values()];
  }

  /** Gives the extension a terminal, until that closes. */
  attach(port: Port): Attachment {
    const known = this.attachments().find((each) => each.port === port);
    if (known) return known;
    const attachment = new Attachment(this, port, this.newId());
    this.#attachments.set(attachment.id, attachment);
    attachment.hold("attachment", () => port.onClose(() => this.#detach(attachment)));
    return attachment;
  }

  /** Runs a member, if its arguments are right and its scopes are held. Throws otherwise. */
  invoke(terminal: number, name: string, given: readonly unknown[]): unknown {
    if (!Object.hasOwn(MEMBERS, name)) throw new TypeError("the API has no such member");
    const member = MEMBERS[name];
    const at = this.#attachments.get(terminal);
    if (!at) throw new Error(`${name}: the terminal has closed`);
    const promised = member.kind === "promise";
    if (!member.needs) this.scopes.require(name, member.scopes);
    const args = checkArguments(name, member.args, promised ? given.slice(1) : given) as never[];
    if (member.needs) this.scopes.require(name, member.needs(at, ...args));
    // The refusal itself must be reportable.
    if (this.#depth >= MAX_DEPTH && name !== "hooks.fault") {
      throw new RangeError(`${name}: calls and hooks are nested ${MAX_DEPTH} deep`);
    }
    this.#depth++;
    try {
      if (!promised) return member.run(at, ...args);
      const [id] = checkArguments(name, ["callback"], given) as number[];
      (member.run(at, ...args) as Promise<unknown>).then(
        (result) => this.callback(id, [undefined, result]),
        (error) => this.callback(id, [errorData(error)]),
      );
    } finally {
      this.#depth--;
    }
  }

  /** Calls the extension's listeners of a hook, and says whether one consumed the event. */
  dispatch(at: Attachment, hook: HookName, args: readonly unknown[]): boolean {
    // The arguments are left out, since they hold what the user types.
    this.log.trace(10, `hook ${hook}`);
    const consumed = this.send(["hook", at.id, hook, args]);
    this.log.trace(11, `hook ${hook} returned ${consumed}`);
    return consumed;
  }

  /** Calls a function that the extension passed. Each is called at most once. */
  callback(id: number, args: readonly unknown[]): void {
    this.send(["callback", id, args]);
  }

  /** Sends a message, unless the session has ended. */
  send(message: Message): boolean {
    return !this.#ended && this.peer !== undefined && this.peer.send(message);
  }

  /** Stops the extension, and undoes all that it holds on every terminal. */
  end(): void {
    if (this.#ended) return;
    this.#ended = true;
    this.peer?.close();
    const attachments = this.attachments();
    this.#attachments.clear();
    for (const attachment of attachments) attachment.releaseAll();
  }

  #detach(attachment: Attachment): void {
    if (attachment === this.home) return this.end();
    this.#attachments.delete(attachment.id);
    attachment.releaseAll();
    this.send(["closed", attachment.id]);
  }
}
