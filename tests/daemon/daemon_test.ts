// `dxvt daemon` and `dxvt client`, as real processes on a socket in a temporary HOME.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { libc } from "../../ffi/libc.ts";
import { encodeMessage, MessageReader } from "../../src/daemon/protocol.ts";
import { MAX_WAITING_CLIENTS } from "../../src/daemon/server.ts";
import { connect } from "../../src/daemon/socket.ts";
import { receive, send } from "../../src/system/descriptors.ts";
import { makePipe } from "../../src/system/process.ts";
import { Child } from "../support/child.ts";
import { startDaemon } from "../support/daemon.ts";
import {
  createHome,
  type Display,
  type Home,
  run,
  runDxvt,
  sharedDisplay,
  spawn,
  spawnDxvt,
  startDisplay,
  until,
  untilEqual,
} from "../support/mod.ts";
import { AS_ORDINARY_USER, IS_ROOT } from "../support/ordinary_user.ts";

/** Has a client open a window. Its stderr stays open for as long as the window does. */
async function openWindow(home: Home, display: Display, args: string[] = [], options = {}) {
  const child = new Child(home);
  const argv = ["client", ...args, "-e", ...child.argv()];
  const client = spawnDxvt(argv, { home, display, ...options });
  assert.equal(await client.exited(), 0, client.stderr);
  await until(() => child.started());
  return { child, client };
}

/** Sends raw bytes, as a broken client might, and gives the daemon's reply. */
function replyTo(socket: string, bytes: Uint8Array<ArrayBuffer>, descriptors: number[] = []) {
  const fd = connect(socket);
  send(fd, bytes, descriptors);
  const reader = new MessageReader();
  let reply;
  for (let count; !reply && (count = receive(fd, reader.space, []));) reply = reader.took(count);
  libc.close(fd);
  return reply?.error;
}

describe("the daemon", () => {
  it("gives a window its client's environment, folder, resources and stderr", async () => {
    using daemon = await startDaemon([], { env: { ONLY_DAEMON: "1" } });
    using other = createHome({ ".Xdefaults": "URxvt.termName: vt100\nURxvt.fading: lots\n" });
    const report = 'echo "$PPID $ONLY_CLIENT,$ONLY_DAEMON $TERM $(pwd)" >report';
    const result = await runDxvt(["-e", "sh", "-c", report], {
      name: "urxvtc",
      home: other,
      display: await sharedDisplay(),
      env: { ONLY_CLIENT: "é", RXVT_SOCKET: daemon.socket },
    });
    assert.equal(result.status, 0);
    assert.match(result.stderr, /fading: "lots" is not a number/);
    assert.equal(other.read("report"), `${daemon.process.pid} é, vt100 ${other.path}\n`);
    assert.equal(daemon.process.stderr, "");
  });

  it("finds an extension's flag in a folder that is relative to its client's", async () => {
    using daemon = await startDaemon();
    using other = createHome({
      "lib/flag.ts": "//:META:RESOURCE:%.word:string:a word\n" +
        'export default (term) => console.log(term.xResource("%.word"));',
    });
    const args = ["client", "--ext-lib", "lib", "--flag-word", "given", "-e", "true"];
    const env = { RXVT_SOCKET: daemon.socket };
    const result = await runDxvt(args, { home: other, display: await sharedDisplay(), env });
    assert.deepEqual([result.status, result.stderr], [0, "dxvt: flag: given\n"]);
  });

  it("outlives a window that cannot open, a killed display and its last window", async () => {
    using daemon = await startDaemon([], { name: "dxvtd" });
    const { home } = daemon;
    const display = await sharedDisplay();
    const survivor = await openWindow(home, display);
    const failures: [string[], RegExp][] = [
      [["-nonsense"], /^dxvt: unknown option -nonsense.*\n$/],
      [["-e", "no-such-program"], /^dxvt: cannot run no-such-program.*\n$/],
      [["-title", "-e", "-pty-fd", "5"], /^dxvt: -pty-fd could not be passed.*\n$/],
      [["-pty-fd", "77"], /^dxvt: -pty-fd 77 is not an open descriptor.*\n$/],
    ];
    for (const [args, message] of failures) {
      const { status, stderr } = await runDxvt(["client", ...args], { home, display });
      assert.equal(status, 1);
      assert.match(stderr, message);
    }
    await using doomed = await startDisplay();
    const lost = await openWindow(home, doomed);
    doomed.server.kill("SIGKILL");
    assert.match((await lost.client.result()).stderr, /lost the connection/);
    await survivor.child.exit(0);
    await survivor.client.result();
    await (await openWindow(home, display)).child.sync();
  });

  it("finds a client's XENVIRONMENT and X cookie from the client's folder", async () => {
    using daemon = await startDaemon();
    using other = createHome({ extra: "URxvt.termName: vt220\n" });
    // One entry: for any address and display, a method's name, and 16 bytes of cookie.
    const entry = `\0\0\0\0\0\x12MIT-MAGIC-COOKIE-1\0\x10${"c".repeat(16)}`;
    const cookie = other.write("cookie", new Uint8Array([255, 255, ...Buffer.from(entry)]));
    await using server = spawn(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-auth", cookie]);
    const DISPLAY = `:${await until(() => /^(\d+)\n/.exec(server.stdout)?.[1])}`;
    const open = (env) =>
      runDxvt(["client", "-e", "sh", "-c", "echo $TERM >report"], {
        home: other,
        env: { DISPLAY, RXVT_SOCKET: daemon.socket, ...env },
      });
    assert.match((await open({})).stderr, /cannot open display/);
    assert.equal((await open({ XAUTHORITY: "cookie", XENVIRONMENT: "extra" })).stderr, "");
    assert.equal(other.read("report"), "vt220\n");
  });

  it("places a window by the screen's size after RandR has changed it", async () => {
    using daemon = await startDaemon();
    await using display = await startDisplay();
    const first = await openWindow(daemon.home, display);
    await display.run(["xrandr", "--output", "screen", "--off", "--fb", "800x600"]);
    const { child } = await openWindow(daemon.home, display, ["-geometry", "20x5-0-0"]);
    const { x, y, width, height } = await display.bounds(child.window);
    assert.deepEqual([x + width, y + height], [800, 600]);
    await first.child.sync();
  });

  it("takes a client's -pty-fd", async () => {
    using daemon = await startDaemon();
    const script = `use Socket; $^F = 100; socketpair my $ours, my $theirs, AF_UNIX, SOCK_STREAM, 0;
      system @ARGV, "-pty-fd", fileno $theirs;
      syswrite $ours, "abc\\e[6n"; sysread $ours, my $reply, 99; print $reply`;
    const wrapper = ["perl", "-e", script, "--"];
    const options = { home: daemon.home, display: await sharedDisplay(), wrapper };
    assert.equal((await runDxvt(["client"], options)).stdout, "\x1b[1;4R");
  });

  it("serves past silent and broken clients, and keeps none of their descriptors", async () => {
    using daemon = await startDaemon();
    const { socket } = daemon;
    const kill = encodeMessage({ kind: "kill" });
    // The runtime opens and closes files of its own; a client's are sockets, and this pipe.
    const [passed, unused] = makePipe();
    const pipe = Deno.readLinkSync(`/proc/self/fd/${passed}`);
    const held = async () =>
      (await run(["sh", "-c", `ls -l /proc/${daemon.process.pid}/fd 2>/dev/null; true`]))
        .split("\n").filter((line) => line.endsWith(pipe) || line.includes("socket:")).length;
    const before = await held();
    assert.match(
      `${replyTo(socket, kill.with(3, 0x39), [passed, passed])}`,
      /not the same version/,
    );
    const silent = Array.from({ length: MAX_WAITING_CLIENTS + 5 }, () => connect(socket));
    send(silent.at(-1)!, kill.subarray(0, 10), [passed]);
    assert.match(`${replyTo(socket, kill.with(8, 0x21), [passed])}`, /not a JSON object/);
    assert.match(`${replyTo(socket, encodeMessage({}))}`, /not a request/);
    for (const fd of [...silent, passed, unused]) libc.close(fd);
    await untilEqual(held, before);
  });

  it("tells a client when it is out of descriptors, and recovers", async () => {
    using daemon = await startDaemon();
    const limit = (count: number) =>
      run(["prlimit", "--pid", `${daemon.process.pid}`, `--nofile=${count}:`]);
    const count = daemon.descriptors() + 2;
    await limit(count);
    const fillers = Array.from({ length: count }, () => connect(daemon.socket));
    assert.match(`${replyTo(daemon.socket, encodeMessage({}))}`, /out of file descriptors/);
    for (const fd of fillers) libc.close(fd);
    await limit(1024);
    await (await openWindow(daemon.home, await sharedDisplay())).child.sync();
  });

  it("keeps its socket to its own user", { skip: !IS_ROOT }, async () => {
    using daemon = await startDaemon();
    assert.equal(Deno.statSync(daemon.socket).mode! & 0o777, 0o600);
    await run(["chmod", "a+rwx", daemon.home.path, `${daemon.home.path}/.urxvt`, daemon.socket]);
    const script = "print IO::Socket::UNIX->new($ARGV[0])->getline";
    const reply = await run([
      ...AS_ORDINARY_USER,
      "perl",
      "-MIO::Socket::UNIX",
      "-e",
      script,
      daemon.socket,
    ]);
    assert.match(reply, /serves only the user who started it/);
  });

  it("goes into the background with -f, refuses to run twice, and ends on -k", async () => {
    using home = createHome();
    const display = await sharedDisplay();
    const dxvt = (...args: string[]) => runDxvt(args, { home, display });
    const absent = await dxvt("client");
    assert.equal(absent.status, 2);
    assert.match(absent.stderr, /^dxvt: no daemon answers at .*dxvt daemon -q -o -f\n$/);

    const code = 'Deno.writeTextFileSync("evaluated", "yes")';
    const wrapper = ["sh", "-c", 'ulimit -Sn 777; "$@"; exit', "sh"];
    const flags = ["-q", "-o", "-f", "-e", code];
    const started = await runDxvt(["daemon", ...flags], { home, display, wrapper });
    assert.deepEqual(started, { status: 0, stdout: "", stderr: "" });
    assert.equal(home.read("evaluated"), "yes");
    const { client } = await openWindow(home, display);
    await dxvt("client", "-e", "sh", "-c", "ulimit -Sn >limit");
    assert.equal(home.read("limit"), "777\n");
    const second = await dxvt("daemon", "-f");
    assert.equal(second.status, 1);
    assert.match(second.stderr, /^dxvt: a daemon already listens at .*\n$/);

    assert.equal((await dxvt("client", "-k")).status, 0);
    assert.deepEqual([...Deno.readDirSync(`${home.path}/.urxvt`)], []);
    await client.result();
  });

  it("ends with the display under -o", async () => {
    await using display = await startDisplay();
    using daemon = await startDaemon(["-o"], { display });
    display.stop();
    assert.match((await daemon.process.result()).stderr, /lost the connection/);
  });

  it("replaces a dead daemon's socket, but no other file", async () => {
    using dead = await startDaemon();
    dead.process.kill("SIGKILL");
    await dead.process.exited();
    using next = await startDaemon([], { env: { RXVT_SOCKET: dead.socket } });
    assert.match(`${replyTo(next.socket, encodeMessage({}))}`, /not a request/);

    const env = { RXVT_SOCKET: dead.home.write("notes", "precious") };
    assert.match((await runDxvt(["daemon"], { env })).stderr, /is no socket/);
    assert.equal(dead.home.read("notes"), "precious");
  });

  it("takes its socket from a service manager", async () => {
    using home = createHome();
    const socket = `${home.path}/activated`;
    const script = `$^F = 100; my $socket = IO::Socket::UNIX->new(Local => shift, Listen => 5);
      @ENV{"LISTEN_PID", "LISTEN_FDS"} = ($$, 1); exec @ARGV`;
    const wrapper = ["perl", "-MIO::Socket::UNIX", "-e", script, socket];
    await using daemon = spawnDxvt(["daemon"], { home, wrapper });
    await until(() => daemon.stdout, () => `${daemon}`);
    await runDxvt(["client", "-k"], { env: { RXVT_SOCKET: socket } });
    assert.equal(await daemon.exited(), 0);
  });

  it("names a flag that it does not know", async () => {
    const { status, stderr } = await runDxvt(["daemon", "--loud"]);
    assert.equal(status, 2);
    assert.match(stderr, /^dxvt: .*--loud.*dxvt daemon --help.*\n$/);
  });
});
