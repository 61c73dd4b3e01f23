// `Deno.run`, which Deno 2 no longer documents but still has, by way of `Deno.Command`.

type Bytes = Uint8Array<ArrayBuffer>;
type Options = Deno.CommandOptions & { cmd: readonly [string | URL, ...string[]] };

function writerOf(writable: WritableStream<Uint8Array>) {
  return {
    writable,
    async write(bytes: Uint8Array): Promise<number> {
      const writer = writable.getWriter();
      const written = writer.write(bytes);
      writer.releaseLock();
      await written;
      return bytes.length;
    },
    close: (): void => void writable.close().catch(() => {}),
  };
}

function readerOf(readable: ReadableStream<Bytes>) {
  return {
    readable,
    async read(into: Uint8Array): Promise<number | null> {
      const reader = readable.getReader({ mode: "byob" });
      const { done, value } = await reader.read(new Uint8Array(into.length))
        .finally(() => reader.releaseLock());
      return done ? null : (into.set(value), value.length);
    },
    close: (): void => void readable.cancel().catch(() => {}),
  };
}

/** Puts it in the place of Deno's own. */
export function replaceRun(): void {
  const run = ({ cmd: [command, ...args], ...options }: Options) => {
    const child = new Deno.Command(command, { ...options, args }).spawn();
    return {
      pid: child.pid,
      stdin: options.stdin === "piped" ? writerOf(child.stdin) : undefined,
      stdout: options.stdout === "piped" ? readerOf(child.stdout) : undefined,
      stderr: options.stderr === "piped" ? readerOf(child.stderr) : undefined,
      status: () =>
        child.status.then(({ success, code, signal }) =>
          signal ? { success, code, signal: code - 128 } : { success, code }
        ),
      output: () => child.stdout.bytes(),
      stderrOutput: () => child.stderr.bytes(),
      kill: (signal?: Deno.Signal) => child.kill(signal),
      close: (): void => void child[Symbol.asyncDispose](),
    };
  };
  Object.defineProperty(Deno, "run", { value: run, writable: true });
}
