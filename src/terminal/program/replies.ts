// The answers to a program's queries: how many are kept for it, and when they are sent.

import { ECHO } from "../../../ffi/libc.ts";
import type { Loop } from "../../system/loop.ts";
import { localModes } from "../../system/pty.ts";
import type { Timer } from "../../system/timers.ts";
import type { Program } from "./program.ts";

/** The most replies, in bytes, kept for a program that is not reading. More are dropped. */
const MAX_QUEUED_REPLIES = 1 << 20;

/**
 * kitty's icat asks about graphics first and turns echo off, discarding its input, only then. It
 * counts on a slow terminal, so such a reply waits for that, but no longer than this.
 */
const ECHO_PATIENCE_MS = 100;
const ECHO_POLL_MS = 2;
const GRAPHICS_REPLY = "\x1b_G";

type Reply = string | Uint8Array;

/** One terminal's replies, which stay in order. */
export class Replies implements Disposable {
  readonly #program: Program;
  readonly #timer: Timer;
  readonly #held: Reply[] = [];
  #heldUntil = 0;
  #queuedBytes = 0;

  constructor(loop: Loop, program: Program) {
    this.#program = program;
    this.#timer = loop.timer(() => this.#release());
  }

  send(reply: Reply): void {
    const program = this.#program;
    if (program.channel?.backlog === 0 && this.#held.length === 0) this.#queuedBytes = 0;
    if (this.#queuedBytes > MAX_QUEUED_REPLIES) return;
    this.#queuedBytes += reply.length;
    if (this.#held.length > 0) this.#held.push(reply);
    else if (typeof reply === "string" && reply.startsWith(GRAPHICS_REPLY) && this.#echoes) {
      this.#held.push(reply);
      this.#heldUntil = performance.now() + ECHO_PATIENCE_MS;
      this.#timer.start(ECHO_POLL_MS);
    } else program.write(reply);
  }

  [Symbol.dispose](): void {
    this.#timer.stop();
  }

  get #echoes(): boolean {
    const { channel } = this.#program;
    return channel !== undefined && (localModes(channel.fd) & ECHO) !== 0;
  }

  #release(): void {
    if (this.#echoes && performance.now() < this.#heldUntil) return this.#timer.start(ECHO_POLL_MS);
    for (const reply of this.#held.splice(0)) this.#program.write(reply);
  }
}
