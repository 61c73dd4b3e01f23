// Where a terminal comes from: in a daemon, each has the surroundings of its own client.

/** What a terminal was started with. */
export interface Origin {
  /** The arguments after the program's name. */
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
  /** The instance name, unless `-name` gives one. */
  readonly programName: string;
}

/** A path of the user's, which may be relative to the terminal's folder or start with `~/`. */
export function resolvePath({ env, cwd }: Origin, path: string): string {
  if (/^~(\/|$)/.test(path) && env.HOME) return env.HOME + path.slice(1);
  return path.startsWith("/") ? path : `${cwd}/${path}`;
}
