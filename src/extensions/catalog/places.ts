// Where a user's extensions and grants are kept.

/** The folders and files that an environment implies. */
export interface Places {
  /** "" without a HOME. */
  readonly home: string;
  /** dxvt's folder of settings; undefined with neither HOME nor XDG_CONFIG_HOME. */
  readonly config: string | undefined;
  /** The folders that are searched before the bundled extensions, in order. */
  readonly searchPath: readonly string[];
}

/** Where distributions put urxvt's extensions. They are searched last, and only for Perl. */
export const URXVT_FOLDERS: readonly string[] = [
  "/usr/local/lib",
  `/usr/lib/${Deno.build.arch}-linux-gnu`,
  "/usr/lib64",
  "/usr/lib",
].map((folder) => `${folder}/urxvt/perl`);

/** `library` is the `perl-lib` resource. Relative folders start at `cwd`. */
export function placesOf(
  env: Readonly<Record<string, string | undefined>>,
  library: string | undefined,
  cwd: string,
): Places {
  const home = env.HOME ?? "";
  const base = env.XDG_CONFIG_HOME?.startsWith("/")
    ? env.XDG_CONFIG_HOME
    : home && `${home}/.config`;
  const config = base ? `${base}/dxvt` : undefined;
  const folders = [library, env.DXVT_EXT_LIB, env.URXVT_PERL_LIB]
    .flatMap((list) => list?.split(":") ?? [])
    .concat(config ? `${config}/ext` : "", home && `${home}/.urxvt/ext`)
    .filter((folder) => folder !== "")
    .map((folder) => folder.replace(/^~(?=\/|$)/, home))
    .map((folder) => folder.startsWith("/") ? folder : `${cwd}/${folder}`);
  return { home, config, searchPath: [...new Set(folders)] };
}

/** The folder of settings, or an error that says why there is none. */
export function configFolder({ config }: Places): string {
  if (config === undefined) throw new Error("neither HOME nor XDG_CONFIG_HOME is set; set one");
  return config;
}
