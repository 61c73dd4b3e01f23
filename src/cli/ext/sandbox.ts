// Code in a real sandbox, on no terminal: for checking an extension, and for its tests.

import type { Link, Shapes } from "../../extensions/api/protocol.ts";
import { Connection } from "../../extensions/hosts/connection.ts";
import { kindOf } from "../../extensions/hosts/kinds.ts";
import type { Line, LineRequest } from "../../extensions/hosts/line.ts";
import { Log } from "../../extensions/session/log.ts";
import { log, STDERR } from "../../system/log.ts";

/** What it prints goes to stderr. */
export class Sandbox implements Disposable {
  readonly connection: Connection;
  readonly #request: LineRequest;
  readonly #stopped = Promise.withResolvers<never>();

  /** Its calls, which are those of `shapes`, go to `invoke`. */
  static async open(request: LineRequest, shapes: Shapes, invoke: Link): Promise<Sandbox> {
    return new Sandbox((await kindOf(request.source))(request), request, shapes, invoke);
  }

  private constructor(line: Line, request: LineRequest, shapes: Shapes, invoke: Link) {
    this.#request = request;
    this.#stopped.promise.catch(() => {});
    this.connection = new Connection(line, {
      loop: request.loop,
      shapes,
      log: new Log(request.name, 2, (lines) => log(STDERR, lines.join("\ndxvt: "))),
      invoke,
      lost: (_, reason) => reason.then((why) => this.#stopped.reject(new Error(why))),
    });
  }

  /** Evaluates the module. */
  load(): Promise<void> {
    const { name, source } = this.#request;
    const facts = { name, argv: [], LIBDIR: "", RESNAME: "", RESCLASS: "", RXVTNAME: "" };
    return this.unlessStopped(this.connection.load(source, facts));
  }

  /** What `work` gives, or else an error that says why the sandbox has stopped. */
  async unlessStopped<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await Promise.race([this.#stopped.promise, work]);
    } catch (error) {
      throw this.connection.closed ? await this.#stopped.promise : error;
    }
  }

  [Symbol.dispose](): void {
    this.connection.close();
  }
}
