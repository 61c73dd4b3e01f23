import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  createHome,
  runDxvt,
  sharedDisplay,
  startTerminal,
  until,
  untilEqual,
} from "../../support/mod.ts";
import { ENVIRONMENT } from "../../support/environment.ts";
import { descendants, isAlive, readProc } from "../../support/process.ts";

/** What a shell script prints when it runs in a terminal. */
async function outputOf(script, options = {}) {
  using home = createHome();
  const args = [...options.args ?? [], "-e", "sh", "-c", `(${script}) >out`];
  const result = await runDxvt(args, { ...options, home, display: await sharedDisplay() });
  assert.deepEqual([result.status, result.stderr], [0, ""]);
  return home.read("out").trim();
}

describe("the child", () => {
  it("leads a session whose controlling terminal has the window's size", async () => {
    const script = "stty size </dev/tty; ps -o sid=,tpgid= -p $$; echo $$";
    const [size, ids, pid] = (await outputOf(script, { args: ["-geometry", "93x17"] })).split("\n");
    assert.equal(size, "17 93");
    assert.deepEqual(ids.trim().split(/ +/), [pid, pid]);
  });

  it("has default signals and only its three descriptors", async () => {
    const wrapper = ["sh", "-c", 'trap "" INT QUIT; exec "$@" 7</dev/null', "sh"];
    await using term = await startTerminal({ command: ["sleep", "1000"], wrapper });
    await until(() => readProc(term.child.pid, "comm") === "sleep\n");
    assert.match(readProc(term.child.pid, "status"), /SigBlk:\t0{16}\nSigIgn:\t0{16}\n/);
    const fds = [...Deno.readDirSync(`/proc/${term.child.pid}/fd`)].map(({ name }) => name);
    assert.deepEqual(fds.sort(), ["0", "1", "2"]);
  });

  it("has the limit on open files that the user had", async () => {
    const wrapper = ["sh", "-c", 'ulimit -Sn 777; "$@"; true', "sh"];
    assert.equal(await outputOf("ulimit -Sn", { wrapper }), "777");
  });

  it("gets the terminal's variables, and none that are stale or Deno's", async () => {
    const env = await outputOf("env", { env: { COLUMNS: "5", LINES: "5", MINE: "kept" } });
    const names = env.split("\n").map((line) => line.split("=")[0]).sort();
    assert.deepEqual(
      names,
      [
        ...Object.keys(ENVIRONMENT),
        ...["COLORFGBG", "COLORTERM", "DISPLAY", "HOME", "MINE", "PWD", "SHELL"],
        ...["TERM", "WINDOWID", "XDG_RUNTIME_DIR"],
      ].sort(),
    );
    assert.match(env, /^TERM=xterm-256color$/m);
    assert.match(env, /^COLORTERM=truecolor$/m);
  });

  it("gets SIGWINCH when the window is resized", async () => {
    const script = "trap 'stty size' WINCH; echo ready; while :; do sleep 1000 & wait; done";
    await using term = await startTerminal({ command: ["sh", "-c", script] });
    await term.waitForText("ready");
    await term.resize(60, 10);
    await term.waitForText("10 60");
  });

  it("can close its terminal and open it again", async () => {
    const script = "exec </dev/null >/dev/null 2>&1; ls; echo back >/dev/tty; exec sleep 1000";
    await using term = await startTerminal({ command: ["sh", "-c", script] });
    await term.waitForText("back");
  });

  it("has all of its last output parsed before the window closes", async () => {
    using home = createHome();
    const args = ["--print-pipe", "cat >screen", "-e", "sh", "-c", "seq 200000; printf '\\033[i'"];
    const { status } = await runDxvt(args, { home, display: await sharedDisplay() });
    assert.equal(status, 0);
    assert.match(home.read("screen"), /\n199999\n200000\n/);
  });

  it("is reaped, though the window is held", async () => {
    await using term = await startTerminal({ args: ["-hold"] });
    await term.child.exit(0);
    await until(() => readProc(term.child.pid, "stat") === "");
    assert.equal(term.process.status, undefined);
  });

  it("ends the terminal even if it leaves a program behind that floods it", async () => {
    await using term = await startTerminal({
      command: ["sh", "-c", "trap '' HUP; yes & read line"],
    });
    await term.key("Return");
    assert.equal(await term.process.exited(), 0);
  });

  it("is hung up on when the terminal is killed", async () => {
    await using term = await startTerminal({ command: ["sleep", "1000"] });
    term.process.kill("SIGKILL");
    await until(() => !isAlive(term.child.pid));
  });

  it("gets all of a large paste in order, though it reads late", async () => {
    const text = Array.from({ length: 200_000 }, (_, i) => i).join(" ");
    const script =
      `stty raw -echo; echo ready; read go <gate; head -c ${text.length} >got; exec sleep 1000`;
    using home = createHome();
    await (await sharedDisplay()).run(["mkfifo", `${home.path}/gate`]);
    await using term = await startTerminal({ home, command: ["sh", "-c", script] });
    await term.waitForText("ready");
    await term.display.setSelection(text);
    await term.key("shift+Insert");
    await term.child.print("still answering");
    await term.waitForText("still answering");
    await Deno.writeTextFile(`${home.path}/gate`, "go\n");
    await until(() => home.read("got") === text);
  });

  it("gets a graphics reply, in order with the next, though it leaves echo on", async () => {
    const script =
      `stty -icanon; printf '\\033_Gi=1,a=q,s=1,v=1,f=24;AAAA\\033\\\\\\033[5n'; head -c 15 >got`;
    using home = createHome();
    await runDxvt(["-e", "sh", "-c", script], { home, display: await sharedDisplay() });
    assert.equal(home.read("got"), "\x1b_Gi=1;OK\x1b\\\x1b[0n");
  });

  it("runs a script that has no #! line", async () => {
    using home = createHome({ script: "echo ran >out\n" });
    Deno.chmodSync(`${home.path}/script`, 0o755);
    await runDxvt(["-e", "./script"], { home, display: await sharedDisplay() });
    assert.equal(home.read("out"), "ran\n");
  });

  it("leaves no zombie of a print command", async () => {
    await using term = await startTerminal({ command: ["sleep", "1000"] });
    await term.lines();
    await untilEqual(() => descendants(term.process.pid), [term.child.pid]);
  });
});
