// The built executable, copied alone, in the hands of a user who is not root and has no Deno.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, runDxvt, sharedDisplay, startTerminal, until } from "../../support/mod.ts";
import { AS_ORDINARY_USER, giveToOrdinaryUser } from "../../support/ordinary_user.ts";
import { ENVIRONMENT } from "../../support/environment.ts";

const built = Deno.env.get("DXVT");

const EXTENSION = `//:META:PERMISSION:screen-read to read what you print
import type { Terminal } from "dxvt";

export default function (term: Terminal): void {
  term.on("addLines", (text: string) => void console.warn(\`saw \${text}\`));
}
`;

function install(files = {}) {
  const home = createHome(files);
  Deno.removeSync(`${home.path}/.cache`);
  Deno.copyFileSync(built, `${home.path}/dxvt`);
  return home;
}

describe("dist/dxvt alone", { skip: !built }, () => {
  it("opens a shell and runs a granted extension", async () => {
    using home = install({ ".config/dxvt/ext/watcher.ts": EXTENSION });
    await giveToOrdinaryUser(home.path);
    const options = {
      home,
      executable: `${home.path}/dxvt`,
      wrapper: AS_ORDINARY_USER,
      env: { PATH: "/usr/bin:/bin" },
    };
    assert.equal((await runDxvt(["ext", "grant", "watcher"], options)).status, 0);

    await using term = await startTerminal({
      ...options,
      args: ["-pe", "watcher"],
      command: ["sh"],
    });
    await term.type("echo user$(id -u)\n");
    await term.waitForText(/user[1-9]\d*$/m);
    await until(() => /watcher: saw .*user[1-9]/s.test(term.stderr), () => term.stderr);
    await term.type("exit\n");
    assert.equal(await term.process.exited(), 0);
  });

  it("gives the shell the user's environment, with only a terminal's own variables added", async () => {
    using home = createHome();
    const env = { DENO_DIR: "/mine", DENO_V8_FLAGS: "--mine", "odd.name": "kept" };
    // cp, unlike a shell, adds nothing to its environment.
    const args = ["-e", "cp", "/proc/self/environ", `${home.path}/environ`];
    assert.equal((await runDxvt(args, { home, env, display: await sharedDisplay() })).stderr, "");
    const entries = home.read("environ").split("\0").filter(Boolean);
    const given = [...Object.keys(ENVIRONMENT), "DISPLAY", "HOME", "SHELL", "XDG_RUNTIME_DIR"];
    const added = ["COLORFGBG", "COLORTERM", "TERM", "WINDOWID"];
    assert.deepEqual(
      entries.filter((entry) => ![...given, ...added].includes(entry.split("=")[0])).sort(),
      ["DENO_DIR=/mine", "DENO_V8_FLAGS=--mine", "odd.name=kept"],
    );
  });
});
