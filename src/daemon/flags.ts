// The daemon's command line, which is urxvtd's.

import { parseArgs } from "node:util";
import { UsageError } from "../config/command_line.ts";

/** What the daemon was asked to do. */
export interface DaemonFlags {
  readonly quiet?: boolean;
  readonly opendisplay?: boolean;
  readonly fork?: boolean;
  readonly mlock?: boolean;
  readonly help?: boolean;
  readonly eval?: string;
  readonly readyFd?: number;
}

/** The text of `dxvt daemon --help`. */
export const DAEMON_USAGE = `Usage: dxvt daemon [OPTIONS]

  -q, --quiet        Do not print the socket's path.
  -o, --opendisplay  Connect to $DISPLAY, and end when that server does.
  -f, --fork         Go into the background once clients can connect.
  -m, --mlock        Keep the daemon's memory out of swap.
  -e, --eval CODE    Run JavaScript at the start.
  --ready-fd N       Write a newline to descriptor N once clients can connect.

The socket is $RXVT_SOCKET, or else ~/.urxvt/dxvtd-HOSTNAME.`;

const OPTIONS = {
  quiet: { type: "boolean", short: "q" },
  opendisplay: { type: "boolean", short: "o" },
  fork: { type: "boolean", short: "f" },
  mlock: { type: "boolean", short: "m" },
  help: { type: "boolean", short: "h" },
  eval: { type: "string", short: "e" },
  "ready-fd": { type: "string" },
} as const;

/** Throws a `UsageError`. */
export function parseDaemonFlags(args: readonly string[]): DaemonFlags {
  try {
    const { "ready-fd": fd, ...flags } = parseArgs({ args: [...args], options: OPTIONS }).values;
    if (fd === undefined) return flags;
    if (!/^\d+$/.test(fd)) throw new Error("--ready-fd takes a descriptor's number");
    return { ...flags, readyFd: Number(fd) };
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${cause}; dxvt daemon --help lists its options`);
  }
}
