// Programs that a fenced extension starts with Deno's and Node's own calls.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, isAlive, until } from "../../../support/mod.ts";
import { expectValues } from "../../outcomes.ts";
import { EXT, extension, heard, hosts, startWith } from "../../probe.ts";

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
      [`new Deno.Command("sh", { args: ["x".repeat(1e7)] }).spawn()`, /too long; .*stdin/],
      [`new Deno.Command("missing").spawn()`, /^NotFound: cannot run missing/],
      [`new Deno.Command("true").spawn()`, /^NotCapable: .*"run=true"/],
      [`${sh("", 'env: { LD_PRELOAD: "x" }')}.spawn()`, /^NotCapable: .*LD_PRELOAD/],
      [`Deno.kill(${sh("")}.spawn().pid)`, /^NotCapable: .*"run"/],
    ]);
  });

  it("lets a writer reuse its buffer, and a reader bring its own", () =>
    expectValues(["run=sh"], [[
      `{ const child = ${sh("cat", 'stdin: "piped", stdout: "piped"')}.spawn();
         const writer = child.stdin.getWriter();
         for (const byte = Uint8Array.of(65); byte[0] < 68; byte[0]++) await writer.write(byte);
         await writer.close();
         const reader = child.stdout.getReader({ mode: "byob" });
         const read = async () => text((await reader.read(new Uint8Array(1))).value);
         return [await read(), await read(), await read(), await read()]; }`,
      ["A", "B", "C", ""],
    ]]));

  it("takes the user's own uid and gid, and others from root", () =>
    expectValues(["run=sh"], [
      [`${sh("exit 3", `uid: ${Deno.uid()}, gid: ${Deno.gid()}`)}.outputSync().code`, 3],
      [
        `text(${sh("id -u; id -G", "uid: 1, gid: 2")}.outputSync().stdout)`,
        Deno.uid() === 0 ? "1\n2\n" : /^PermissionDenied: .*only root/,
      ],
      [`new Deno.Command("true", { uid: 1 }).spawn()`, /^NotCapable: .*"run=true"/],
    ]));

  it("stands behind Deno.run", () =>
    expectValues(["run=cat"], [
      [
        `{ const child = Deno.run({ cmd: ["cat"], stdin: "piped", stdout: "piped" });
           await child.stdin.write(Uint8Array.of(65, 66, 67));
           child.stdin.close();
           const count = await child.stdout.read(new Uint8Array(1));
           return [count, text(await child.output()), await child.status()]; }`,
        [1, "BC", { success: true, code: 0 }],
      ],
      [
        `{ const child = Deno.run({ cmd: ["cat"], stdin: "piped" });
           child.kill("SIGINT");
           return child.status(); }`,
        { success: false, code: 130, signal: 2 },
      ],
      [`Deno.run({ cmd: ["true"] })`, /^NotCapable: .*"run=true"/],
    ]));

  it("works in the workers of a worker, unless they are made without run", async () => {
    using home = createHome({
      [`${EXT}/lib/work.ts`]: `import { execSync } from "node:child_process";
        onmessage = async ({ data: depth }) => {
          if (depth > 0) {
            const worker = new Worker(import.meta.url, { type: "module" });
            worker.onmessage = ({ data }) => postMessage(data);
            return worker.postMessage(depth - 1);
          }
          try {
            postMessage([(await ${sh("exit 3")}.output()).code, String(execSync("echo a"))]);
          } catch (error) {
            postMessage(error.name);
          }
        };`,
    });
    const ask = (depth: number, options = "") =>
      `new Promise((done) => {
        // A lone file's own files are those that it imports.
        if (false) import("./lib/work.ts");
        const worker = new Worker(new URL("./lib/work.ts", import.meta.url), { type: "module", ${options} });
        worker.onmessage = ({ data }) => done(data);
        worker.postMessage(${depth});
      })`;
    await expectValues(["run=sh"], [
      [ask(0), [3, "a\n"]],
      [ask(1), [3, "a\n"]],
      [ask(0, 'deno: { permissions: "none" }'), "NotCapable"],
    ], { home });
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

  it("has an IPC channel, which either side can close", async () => {
    using home = createHome({
      "double.cjs": `process.on("message", (n) => n ? process.send(2 * n) : process.disconnect());`,
    });
    const talk = (ending: string) =>
      `{ const { once } = await import("node:events");
         const child = (await import("node:child_process")).fork("${home.path}/double.cjs");
         child.send(21);
         const [answer] = await once(child, "message");
         ${ending};
         const [, status] = await Promise.all([once(child, "disconnect"), once(child, "close")]);
         return [answer, status, child.connected, await new Promise((r) => child.send(1, (e) => r(e.code)))]; }`;
    const expected = [42, [0, null], false, "ERR_IPC_CHANNEL_CLOSED"];
    await expectValues(["run", "read", "env"], [
      [talk("child.send(0)"), expected],
      [talk("child.disconnect()"), expected],
    ], { home });
  });
});
