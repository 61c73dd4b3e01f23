// Processes for tests: their output as it comes, and an end to each when its test file ends.

import { until } from "./until.ts";

export interface ProcessOptions {
  /** The whole environment. By default, the test's own. */
  env?: Record<string, string>;
  cwd?: string;
  /** Written to the standard input, which is then closed. */
  input?: string | Uint8Array;
}

export interface Result {
  status: number;
  stdout: string;
  stderr: string;
}

/** The bytes of a string in UTF-8, or the bytes themselves. */
export function toBytes(data: string | Uint8Array): Uint8Array {
  return typeof data === "string" ? new TextEncoder().encode(data) : data;
}

/** A running program. Dispose of it (`await using`) to end it and all that it started. */
export class Process {
  readonly pid: number;
  /** The exit status (128 plus the number of a fatal signal), once there is one. */
  status: number | undefined;
  readonly #stdout: Uint8Array<ArrayBuffer>[] = [];
  readonly #stderr: Uint8Array<ArrayBuffer>[] = [];
  #drained = false;

  constructor(readonly argv: string[], { env, cwd, input }: ProcessOptions = {}) {
    // The kernel ends the program even when the test runner itself is killed.
    const child = new Deno.Command("/usr/bin/setpriv", {
      args: ["--pdeathsig", "TERM", ...argv],
      env,
      clearEnv: env !== undefined,
      cwd,
      stdin: input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    this.pid = child.pid;
    child.status.then(({ code }) => this.status = code);
    Promise.all([collect(child.stdout, this.#stdout), collect(child.stderr, this.#stderr)])
      .then(() => this.#drained = true);
    if (input !== undefined) {
      // A program may well exit without reading its input.
      ReadableStream.from([toBytes(input)]).pipeTo(child.stdin).catch(() => {});
    }
  }

  /** The standard output so far. */
  get stdoutBytes(): Uint8Array {
    return Buffer.concat(this.#stdout);
  }

  get stdout(): string {
    return Buffer.concat(this.#stdout).toString();
  }

  /** The standard error so far. */
  get stderr(): string {
    return Buffer.concat(this.#stderr).toString();
  }

  /** Waits for the exit status, though a child of the program may still hold its output open. */
  async exited(): Promise<number> {
    await until(() => this.status !== undefined, () => `the exit of ${this}`);
    return this.status!;
  }

  /** Waits for the exit and for the end of the output. */
  async result(): Promise<Result> {
    const status = await this.exited();
    await until(() => this.#drained, () => `the end of the output of ${this}`);
    return { status, stdout: this.stdout, stderr: this.stderr };
  }

  kill(signal: Deno.Signal = "SIGTERM"): void {
    if (this.status === undefined) signalIfAlive(this.pid, signal);
  }

  toString(): string {
    return `${this.argv.join(" ").slice(0, 200)}\nits stderr: ${this.stderr || "(empty)"}`;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.status !== undefined) return;
    for (const pid of [this.pid, ...descendants(this.pid)]) signalIfAlive(pid, "SIGKILL");
    await this.exited();
  }
}

async function collect(stream: ReadableStream<Uint8Array>, chunks: Uint8Array[]): Promise<void> {
  for await (const chunk of stream) chunks.push(chunk);
}

/** Starts a program. */
export function spawn(argv: string[], options?: ProcessOptions): Process {
  return new Process(argv, options);
}

/** Runs a program to its end and gives its output. A status other than 0 throws. */
export async function run(argv: string[], options?: ProcessOptions): Promise<string> {
  await using process = spawn(argv, options);
  const { status, stdout } = await process.result();
  if (status !== 0) throw new Error(`status ${status} from ${process}`);
  return stdout;
}

/** Sends a signal to a process that may have gone already. */
export function signalIfAlive(pid: number, signal: Deno.Signal): void {
  try {
    Deno.kill(pid, signal);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** A file of /proc/PID, or "" when the process has gone. */
export function readProc(pid: number, file: string): string {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/${file}`);
  } catch {
    return "";
  }
}

/** Whether the process runs. A zombie does not. */
export function isAlive(pid: number): boolean {
  return /^State:\s*[^ZX\s]/m.test(readProc(pid, "status"));
}

/** The ids of all processes. */
export function allProcesses(): number[] {
  return [...Deno.readDirSync("/proc")].map(({ name }) => Number(name)).filter((pid) => pid > 0);
}

/** The children of a process, their children, and so on, zombies included. */
export function descendants(root: number): number[] {
  const children = Map.groupBy(
    allProcesses(),
    (pid) => Number(/^PPid:\s*(\d+)/m.exec(readProc(pid, "status"))?.[1]),
  );
  const below = (pid: number): number[] =>
    (children.get(pid) ?? []).flatMap((child) => [child, ...below(child)]);
  return below(root);
}
