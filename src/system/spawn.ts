// Starts processes in sessions of their own. V8's heap does not survive fork(), so this is posix_spawn.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { cString, cStringArray, Struct } from "../../ffi/memory.ts";
import { userFileLimit } from "./launch.ts";

/** What to run, and how. */
export interface Command {
  /** The program: a path, or a name to look for in `env`'s PATH. */
  readonly program: string;
  /** The whole argument vector, with the name that the program is to see first. */
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd?: string;
  /**
   * The path of a terminal to control and use for all three standard streams, or the descriptors
   * that become 0, 1, 2 and so on, where -1 stands for /dev/null. All others are closed.
   */
  readonly stdio: string | readonly number[];
}

/** What execvp searches when PATH is unset. */
const DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

const ALWAYS_DEFAULT = [
  // What nohup and a shell's `&` ignore, and SIGPIPE, which Deno does.
  ...[c.SIGHUP, c.SIGINT, c.SIGQUIT, c.SIGTERM, c.SIGCHLD, c.SIGPIPE],
  ...[c.SIGTSTP, c.SIGTTIN, c.SIGTTOU],
  // glibc's own two, which posix_spawn would otherwise leave ignored.
  ...[32, 33],
];

/** Starts `command` in a session of its own and returns its pid, or throws a one-line error. */
export function spawn(command: Command): number {
  const path = findProgram(command);
  const pid = new Struct(4);
  let error = trySpawn(pid, path, command.argv, command);
  // As execvp does, take an executable file in no known format for a shell script.
  if (error === c.ENOEXEC) {
    error = trySpawn(pid, "/bin/sh", ["sh", path, ...command.argv.slice(1)], command);
  }
  if (error !== 0) throw new Error(`cannot run ${command.program}: ${c.describeErrno(error)}`);
  return pid.int(0);
}

/** Where `spawn` would find a program. Throws a one-line error if it would not. */
export function findProgram({ program, env, cwd = "." }: Omit<Command, "argv" | "stdio">): string {
  const absolute = (path: string): string => path.startsWith("/") ? path : `${cwd}/${path}`;
  const candidates = program.includes("/")
    ? [program]
    : (env.PATH ?? DEFAULT_PATH).split(":").map((folder) => `${folder || "."}/${program}`);
  const files = candidates.filter((path) =>
    c.canAccess(absolute(path), c.F_OK) && !c.canAccess(`${absolute(path)}/.`, c.F_OK)
  );
  const found = files.find((path) => c.canAccess(absolute(path), c.X_OK));
  if (found !== undefined) return found;
  throw new Error(
    files.length > 0
      ? `cannot run ${program}: permission denied; make ${files[0]} executable`
      : `cannot run ${program}: command not found; check its spelling and PATH, or install it`,
  );
}

function trySpawn(pid: Struct, path: string, argv: readonly string[], command: Command): number {
  const attributes = new Struct(c.posix_spawnattr_t.sizeof).bytes;
  const actions = new Struct(c.posix_spawn_file_actions_t.sizeof).bytes;
  libc.posix_spawnattr_init(attributes);
  libc.posix_spawn_file_actions_init(actions);
  try {
    setSignals(attributes, typeof command.stdio === "string");
    addStreams(actions, command.stdio);
    if (command.cwd !== undefined) {
      libc.posix_spawn_file_actions_addchdir_np(actions, cString(command.cwd));
    }
    const env = Object.entries(command.env).map(([name, value]) => `${name}=${value}`);
    return withUsersFileLimit(() =>
      libc.posix_spawn(
        pid.bytes,
        cString(path),
        actions,
        attributes,
        cStringArray(argv),
        cStringArray(env),
      )
    );
  } finally {
    libc.posix_spawn_file_actions_destroy(actions);
    libc.posix_spawnattr_destroy(attributes);
  }
}

/**
 * A terminal's program keeps the user's signal mask and ignored signals, as under urxvt, except for
 * those that a terminal cannot do without. Any other process has none blocked or ignored.
 */
function setSignals(attributes: Uint8Array<ArrayBuffer>, inherits: boolean): void {
  const defaults = new Uint8Array(c.sigset_t.sizeof).fill(inherits ? 0 : 0xff);
  for (const signal of ALWAYS_DEFAULT) defaults[(signal - 1) >> 3] |= 1 << ((signal - 1) & 7);
  libc.posix_spawnattr_setsigdefault(attributes, defaults);
  // The attributes begin with an empty mask.
  const mask = inherits ? 0 : c.POSIX_SPAWN_SETSIGMASK;
  libc.posix_spawnattr_setflags(attributes, c.POSIX_SPAWN_SETSID | c.POSIX_SPAWN_SETSIGDEF | mask);
}

function addStreams(actions: Uint8Array<ArrayBuffer>, stdio: Command["stdio"]): void {
  const open = (fd: number, path: string): void =>
    void libc.posix_spawn_file_actions_addopen(actions, fd, cString(path), c.O_RDWR, 0);
  // A session leader that opens a terminal makes it its controlling one.
  if (typeof stdio === "string") open(0, stdio);
  const sources = typeof stdio === "string" ? [0, 0, 0] : stdio;
  sources.forEach((source, fd) => {
    if (source < 0) open(fd, "/dev/null");
    else libc.posix_spawn_file_actions_adddup2(actions, source, fd);
  });
  libc.posix_spawn_file_actions_addclosefrom_np(actions, sources.length);
}

const FILE_LIMIT = userFileLimit();

/** Deno raises its soft limit to the hard one, which breaks children that use select(). */
function withUsersFileLimit<T>(start: () => T): T {
  const limit = new Struct(c.rlimit.sizeof);
  libc.prlimit(0, c.RLIMIT_NOFILE, null, limit.bytes);
  const hard = limit.long(c.rlimit.rlim_max);
  const set = (soft: number): void =>
    void libc.prlimit(0, c.RLIMIT_NOFILE, limit.setLong(c.rlimit.rlim_cur, soft).bytes, null);
  set(Math.min(FILE_LIMIT, hard));
  try {
    return start();
  } finally {
    set(hard);
  }
}
