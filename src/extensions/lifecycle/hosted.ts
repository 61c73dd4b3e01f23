// Code that runs in a host, on one terminal: starting it, at once or at its first key, and bringing
// it back when another terminal's fault has ended the host.

import { errorData } from "../api/protocol.ts";
import { Connection } from "../hosts/connection.ts";
import type { Blame } from "../hosts/host.ts";
import { kindOf } from "../hosts/kinds.ts";
import type { OpenLine, Source } from "../hosts/line.ts";
import { invoke, shapesFor } from "../members/mod.ts";
import { dialogsOf } from "../panels/dialogs.ts";
import type { Session } from "../session/session.ts";
import type { MetaKey } from "../trust/meta.ts";
import type { StartRecord } from "./habits.ts";
import type { Loader, Prepared } from "./loader.ts";

/** After losing so many shared hosts, a terminal gets one of its own, where a fault is its own. */
const LOSSES_BEFORE_PARTING = 2;

/** Perl has no default export, and gets ready in these. What counts is what it does there. */
const SETUP_HOOK = /^(attach|init|start)$/;

/** What is to run. */
export interface Job {
  readonly name: string;
  readonly argv: readonly string[];
  readonly scopes: readonly string[];
  readonly source: Source;
  /** With any, it has no host until one of its actions is used. */
  readonly keys: readonly MetaKey[];
  /** Rejects if what has been loaded is not what was granted. */
  verify?(): Promise<void>;
  /** Is told what the first start does. */
  readonly record?: StartRecord;
}

/** One job on one terminal. */
export class Hosted {
  session: Session;
  readonly #loader: Loader;
  readonly #job: Job;
  #record: StartRecord | undefined;
  #awake: Promise<void> | undefined;
  #losses = 0;

  constructor(loader: Loader, job: Job) {
    this.#loader = loader;
    this.#job = job;
    this.#record = job.record;
    this.session = loader.newSession(job.name, job.argv, job.scopes);
  }

  /** Gets it ready for `Loader.start`. */
  prepare(): Prepared | Promise<Prepared> {
    const { keys } = this.#job;
    if (keys.length > 0) return { session: this.session, keys, run: () => this.#sleep() };
    this.#awake = Promise.resolve();
    return this.#load();
  }

  /** Starts its code, unless that has been done. */
  wake(): Promise<void> {
    return this.#awake ??= this.#load().then(async (prepared) => {
      await this.#loader.start(prepared);
      prepared.session.home.release("sleep");
    });
  }

  /** Ends it as closing its terminal would, for new code to take its place. */
  async retire(): Promise<void> {
    const { name, home } = this.session;
    if (!home.term.closed) home.term.hooks.emitTo(name, "destroy");
    await this.session.retire();
  }

  /** Ends it, and tells the user why. */
  stop(reason: string): void {
    const { log, name, home } = this.session;
    this.session.end();
    log.report(`stopped: ${reason}`);
    dialogsOf(home.term).notify(`The extension ${name} stopped: ${reason}`);
  }

  #sleep(): void {
    const { name, home, home: { term: { hooks, events } } } = this.session;
    home.hold("sleep", () =>
      hooks.subscribe("action", {
        owner: name,
        deliver: ([action]) => {
          events.pauseUntil(this.wake().then(() => hooks.emitAction(name, action as string)));
          return true;
        },
      }));
  }

  /** Resolves when the module has loaded or failed, or else when the terminal has waited enough. */
  #load(): Promise<Prepared> {
    const { promise, resolve } = Promise.withResolvers<Prepared>();
    const { session } = this;
    let connection: Connection;
    const run = async (): Promise<void> => {
      await connection.run();
      if (!this.#job.source.perl) return this.#saveRecord();
      const deliver = (): false => (this.#saveRecord(), false);
      const { name: owner, home } = session;
      home.hold("record", () => home.term.hooks.subscribe("start", { owner, deliver }));
    };
    const load = async (): Promise<void> => {
      try {
        const open = await kindOf(this.#job.source);
        if (session.ended) return;
        session.peer = connection = this.#connect(session, open);
        await connection.load(this.#job.source, session.facts, () => {
          resolve({ session, run, loading });
        });
        await this.#job.verify?.();
      } catch (error) {
        if (!session.ended) session.log.fault(`cannot load: ${errorData(error)[1]}`);
        session.end();
      }
    };
    const loading: Promise<void> = load().then(() => resolve({ session, run }));
    return promise;
  }

  #saveRecord(): void {
    this.#record?.save();
    this.#record = undefined;
  }

  #connect(session: Session, open: OpenLine): Connection {
    const { name, scopes, log, home: { term: { loop, env, cwd, program } } } = session;
    const { source } = this.#job;
    const apart = this.#losses >= LOSSES_BEFORE_PARTING;
    const line = open({
      loop,
      env,
      childEnv: () => program.environment(),
      cwd,
      name,
      scopes,
      source,
      apart,
    });
    return new Connection(line, {
      loop,
      log,
      shapes: shapesFor(scopes),
      invoke: (terminal, member, args) => {
        const result = invoke(session, terminal, member, args);
        const setsUp = source.perl && member === "hooks.listen" && SETUP_HOOK.test(`${args[0]}`);
        if (!setsUp) this.#record?.note(member, args);
        return result;
      },
      lost: (blame, reason) => this.#lost(blame, reason),
    });
  }

  #lost(blame: Blame, reason: Promise<string>): void {
    const { name, argv, scopes, keys } = this.#job;
    const { term } = this.#loader;
    this.#losses++;
    this.session.end();
    if (blame === "own" || term.closed) return void reason.then((why) => this.stop(why));
    const session = this.session = this.#loader.newSession(name, argv, scopes);
    term.events.pauseUntil(reason.then(async (why) => {
      const where = blame === "other" ? "another window" : "one of its windows";
      session.log.report(`starting again, since in ${where} ${why}`);
      await this.#loader.start({ ...await this.#load(), keys });
    }));
  }
}
