// The life of a user's extension on one terminal: its grant, its code, and reloading it.

import {
  grantFor,
  type Grants,
  grantsFolder,
  judge,
  readGrants,
  renewGrant,
  updateGrants,
  type Verdict,
} from "../trust/grants.ts";
import type { Loader, Prepared } from "./loader.ts";
import type { Log } from "../session/log.ts";
import { declaredScopes } from "../trust/meta.ts";
import { errorData } from "../api/protocol.ts";
import { explainScopes, explainSlack } from "../trust/request_text.ts";
import { ScopeSet } from "../trust/scopes.ts";
import { entryOf, metaProblems, type Snapshot, takeSnapshot } from "../trust/snapshot.ts";
import { dialogsOf } from "../panels/dialogs.ts";
import { sourceOf } from "../hosts/line.ts";
import { StartRecord } from "./habits.ts";
import { Hosted } from "./hosted.ts";

/** Editors save in several steps. */
const SAVE_SETTLE_MS = 50;

/** One of the user's extensions. */
export class UserExtension {
  readonly #loader: Loader;
  readonly #name: string;
  readonly #path: string;
  readonly #argv: readonly string[];
  readonly #log: Log;
  #hash = "";
  #hosted: Hosted | undefined;
  /** Aborted when the code that it was made for has been replaced. */
  #current = new AbortController();
  /** The scopes that the session loses if grants.json does. */
  #revocable: readonly string[] = [];
  readonly #watching = new Set<string>();

  constructor(loader: Loader, name: string, path: string, argv: readonly string[]) {
    this.#loader = loader;
    this.#name = name;
    this.#path = path;
    this.#argv = argv;
    this.#log = loader.log(name);
  }

  /** Gets it ready if it is granted. If not, it starts later or never, as the user answers. */
  async prepare(mayAsk: boolean): Promise<Prepared | undefined> {
    const snapshot = await takeSnapshot(this.#name, this.#path);
    if (snapshot.hash === this.#hash) return undefined;
    this.#hash = snapshot.hash;
    this.#current.abort();
    this.#current = new AbortController();
    if (this.#hosted) await this.#hosted.retire();

    const verdict = judge(snapshot, this.#grants().get(this.#name), this.#loader.places.home);
    if (verdict.dev) this.#watchFiles(snapshot);
    // Where the file cannot be written, the grant holds as it is.
    renewGrant(this.#loader.places, snapshot).catch(() => {});
    for (const problem of metaProblems(snapshot, false)) this.#log.trace(2, problem);
    const problems = metaProblems(snapshot, true);
    if (problems.length > 0) throw new Error(problems.join("\n"));
    if (!verdict.obstacle) return await this.#start(snapshot, verdict.scopes, verdict.dev, true);
    this.#log.report(`${verdict.obstacle}; to allow it: dxvt ext grant ${this.#name}`);
    if (mayAsk) this.#ask(snapshot, verdict).catch((error) => this.#tell(error));
  }

  /** Starts its code, if that is waiting for a first use. */
  async wake(): Promise<void> {
    await this.#hosted?.wake();
  }

  #grants(): Grants {
    try {
      return readGrants(this.#loader.places);
    } catch (error) {
      this.#log.report(errorData(error)[1]);
      return new Map();
    }
  }

  /** `kept` says that `scopes` come from grants.json, and so can be revoked there. */
  #start(
    snapshot: Snapshot,
    scopes: readonly string[],
    dev: boolean,
    kept: boolean,
  ): Prepared | Promise<Prepared> {
    const [name, path, argv] = [this.#name, this.#path, this.#argv];
    const { env, config } = this.#loader.term;
    const source = sourceOf(snapshot);
    const tied = scopes.length > 0 && !dev;
    this.#revocable = kept ? scopes : [];
    this.#hosted = new Hosted(this.#loader, {
      name,
      argv,
      scopes,
      source,
      keys: snapshot.meta.keys,
      record: new StartRecord({ env, config, name, path, argv }, source.files!),
      verify: async () => {
        // Its modules are those that were hashed, but it reads its other files from the disk.
        if (tied && !snapshot.perl && !await this.#isCurrent(snapshot)) {
          throw new Error("it changed while it was loading");
        }
      },
    });
    if (tied && snapshot.importsLate) this.#watchFiles(snapshot);
    if (this.#revocable.length > 0) this.#watchGrants();
    return this.#hosted.prepare();
  }

  async #isCurrent({ hash }: Snapshot): Promise<boolean> {
    return (await takeSnapshot(this.#name, this.#path)).hash === hash;
  }

  async #ask(snapshot: Snapshot, { obstacle = "not granted", dev }: Verdict): Promise<void> {
    const { places } = this.#loader;
    const scopes = declaredScopes(snapshot.meta);
    const answer = await dialogsOf(this.#loader.term).ask({
      name: this.#name,
      path: entryOf(snapshot),
      hash: snapshot.hash,
      obstacle,
      scopes: explainScopes(scopes, snapshot.meta, places),
      slack: explainSlack(scopes, !!snapshot.perl, places),
    }, this.#current.signal);
    if (answer === "deny") return;
    // The request may have stood for hours.
    if (!await this.#isCurrent(snapshot)) return await this.#reload();
    const kept = answer === "always" &&
      await updateGrants(places, (all) => all.set(this.#name, grantFor(snapshot, scopes, dev)))
        .then(
          () => true,
          (error) => (this.#tell(`${errorData(error)[1]}\nIt is allowed this once.`), false),
        );
    await this.#loader.start(await this.#start(snapshot, scopes, dev, kept));
  }

  async #reload(): Promise<void> {
    const prepared = await this.prepare(true);
    if (!prepared) return;
    await this.#loader.start(prepared);
    // Its author wants to hear of a mistake now, and not at its first key.
    const awake = this.wake();
    this.#loader.term.events.pauseUntil(awake);
    await awake;
    if (!prepared.session.ended) this.#log.trace(2, "reloaded");
  }

  #watchFiles({ root, isFolder, files }: Snapshot): void {
    this.#watch("files", root, isFolder || files.length > 1, () => this.#reload());
  }

  #watchGrants(): void {
    const { places } = this.#loader;
    this.#watch("grants", grantsFolder(places), false, () => {
      const hosted = this.#hosted;
      if (!hosted || hosted.session.ended) return;
      const held = new ScopeSet(this.#grants().get(this.#name)?.scopes ?? [], places.home);
      const lost = this.#revocable.filter((scope) => !held.has(scope));
      if (lost.length > 0) hosted.stop(`it is no longer granted ${lost.join(", ")}`);
    });
  }

  /** Editors replace a file rather than write to it, so it is a folder that is watched. */
  async #watch(
    what: string,
    folder: string,
    recursive: boolean,
    changed: () => unknown,
  ): Promise<void> {
    if (this.#watching.has(what) || this.#loader.closed) return;
    this.#watching.add(what);
    const { term } = this.#loader;
    let cancel = (): void => {};
    let done: Promise<unknown> = Promise.resolve();
    try {
      const watcher = Deno.watchFs(folder, { recursive });
      term.defer(() => {
        cancel();
        watcher.close();
      });
      for await (const { kind } of watcher) {
        if (kind === "access") continue;
        cancel();
        cancel = term.loop.after(SAVE_SETTLE_MS, () => {
          done = done.then(changed).catch((error) => this.#tell(error));
        });
      }
    } catch (error) {
      this.#log.report(`cannot watch ${folder} for changes: ${errorData(error)[1]}`);
    }
  }

  #tell(error: unknown): void {
    if (this.#loader.closed) return;
    this.#log.report(errorData(error)[1]);
    dialogsOf(this.#loader.term).notify(`${this.#name}: ${errorData(error)[1]}`);
  }
}
