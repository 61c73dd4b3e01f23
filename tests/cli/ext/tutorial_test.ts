// Follows the docs as a reader would. A block marked `sh TAG` is typed, and `ts TAG/FILE` is saved.

import assert from "node:assert/strict";
import { resolve } from "node:path";
import { describe, it } from "node:test";
import { shellWord } from "../../../src/cli/shell_word.ts";
import { DENO_FLAGS } from "../../../src/system/launch.ts";
import { EXT, warned } from "../../extensions/probe.ts";
import {
  createHome,
  type Home,
  PROJECT_ROOT,
  sharedDisplay,
  spawnDxvt,
  startTerminal,
  until,
} from "../../support/mod.ts";
import { ENVIRONMENT } from "../../support/environment.ts";

function blocksOf(page: string, tag: string): { file?: string; text: string }[] {
  const text = Deno.readTextFileSync(`${PROJECT_ROOT}/docs/extensions/${page}.md`);
  const blocks = text.matchAll(new RegExp(`^\`\`\`\\w+ ${tag}(?:/(\\S+))?\\n([^]*?)^\`\`\``, "gm"));
  return Array.from(blocks, ([, file, text]) => ({ file, text }));
}

async function follow(home: Home, script: string, options = {}): Promise<string> {
  const built = Deno.env.get("DXVT");
  const program = built
    ? [resolve(built)]
    : [Deno.execPath(), "run", "--quiet", ...DENO_FLAGS, `${PROJECT_ROOT}/main.ts`];
  home.write("bin/dxvt", `#!/bin/sh\nexec ${program.map(shellWord).join(" ")} "$@"\n`);
  const env = {
    PATH: `${home.path}/bin:${ENVIRONMENT.PATH}`,
    TMPDIR: home.path,
    XDG_CACHE_HOME: `${home.path}/.cache`,
    ...options.env,
  };
  await using shell = spawnDxvt(["-ec", script], { home, executable: "sh", ...options, env });
  // It takes many steps, so patience is for each that prints something.
  while (shell.status === undefined) {
    const { stdout } = shell;
    await until(() => shell.status !== undefined || shell.stdout !== stdout, () => stdout);
  }
  const result = await shell.result();
  assert.equal(result.status, 0, result.stdout + result.stderr);
  return result.stdout;
}

describe("the tutorial", () => {
  it("goes from nothing to an extension that is tested, and installed in another home", async () => {
    using home = createHome();
    const script = blocksOf("tutorial", "walk")
      .map(({ file, text }) => file ? `cat > ${file} <<'END'\n${text}END\n` : text).join("");
    const said = await follow(home, `trap 'kill $!' EXIT\n${script}`, {
      display: await sharedDisplay(),
    });
    assert.deepEqual(said.match(/^\d+ passed.*/gm), [1, 2, 2].map((n) => `${n} passed, 0 failed`));
    assert.match(said, /^tally loads\.$/m);
    assert.match(said, /Say where the record is[^]*^Updated tally/m);
    assert.match(said, /^tally +granted: screen-read .*keeps the record\n +from file:.*tally at/m);
  });
});

describe("the way to use a library", () => {
  it("works, and puts the library under the hash", async () => {
    using home = createHome();
    const [commands, module] = blocksOf("commands", "library");
    const network = Object.entries(Deno.env.toObject())
      .filter(([name]) => /^npm_config_registry$|_proxy$|cert/i.test(name));
    const said = await follow(home, commands.text, { env: Object.fromEntries(network) });
    assert.match(said, /import ms from "\.\/lib\/npm\/ms\.js"/);
    const library = home.read(`${EXT}/clock/lib/npm/ms.js`);
    assert.doesNotMatch(library, /\.cache|deno\/npm/);
    home.write(`${EXT}/clock/mod.ts`, `//:META:PERMISSION:sys why\n${module.text}`);
    await follow(home, "dxvt ext grant clock; dxvt ext check clock");
    await using term = await startTerminal({ home, args: ["-pe", "clock"] });
    await warned(term, /^dxvt: clock: 1 day$/m);
    home.write(`${EXT}/clock/lib/npm/ms.js`, `${library}\n`);
    assert.match(await follow(home, "dxvt ext list"), /^clock +changed since it was granted/m);
  });
});
