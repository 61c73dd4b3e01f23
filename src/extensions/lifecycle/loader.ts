// Starts one terminal's extensions: the bundled ones here, the user's by way of user_extension.ts.

import { Client } from "../api/client.ts";
import type { Catalog, Found } from "../catalog/catalog.ts";
import { importBundled } from "../catalog/embedded.ts";
import { Log, verbosityOf } from "../session/log.ts";
import { isInjecting } from "../members/screen/injection.ts";
import { invoke, MEMBERS } from "../members/mod.ts";
import { declaredScopes, type MetaKey } from "../trust/meta.ts";
import type { Places } from "../catalog/places.ts";
import { errorData, HOME_TERMINAL } from "../api/protocol.ts";
import { ScopeSet } from "../trust/scopes.ts";
import { Session } from "../session/session.ts";
import type { Extension } from "../api/types/mod.d.ts";
import {
  MAX_WAITING_SEQUENCES,
  OSC_EXTENSION,
  type Plan,
  type Sequence,
  wokenBy,
} from "../catalog/wanted.ts";
import { log } from "../../system/log.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { dialogsOf } from "../panels/dialogs.ts";
import { alsoAwait, extended, slowStarts } from "../session/terminals.ts";
import { keepEntry } from "../state/journal.ts";
import type { UserExtension } from "./user_extension.ts";

/** An extension whose module has been evaluated, or is taking long over that. */
export interface Prepared {
  readonly session: Session;
  /** Set if it is taking long; resolves when it is done. */
  readonly loading?: Promise<void>;
  /** The keys that its META lines bind. */
  readonly keys?: readonly MetaKey[];
  /** Runs its default export. */
  run(): void | Promise<void>;
}

function describe(error: unknown): string {
  return error instanceof Error ? error.stack ?? error.message : String(error);
}

/** The extensions of one terminal. */
export class Loader {
  readonly term: Terminal;
  readonly places: Places;
  readonly #catalog: Catalog;
  readonly #users = new Map<string, UserExtension>();
  #closed = false;

  constructor(term: Terminal, { places, catalog }: Plan) {
    this.term = term;
    this.places = places;
    this.#catalog = catalog;
    extended.add(term);
    term.defer(() => this.#closed = true);
  }

  /** Whether the terminal has closed. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Loads extensions, each with its arguments, then `code`. What fails is reported and left out. */
  async load(load: ReadonlyMap<string, string[]>, code?: string): Promise<void> {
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
      const opened = new Promise<void>((due) => this.term.loop.after(0, due));
      alsoAwait(slowStarts, this.term, opened.then(() => this.start(prepared)));
    }
  }

  /** Loads each of `candidates` at the first of its sequences, and then passes those on. */
  loadOnSequences(candidates: readonly Found[], missed: readonly Sequence[] = []): void {
    const { hooks, events } = this.term;
    const waiting = new Map<Found, Sequence[]>();
    const load = async (found: Found): Promise<void> => {
      // Output must not be able to bring up a grant request.
      if (!this.#users.has(found.name)) {
        await this.start(await this.#prepare(found.name, [], false));
      }
      await this.#users.get(found.name)?.wake();
      candidates = candidates.filter((other) => other !== found);
      for (const [op, text, end] of waiting.get(found)!.splice(0)) {
        hooks.emitTo(found.name, "oscSeq", op, text, end);
        if (op === OSC_EXTENSION) hooks.emitTo(found.name, "oscSeqExt", text, end);
      }
    };
    if (candidates.length === 0 || this.#closed) return;
    const hear = (sequence: Sequence): boolean => {
      for (const found of isInjecting(this.term) ? [] : wokenBy(sequence, candidates)) {
        const queue = waiting.get(found);
        if (!queue) {
          waiting.set(found, [sequence]);
          events.pauseUntil(load(found));
        } else if (queue.length < MAX_WAITING_SEQUENCES) queue.push(sequence);
      }
      return false;
    };
    missed.forEach(hear);
    hooks.subscribe("oscSeq", { owner: "", deliver: (args) => hear(args as Sequence) });
  }

  /** The way to stderr and the log for the extension `name`. */
  log(name: string): Log {
    // `Terminal.warn` would leave out a line that an extension prints twice.
    return new Log(name, verbosityOf(this.term.env), (lines) => {
      if (!this.#closed) log(this.term.stderr, lines.join("\ndxvt: "));
    }, {
      keep: (text, error) => keepEntry(this.term.env, name, text, error),
      show: (text) => dialogsOf(this.term).notify(`${name}: ${text}; see dxvt ext log ${name}`),
    });
  }

  /** Makes the terminal's side of an extension. */
  newSession(name: string, argv: readonly string[], scopes: readonly string[]): Session {
    const { term, places: { config, home } } = this;
    if (this.#closed) throw new Error("the terminal closed while it was loading");
    const names = { RESNAME: term.config.values.name, RESCLASS: "Dxvt", RXVTNAME: "dxvt" };
    const facts = { name, argv, LIBDIR: config ? `${config}/ext` : "", ...names };
    const session: Session = new Session(
      term,
      facts,
      new ScopeSet(scopes, home),
      this.log(name),
      async () => (await import("./settings_code.ts")).startPerl(this, session, scopes),
    );
    return session;
  }

  /** Runs an extension, and gives it the life-cycle hooks that it has missed. */
  async start(prepared: Prepared | undefined): Promise<void> {
    await prepared?.loading;
    if (!prepared || prepared.session.ended) return;
    const { session } = prepared;
    const { term } = this;
    const late = session.catchingUp = term.started;
    try {
      for (const { key, action } of prepared.keys ?? []) {
        if (key === "" || invoke(session, HOME_TERMINAL, "bindAction", [key, `%:${action}`])) {
          continue;
        }
        session.log.report(`there is no key ${key}; spell it as in a keysym resource`);
      }
      await prepared.run();
    } catch (error) {
      if (!session.ended) session.log.fault(`cannot start: ${errorData(error)[1]}`);
      return session.end();
    }
    term.hooks.emitTo(session.name, "attach");
    if (late) term.hooks.emitTo(session.name, "init");
    session.catchingUp = false;
    const { pid } = term.program;
    if (late && pid !== undefined) term.hooks.emitTo(session.name, "childStart", pid);
    if (late) term.hooks.emitTo(session.name, "start");
  }

  async #prepare(name: string, argv: string[], mayAsk: boolean): Promise<Prepared | undefined> {
    const log = this.log(name);
    try {
      const found = this.#catalog.find(name);
      log.trace(3, `loading ${found.path ?? "the bundled extension"}`);
      if (found.path === undefined) return await this.#prepareBundled(found, argv);
      const { UserExtension } = await import("./user_extension.ts");
      const extension = new UserExtension(this, name, found.path, argv);
      this.#users.set(name, extension);
      return await extension.prepare(mayAsk);
    } catch (error) {
      log.report(errorData(error)[1]);
    }
  }

  async #prepareCode(code: string): Promise<Prepared | undefined> {
    const { prepareCode } = await import("./settings_code.ts");
    return await prepareCode(this, code);
  }

  async #prepareBundled({ name, meta }: Found, argv: string[]): Promise<Prepared> {
    const module = await importBundled(name);
    const session = this.newSession(name, argv, declaredScopes(meta));
    const { loop } = this.term;
    const client = new Client(
      { call: invoke.bind(null, session), after: (ms, due) => loop.after(ms, due), describe },
      MEMBERS,
      session.facts,
    );
    session.peer = { send: (message) => client.receive(message), close: () => client.close() };
    return { session, keys: meta.keys, run: () => client.run(module.default as Extension) };
  }
}
