// Deno behind the fence: what it must still do, and what it must no longer.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, run } from "../../../support/mod.ts";
import { readProc } from "../../../support/process.ts";
import { expectValues } from "../../outcomes.ts";
import { extension, heard, hosts, startWith, warned } from "../../probe.ts";

describe("a Deno host", () => {
  it("has the fence on every thread, and none of the environment's secrets", async () => {
    await using started = await startWith({ a: extension([], "say(1)") }, {
      env: { KEY: "secret" },
    });
    await heard(started.term);
    const [host] = hosts(started.term);
    const threads = Array.from(Deno.readDirSync(`/proc/${host}/task`), ({ name }) => name)
      .map((id) => readProc(host, `task/${id}/status`)).filter(Boolean);
    assert.ok(threads.length > 2);
    for (const status of threads) assert.match(status, /NoNewPrivs:\t1\nSeccomp:\t2/);
    const environ = readProc(host, "environ").replace(/(?<=ENVIRONMENT_\d+=)[^\0]*/g, atob);
    assert.match(environ, /DENO_DIR/);
    assert.doesNotMatch(environ, /secret|HOME=|DISPLAY=/);
  });

  it("keeps the local time and the locale, and stores nothing", () =>
    expectValues([], [
      ["new Date(0).getHours()", 9],
      ["Intl.DateTimeFormat().resolvedOptions().timeZone", "Asia/Tokyo"],
      ['caches.open("a")', /^NotCapable: /],
      ["[typeof localStorage, typeof Deno.openKv]", ["undefined", "undefined"]],
      [
        `new (await import("node:sqlite")).DatabaseSync(":memory:")
          .exec("pragma temp_store = file; create temp table t as select randomblob(20e6)")`,
        /unable to open|I\/O error/,
      ],
      [
        `new Promise((done) => new Worker(
          'data:text/javascript,caches.open("a").then(() => postMessage("stored"), () => postMessage("no"))',
          { type: "module" }).onmessage = ({ data }) => done(data))`,
        "no",
      ],
    ], { env: { TZ: "Asia/Tokyo" } }));

  it("has all of sys", async () => {
    const os = '(await import("node:os"))';
    const { cpus, userInfo } = await import("node:os");
    await expectValues(["sys"], [
      ["[Deno.hostname(), Deno.osRelease(), Deno.uid()]", [
        Deno.hostname(),
        Deno.osRelease(),
        Deno.uid(),
      ]],
      ["Deno.systemMemoryInfo().total", Deno.systemMemoryInfo().total],
      ["Deno.systemMemoryInfo().available > 0 && Deno.osUptime() > 0", true],
      ["Deno.loadavg().length", 3],
      ["Deno.networkInterfaces().some(({ address }) => address === '127.0.0.1')", true],
      [`${os}.cpus().map(({ model }) => model)`, cpus().map(({ model }) => model)],
      [`${os}.userInfo().username`, userInfo().username],
      ["Deno.memoryUsage().rss > 0", true],
    ]);
  });

  it("makes, replaces, watches and removes the files that it was granted", async () => {
    using home = createHome({ "old": "", "folder/.keep": "" });
    const at = (path: string) => JSON.stringify(`${home.path}/${path}`);
    const scopes = ["new", "old", "deep/er", "folder"].flatMap((
      path,
    ) => [`read=~/${path}`, `write=~/${path}`]);
    await expectValues(scopes, [
      [`Deno.writeTextFile(${at("new")}, "N")`, "done"],
      [`Deno.rename(${at("new")}, ${at("old")})`, "done"],
      [`Deno.readTextFile(${at("old")})`, "N"],
      [`Deno.mkdir(${at("deep/er")}, { recursive: true })`, "done"],
      [`Deno.copyFile(${at("old")}, ${at("deep/er/copy")})`, "done"],
      [`Deno.chmod(${at("old")}, 0o600)`, "done"],
      [
        `{ using watcher = Deno.watchFs(${at("folder")});
          Deno.renameSync(${at("old")}, ${at("folder/moved")});
          for await (const { paths } of watcher) return paths[0].split("/").pop(); }`,
        "moved",
      ],
      [`Deno.remove(${at("deep/er")}, { recursive: true })`, "done"],
      [`Deno.readTextFile(new URL(import.meta.url)).then((code) => code.length > 0)`, true],
    ], { home });
  });

  it("follows the links in a granted folder, but none that it could have aimed", async () => {
    using home = createHome({ "dot/rc": "R", "dot/sub/x": "X", "far/y": "Y", "key/z": "Z" });
    const links = {
      "conf/rc": "../dot/rc",
      "conf/deep/sub": "../../dot/sub",
      "conf/home": "..",
      "data/y": `${Deno.realPathSync(home.path)}/far/y`,
      "data/z": "../key/z",
    };
    for (const [link, target] of Object.entries(links)) {
      home.write(link.replace(/[^/]+$/, ".keep"), "");
      Deno.symlinkSync(target, `${home.path}/${link}`);
    }
    const read = (path: string) => `Deno.readTextFile("${home.path}/${path}")`;
    await expectValues(["read=~/conf", "read=~/data", "write=~/data"], [
      [read("conf/rc"), "R"],
      [read("conf/deep/sub/x"), "X"],
      [read("data/y"), "Y"],
      [`Deno.writeTextFile("${home.path}/data/y", "new")`, "done"],
      [read("dot/rc"), /^NotCapable: /],
      [read("conf/home/key/z"), /^PermissionDenied: /],
      [read("data/z"), /^PermissionDenied: /],
    ], { home });
    assert.equal(home.read("far/y"), "new");
  });

  it("names the cure when the kernel refuses what Deno allows", async () => {
    using home = createHome({ "data/.keep": "", "empty/.keep": "", "key/z": "" });
    Deno.symlinkSync("../key/z", `${home.path}/data/z`);
    await using started = await startWith({
      a: extension(["read=~/data", "write=~/data"], `Deno.readFileSync("${home.path}/data/z");`),
      b: extension(
        ["write=~/empty"],
        `Deno.removeSync("${home.path}/empty", { recursive: true });`,
      ),
    }, { home });
    await warned(started.term, /a: .*grant its target too/);
    await warned(started.term, /b: .*grant the folder above/);
  });

  it("reaches a host by its name, over TLS, and serves", async () => {
    using home = createHome();
    const [key, cert, ca, caKey] = ["key", "cert", "ca", "ca-key"].map((name) =>
      `${home.path}/${name}.pem`
    );
    const make = (...more: string[]) =>
      run([
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "ec",
        "-pkeyopt",
        "ec_paramgen_curve:P-256",
        "-nodes",
        ...more,
      ]);
    await make("-subj", "/CN=authority", "-keyout", caKey, "-out", ca);
    await make(
      ...["-subj", "/CN=localhost", "-keyout", key, "-out", cert, "-CA", ca, "-CAkey", caKey],
      ...["-addext", "subjectAltName=DNS:localhost", "-addext", "basicConstraints=CA:FALSE"],
    );
    const tls = { key: home.read("key.pem"), cert: home.read("cert.pem") };
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {}, ...tls },
      () => new Response("over TLS"),
    );
    const address = `localhost:${server.addr.port}`;
    await expectValues([`net=${address}`], [
      [`(await fetch("https://${address}/")).text()`, "over TLS"],
    ], { home, env: { DENO_CERT: ca } });
    await expectValues(["net=127.0.0.1"], [[
      `{ await using own = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response("own"));
         return await (await fetch("http://127.0.0.1:" + own.addr.port)).text(); }`,
      "own",
    ]]);
  });

  it("reaches a Unix socket with all that Deno asks for one", async () => {
    using home = createHome();
    const path = `${home.path}/socket`;
    using _ = Deno.listen({ transport: "unix", path });
    await expectValues(["net", `read=${path}`, `write=${path}`], [
      [`(await Deno.connect({ transport: "unix", path: "${path}" })).close()`, "done"],
    ], { home });
  });
});
