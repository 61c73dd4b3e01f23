// The fence by itself, with Perl behind it, which checks nothing. Whatever is refused here is first
// seen to work without the fence, on files, sockets and processes that the test makes.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { libc, O_RDWR } from "../../../../ffi/libc.ts";
import { cString } from "../../../../ffi/memory.ts";
import { SYS } from "../../../../ffi/syscalls.ts";
import { spawnFenced, thisKernel } from "../../../../src/extensions/hosts/fence/mod.ts";
import { fencedEnvironment } from "../../../../src/extensions/hosts/fence/reach.ts";
import { describeKernel } from "../../../../src/extensions/hosts/fence/report.ts";
import { tether } from "../../../../src/extensions/hosts/fence/tether.ts";
import { ScopeSet } from "../../../../src/extensions/trust/scopes.ts";
import { makePipe } from "../../../../src/system/process.ts";
import { openPty } from "../../../../src/system/pty.ts";
import { createHome, descendants, isAlive, spawn, until } from "../../../support/mod.ts";

const PERL = { files: ["/usr/share/perl"] };
const NO_FENCE = { landlock: 0, seccomp: false };
const KERNEL = thisKernel();
const needs = (version) => ({ skip: KERNEL.landlock < version && `needs Landlock ${version}` });

/** Runs Perl to its end, and gives what it printed. */
function perl(code, { home, scopes = [], runtime, kernel, stdin = -1, env = {} } = {}) {
  const [output, printed] = makePipe();
  const argv = ["perl", "-MSocket", "-e", code];
  const command = { program: "perl", argv, env, cwd: home?.path, stdio: [stdin, printed, printed] };
  const held = new ScopeSet(scopes, home?.path ?? "/");
  const pid = spawnFenced(command, held, { ...PERL, ...runtime }, kernel);
  libc.close(printed);
  const text = Deno.readTextFileSync(`/dev/fd/${output}`);
  libc.close(output);
  libc.waitpid(pid, null, 0);
  return text;
}

/** The names of those of `attempts`, each a Perl expression, that come out true. */
function working(attempts, options) {
  const lines = Object.entries(attempts).map(([name, code]) =>
    `print "${name}\\n" if do { ${code} };`
  );
  return perl(`$| = 1; ${lines.join("\n")}`, options).split("\n").slice(0, -1);
}

const FILES = { "secret": "s", "old": "", "open/inner": "i", "open/old": "", "empty/.keep": "" };
const onFiles = (folder) => ({
  read: `open F, "<", "${folder}/old"`,
  list: `opendir D, "${folder}"`,
  append: `open F, ">>", "${folder}/old"`,
  create: `open F, ">", "${folder}/new"`,
  truncate: `truncate "${folder}/old", 0`,
  mkdir: `mkdir "${folder}/made"`,
  rename: `rename "${folder}/old", "${folder}/moved"`,
  remove: `unlink "${folder}/moved", "${folder}/old"`,
});

const connecting = (family, address) =>
  `my $s; socket($s, ${family}, SOCK_STREAM, 0) && connect($s, ${address})`;
const tcp = ({ addr }) => connecting("AF_INET", `sockaddr_in(${addr.port}, INADDR_LOOPBACK)`);
const listen = () => Deno.listen({ hostname: "127.0.0.1", port: 0 });

describe("the fence around files", needs(3), () => {
  const all = Object.keys(onFiles(""));
  const cases = [
    ["no fence", ".", { kernel: NO_FENCE }, all],
    ["no scope", ".", {}, []],
    ["read", "open", { scopes: ["read=~/open"] }, ["read", "list"]],
    ["read of a file", ".", { scopes: ["read=~/old"] }, ["read"]],
    ["all of read", ".", { scopes: ["read"] }, ["read", "list"]],
    ["write", "open", { scopes: ["write=~/open"] }, all.slice(1)],
    ["write of a file", ".", { scopes: ["write=~/old"] }, ["append", "truncate"]],
    ["write of a missing file", ".", { scopes: ["write=~/new"] }, ["create"]],
    ["another folder's scopes", ".", { scopes: ["read=~/open", "write=~/open"] }, []],
    ["Landlock 1", ".", { kernel: { landlock: 1, seccomp: true } }, []],
    ["Landlock alone", ".", { kernel: { ...KERNEL, seccomp: false } }, []],
  ];
  for (const [what, folder, options, expected] of cases) {
    it(`with ${what}, allows: ${expected.join(", ") || "nothing"}`, () => {
      using home = createHome(FILES);
      assert.deepEqual(working(onFiles(folder), { home, ...options }), expected);
    });
  }

  it("leaves modes and times alone, and lets no file be emptied, on any Landlock", () => {
    using home = createHome(FILES);
    const attempts = {
      chmod: `chmod 0600, "secret"`,
      utime: `utime 1, 1, "secret"`,
      empty: `sysopen F, "secret", 01000`,
    };
    const options = { home, scopes: ["read=~"] };
    assert.deepEqual(working(attempts, { ...options, kernel: { landlock: 1, seccomp: true } }), []);
    assert.equal(home.read("secret"), "s");
    assert.deepEqual(working(attempts, { ...options, kernel: NO_FENCE }), Object.keys(attempts));
  });

  it("follows no link out of a granted folder, and lets none be made", () => {
    using home = createHome(FILES);
    Deno.symlinkSync("../secret", `${home.path}/open/link`);
    const attempts = {
      follow: `open F, "<", "open/link"`,
      symlink: `symlink "../secret", "open/other"`,
      link: `link "secret", "open/hard"`,
    };
    assert.deepEqual(working(attempts, { home, scopes: ["read=~/open", "write=~/open"] }), []);
    assert.deepEqual(working(attempts, { home, kernel: NO_FENCE }), Object.keys(attempts));
  });

  it("takes in the folder above a file, for a runtime that checks paths too", () => {
    using home = createHome(FILES);
    const options = { home, scopes: ["write=~/open/a/b"], runtime: { widens: ["write"] } };
    const attempts = { within: `mkdir "open/a"`, above: `mkdir "a"` };
    assert.deepEqual(working(attempts, options), ["within"]);
  });

  it("opens the runtime's own files in /proc, and no others", () => {
    const attempts = {
      statm: `open F, "<", "/proc/self/statm"`,
      maps: `open F, "<", "/proc/self/maps"`,
      ours: `open F, "<", "/proc/${Deno.pid}/statm"`,
    };
    const options = { scopes: ["read"], runtime: { procFiles: ["statm"] } };
    assert.deepEqual(working(attempts, options), ["statm"]);
  });

  it("keeps the local time", () => {
    const env = { TZ: "Asia/Tokyo" };
    assert.equal(perl("print scalar localtime 0", { env }), "Thu Jan  1 09:00:00 1970");
  });
});

describe("the fence around sockets", () => {
  it("refuses every kind without a scope, and local ones with net", () => {
    using home = createHome();
    const path = `${home.path}/socket`;
    using _named = Deno.listen({ transport: "unix", path });
    using _abstract = Deno.listen({ transport: "unix", path: `\0${path}` });
    using server = listen();
    const attempts = {
      tcp: tcp(server),
      udp: "socket S, AF_INET, SOCK_DGRAM, 0",
      named: connecting("AF_UNIX", `pack_sockaddr_un("${path}")`),
      abstract: connecting("AF_UNIX", `pack("S", AF_UNIX) . "\\0${path}"`),
      datagrams: "socketpair A, B, AF_UNIX, SOCK_DGRAM, 0",
    };
    assert.deepEqual(working(attempts, { kernel: NO_FENCE }), Object.keys(attempts));
    assert.deepEqual(working(attempts, {}), []);
    assert.deepEqual(working(attempts, { kernel: { landlock: 0, seccomp: true } }), []);
    assert.deepEqual(working(attempts, { home, scopes: ["net", "read=~", "write=~"] }), [
      "tcp",
      "udp",
    ]);
  });

  it("holds TCP to the ports that were granted", needs(4), () => {
    using granted = listen();
    using other = listen();
    const attempts = { granted: tcp(granted), other: tcp(other) };
    const scopes = [`net=127.0.0.1:${granted.addr.port}`];
    assert.deepEqual(working(attempts, { scopes }), ["granted"]);
    assert.deepEqual(working(attempts, { scopes: ["net=127.0.0.1"] }), ["granted", "other"]);
    const env = { https_proxy: `http://127.0.0.1:${other.addr.port}/` };
    assert.deepEqual(working(attempts, { scopes, env }), ["granted", "other"]);
  });

  it("resolves a host's name with net", () => {
    const code = `print inet_ntoa(scalar gethostbyname "localhost")`;
    assert.equal(perl(code, { scopes: ["net=localhost"] }), "127.0.0.1");
  });
});

describe("the fence around processes", () => {
  it("starts no program, not even its own again", () => {
    const code = `exec $^X, "-e", "print 'ran'"; print $!`;
    assert.equal(perl(code, { kernel: NO_FENCE }), "ran");
    assert.equal(perl(code, { scopes: ["run", "read"] }), "Operation not permitted");
  });

  it("signals only itself, on any kernel", async () => {
    await using other = spawn(["sleep", "100"]);
    const attempts = {
      itself: "kill 0, $$",
      kill: `kill 0, ${other.pid}`,
      tgkill: `syscall(${SYS.tgkill}, ${other.pid}, ${other.pid}, 0) == 0`,
      owner: `fcntl STDOUT, 8, ${other.pid}`,
      limits: `syscall(${SYS.prlimit64}, ${other.pid}, 7, 0, 0) == 0`,
      pidfd: `syscall(434, ${other.pid}, 0) >= 0`,
      // PTRACE_SEIZE, on a child of its own, since Yama may allow no other. The pipe ends the child.
      trace: `pipe R, W; my $child = fork or close(W), <R>, exit;
        syscall(${Deno.build.arch === "x86_64" ? 101 : 117}, 0x4206, $child, 0, 0) == 0`,
    };
    const runtime = { forks: true };
    assert.deepEqual(working(attempts, { runtime, kernel: NO_FENCE }), Object.keys(attempts));
    for (const landlock of [0, KERNEL.landlock]) {
      const kernel = { landlock, seccomp: true };
      assert.deepEqual(working(attempts, { runtime, kernel }), ["itself"]);
    }
  });

  it("forks only if its runtime does, and then stays in its group", () => {
    const code =
      `my $pid = fork // die "$!\\n"; $pid ? wait : print setpgrp(0, 0) ? "left" : "stayed"`;
    assert.equal(perl(code), "Operation not permitted\n");
    assert.equal(perl(code, { runtime: { forks: true } }), "stayed");
    assert.equal(perl(code, { kernel: NO_FENCE }), "left");
  });

  it("neither types into a terminal that it holds, nor changes it", () => {
    const { master, slave: stdin } = openPty(true, 0x7f);
    const attempts = {
      // TIOCSCTTY, TIOCSWINSZ and TIOCSTI. Some kernels refuse the last to everyone.
      control: "ioctl STDIN, 0x540e, 0",
      resize: `ioctl STDIN, 0x5414, my $size = "\\1" x 8`,
      type: `ioctl STDIN, 0x5412, my $key = "x" or $! != 1`,
    };
    assert.deepEqual(working(attempts, { stdin, kernel: NO_FENCE }), Object.keys(attempts));
    assert.deepEqual(working(attempts, { stdin }), []);
    for (const fd of [stdin, master]) libc.close(fd);
  });

  it("gets only the descriptors that it is given", () => {
    const stray = libc.open(cString("/dev/null"), O_RDWR, 0);
    assert.equal(perl(`print grep { -e "/dev/fd/$_" } 0 .. 500`), "012");
    libc.close(stray);
  });

  it("says why a program cannot start, and runs none unless the fence stands", () => {
    using home = createHome({ script: "#!/no/such/shell\n" });
    const start = (more) => () =>
      spawnFenced(
        { argv: ["x"], env: {}, stdio: [-1, -1, -1], ...more },
        new ScopeSet([], ""),
        PERL,
      );
    const before = Deno.readTextFileSync("/proc/thread-self/children");
    assert.throws(start({ program: `${home.path}/script` }), /cannot run .*script: No such file/);
    assert.throws(start({ program: "true", cwd: "/no/such" }), /behind its fence: No such file/);
    assert.equal(Deno.readTextFileSync("/proc/thread-self/children"), before);
  });

  it("ends with its children when its tether does", async () => {
    const command = {
      program: "perl",
      argv: ["perl", "-e", "fork; sleep"],
      env: {},
      stdio: [-1, -1, -1],
    };
    const pid = spawnFenced(command, new ScopeSet([], ""), { ...PERL, forks: true });
    const tied = tether(pid);
    const child = await until(() => descendants(pid)[0]);
    tied[Symbol.dispose]();
    await until(() => !isAlive(pid) && !isAlive(child));
    libc.waitpid(pid, null, 0);
  });
});

describe("a host's environment", () => {
  it("has only what is granted, and what a runtime goes by", () => {
    const env = { TOKEN: "", APP_A: "", LANG: "", TZ: "", https_proxy: "", DISPLAY: "" };
    const kept = (...scopes) => Object.keys(fencedEnvironment(new ScopeSet(scopes, ""), env));
    assert.deepEqual(kept(), ["LANG", "TZ"]);
    assert.deepEqual(kept("env=APP_*", "net=a"), ["APP_A", "LANG", "TZ", "https_proxy"]);
    assert.deepEqual(kept("env"), Object.keys(env));
  });
});

describe("the report on a kernel", () => {
  it("says what an older one holds, and what one without lacks", () => {
    const texts = (kernel) => describeKernel(kernel).map(({ text }) => text).join("\n");
    assert.match(texts({ landlock: 2, seccomp: true }), /^in force .*2\), for files\nin force/);
    assert.match(texts({ landlock: 4, seccomp: true }), /for files, TCP ports\n/);
    assert.match(texts(NO_FENCE), /^missing, .* no files.*\nmissing, .* no sockets/);
  });
});
