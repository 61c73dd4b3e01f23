// Programs that a fenced extension starts with Deno's and Node's own calls.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, isAlive, until } from "../../../support/mod.ts";
import { expectValues } from "../../outcomes.ts";
import { extension, heard, hosts, startWith } from "../../probe.ts";

const sh = (script: string, options = "") =>
  `new Deno.Command("sh", { args: ["-c", ${JSON.stringify(script)}], ${options} })`;

describe("Deno.Command", () => {
  it("runs a program outside the fence, with the terminal's environment", async () => {
    using home = createHome({ secret: "s" });
    await expectValues(["run=sh", "run=xprop", "env=MINE"], [
      [`text((await ${sh('cat ~/secret; echo "$HIDDEN" >~/out')}.output()).stdout)`, "s"],
      [`new Deno.Command("xprop", { args: ["-root"] }).outputSync().code`, 0],
      [`text(${sh("grep Seccomp: /proc/self/status")}.outputSync().stdout)`, "Seccomp:\t0\n"],
      [
        `text(${sh("pwd; echo $A", 'cwd: "/usr", env: { A: "b" }')}.outputSync().stdout)`,
        "/usr\nb\n",
      ],
      [`text(${sh("pwd; echo $HIDDEN", "clearEnv: true")}.outputSync().stdout)`, "/\n\n"],
      [`(Deno.env.set("MINE", "set"), text(${sh("echo $MINE")}.outputSync().stdout))`, "set\n"],
    ], { home, env: { HIDDEN: "h" } });
    assert.equal(home.read("out"), "h\n");
  });

  it("has pipes, statuses and signals", async () => {
    const piped = 'stdin: "piped", stdout: "piped"';
    await expectValues(["run=sh", "run=missing"], [
      [
        `(({ code, success, stderr }) => [code, success, text(stderr)])(${
          sh("echo e >&2; exit 3")
        }.outputSync())`,
        [3, false, "e\n"],
      ],
      [`${sh("head -c 3000000 /dev/zero")}.outputSync().stdout.length`, 3e6],
      [
        `{ const child = ${sh("cat", piped)}.spawn();
          ReadableStream.from([new Uint8Array(3e6)]).pipeTo(child.stdin);
          return (await child.stdout.bytes()).length; }`,
        3e6,
      ],
      [
        `{ const child = ${sh("echo $$; exec sleep 100", piped)}.spawn();
          const { value } = await child.stdout.getReader().read();
          child.kill("SIGINT");
          return [parseInt(text(value)) === child.pid, await child.status]; }`,
        [true, { success: false, code: 130, signal: "SIGINT" }],
      ],
      [
        `{ const child = ${sh("exec yes", piped)}.spawn();
          await child.stdout.cancel();
          return (await child.status).signal; }`,
        "SIGPIPE",
      ],
      [
        `(await ${sh("exec sleep 100", "signal: AbortSignal.timeout(1)")}.output()).signal`,
        "SIGTERM",
      ],
      [
        `(await Promise.all(Array.from({ length: 40 }, () => ${sh("sleep 0.2")}.output()))).length`,
        40,
      ],
      [`(await Deno.spawnAndWait("sh", ["-c", "exit 4"])).code`, 4],
      [`${sh("", 'stdout: "null"')}.outputSync().stdout`, /^TypeError: .*not piped/],
      [`new Deno.Command("missing").spawn()`, /^NotFound: cannot run missing/],
      [`new Deno.Command("true").spawn()`, /^NotCapable: .*"run=true"/],
      [`${sh("", 'env: { LD_PRELOAD: "x" }')}.spawn()`, /^NotCapable: .*LD_PRELOAD/],
      [`Deno.kill(${sh("")}.spawn().pid)`, /^NotCapable: .*"run"/],
    ]);
  });

  it("signals by id with all of run", () =>
    expectValues(["run"], [[
      `{ const child = ${sh("exec sleep 100")}.spawn();
         Deno.kill(child.pid, "SIGHUP");
         return (await child.status).signal; }`,
      "SIGHUP",
    ]]));

  it("can be waited for inside a listener", async () => {
    await using run = await startWith({
      a: extension(["run=sh"], `term.on("bell", () => say(${sh("exit 5")}.outputSync().code));`),
    });
    await run.term.write("\x07");
    assert.deepEqual(await heard(run.term), [5]);
  });

  it("keeps no descriptor for a program that has ended, or never started", async () => {
    await using run = await startWith({
      a: extension(
        ["run=sh"],
        `term.on("bell", () => void (async () => {
          for (let i = 0; i < 10; i++) {
            await ${sh("echo")}.output();
            await ${sh("", 'stdin: "piped"')}.spawn().status;
            attempt(() => new Deno.Command("true").output());
            ${sh("echo")}.outputSync();
          }
          say(1);
        })());`,
      ),
    });
    const open = () =>
      [run.term.process.pid, ...hosts(run.term)]
        .map((pid) => Array.from(Deno.readDirSync(`/proc/${pid}/fd`)).length);
    await run.term.write("\x07");
    await heard(run.term);
    const before = open();
    await run.term.write("\x07");
    await heard(run.term, 2);
    await until(() => open().every((count, i) => count <= before[i]), () => `${before}, ${open()}`);
  });

  for (const how of ["closes", "is killed"]) {
    it(`leaves no detached child when the terminal ${how}`, async () => {
      const command = sh("sleep 600 & echo $$ $!; wait", 'detached: true, stdout: "piped"');
      await using run = await startWith({
        a: extension(
          ["run=sh"],
          `${command}.spawn().stdout.getReader().read()
            .then(({ value }) => say(new TextDecoder().decode(value).split(" ").map(Number)));`,
        ),
      });
      const [family] = await heard(run.term);
      assert.deepEqual(family.map(isAlive), [true, true]);
      if (how === "closes") await run.term.child.exit(0);
      else run.term.process.kill("SIGKILL");
      await until(() => !family.some(isAlive));
    });
  }
});

describe("node:child_process", () => {
  it("runs programs in each of its ways", async () => {
    using home = createHome({ "secret": "s", "out/.keep": "" });
    const cp = '(await import("node:child_process"))';
    const once = '(await import("node:events")).once';
    const promisify = '(await import("node:util")).promisify';
    await expectValues(["run=sh", "run=cat", "run=missing", "write=~/out"], [
      [`${cp}.execSync("cat ~/secret", { encoding: "utf8" })`, "s"],
      [`String(${cp}.execFileSync("cat", { input: "in" }))`, "in"],
      [`${cp}.spawnSync("sh", ["-c", "exit 2"]).status`, 2],
      [`${cp}.spawnSync("sh", ["-c", "sleep 100"], { timeout: 20 }).error.code`, "ETIMEDOUT"],
      [`${cp}.spawnSync("cat", ["/dev/zero"], { maxBuffer: 10 }).error.code`, "ENOBUFS"],
      [`${promisify}(${cp}.exec)("echo $HIDDEN$A", { env: { A: "a" } })`, {
        stdout: "a\n",
        stderr: "",
      }],
      [`Deno.env.toObject()`, /^NotCapable: /],
      [`${cp}.spawnSync("missing").error.code`, "ENOENT"],
      [`${promisify}(${cp}.exec)("echo $HIDDEN; echo e >&2")`, { stdout: "h\n", stderr: "e\n" }],
      [`${promisify}(${cp}.exec)("exit 7").catch((error) => error.code)`, 7],
      [
        `${promisify}(${cp}.exec)("exec sleep 100", { timeout: 20 }).catch((e) => e.signal)`,
        "SIGTERM",
      ],
      [`${promisify}(${cp}.execFile)("missing").catch((error) => error.code)`, "ENOENT"],
      [`${promisify}(${cp}.execFile)("true")`, /^NotCapable: .*"run=true"/],
      [
        `{ const child = ${cp}.spawn("sh", ["-c", "cat >&3"], { stdio: ["pipe", "ignore", 2, "pipe"] });
          let got = "";
          child.stdio[3].on("data", (data) => got += data);
          child.stdin.end("through");
          return [await ${once}(child, "close"), got]; }`,
        [[0, null], "through"],
      ],
      [
        `{ const fd = (await import("node:fs")).openSync("${home.path}/out/log", "w");
          return ${once}(${cp}.spawn("sh", ["-c", "echo logged"], { stdio: [0, fd, fd] }), "close"); }`,
        [0, null],
      ],
      [
        `${cp}.spawnSync("cat", { stdio: [0, 1, 2, +self.name.match(/\\d+/)[0]] }).error.message`,
        /cannot run cat/,
      ],
    ], { home, env: { HIDDEN: "h" } });
    assert.equal(home.read("out/log"), "logged\n");
  });
});
