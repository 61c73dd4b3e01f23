// The frames that a terminal and its extension in a host exchange, over two pipes.
//
// Both sides read synchronously, which is what lets calls and hooks nest. But a Deno worker with
// nothing to do must leave its event loop free, so it waits on a third pipe, the bell: the terminal
// writes a byte there for each frame that is neither an answer nor sent from within a call.

import type { ErrorData, Facts, Message, Shapes, TextBlock } from "../api/protocol.ts";

/** The bytes of an extension's files, by their URLs. */
export type Modules = Readonly<Record<string, Uint8Array<ArrayBuffer>>>;

/** What the worker is told before it loads the extension. */
export interface WorkerSetup {
  /** The entry module's URL, or else the body of a function. */
  readonly url?: string;
  readonly code?: string;
  readonly modules?: Modules;
  readonly facts: Facts;
  readonly shapes: Shapes;
}

/** To the worker. `served` counts the calls and posts up to the event, or to the call answered. */
export type TerminalFrame =
  | [kind: "load", setup: WorkerSetup]
  | [kind: "run"]
  /** In place of an event that the bell was rung for, and that did not come. */
  | [kind: "nothing"]
  | [kind: "event" | "nested", message: Message, served: number, prefetched: TextBlock[]]
  | [kind: "reply", result: unknown, served: number]
  | [kind: "error", error: ErrorData, served: number];

/** To the terminal. `done` ends the worker's own start, a `load` and a `run`. */
export type WorkerFrame =
  | [kind: "call" | "post", terminal: number, member: string, args: unknown[]]
  | [kind: "print", text: string]
  | [kind: "result", consumed: boolean]
  | [kind: "done", failure?: string];
