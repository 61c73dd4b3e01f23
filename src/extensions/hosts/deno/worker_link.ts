// The worker's end of the pipes: synchronous calls, batched posts, and events.

import { checkArguments } from "../../api/arguments.ts";
import { errorFrom, type Message, type Shapes } from "../../api/protocol.ts";
import { FrameReader, FrameWriter, MAX_FRAME_BYTES } from "../frames.ts";
import type { TerminalFrame, WorkerFrame } from "../wire.ts";
import { ReadAhead } from "./read_ahead.ts";

/** Posts are sent early once they come to this much. */
const BATCH_BYTES = 32 * 1024;

/** Talks to the terminal. Nothing here guards anything: the terminal checks it all again. */
export class WorkerLink {
  shapes: Shapes = {};
  /** Handles a message, and says whether it consumed an event. */
  receive: (message: Message) => boolean = () => false;

  readonly #input: Deno.FsFile;
  readonly #output: Deno.FsFile;
  readonly #bell: Deno.FsFile;
  readonly #reader = new FrameReader(Infinity);
  readonly #writer = new FrameWriter();
  /** Frames that came during a call from a timer, which must run to its end first. */
  readonly #deferred: TerminalFrame[] = [];
  #known: ReadAhead | undefined;
  #sent = 0;

  /** Takes the paths of its three pipes. */
  constructor([input, output, bell]: readonly string[]) {
    this.#input = Deno.openSync(input);
    this.#output = Deno.openSync(output, { write: true });
    this.#bell = Deno.openSync(bell);
  }

  /** Handles frames as the bell announces them. `start` gets those that are not events. */
  async listen(start: (frame: TerminalFrame) => void): Promise<void> {
    const ring = new Uint8Array(1);
    while (await this.#bell.read(ring) !== null) {
      const frame = this.#deferred.shift() ?? this.#read();
      if (frame[0] === "event") this.#event(frame);
      else if (frame[0] !== "nothing") start(frame);
    }
  }

  /** Calls a member of the API. */
  call(terminal: number, member: string, args: unknown[]): unknown {
    const shape = this.shapes[member];
    if (shape.keepsText) return this.#knownOf(terminal).call(member, shape, args);
    this.#known = undefined;
    return this.#ask(terminal, member, args);
  }

  /** Sends a frame that has no answer, after the posts so far. */
  send(frame: WorkerFrame): void {
    this.#writer.add(frame);
    this.#flush();
  }

  #knownOf(terminal: number): ReadAhead {
    if (this.#known?.terminal === terminal) return this.#known;
    if (!this.#known) queueMicrotask(() => this.#known = undefined);
    return this.#known = new ReadAhead(terminal, (...call) => this.#ask(...call));
  }

  #ask(terminal: number, member: string, args: unknown[]): unknown {
    const shape = this.shapes[member];
    if (shape.kind === "post") {
      if (this.#writer.length === 0) queueMicrotask(() => this.#flush());
      this.#add(["post", terminal, member, checkArguments(member, shape.args, args)]);
      if (this.#writer.length > BATCH_BYTES) this.#flush();
      return undefined;
    }
    this.#add(["call", terminal, member, args]);
    this.#flush();
    for (const number = this.#sent;;) {
      const frame = this.#read();
      if (frame[0] === "reply" || frame[0] === "error") {
        // A stack overflow may have left an earlier call's answer unread.
        if (frame[2] !== number) continue;
        if (frame[0] === "reply") return frame[1];
        throw errorFrom(frame[1]);
      }
      if (frame[0] === "nested") this.#event(frame);
      else this.#deferred.push(frame);
    }
  }

  #add(frame: WorkerFrame): void {
    const before = this.#writer.length;
    this.#writer.add(frame);
    if (this.#writer.length - before > MAX_FRAME_BYTES) {
      this.#writer.length = before;
      throw new RangeError(`${frame[2]}: the arguments are over ${MAX_FRAME_BYTES >> 20} MB`);
    }
    this.#sent++;
  }

  #event([, message, served, prefetched]: TerminalFrame & { 0: "event" | "nested" }): void {
    this.#known = undefined;
    // A call that crossed the event on its way may have changed the screen since.
    for (const block of served === this.#sent ? prefetched : []) {
      this.#knownOf(message[1] as number).keep(block);
    }
    const consumed = this.receive(message);
    this.#known = undefined;
    this.send(["result", consumed]);
  }

  #flush(): void {
    const writer = this.#writer;
    for (let sent = 0; sent < writer.length;) {
      sent += this.#output.writeSync(writer.bytes.subarray(sent, writer.length));
    }
    writer.consume(writer.length);
  }

  #read(): TerminalFrame {
    for (;;) {
      const frame = this.#reader.next();
      if (frame) return frame as TerminalFrame;
      const count = this.#input.readSync(this.#reader.space());
      if (count === null) throw new Error("the terminal has closed");
      this.#reader.length += count;
    }
  }
}
