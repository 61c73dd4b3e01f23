// Makes the socket that the daemon listens on, or takes it over from systemd.

import { describeErrno, errno, F_SETFD, FD_CLOEXEC, libc } from "../../ffi/libc.ts";
import { EADDRINUSE, sockets, SOMAXCONN } from "../../ffi/libc_socket.ts";
import { setNonblocking } from "../system/pty.ts";
import { connect, newSocket, socketAddress } from "./socket.ts";

/** A listening socket. */
export interface Listener {
  readonly fd: number;
  /** Removes the socket's name, if we made it and no other daemon has taken it since. */
  unlink(): void;
}

/** The first descriptor that socket activation passes. */
const ACTIVATED_FD = 3;

/** Whether a service manager has passed this process its socket. */
export function isSocketActivated(env: Readonly<Record<string, string>>): boolean {
  return env.LISTEN_PID === String(Deno.pid) && Number(env.LISTEN_FDS) >= 1;
}

/** The socket that the service manager passed. */
export function activatedListener(): Listener {
  libc.fcntl(ACTIVATED_FD, F_SETFD, FD_CLOEXEC);
  setNonblocking(ACTIVATED_FD);
  return { fd: ACTIVATED_FD, unlink: (): void => {} };
}

/** Listens at `path`, which only our user can open. Throws a one-line error. */
export function listenAt(path: string): Listener {
  const address = socketAddress(path);
  try {
    Deno.mkdirSync(path.replace(/[^/]*$/, "") || ".", { recursive: true, mode: 0o700 });
  } catch {
    // bind() will say what is wrong with the path.
  }
  const fd = newSocket();
  // On Linux the name takes the socket's mode, so there is no moment at which it is open to all.
  sockets.fchmod(fd, 0o600);
  const bind = (): number => sockets.bind(fd, address, address.length) === 0 ? 0 : errno();
  let error = bind();
  if (error === EADDRINUSE) {
    removeStaleSocket(path);
    error = bind();
  }
  if (error === 0 && sockets.listen(fd, SOMAXCONN) !== 0) error = errno();
  if (error !== 0) {
    throw new Error(
      `cannot listen at ${path}: ${describeErrno(error)}; set RXVT_SOCKET to a path you can create`,
    );
  }
  setNonblocking(fd);
  const { ino } = Deno.lstatSync(path);
  return {
    fd,
    unlink(): void {
      try {
        if (Deno.lstatSync(path).ino === ino) Deno.removeSync(path);
      } catch {
        // It is gone already.
      }
    },
  };
}

function removeStaleSocket(path: string): void {
  if (!Deno.lstatSync(path).isSocket) {
    throw new Error(`${path} is there and is no socket; move it, or set RXVT_SOCKET`);
  }
  try {
    libc.close(connect(path));
  } catch {
    return Deno.removeSync(path);
  }
  throw new Error(`a daemon already listens at ${path}; use it, or end it with: dxvt client -k`);
}
