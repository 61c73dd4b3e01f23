// Starts one terminal's extensions: the bundled ones here, the user's by way of user_extension.ts.

import { Client } from "./api/client.ts";
import type { Catalog, Found } from "./catalog/catalog.ts";
import { importBundled } from "./catalog/embedded.ts";
import { Log, verbosityOf } from "./log.ts";
import { isInjecting } from "./members/injection.ts";
import { MEMBERS } from "./members/mod.ts";
import { declaredScopes } from "./trust/meta.ts";
import type { Places } from "./catalog/places.ts";
import type { Port } from "./port.ts";
import { errorData, type Facts } from "./protocol.ts";
import { ScopeSet } from "./trust/scopes.ts";
import { Session } from "./session.ts";
import type { Extension } from "./api/types/mod.d.ts";
import type { UserHost } from "./user_extension.ts";
import {
  MAX_WAITING_SEQUENCES,
  OSC_EXTENSION,
  type Sequence,
  type Wanted,
  wokenBy,
} from "./catalog/wanted.ts";

/** What loading needs from the application. */
export interface LoaderHost {
  readonly port: Port;
  readonly places: Places;
  readonly catalog: Catalog;
  readonly names: Pick<Facts, "RESNAME" | "RESCLASS" | "RXVTNAME">;
  /** Keeps the terminal from opening. */
  refuse(message: string): void;
  /** Loads what only sandboxed extensions need. */
  userHost(): Promise<UserHost>;
}

/** An extension whose module has been evaluated, or is taking long over that. */
export interface Prepared {
  readonly session: Session;
  /** Set if it is taking long; resolves when it is done. */
  readonly loading?: Promise<void>;
  /** Runs its default export. */
  run(): void | Promise<void>;
}

function describe(error: unknown): string {
  return error instanceof Error ? error.stack ?? error.message : String(error);
}

/** The extensions of one terminal. */
export class Loader {
  readonly host: LoaderHost;
  #closed = false;

  constructor(host: LoaderHost) {
    this.host = host;
    host.port.onClose(() => this.#closed = true);
  }

  /** Whether the terminal has closed. */
  get closed(): boolean {
    return this.#closed;
  }

  /**
   * Loads what is wanted, then `code`. What fails is reported and left out. `missed` holds the
   * sequences for dormant extensions that come until this resolves.
   */
  async loadAll(
    { load, dormant }: Wanted,
    code: string | undefined,
    missed: Sequence[],
  ): Promise<void> {
    // They get ready side by side, and then start in the order of their names, as in urxvt.
    const loading = [...load.keys()].sort().map((name) =>
      this.#prepare(name, load.get(name)!, true)
    );
    if (code) loading.push(this.#prepareCode(code));
    const slow: Prepared[] = [];
    for (const each of loading) {
      const prepared = await each;
      if (prepared?.loading) slow.push(prepared);
      else await this.start(prepared);
    }
    for (const prepared of slow) {
      prepared.session.log.trace(2, "it is slow to load, so the terminal opens without it for now");
      this.host.port.after(0, () => this.start(prepared));
    }
    if (!this.#closed) this.#loadOnSequences(dormant, missed);
  }

  /** The way to stderr for the extension `name`. */
  log(name: string): Log {
    const { port } = this.host;
    return new Log(name, verbosityOf(port.env), (lines) => port.warn(lines));
  }

  /** Makes the terminal's side of an extension. */
  newSession(name: string, argv: readonly string[], scopes: readonly string[]): Session {
    const { port, places, names } = this.host;
    if (this.#closed) throw new Error("the terminal closed while it was loading");
    const session: Session = new Session({
      facts: { name, argv, LIBDIR: places.config ? `${places.config}/ext` : "", ...names },
      scopes: new ScopeSet(scopes, places.home),
      port,
      log: this.log(name),
      fatal: (message) => {
        if (port.started) session.log.report(`${message.trimEnd()}; it has stopped`);
        else this.host.refuse(`${name}: ${message.trimEnd()}`);
        session.end();
      },
    });
    return session;
  }

  /** Runs an extension, and gives it the life-cycle hooks that it has missed. */
  async start(prepared: Prepared | undefined): Promise<void> {
    await prepared?.loading;
    if (!prepared || prepared.session.ended) return;
    const { session } = prepared;
    const { port } = this.host;
    const late = session.catchingUp = port.started;
    try {
      await prepared.run();
    } catch (error) {
      if (!session.ended) session.log.report(`cannot start: ${errorData(error)[1]}`);
      return session.end();
    }
    port.hooks.emitTo(session.name, "attach");
    if (late) port.hooks.emitTo(session.name, "init");
    session.catchingUp = false;
    if (late) port.hooks.emitTo(session.name, "start");
  }

  async #prepare(name: string, argv: string[], mayAsk: boolean): Promise<Prepared | undefined> {
    const log = this.log(name);
    try {
      const found = this.host.catalog.find(name);
      log.trace(3, `loading ${found.path ?? "the bundled extension"}`);
      if (found.path === undefined) return await this.#prepareBundled(found, argv);
      const { UserExtension } = await import("./user_extension.ts");
      const extension = new UserExtension(this, await this.host.userHost(), name, found.path, argv);
      return await extension.prepare(mayAsk);
    } catch (error) {
      log.report(errorData(error)[1]);
    }
  }

  async #prepareCode(code: string): Promise<Prepared | undefined> {
    const { prepareCode } = await import("./user_extension.ts");
    return await prepareCode(this, await this.host.userHost(), code);
  }

  async #prepareBundled({ name, meta }: Found, argv: string[]): Promise<Prepared> {
    const module = await importBundled(name);
    const session = this.newSession(name, argv, declaredScopes(meta));
    const client = new Client(
      { call: session.invoke.bind(session), after: this.host.port.after, describe },
      MEMBERS,
      session.facts,
    );
    session.peer = { send: (message) => client.receive(message), close: () => client.close() };
    return { session, run: () => client.run(module.default as Extension) };
  }

  /** Loads each of `candidates` at the first of its sequences, and then passes those on. */
  #loadOnSequences(candidates: readonly Found[], missed: Sequence[]): void {
    const { hooks } = this.host.port;
    const waiting = new Map<Found, Sequence[]>();
    const load = async (found: Found): Promise<void> => {
      // Output must not be able to bring up a grant request.
      await this.start(await this.#prepare(found.name, [], false));
      candidates = candidates.filter((other) => other !== found);
      for (const [op, text, end] of waiting.get(found)!.splice(0)) {
        hooks.emitTo(found.name, "oscSeq", op, text, end);
        if (op === OSC_EXTENSION) hooks.emitTo(found.name, "oscSeqExt", text, end);
      }
    };
    if (candidates.length === 0) return;
    const hear = (sequence: Sequence): boolean => {
      for (const found of isInjecting() ? [] : wokenBy(sequence, candidates)) {
        const queue = waiting.get(found);
        if (!queue) {
          waiting.set(found, [sequence]);
          load(found);
        } else if (queue.length < MAX_WAITING_SEQUENCES) queue.push(sequence);
      }
      return false;
    };
    missed.forEach(hear);
    hooks.subscribe("oscSeq", { owner: "", deliver: (args) => hear(args as Sequence) });
  }
}
