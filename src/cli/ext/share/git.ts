// Reads a commit of a git repository as data. Nothing is checked out, so no hook, filter, attribute
// or submodule of the repository's has any effect, and no link is ever made.

import { MAX_BYTES, MAX_FILES } from "../../../extensions/trust/snapshot.ts";
import { userEnvironment } from "../../../system/launch.ts";

/** These would point git at another repository, as they do within a hook. */
const REPOSITORY_VARIABLE =
  /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|NAMESPACE|(ALTERNATE_)?OBJECT_DIRECTOR\w+)$/;
const SETTINGS = [
  "core.hooksPath=/dev/null",
  "protocol.ext.allow=never",
  "log.showSignature=false",
];
const MAX_COMMITS = 50;

async function git(args: readonly string[], input?: string): Promise<Uint8Array> {
  const env = Object.entries(userEnvironment())
    .filter(([name, value]) => !REPOSITORY_VARIABLE.test(name) && value.isWellFormed());
  let child;
  try {
    child = new Deno.Command("git", {
      args: [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args],
      clearEnv: true,
      // A partial clone on this machine would otherwise fetch as its own settings say.
      env: { ...Object.fromEntries(env), GIT_NO_LAZY_FETCH: "1" },
      stdin: input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  } catch (error) {
    throw error instanceof Deno.errors.NotFound ? new Error("that takes git; install it") : error;
  }
  const fed = input !== undefined && new Blob([input]).stream().pipeTo(child.stdin);
  const [{ success, stdout, stderr }] = await Promise.all([child.output(), fed]);
  if (success) return stdout;
  const lines = new TextDecoder().decode(stderr).trim().split(/[\r\n]+/);
  throw new Error(`git says: ${lines.slice(0, 2).join("; ").replaceAll("fatal: ", "")}`);
}

/** Whether this has the form of a URL for git, `HOST:PATH` included. */
export function isGitUrl(text: string): boolean {
  return /^[^/]+:./.test(text);
}

/** A URL without any password or token, to show. */
export function shownUrl(url: string): string {
  return url.replace(/^(https?:\/\/)[^/]*@/, "$1");
}

/** A bare clone, in a temporary folder that lasts until this is disposed of. */
export class Clone implements Disposable {
  readonly #folder = Deno.makeTempDirSync({ prefix: "dxvt-git-" });

  static async of(url: string): Promise<Clone> {
    if (url.startsWith("-")) throw new Error("a URL does not start with -");
    using held = new DisposableStack();
    const clone = held.use(new Clone());
    const flags = ["--quiet", "--bare", "--no-local", "--template="];
    await git(["clone", ...flags, "--", url, `${clone.#folder}/git`]);
    held.move();
    return clone;
  }

  /** The commit that a branch, a tag or a hash stands for; by default, the main branch's. */
  async commitOf(ref?: string): Promise<string> {
    const args = ["rev-parse", "--verify", "--end-of-options", `${ref ?? "HEAD"}^{commit}`];
    return await this.#text(...args).catch(() => {
      throw new Error(
        ref === undefined
          ? "the repository has no commit on its main branch; name another as URL#BRANCH"
          : `the repository has no branch, tag or commit ${ref}`,
      );
    });
  }

  /** A line for each commit that `to` has and `from` has not, the newest first. */
  async commitsBetween(from: string, to: string): Promise<string[]> {
    const follows = await this.#text("merge-base", "--is-ancestor", "--end-of-options", from, to)
      .then(() => true, () => false);
    const range = follows ? `${from}..${to}` : to;
    const text = await this.#text("log", "--format=%h %s (%an, %as)", "--end-of-options", range);
    const lines = text.split("\n");
    return [
      ...follows ? [] : ["(The installed commit is not among these: the history was rewritten.)"],
      ...lines.slice(0, MAX_COMMITS),
      ...lines.length > MAX_COMMITS ? [`and ${lines.length - MAX_COMMITS} more`] : [],
    ];
  }

  /** Writes a commit's plain files that are not hidden into a new folder, and says what it skipped. */
  async unpack(commit: string, name: string): Promise<{ folder: string; skipped: string[] }> {
    const listing = await this.#text("ls-tree", "-r", "-l", "-z", commit);
    const entries = Array.from(
      listing.matchAll(/(\d+) \w+ (\w+) +(\S+)\t([^\0]*)\0/g),
      ([, mode, id, size, path]) => ({ plain: mode.startsWith("100"), id, size: +size, path }),
      // That takes care of ".." too, which git itself would never have put in a tree.
    ).filter(({ path }) => !/(^|\/)(\.|\/|node_modules\/)/.test(path));
    const files = entries.filter(({ plain }) => plain);
    if (files.length > MAX_FILES || files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) {
      throw new Error(`the repository has over ${MAX_FILES} files or ${MAX_BYTES >> 20} MB`);
    }
    const ids = files.map(({ id }) => `${id}\n`).join("");
    const blobs = await git(["--git-dir", `${this.#folder}/git`, "cat-file", "--batch"], ids);
    const folder = `${this.#folder}/files/${name}`;
    Deno.mkdirSync(folder, { recursive: true });
    let at = 0;
    for (const { path, size } of files) {
      const start = blobs.indexOf(0x0a, at) + 1;
      at = start + size + 1;
      Deno.mkdirSync(`${folder}/${path}`.replace(/\/[^/]*$/, ""), { recursive: true });
      Deno.writeFileSync(`${folder}/${path}`, blobs.subarray(start, start + size));
    }
    return { folder, skipped: entries.filter(({ plain }) => !plain).map(({ path }) => path) };
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.#folder, { recursive: true });
  }

  async #text(...args: string[]): Promise<string> {
    const bytes = await git(["--git-dir", `${this.#folder}/git`, ...args]);
    return new TextDecoder().decode(bytes).trim();
  }
}
