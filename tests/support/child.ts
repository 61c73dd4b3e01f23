// The program's side of a terminal under test: what it prints, and what it is sent.

import { existsSync, readFileSync } from "node:fs";
import type { Home } from "./home.ts";
import { descendants, signalIfAlive, toBytes } from "./process.ts";
import { until } from "./until.ts";

const STATUS_QUERY = "\x1b[5n";
const STATUS_REPLY = "\x1b[0n";

/** Files in a folder of its own are all that joins the child to the test. */
export class Child {
  pid = 0;
  /** The path of its tty, such as /dev/pts/3. */
  tty = "";
  /** Its WINDOWID. */
  window = 0;
  readonly #folder: string;
  #taken = 0;
  /** Where the replies to `sync` are in the input, from which they are left out. */
  readonly #syncReplies: number[] = [];

  constructor(home: Home) {
    this.#folder = Deno.makeTempDirSync({ dir: home.path, prefix: ".child" });
    // The terminal may run as another user, whose HOME this then is.
    Deno.chmodSync(this.#folder, 0o777);
  }

  /** The arguments of `-e`: `command`, or else a program that records its input. */
  argv(command?: string[]): string[] {
    const announce = `echo "$$ $(tty) $WINDOWID" >"$0/started"`;
    const script = command ? `${announce}; exec "$@"` : `stty raw -echo opost; : >"$0/input"
      ${announce}; exec 2>/dev/null; cat >>"$0/input"; exit "$(cat "$0/status" || echo 0)"`;
    return ["sh", "-c", script, this.#folder, ...command ?? []];
  }

  /** The `print-pipe` that `printScreen` relies on. */
  get printPipe(): string {
    return `cat >${this.#folder}/printing && mv ${this.#folder}/printing ${this.#folder}/printed`;
  }

  /** Whether it has started. Once it has, `pid`, `tty` and `window` are set. */
  started(): boolean {
    const match = /^(\d+) (\S+) (\d*)\n/.exec(this.#read("started")?.toString() ?? "");
    if (match) [this.pid, this.tty, this.window] = [Number(match[1]), match[2], Number(match[3])];
    return match !== null;
  }

  async print(data: string | Uint8Array): Promise<void> {
    using tty = await Deno.open(this.tty, { write: true });
    for (let rest = toBytes(data); rest.length > 0;) rest = rest.subarray(await tty.write(rest));
  }

  async sync(): Promise<void> {
    const from = this.#input().length;
    await this.print(STATUS_QUERY);
    await until(() => this.#input().includes(STATUS_REPLY, from), "the reply to a status query");
    this.#syncReplies.push(this.#input().lastIndexOf(STATUS_REPLY));
  }

  async printScreen(): Promise<string> {
    await this.print("\x1b[i");
    const text = await until(() => this.#read("printed"), "print-pipe");
    Deno.removeSync(`${this.#folder}/printed`);
    return text.toString();
  }

  /** The input since it was last taken. */
  pending(take: boolean): Buffer {
    const input = this.#input();
    const parts = [];
    let from = this.#taken;
    for (const reply of this.#syncReplies) {
      if (reply < from) continue;
      parts.push(input.subarray(from, reply));
      from = reply + STATUS_REPLY.length;
    }
    if (take) this.#taken = input.length;
    return Buffer.concat([...parts, input.subarray(from)]);
  }

  async exit(status: number): Promise<void> {
    Deno.writeTextFileSync(`${this.#folder}/status`, String(status));
    await this.sync();
    for (const pid of descendants(this.pid)) signalIfAlive(pid, "SIGTERM");
  }

  #input(): Buffer {
    const input = this.#read("input");
    if (!input) throw new Error("the input of a terminal with a `command` goes to that command");
    return input;
  }

  #read(name: string): Buffer | undefined {
    const path = `${this.#folder}/${name}`;
    return existsSync(path) ? readFileSync(path) : undefined;
  }
}
