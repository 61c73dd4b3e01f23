// The starter of programs, with Perl behind the fence as its host.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { libc, SIGKILL } from "../../../../ffi/libc.ts";
import { SYS } from "../../../../ffi/syscalls.ts";
import { spawnFenced } from "../../../../src/extensions/hosts/fence/mod.ts";
import { Starter } from "../../../../src/extensions/hosts/fence/starter.ts";
import { ScopeSet } from "../../../../src/extensions/trust/scopes.ts";
import { Loop } from "../../../../src/system/loop.ts";
import { makePipe } from "../../../../src/system/process.ts";
import { createHome, isAlive, until } from "../../../support/mod.ts";

/** `start` sends a request with Perl's own three streams, and gives the line. */
const CLIENT = String.raw`
  $| = 1;
  sub start {
    socketpair my $line, my $far, 1, 1, 0 or die $!;
    my $text = join "", map "$_\0", @_;
    my $vector = pack "P Q", $text, length $text;
    my $control = pack "Q i i i4", 32, 1, 1, fileno $far, 0, 1, 2;
    my $message = pack "x16 P Q P Q x8", $vector, 1, $control, length $control;
    syscall(${SYS.sendmsg}, 3, $message, 0) > 0 or die $!;
    $line;
  }
  sub run { my $line = start @_; print grep !/^started/, <$line> }
`;

/** Starts Perl with a starter that holds `scopes`. */
function host(code, scopes, env = {}) {
  const held = new DisposableStack();
  const granted = new ScopeSet(scopes, "/");
  const loop = new Loop(assert.ifError);
  const starter = held.use(new Starter(loop, granted, () => ({ PATH: "/usr/bin:/bin", ...env })));
  const [output, printed] = makePipe();
  const stdio = [-1, printed, printed, starter.hostEnd];
  const command = { program: "perl", argv: ["perl", "-e", CLIENT + code], env: {}, stdio };
  const pid = spawnFenced(command, granted, { files: [] });
  const { readable } = Deno.openSync(`/dev/fd/${output}`);
  for (const fd of [output, printed, starter.hostEnd]) libc.close(fd);
  held.defer(() => (libc.kill(pid, SIGKILL), libc.waitpid(pid, null, 0)));
  return Object.assign(held, { text: readable.pipeThrough(new TextDecoderStream()) });
}

async function output(code, scopes, env) {
  using perl = host(code, scopes, env);
  return (await Array.fromAsync(perl.text)).join("");
}

describe("the starter", () => {
  it("runs a granted program outside the fence, on the host's streams", async () => {
    using home = createHome({ secret: "s\n" });
    const code = `run "pcat", "acat", "asecret", "d${home.path}"; run "p/usr/bin/false", "afalse"`;
    assert.equal(await output(code, ["run=cat", "run=false"]), "s\nexited 0\nexited 256\n");
  });

  it("gives it the terminal's environment, with the changes asked for", async () => {
    const code = `run "penv", "aenv", "eB=x=y", "eC", "ePATH"; run "penv", "aenv", "c", "eD="`;
    const text = await output(code, ["run=env"], { A: "1", B: "2", C: "3" });
    assert.equal(text, "A=1\nB=x=y\nexited 0\nD=\nexited 0\n");
  });

  it("refuses another program, however it is named, and says why one fails", async () => {
    using home = createHome({ true: "#!/bin/sh\necho impostor" });
    const lines = (await output(
      `run "pecho", "aecho"; run "ptrue", "atrue", "ePATH=${home.path}"; run "p./true", "atrue",
       "d${home.path}"; run "ptrue", "atrue", "eLD_PRELOAD=x"; run "pnone", "anone"; run "ptrue"`,
      ["run=true", "run=none"],
    )).split("\n");
    assert.match(lines[0], /^refused running echo needs the scope "run=echo"/);
    assert.equal(lines[1], `refused ${home.path}/true is not the true that was granted`);
    assert.match(lines[2], /^refused running .\/true needs/);
    assert.match(lines[3], /^refused setting LD_PRELOAD for a program needs the scope "run"/);
    assert.match(lines[4], /^failed 2 cannot run none: command not found/);
    assert.match(lines[5], /^failed 22 .*malformed/);
  });

  it("passes on a signal", async () => {
    const code = String
      .raw`$l = start "psleep", "asleep", "a100"; <$l>; syswrite $l, "\x0f"; print <$l>`;
    assert.equal(await output(code, ["run=sleep"]), "exited 15\n");
  });

  it("kills a program whose line closes", async () => {
    const code = `$l = start "psleep", "asleep", "a100"; print scalar <$l>; close $l`;
    // The output ends only once the program has gone too.
    assert.match(await output(code, ["run=sleep"]), /^started \d+\n$/);
  });

  it("kills what a program left behind when it is disposed of, and no sooner", async () => {
    using perl = host(`run "psh", "ash", "a-c", 'asleep 100 & echo $!'; sleep`, ["run=sh"]);
    let text = "";
    for await (const part of perl.text) if ((text += part).includes("exited")) break;
    assert.ok(isAlive(parseInt(text)));
    perl.dispose();
    await until(() => !isAlive(parseInt(text)));
  });
});
