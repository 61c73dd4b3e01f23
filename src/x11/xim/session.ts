// A conversation with an input method's server: one request at a time, and none is waited for.

import type { Bytes } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import { charsetOf } from "../../system/locale.ts";
import type { Loop } from "../../system/loop.ts";
import type { Timer } from "../../system/timers.ts";
import type { Display } from "../display.ts";
import { counted, type Fields, Op, packet, padded, Reader, shorts } from "./packet.ts";
import { Transport } from "./transport.ts";

/**
 * A server that owes an answer counts as silent after this many checks without a word from it.
 * One check would blame it for time in which the loop or the X server stood still.
 */
const CHECKS = 3;
const CHECK_MS = 500;

const LITTLE_ENDIAN = 0x6c;

/**
 * Steps that depend on the server's answers. It yields the opcode that it awaits, and goes on with
 * that packet's fields, or with nothing after an error. Promises would wait for the loop's slice.
 */
export type Job<Result = void> = Generator<number, Result, Reader | undefined>;

/** A key by which the user turns on a server that wants no keys until then, or off again. */
export interface TriggerKey {
  readonly keysym: number;
  readonly modifiers: number;
  readonly mask: number;
}

/** Which events the server wants, and for which it sends `syncReply`. */
export interface EventMasks {
  readonly forward: number;
  readonly synchronous: number;
}

/** Told what happens in a session. */
export interface SessionListener {
  /** The server has sent something of its own accord. The fields follow the context's id. */
  received(context: number, op: number, fields: Reader): void;
  /** It has stopped answering. */
  silenced(): void;
  closed(): void;
}

/** From the first greeting until the server ends or is replaced. */
export class Session implements Disposable {
  /** True from `silenced` until the server speaks again. */
  silent = false;
  /** The input styles on offer. There are none if the server refused us. */
  styles: readonly number[] = [];
  /** The keys that turn it on, and those that turn it off. */
  triggers: readonly (readonly TriggerKey[])[] = [];
  /** Those of a new context, if the server has said. */
  masks: EventMasks | undefined;
  /** The context that the server takes to have the keyboard, or 0. */
  focused = 0;

  readonly #display: Display;
  readonly #locale: string;
  readonly #listener: SessionListener;
  readonly #transport: Transport;
  readonly #timer: Timer;
  /** The first is under way. */
  readonly #jobs: Job[] = [this.#open()];
  #awaited = 0;
  #checks = 0;
  #id = 0;
  #methodAttributes = new Map<string, number>();
  #contextAttributes = new Map<string, number>();

  constructor(
    display: Display,
    loop: Loop,
    owner: number,
    locale: string,
    listener: SessionListener,
  ) {
    this.#display = display;
    this.#locale = locale;
    this.#listener = listener;
    this.#timer = loop.timer(() => this.#check());
    this.#transport = new Transport(display, owner, {
      connected: () => {
        this.#heard();
        this.#advance(undefined);
      },
      received: (bytes) => this.#receive(bytes),
      closed: () => listener.closed(),
    });
    this.#timer.start(CHECK_MS);
  }

  /** The window that owns the server's selection. */
  get owner(): number {
    return this.#transport.owner;
  }

  /** Runs `job` after those before it. */
  run(job: Job): void {
    if (this.#jobs.push(job) === 1) this.#advance(undefined);
  }

  /** Sends a packet, whose `fields` follow the method's id. */
  send(op: number, fields: Fields): void {
    this.#transport.send(packet(op, [...shorts(this.#id), ...fields]));
  }

  /** Sends a request, and gives the fields of its answer that follow the method's id. */
  *ask(op: number, fields: Fields): Job<Reader | undefined> {
    this.send(op, fields);
    const reply = yield op + 1;
    reply?.short();
    return reply;
  }

  /** Asks for the styles. Every server answers this, and only after what was sent before. */
  *askStyles(): Job<number[]> {
    const id = this.#methodAttributes.get("queryInputStyle") ?? 0;
    const reply = yield* this.ask(Op.getImValues, shorts(2, id));
    if (reply === undefined) return [];
    // The lengths of the list and of its one attribute, and that attribute's id.
    reply.bytes(6);
    const [count] = [reply.short(), reply.short()];
    return reply.list(count * 4, (style) => style.long());
  }

  /** A list of a context's attributes, without those that the server does not know. */
  attributes(values: Readonly<Record<string, Fields>>): Fields {
    return Object.entries(values).flatMap(([name, value]) => {
      const id = this.#contextAttributes.get(name);
      return id === undefined ? [] : padded([...shorts(id, value.length), ...value]);
    });
  }

  /** Gives the keyboard to a context, or with 0 to none. */
  focus(context: number): void {
    if (context === this.focused) return;
    if (this.focused !== 0) this.send(Op.unsetIcFocus, shorts(this.focused));
    if (context !== 0) this.send(Op.setIcFocus, shorts(context));
    this.focused = context;
  }

  [Symbol.dispose](): void {
    this.#timer.stop();
    this.#transport.send(packet(Op.disconnect, []));
    this.#transport[Symbol.dispose]();
  }

  *#open(): Job {
    this.#transport.send(packet(Op.connect, [LITTLE_ENDIAN, 0, ...shorts(1, 0, 0)]));
    if (!(yield Op.connect + 1)) return;
    this.#transport.send(packet(Op.open, counted(this.#locale.replace(/[.@].*/, ""), 1)));
    const opened = yield Op.open + 1;
    if (!opened) return;
    this.#id = opened.short();
    this.#methodAttributes = new Map(opened.list(opened.short(), readAttributeName));
    const [length] = [opened.short(), opened.short()];
    this.#contextAttributes = new Map(opened.list(length, readAttributeName));
    // Servers send compound text whatever is offered, but uim crashes unless it is told the other.
    const names = [charsetOf(this.#locale) ?? "UTF-8", "COMPOUND_TEXT"]
      .flatMap((name) => counted(name, 1));
    yield* this.ask(Op.encodingNegotiation, [
      ...shorts(names.length),
      ...padded(names),
      ...shorts(0, 0),
    ]);
    this.styles = yield* this.askStyles();
  }

  /** Runs jobs until one awaits an answer. */
  #advance(reply: Reader | undefined): void {
    this.#awaited = 0;
    this.#timer.stop();
    for (; this.#jobs.length > 0; this.#jobs.shift()) {
      try {
        const step = this.#jobs[0].next(reply);
        if (step.done) continue;
        this.#awaited = step.value;
        return this.#timer.start(CHECK_MS);
      } catch (error) {
        this.#display.host.report(error);
      }
    }
  }

  #receive(bytes: Bytes): void {
    const [op] = bytes;
    const fields = new Reader(bytes.subarray(4));
    this.#heard();
    if (this.#awaited !== 0 && (op === this.#awaited || op === Op.error)) {
      return this.#advance(op === Op.error ? undefined : fields);
    }
    const [, context] = [fields.short(), fields.short()];
    if (op === Op.registerTriggerKeys) {
      this.triggers = [0, 1].map(() => fields.list(fields.long(), readTriggerKey));
    } else if (op === Op.setEventMask && context === 0) this.masks = readMasks(fields);
    else this.#listener.received(context, op, fields);
  }

  #heard(): void {
    this.silent = false;
    this.#checks = 0;
    if (this.#awaited !== 0) this.#timer.start(CHECK_MS);
  }

  #check(): void {
    if (this.#display.lost) return;
    if (++this.#checks < CHECKS) {
      xlib.XSync(this.#display.pointer, 0);
      return this.#timer.start(CHECK_MS);
    }
    this.silent = true;
    this.#listener.silenced();
  }
}

/** The fields of `setEventMask`. */
export function readMasks(fields: Reader): EventMasks {
  return { forward: fields.long(), synchronous: fields.long() };
}

function readAttributeName(item: Reader): [string, number] {
  const [id, _type] = [item.short(), item.short()];
  return [new TextDecoder().decode(item.counted()), id];
}

function readTriggerKey(item: Reader): TriggerKey {
  return { keysym: item.long(), modifiers: item.long(), mask: item.long() };
}
