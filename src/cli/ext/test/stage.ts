// The terminal of one test: a real one, with a home of its own and the test in its program's place.

import { libc, POLLIN } from "../../../../ffi/libc.ts";
import { xlib } from "../../../../ffi/xlib.ts";
import type { TestSetup } from "dxvt";
import type { App } from "../../../app/app.ts";
import { findOption, OPTIONS } from "../../../config/mod.ts";
import { endings, slowStarts } from "../../../extensions/session/terminals.ts";
import { type Entry, readEntries } from "../../../extensions/state/journal.ts";
import { Store } from "../../../extensions/state/store.ts";
import { socketPair } from "../../../system/descriptors.ts";
import { STDERR } from "../../../system/log.ts";
import { pollTable } from "../../../system/poller.ts";
import { setNonblocking } from "../../../system/pty.ts";
import { WriteQueue } from "../../../system/write_queue.ts";
import type { Terminal } from "../../../terminal/terminal.ts";
import { writeFiles } from "../share/shelf.ts";

/** What all of an extension's tests share. */
export interface Theatre {
  readonly app: App;
  readonly name: string;
  /** It names the private display, and a folder of settings with the extension's grant. */
  readonly env: Readonly<Record<string, string>>;
  /** The folder that the extension is in, unless it is bundled. */
  readonly library?: string;
  /** The extensions that a resource or a sequence must not load beside it. */
  readonly others: readonly string[];
  /** Where the tests' homes are made. */
  readonly folder: string;
}

/** A test is outside the hash, and so must not be able to run what it likes through the terminal. */
function maySet(name: string, resource: string, value: string): boolean {
  if (!/^[\w.-]+$/.test(resource) || /\n|\\$/.test(value)) return false;
  if (/^keysym\./i.test(resource)) return value.replace(/^perl:/, "").startsWith(`${name}:`);
  // A resource's class is its name with a capital.
  const option = findOption(resource) ?? findOption(resource[0].toLowerCase() + resource.slice(1));
  return !option || OPTIONS[option].access === "harmless";
}

function resourceArguments(name: string, resources: Readonly<Record<string, string>>): string[] {
  return Object.entries(resources).flatMap(([given, value]) => {
    const resource = given.replace(/^%/, name);
    if (maySet(name, resource, String(value))) return ["-xrm", `dxvt.${resource}: ${value}`];
    throw new Error(`a test may not set ${given} to ${JSON.stringify(value)}`);
  });
}

/** From the start of one test to its end. */
export class Stage {
  readonly store: Store;
  readonly #theatre: Theatre;
  readonly #env: Readonly<Record<string, string>>;
  readonly #argv: readonly string[];
  #term: Terminal | undefined;
  /** A socket, unlike a pty, passes bytes on before `write` returns. */
  #program = -1;
  #input = "";
  #decoder = new TextDecoder();

  constructor(theatre: Theatre, { resources = {}, files = {}, store = {} }: TestSetup) {
    const { name, library = "", others } = this.#theatre = theatre;
    const HOME = Deno.makeTempDirSync({ dir: theatre.folder });
    this.#env = { ...theatre.env, HOME, XDG_STATE_HOME: `${HOME}/.state` };
    this.#argv = [
      ...resourceArguments(name, resources),
      ...["--perl-lib", library, "--url-launcher", "true"],
      ...["--perl-ext-common", [name, ...others].join(",-")],
    ];
    const hidden = Object.keys(files).find((path) => /(^|\/)\./.test(path));
    if (hidden) throw new Error(`a test may not make the hidden file ${hidden}`);
    writeFiles(HOME, new Map(Object.entries(files)));
    this.store = new Store(this.#env, name);
    for (const [key, value] of Object.entries(store)) this.store.put(key, JSON.stringify(value));
  }

  get term(): Terminal {
    if (!this.#term || this.#term.closed) throw new Error("the terminal has closed");
    return this.#term;
  }

  /** What the extension has said, and what was said of it. */
  get messages(): Entry[] {
    return readEntries(this.#env, this.#theatre.name);
  }

  async open(): Promise<void> {
    const [ours, theirs] = socketPair();
    setNonblocking(this.#program = ours);
    const term = this.#term = await this.#theatre.app.open({
      argv: [...this.#argv, "-pty-fd", String(theirs)],
      env: this.#env,
      cwd: this.#env.HOME,
      programName: "dxvt",
      stderr: STDERR,
    });
    await term.events.beforeInput?.();
    await slowStarts.get(term);
    xlib.XSync(term.display.pointer, 0);
    term.display.pump();
    term.events.setFocus(true);
    await this.settle();
  }

  /** Resolves once the extension has finished with `destroy`. */
  async close(): Promise<void> {
    const term = this.#term;
    if (!term) return;
    this.#term = undefined;
    term.close();
    await this.pause(0);
    await endings.get(term);
    libc.close(this.#program);
  }

  async write(text: string): Promise<void> {
    const queue = new WriteQueue(this.#program);
    queue.push(this.term.encoding.encode(text.replaceAll("\n", "\r\n")));
    do {
      queue.flush();
      await this.settle();
    } while (queue.size > 0);
  }

  /** What has reached the program since the last call. */
  takeInput(): string {
    this.#read();
    const input = this.#input;
    this.#input = "";
    return input;
  }

  pause(ms: number): Promise<void> {
    return new Promise((resolve) => this.#theatre.app.loop.after(ms, resolve));
  }

  /** Waits until the terminal has caught up with its events and its output, and paints. */
  async settle(): Promise<void> {
    const { term } = this;
    const { channel } = term.program;
    const unread = pollTable([{ fd: channel!.fd, events: POLLIN }]);
    do {
      await this.pause(1);
      this.#read();
      if (term.closed) return;
    } while (
      term.loop.behind || channel!.backlog > 0 && channel!.allowed !== 0 ||
      channel!.allowed & POLLIN && libc.poll(unread.bytes, 1, 0) > 0
    );
    term.painter.paintNow();
  }

  #read(): void {
    const bytes = new Uint8Array(64 * 1024);
    for (let count; (count = libc.read(this.#program, bytes, bytes.length)) > 0;) {
      this.#input += this.#decoder.decode(bytes.subarray(0, count), { stream: true });
    }
  }
}
