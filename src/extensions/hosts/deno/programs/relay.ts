// The main thread's part in a worker's programs: see order.ts.

import * as c from "../../../../../ffi/libc.ts";
import { libc } from "../../../../../ffi/libc.ts";
import { EMSGSIZE, SHUT_WR, sockets } from "../../../../../ffi/libc_socket.ts";
import { type Bytes, cString } from "../../../../../ffi/memory.ts";
import { send, socketPair } from "../../../../system/descriptors.ts";
import { Loop } from "../../../../system/loop.ts";
import { makePipe } from "../../../../system/process.ts";
import { setNonblocking } from "../../../../system/pty.ts";
import { encodeRequest, type Request } from "../../fence/starter_protocol.ts";
import { deliver, MAX_COLLECTED, type Order, type Outcome, type Stdio } from "./order.ts";

const loop = new Loop(console.error);
const firstEnvironment = Deno.env.toObject();

/** Our end of a pipe or a socket. */
class End implements Disposable {
  readonly #fd: number;
  readonly #waits = new Set<() => void>();
  readonly #all: Set<End>;

  /** It is one of `all` until it is closed. */
  constructor(fd: number, all: Set<End>) {
    setNonblocking(this.#fd = fd);
    (this.#all = all).add(this);
  }

  async *chunks(): AsyncGenerator<Bytes> {
    const bytes = new Uint8Array(64 * 1024);
    while (await this.#ready(c.POLLIN)) {
      const count = libc.read(this.#fd, bytes, bytes.length);
      if (count <= 0) return;
      yield bytes.slice(0, count);
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let rest = bytes as Bytes; rest.length > 0;) {
      const count = await this.#ready(c.POLLOUT) ? libc.write(this.#fd, rest, rest.length) : -1;
      if (count < 0) throw new Deno.errors.BrokenPipe("Broken pipe (os error 32)");
      rest = rest.subarray(count);
    }
  }

  /** Gives the other end of a socket its end of file, and goes on reading. */
  finish(): void {
    if (this.#all.has(this)) sockets.shutdown(this.#fd, SHUT_WR);
  }

  [Symbol.dispose](): void {
    if (!this.#all.delete(this)) return;
    for (const wake of this.#waits) wake();
    libc.close(this.#fd);
  }

  /** False once it is closed. */
  async #ready(events: number): Promise<boolean> {
    if (!this.#all.has(this)) return false;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        watch[Symbol.dispose]();
        this.#waits.delete(wake);
        resolve();
      };
      const watch = loop.watch(this.#fd, events, wake);
      this.#waits.add(wake);
    });
    return this.#all.has(this);
  }
}

async function* linesOf(end: End): AsyncGenerator<string, undefined> {
  let rest = "";
  for await (const chunk of end.chunks()) {
    const lines = (rest + new TextDecoder().decode(chunk)).split("\n");
    rest = lines.pop()!;
    yield* lines;
  }
}

/** A program inherits the extension's folder, and the variables that it has changed. */
function inheriting(request: Request): Request {
  const now = Deno.env.toObject();
  const changes = Object.keys({ ...firstEnvironment, ...now })
    .filter((name) => !request.clearEnv && now[name] !== firstEnvironment[name])
    .map((name) => name in now ? `${name}=${now[name]}` : name);
  const { cwd = "." } = request;
  return {
    ...request,
    cwd: cwd.startsWith("/") ? cwd : `${Deno.cwd()}/${cwd}`.replace(/\/\.$|^\/(?=\/)/g, ""),
    env: [...changes, ...request.env],
  };
}

/** The descriptor for the program, and our end if it is a pipe. */
function open(stdio: Stdio, index: number, held: DisposableStack): [far: number, near?: number] {
  const lend = (fd: number): number => held.adopt(fd, () => libc.close(fd));
  if (stdio === "inherit") stdio = index;
  if (stdio === "null" || stdio === 0) {
    return [lend(libc.open(cString("/dev/null"), c.O_RDWR | c.O_CLOEXEC, 0))];
  }
  if (typeof stdio === "number") {
    // The host's own pipes and sockets are not the extension's to give away.
    const { isFile, isCharDevice } = Deno.statSync(`/dev/fd/${Number(stdio)}`);
    if (stdio <= 2 || isFile || isCharDevice) return [stdio];
    throw new TypeError(`descriptor ${stdio} is not a file`);
  }
  const [near, far] = !stdio.input
    ? makePipe()
    : stdio.output
    ? socketPair()
    : makePipe().reverse();
  return [lend(far), near];
}

/** Carries bytes between a pipe and the worker, until its output ends, or else its input. */
async function carry(end: End, stdio: Stdio & object, collect: (chunk: Bytes) => void) {
  using _ = end;
  const { input = [], output } = stdio;
  const fed = (async () => {
    for await (const chunk of input instanceof Uint8Array ? [input] : input) await end.write(chunk);
    if (stdio.input && output) end.finish();
  })().catch(() => {});
  if (output === undefined) await fed;
  else if (output === "collect") { for await (const chunk of end.chunks()) collect(chunk); }
  else await ReadableStream.from(end.chunks()).pipeTo(output).catch(() => {});
}

async function fulfil(order: Order, socket: number, ends: Set<End>): Promise<void> {
  const { stdio, limits, port, answer } = order;
  const [near, far] = socketPair();
  using line = new End(near, ends);
  using lent = new DisposableStack();
  using unused = new DisposableStack();
  lent.defer(() => libc.close(far));
  const opened = stdio.map((each, index) => {
    const [fd, near] = open(each, index, lent);
    return { fd, end: near === undefined ? undefined : unused.use(new End(near, ends)) };
  });
  const request = new TextEncoder().encode(encodeRequest(inheriting(order.request)));
  const error = send(socket, request, [far, ...opened.map(({ fd }) => fd)]);
  if (error === EMSGSIZE) {
    throw new Error("its arguments are too long; send the text through stdin");
  }
  if (error !== 0) throw new Error(c.describeErrno(error));
  lent.dispose();
  const lines = linesOf(line);
  const { value: first = "failed 0 the terminal has closed" } = await lines.next();
  const pid = Number(/^started (\d+)/.exec(first)?.[1]);
  if (!pid) return deliver(answer, { failure: first, pid: 0, status: 0, sizes: [] }, []);
  unused.move();

  const kill = (signal: number): void => void line.write(Uint8Array.of(signal)).catch(() => {});
  let exceeded: Outcome["exceeded"];
  const exceed = (limit: Outcome["exceeded"]): void => {
    exceeded ??= limit;
    kill(limits.signal ?? c.SIGKILL);
    for (const { end } of opened) end?.[Symbol.dispose]();
  };
  const timer = loop.timer(() => exceed("ms"));
  if (limits.ms) timer.start(limits.ms);
  const collected = stdio.map((): Bytes[] => []);
  const sizes = stdio.map(() => 0);
  const carried = opened.map(({ end }, index) =>
    end && carry(end, stdio[index] as Stdio & object, (chunk) => {
      collected[index].push(chunk);
      sizes[index] += chunk.length;
      const total = sizes.reduce((sum, size) => sum + size);
      if (sizes[index] > (limits.bytes ?? Infinity) || total > MAX_COLLECTED) exceed("bytes");
    })
  );
  if (port) {
    port.onmessage = ({ data }) => kill(data);
    deliver(answer, { pid, status: 0, sizes: [] }, []);
  }
  const status = Number((await lines.next()).value?.split(" ")[1] ?? c.SIGKILL);
  opened[0].end?.[Symbol.dispose]();
  if (port) {
    port.postMessage(status);
    return port.close();
  }
  await Promise.all(carried);
  timer.stop();
  deliver(answer, { pid, status, exceeded, sizes }, collected.flat());
}

/** Serves `worker`, and those that it makes, through a starter's `socket`, which disposal closes. */
export function relayPrograms(worker: Worker, socket: number): Disposable {
  const ends = new Set<End>();
  const held = new DisposableStack();
  held.defer(() => libc.close(socket));
  held.defer(() => ends.forEach((end) => end[Symbol.dispose]()));
  const serve = ({ data: order }: MessageEvent<Order | MessagePort>): void => {
    if (held.disposed) return;
    if (order instanceof MessagePort) {
      held.adopt(order, (port) => port.close()).onmessage = serve;
      return;
    }
    if (!(order?.answer instanceof SharedArrayBuffer)) return;
    fulfil(order, socket, ends).catch(({ message }) => {
      const failure = `failed 0 cannot run ${order.request.program}: ${message}`;
      deliver(order.answer, { failure, pid: 0, status: 0, sizes: [] }, []);
    });
  };
  worker.addEventListener("message", serve);
  return held;
}
