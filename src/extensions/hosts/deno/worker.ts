// The sandbox's worker: it holds only the extension's Deno permissions, and loads its code.

import { Client } from "../../api/client.ts";
import type { Extension } from "../../api/types/mod.d.ts";
import type { Modules, TerminalFrame, WorkerSetup } from "../wire.ts";
import { importHashed } from "./modules.ts";
import type { Programs } from "./programs/mod.ts";
import { rewordRefusals } from "./refusals.ts";
import { WorkerLink } from "./worker_link.ts";

/** The main thread names the worker after its pipes, and programs/mod.ts if it relays programs. */
const [input, output, bell, programsUrl] = self.name.split(" ");
const link = new WorkerLink([input, output, bell]);
/** It is exposed for our sake, and is not the extension's to see. */
const gc: ((options: object) => void) | undefined = Reflect.get(globalThis, "gc");
Reflect.set(globalThis, "gc", undefined);
let client: Client | undefined;
let extension: Extension;

/** An error with only those lines of its stack that are in the author's files. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return Deno.inspect(error);
  const ours = import.meta.url.replace(/hosts\/deno\/worker\.ts$/, "");
  const lines = (error.stack ?? `${error.name}: ${error.message}`).split("\n");
  return lines.filter((line) => !/^\s+at /.test(line) || /file:/.test(line) && !line.includes(ours))
    .join("\n");
}

function after(ms: number, due: () => void): () => void {
  const timer = setTimeout(due, ms);
  return () => clearTimeout(timer);
}

/** Sends the extension's programs past the fence, if it may run any. */
async function preparePrograms(code: string, modules: Modules): Promise<Programs | undefined> {
  if (!programsUrl) return;
  const { replacePrograms }: typeof import("./programs/mod.ts") = await import(programsUrl);
  const texts = [code, ...Object.values(modules).map((bytes) => new TextDecoder().decode(bytes))];
  return await replacePrograms(texts.some((text) => /child_process|process\.kill/.test(text)));
}

async function load({ url, code = "", modules = {}, facts, shapes }: WorkerSetup): Promise<void> {
  link.shapes = shapes;
  const created = client = new Client(
    { call: link.call.bind(link), after, describe },
    shapes,
    facts,
  );
  link.receive = (message) => created.receive(message);
  const programs = await preparePrograms(code, modules);
  extension =
    (url === undefined
      ? new Function("term", "dxvt", code)
      : await importHashed(url, modules, programs)) as Extension;
  if (typeof extension !== "function") throw new TypeError(`${url} must export a default function`);
}

async function step(frame: TerminalFrame): Promise<void> {
  try {
    await (frame[0] === "load" ? load(frame[1]) : client?.run(extension));
    link.send(["done"]);
  } catch (error) {
    return link.send(["done", describe(error)]);
  }
  if (frame[0] !== "run") return;
  // An idle worker never collects, and a third of its memory is what starting has left behind.
  gc?.({ type: "major", flavor: "last-resort" });
  (self as unknown as Worker).postMessage("collected");
}

// The process's stdout serves all terminals, and what is printed belongs to one.
const { Console } = Reflect.get(Deno, Reflect.get(Deno, "internal"));
globalThis.console = new Console((text: string) => link.send(["print", text.slice(0, 1 << 20)]));
// It has nowhere to write, which this puts in plainer words.
CacheStorage.prototype.open = () =>
  Promise.reject(new Deno.errors.NotCapable("caches are for no extension; use dxvt.store"));
rewordRefusals();
// Our own frames come first in a stack, and must leave room for the author's.
Error.stackTraceLimit = 40;
addEventListener("error", (event) => {
  event.preventDefault();
  client?.fault("a timer", event.error);
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  client?.fault("a promise", event.reason);
});
(self as unknown as Worker).postMessage("opened");
link.send(["done"]);
link.listen(step);
