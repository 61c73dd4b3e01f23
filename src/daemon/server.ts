// Accepts clients on the event loop and reads their requests. No client can make it wait.

import { errno, libc, O_CLOEXEC, O_RDWR, POLLIN } from "../../ffi/libc.ts";
import { EMFILE, ENFILE, SOCK_CLOEXEC, SOCK_NONBLOCK, sockets } from "../../ffi/libc_socket.ts";
import { cString } from "../../ffi/memory.ts";
import type { Loop, Watch } from "../system/loop.ts";
import {
  encodeMessage,
  MessageReader,
  ProtocolError,
  type Request,
  toRequest,
} from "./protocol.ts";
import { isOwnUser, MAX_DESCRIPTORS } from "./socket.ts";
import { receive, send } from "../system/descriptors.ts";

/**
 * Carries out a request; what it throws goes to the client. It takes the descriptors that it keeps
 * out of `descriptors`, and the rest are closed.
 */
export type RequestHandler = (request: Request, descriptors: number[]) => void | Promise<void>;

/** Past this many unfinished requests the oldest is dropped, so silent clients need no timer. */
export const MAX_WAITING_CLIENTS = 128;

/** A longer error could fill the socket's buffer, which is never waited for. */
const MAX_ERROR_LENGTH = 4000;

/** The reply of a daemon that has no descriptor to spare. */
export const OUT_OF_DESCRIPTORS = "the daemon is out of file descriptors; close some windows";

interface Client {
  readonly fd: number;
  readonly reader: MessageReader;
  readonly descriptors: number[];
  readonly watch: Watch;
}

/** Serves one listening socket. */
export class Server implements Disposable {
  readonly #loop: Loop;
  readonly #listener: number;
  readonly #handle: RequestHandler;
  readonly #watch: Watch;
  /** The oldest first. */
  readonly #waiting = new Set<Client>();
  /** Given up when descriptors run out, so that the client can be accepted and told so. */
  #spare = openNull();

  constructor(loop: Loop, listener: number, handle: RequestHandler) {
    this.#loop = loop;
    this.#listener = listener;
    this.#handle = handle;
    this.#watch = loop.watch(listener, POLLIN, () => this.#accept());
  }

  #accept(): void {
    const accept = (): number =>
      sockets.accept4(this.#listener, null, null, SOCK_CLOEXEC | SOCK_NONBLOCK);
    const fd = accept();
    if (fd < 0) {
      if (errno() !== EMFILE && errno() !== ENFILE) return;
      libc.close(this.#spare);
      hangUp(accept(), OUT_OF_DESCRIPTORS);
      this.#spare = openNull();
      return;
    }
    if (!isOwnUser(fd)) return hangUp(fd, "this daemon serves only the user who started it");
    if (this.#waiting.size === MAX_WAITING_CLIENTS) {
      const [oldest] = this.#waiting;
      this.#finish(oldest, "too many clients are waiting; try again");
    }
    const watch = this.#loop.watch(fd, POLLIN, () => this.#read(client));
    const client: Client = { fd, reader: new MessageReader(), descriptors: [], watch };
    this.#waiting.add(client);
  }

  async #read(client: Client): Promise<void> {
    try {
      const count = receive(client.fd, client.reader.space, client.descriptors);
      if (count === undefined) return;
      if (count === 0) throw new ProtocolError("the request ended early");
      if (client.descriptors.length > MAX_DESCRIPTORS) {
        throw new ProtocolError("the request has too many descriptors");
      }
      const message = client.reader.took(count);
      if (message === undefined) return;
      this.#stopReading(client);
      await this.#handle(toRequest(message), client.descriptors);
      this.#finish(client, undefined);
    } catch (error) {
      this.#finish(client, error instanceof Error ? error.message : String(error));
    }
  }

  #stopReading(client: Client): void {
    this.#waiting.delete(client);
    client.watch[Symbol.dispose]();
  }

  #finish(client: Client, error: string | undefined): void {
    this.#stopReading(client);
    for (const fd of client.descriptors.splice(0)) libc.close(fd);
    hangUp(client.fd, error);
  }

  /** Stops serving. The listening socket stays the caller's to close. */
  [Symbol.dispose](): void {
    this.#watch[Symbol.dispose]();
    for (const client of this.#waiting) this.#finish(client, "the daemon is ending");
    libc.close(this.#spare);
  }
}

/** A new descriptor that leads nowhere. */
export function openNull(): number {
  return libc.open(cString("/dev/null"), O_RDWR | O_CLOEXEC, 0);
}

function hangUp(fd: number, error: string | undefined): void {
  if (fd < 0) return;
  send(fd, encodeMessage({ error: error?.slice(0, MAX_ERROR_LENGTH) }));
  libc.close(fd);
}
