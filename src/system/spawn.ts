// Starts processes with a clean slate. V8's heap does not survive fork(), so this is posix_spawn.

import * as c from "../../ffi/libc.ts";
import { libc } from "../../ffi/libc.ts";
import { cString, cStringArray, Struct } from "../../ffi/memory.ts";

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
    libc.posix_spawnattr_setflags(
      attributes,
      c.POSIX_SPAWN_SETSID | c.POSIX_SPAWN_SETSIGDEF | c.POSIX_SPAWN_SETSIGMASK,
    );
    // Deno ignores SIGPIPE, and an ignored signal stays ignored across exec.
    libc.posix_spawnattr_setsigdefault(attributes, new Uint8Array(c.sigset_t.sizeof).fill(0xff));
    libc.posix_spawnattr_setsigmask(attributes, new Uint8Array(c.sigset_t.sizeof));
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

/** The soft limit on open files that the user gave us, as our parent still has it. */
const usersFileLimit = ((): number => {
  const limit = new Struct(c.rlimit.sizeof);
  const known = libc.prlimit(Deno.ppid, c.RLIMIT_NOFILE, null, limit.bytes) === 0;
  return known ? limit.long(c.rlimit.rlim_cur) : c.FD_SETSIZE;
})();

/** Deno raises its soft limit to the hard one, which breaks children that use select(). */
export function withUsersFileLimit<T>(start: () => T): T {
  const ours = new Struct(c.rlimit.sizeof);
  libc.prlimit(0, c.RLIMIT_NOFILE, null, ours.bytes);
  const theirs = new Struct(ours.bytes.slice()).setLong(c.rlimit.rlim_cur, usersFileLimit);
  libc.prlimit(0, c.RLIMIT_NOFILE, theirs.bytes, null);
  try {
    return start();
  } finally {
    libc.prlimit(0, c.RLIMIT_NOFILE, ours.bytes, null);
  }
}
