import assert from "node:assert/strict";
import { dirname } from "node:path";
import { after, describe, it } from "node:test";
import { pack } from "../../../tools/build/pack.ts";
import { createHome, PROJECT_ROOT, run, spawn, untilEqual } from "../../support/mod.ts";
import { AS_ORDINARY_USER, giveToOrdinaryUser, IS_ROOT } from "../../support/ordinary_user.ts";

const REPORTER = `${import.meta.dirname}/report_launch.ts`;

const work = createHome();
const executable = `${work.path}/dxvt`;
await run([Deno.execPath(), "bundle", "--output", `${work.path}/bundle/main.js`, REPORTER]);
await pack(`${work.path}/bundle`, executable, `${PROJECT_ROOT}/dist`);
Deno.chmodSync(work.path, 0o755);

async function report(argv, env, cwd = work.path) {
  await using process = spawn(argv, { env, cwd });
  const { status, stdout, stderr } = await process.result();
  assert.equal(status, 0, stderr);
  return { ...JSON.parse(stdout), stderr };
}

async function folderOfUser(mode) {
  const path = Deno.makeTempDirSync({ dir: work.path });
  await giveToOrdinaryUser(path);
  Deno.chmodSync(path, mode);
  return path;
}

describe("the self-unpacking executable", () => {
  after(() => work[Symbol.dispose]());
  const XDG_CACHE_HOME = `${work.path}/cache`;

  it("unpacks once into a private folder, also when several start at once", async () => {
    const reports = await Promise.all(
      [1, 2, 3].map(() => report([executable], { XDG_CACHE_HOME })),
    );
    const [{ runtime }] = reports;
    assert.deepEqual(
      reports.map((each) => [each.runtime, each.stderr]),
      Array(3).fill([runtime, ""]),
    );
    assert.equal(dirname(dirname(runtime)), `${XDG_CACHE_HOME}/dxvt`);
    assert.equal(Deno.statSync(`${XDG_CACHE_HOME}/dxvt`).mode & 0o777, 0o700);
    const kinds = [...Deno.readDirSync(`${XDG_CACHE_HOME}/dxvt`)].map(({ name }) =>
      name.split("-")[0]
    );
    assert.deepEqual(kinds.sort(), ["app", "runtime"]);

    const { ino } = Deno.statSync(runtime);
    await report([executable], { XDG_CACHE_HOME });
    assert.equal(Deno.statSync(runtime).ino, ino);
  });

  it("unpacks again what a cache cleaner has removed", async () => {
    const { runtime } = await report([executable], { XDG_CACHE_HOME });
    Deno.removeSync(runtime);
    assert.equal((await report([executable], { XDG_CACHE_HOME })).runtime, runtime);
  });

  it("removes the folders of other builds, once no process runs from them", async () => {
    const cached = () => Array.from(Deno.readDirSync(`${XDG_CACHE_HOME}/dxvt`), (f) => f.name);
    const own = cached();
    const busy = work.write(`cache/dxvt/app-busy${Deno.pid}/main.js`, "");
    for (const name of ["app-idle", "runtime-idle", "notes"]) {
      work.write(`cache/dxvt/${name}/x`, "");
    }
    const leaves = async (...names) => {
      await report([executable], { XDG_CACHE_HOME });
      await untilEqual(() => cached().sort(), [...own, ...names].sort());
    };
    {
      await using _running = spawn(["tail", "-f", busy]);
      await leaves(`app-busy${Deno.pid}`, "notes");
    }
    await leaves("notes");
  });

  it("starts in a folder that has been deleted", async () => {
    const script = 'mkdir gone; cd gone; rmdir ../gone; exec "$0"';
    assert.equal((await report(["sh", "-c", script, executable], { XDG_CACHE_HOME })).name, "dxvt");
  });

  it("passes on its arguments, its name and an open descriptor", async () => {
    const link = `${work.path}/a folder/dxvtc`;
    Deno.mkdirSync(dirname(link));
    Deno.symlinkSync(executable, link);
    const args = ["descriptor", "--help", "--", "", "a  b", "*", "$HOME"];
    const seen = await report(["/bin/sh", "-c", '"$@" 3</dev/zero', "sh", link, ...args], {
      XDG_CACHE_HOME,
    });
    assert.deepEqual([seen.name, seen.args, seen.stderr], ["dxvtc", args, "/dev/zero\n"]);
  });

  it("knows the user's environment exactly, and is not swayed by it", async () => {
    const env = {
      XDG_CACHE_HOME,
      "BASH_FUNC_greet%%": "() { echo hello\n}",
      DENO_DIR: "/nowhere",
      DENO_V8_FLAGS: "--no-such-flag",
      PATH: "/nowhere",
      cache: "é",
      EMPTY: "",
      LARGE: "x".repeat(100_000),
      LARGER: "y".repeat(120_000),
    };
    for (const args of [[], ["again"]]) {
      const seen = await report([executable, ...args], env);
      assert.deepEqual([seen.env, seen.stderr], [env, ""]);
    }
  });

  it("ignores the project that it is started in", async () => {
    work.write("project/deno.json", "{ broken");
    work.write("project/package.json", "{ broken");
    assert.equal(
      (await report([executable], { XDG_CACHE_HOME }, `${work.path}/project`)).stderr,
      "",
    );
  });

  it("runs for an ordinary user whose HOME is read-only, missing, unset or not UTF-8", async () => {
    const TMPDIR = await folderOfUser(0o700);
    for (const home of [{ HOME: await folderOfUser(0o500) }, { HOME: `${TMPDIR}/missing` }, {}]) {
      const { runtime, stderr } = await report([...AS_ORDINARY_USER, executable], {
        TMPDIR,
        ...home,
      });
      assert.ok(runtime.startsWith(`${TMPDIR}/dxvt-cache-`), runtime);
      assert.equal(stderr, "");
    }
    assert.equal([...Deno.readDirSync(TMPDIR)].length, 1);
    const script = `export HOME=$TMPDIR/$(printf 'caf\\351'); mkdir $HOME; "$0"; rm -r $HOME`;
    const { env } = await report([...AS_ORDINARY_USER, "sh", "-c", script, executable], { TMPDIR });
    assert.equal(env.HOME, `${TMPDIR}/caf\udce9`);
  });

  it("does not use a cache folder that another user owns", { skip: !IS_ROOT }, async () => {
    const TMPDIR = await folderOfUser(0o700);
    Deno.chmodSync(`${XDG_CACHE_HOME}/dxvt`, 0o777);
    Deno.chmodSync(XDG_CACHE_HOME, 0o777);
    const { runtime } = await report([...AS_ORDINARY_USER, executable], { TMPDIR, XDG_CACHE_HOME });
    assert.ok(runtime.startsWith(`${TMPDIR}/`), runtime);
  });
});

describe("a start by deno task", () => {
  it("leaves out of the user's environment what the task runner adds", async () => {
    using home = createHome({
      "deno.json": JSON.stringify({ tasks: { start: `ADDED=1 deno run -A ${REPORTER}` } }),
    });
    const env = { HOME: home.path, PATH: "/usr/bin:/bin", DENO_NO_UPDATE_CHECK: "1" };
    assert.deepEqual((await report([Deno.execPath(), "task", "start"], env, home.path)).env, env);
  });

  it("drops the separator before the arguments, and knows the user's limit", async () => {
    using home = createHome({
      "deno.json": JSON.stringify({ tasks: { start: `deno run -A ${REPORTER}` } }),
    });
    const script = 'ulimit -Sn 777; "$0" task start -- -e true --; true';
    const seen = await report(["sh", "-c", script, Deno.execPath()], undefined, home.path);
    assert.deepEqual([seen.args, seen.fileLimit], [["-e", "true", "--"], 777]);
  });
});
