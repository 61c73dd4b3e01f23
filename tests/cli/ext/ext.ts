// Runs `dxvt ext` and git, as a user would.

import assert from "node:assert/strict";
import { type Files, type Home, run, runDxvt } from "../../support/mod.ts";

/** The output of a subcommand that succeeds. */
export async function ext(home: Home, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await runDxvt(["ext", ...args], { home });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

/** The one line of a subcommand that fails. */
export async function refusal(home: Home, args: string[], options = {}): Promise<string> {
  const { status, stderr } = await runDxvt(["ext", ...args], { home, ...options });
  assert.notEqual(status, 0);
  assert.equal(stderr.split("\n").length, 2, stderr);
  return stderr;
}

/** A new repository in `home`. */
export async function repository(home: Home, name: string) {
  const path = `${home.path}/${name}`;
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@localhost"];
  const env = { HOME: "/nonexistent", PATH: Deno.env.get("PATH")! };
  const git = async (...args: string[]) =>
    (await run(["git", ...identity, ...args], { cwd: path, env })).trim();
  Deno.mkdirSync(path);
  await git("init", "--quiet", "--initial-branch=main");
  return {
    path,
    url: `file://${path}`,
    git,
    async commit(message: string, files: Files): Promise<string> {
      for (const [file, content] of Object.entries(files)) home.write(`${name}/${file}`, content);
      await git("add", "--all");
      await git("commit", "--quiet", "-m", message);
      return await git("rev-parse", "HEAD");
    },
  };
}
