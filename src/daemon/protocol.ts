// What client and daemon say to each other: one request and one reply, each a header and JSON.

import { type Bytes, Struct } from "../../ffi/memory.ts";

/** Asks for a window. The client's stderr comes with it, and then its `-pty-fd`, if it has one. */
export interface OpenRequest {
  readonly kind: "open";
  readonly programName: string;
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
}

/** What a client can ask. */
export type Request = OpenRequest | { readonly kind: "kill" };

/** The daemon's answer. */
export interface Reply {
  /** Why the request failed, in one line. */
  readonly error?: string;
}

/** Bytes that are no message of this protocol. */
export class ProtocolError extends Error {
  override name = "ProtocolError";
}

/**
 * `\0\2d1`, where the 1 is the protocol's version. To urxvtd this is a whole token that it does not
 * know, so it hangs up rather than waits when RXVT_SOCKET leads there.
 */
const MAGIC = 0x31_64_02_00;
const HEADER_BYTES = 8;

/** Linux gives a process 2 MB of arguments and environment by default. */
export const MAX_MESSAGE_BYTES = 4 << 20;

/** A message as it is sent. */
export function encodeMessage(message: Request | Reply): Bytes {
  const body = new TextEncoder().encode(JSON.stringify(message));
  const frame = new Struct(HEADER_BYTES + body.length).setInt(0, MAGIC).setInt(4, body.length);
  frame.bytes.set(body, HEADER_BYTES);
  return frame.bytes;
}

/** Collects one message, however it is split. Read into {@link space}, then call {@link took}. */
export class MessageReader {
  #buffer = new Struct(HEADER_BYTES);
  #filled = 0;
  #inBody = false;

  /** Where the next bytes belong. It never reaches past the message's end. */
  get space(): Bytes {
    return this.#buffer.bytes.subarray(this.#filled);
  }

  /** Gives the message once it is whole. Throws a {@link ProtocolError}. */
  took(count: number): Record<string, unknown> | undefined {
    this.#filled += count;
    if (this.#filled < this.#buffer.bytes.length) return undefined;
    if (this.#inBody) return parseObject(new TextDecoder().decode(this.#buffer.bytes));
    if (this.#buffer.uint(0) !== MAGIC) {
      throw new ProtocolError(
        "client and daemon are not the same version of dxvt; restart the daemon, or check RXVT_SOCKET",
      );
    }
    const length = this.#buffer.uint(4);
    if (length > MAX_MESSAGE_BYTES) throw new ProtocolError("the message is larger than 4 MB");
    this.#buffer = new Struct(length);
    this.#filled = 0;
    this.#inBody = true;
    return this.took(0);
  }
}

function parseObject(json: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(json);
    if (isObject(value)) return value;
  } catch {
    // Reported below, like JSON of the wrong shape.
  }
  throw new ProtocolError("the message is not a JSON object");
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** These strings are passed on to C, where a NUL would cut them short. */
function isCString(value: unknown): value is string {
  return typeof value === "string" && !value.includes("\0");
}

/** Checks that a message is a request. Throws a {@link ProtocolError}. */
export function toRequest(message: Record<string, unknown>): Request {
  const { kind, programName, argv, env, cwd } = message;
  if (kind === "kill") return { kind };
  if (
    kind === "open" && isCString(programName) && isCString(cwd) &&
    Array.isArray(argv) && argv.every(isCString) &&
    isObject(env) && Object.entries(env).flat().every(isCString)
  ) {
    return { kind, programName, argv, env: env as Record<string, string>, cwd };
  }
  throw new ProtocolError("the message is not a request");
}

/** `argv` with the number of each `-pty-fd` replaced. A descriptor's number changes on its way. */
export function mapPtyFd(argv: readonly string[], replace: (fd: number) => number): string[] {
  const end = argv.includes("-e") ? argv.indexOf("-e") : argv.length;
  return argv.map((word, index) => {
    const flag = /^--?pty-fd=/.exec(word)?.[0] ?? "";
    if (index >= end || !(flag || /^--?pty-fd$/.test(argv[index - 1] ?? ""))) return word;
    const fd = word.slice(flag.length).trim() ? Math.trunc(Number(word.slice(flag.length))) : NaN;
    return fd >= 0 ? flag + replace(fd) : word;
  });
}
