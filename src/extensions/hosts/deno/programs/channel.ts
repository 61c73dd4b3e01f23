// The parent's end of Node's IPC channel: a socket with one line of JSON for each message.

import type { ChildProcess } from "node:child_process";
import type { Duplex } from "node:stream";

/** Gives `child` its `send` and `disconnect`, and their events. */
export function openChannel(child: ChildProcess, socket: Duplex): void {
  const disconnect = (): void => {
    if (!child.connected) return;
    Object.assign(child, { connected: false });
    socket.end();
    queueMicrotask(() => child.emit("disconnect"));
  };
  const send = (message: unknown, ...rest: unknown[]): boolean => {
    const sent = rest.find((each) => typeof each === "function") as (error: unknown) => void;
    if (rest[0] && rest[0] !== sent) {
      throw new TypeError("an extension cannot send a handle; let the program open its own");
    }
    if (child.connected) return socket.write(`${JSON.stringify(message)}\n`, sent);
    const error = Object.assign(new Error("Channel closed"), { code: "ERR_IPC_CHANNEL_CLOSED" });
    queueMicrotask(() => sent ? sent(error) : child.emit("error", error));
    return false;
  };
  Object.assign(child, { connected: true, send, disconnect });
  let rest = "";
  socket.setEncoding("utf8").on("end", disconnect).on("close", disconnect).on("error", disconnect);
  socket.on("data", (text: string) => {
    const lines = (rest + text).split("\n");
    rest = lines.pop()!;
    for (const line of lines) child.emit("message", JSON.parse(line));
  });
}
