// A pseudo-terminal pair.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { cString, readCString, Struct } from "../../ffi/memory.ts";

/** A terminal's size in cells, and its text area's in pixels. */
export interface PtySize {
  readonly cols: number;
  readonly rows: number;
  readonly width: number;
  readonly height: number;
}

/** Both ends of a pty. The caller closes the descriptors. */
export interface Pty {
  readonly master: number;
  /** Held open, so that a child may close its terminal and open it again without a hang-up. */
  readonly slave: number;
  readonly path: string;
}

const FLAGS = c.O_RDWR | c.O_NOCTTY | c.O_CLOEXEC;

/** Opens a pty whose line editing knows the erase byte, and whether characters are UTF-8. */
export function openPty(utf8: boolean, erase: number): Pty {
  const master = libc.posix_openpt(FLAGS);
  if (master < 0) throw openFailure();
  const name = new Struct(64).bytes;
  const named = libc.unlockpt(master) === 0 && libc.ptsname_r(master, name, name.length) === 0;
  const path = readCString(Deno.UnsafePointer.of(name));
  const slave = named ? libc.open(cString(path), FLAGS, 0) : -1;
  if (slave < 0) {
    const error = openFailure();
    libc.close(master);
    throw error;
  }
  const modes = new Struct(c.termios.sizeof);
  libc.tcgetattr(slave, modes.bytes);
  if (utf8) modes.setInt(c.termios.c_iflag, modes.int(c.termios.c_iflag) | c.IUTF8);
  modes.bytes[c.termios.c_cc + c.VERASE] = erase;
  libc.tcsetattr(slave, c.TCSANOW, modes.bytes);
  return { master, slave, path };
}

function openFailure(): Error {
  return new Error(`cannot open a pty: ${c.describeErrno(c.errno())}`);
}

/** Sets the size, which sends SIGWINCH if it changed. Does nothing to a pipe or socket. */
export function resizePty(fd: number, { cols, rows, width, height }: PtySize): void {
  const size = new Struct(c.winsize.sizeof)
    .setShort(c.winsize.ws_row, rows)
    .setShort(c.winsize.ws_col, cols)
    .setShort(c.winsize.ws_xpixel, width)
    .setShort(c.winsize.ws_ypixel, height);
  libc.ioctl(fd, c.TIOCSWINSZ, size.bytes);
}

/** Makes reads and writes on `fd` return at once. False if `fd` is not open. */
export function setNonblocking(fd: number): boolean {
  const flags = libc.fcntl(fd, c.F_GETFL, 0);
  return flags >= 0 && libc.fcntl(fd, c.F_SETFL, flags | c.O_NONBLOCK) === 0;
}

/** A terminal's `c_lflag`, with such bits as `ECHO` and `ICANON`; 0 for a pipe or socket. */
export function localModes(fd: number): number {
  const modes = new Struct(c.termios.sizeof);
  return libc.tcgetattr(fd, modes.bytes) === 0 ? modes.int(c.termios.c_lflag) : 0;
}
