import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, untilEqual } from "../../../support/mod.ts";
import { warned } from "../../probe.ts";
import { onKey, type PerlOptions, reports, startPerl } from "./probe.ts";

const perl = String.raw;

/** Runs `body` once, and gives its first `count` reports and the terminal's stderr. */
async function outcome(body: string, count: number, options: PerlOptions) {
  await using run = await startPerl(onKey(body), options);
  await run.term.key("F5");
  return [await reports(run.term, count), run.term.stderr] as const;
}

const refusal = (scope: string) =>
  `needs the scope "${scope}"; to allow it: dxvt ext grant probe ${scope}\n`;

describe("without its scope, Perl", () => {
  it("cannot call, listen, read, write or run, and is told which scope it lacks", async () => {
    using home = createHome({ secret: "text" });
    const [said, stderr] = await outcome(
      perl`
      report(eval { $self->ROW_t(0) } // $@ =~ /screen-read/, $ENV{HOME});
      eval { $self->enable(key_press => sub { 1 }) } or warn $@;
      report(map { $_ ? "done" : "refused" }
        open(my $in, "<", "${home.path}/secret"), open(OUT, ">${home.path}/new"),
        CORE::open(my $raw, "<", "${home.path}/secret"), system("true") == 0,
        CORE::system("true") == 0, CORE::socket(my $socket, 2, 1, 0));`,
      2,
      { home, scopes: ["sys"] },
    );
    assert.deepEqual(said, ["1|undef", Array(6).fill("refused").join("|")]);
    for (
      const scope of ["keys", `read=${home.path}/secret`, `write=${home.path}/new`, "run=true"]
    ) {
      assert.ok(stderr.includes(refusal(scope).trimEnd()), `${scope} in ${stderr}`);
    }
  });

  it("is stopped when a hook never returns", async () => {
    await using run = await startPerl(onKey("1 while 1"), { scopes: ["run=true"] });
    await run.term.key("F5", "a");
    await warned(run.term, /probe: stopped: /);
    await run.term.expectInput("a");
  });
});

describe("with its scope, Perl", () => {
  it("reads and writes just those files", async () => {
    using home = createHome({ "in/a": "text" });
    const [said] = await outcome(
      perl`
      use strict;
      open IN, "$ENV{HOME}/in/a" or die;
      open my $out, ">>:utf8", "$ENV{HOME}/out" or die;
      print $out scalar <IN>;
      report(close $out, !open my $other, ">", "$ENV{HOME}/in/b");`,
      1,
      { home, scopes: ["env=HOME", "read=~/in", "write=~/out"] },
    );
    assert.deepEqual([said, home.read("out")], [["1|1"], "text"]);
  });

  it("runs just those programs, in each of Perl's ways", async () => {
    const [said, stderr] = await outcome(
      perl`
      report(system("false"), system("true", "x"), system("no-such-program"), system("id"));
      report(scalar(qx/echo "a  b" c|tr a-z A-Z 2>\/dev\/null/), qx/false || echo one; echo two/);
      open my $from, "-|", "echo", "list" or die;
      open TO, "| grep -q yes" or die;
      print TO "no\n";
      close TO;
      report(<$from>, $? >> 8);
      { local $ENV{WORD} = "set"; report(qx/printenv WORD DISPLAY/ =~ /^set\n:\d+$/) }
      require IPC::Open2;
      my $pid = IPC::Open2::open2(my $out, my $in, "tr", "a", "b");
      print $in "aa";
      close $in;
      report(<$out>, waitpid($pid, 0) == $pid);
      if (!($pid = fork)) {
        POSIX::setsid() > 0 or die;
        POSIX::close($_) for 3 .. 20;
        exec { "false" } "other";
      }
      $self->{child} = urxvt::pw->new->start($pid)->cb(sub {
        report($_[1]);
        $self->{async} = urxvt::pw->new->start($self->exec_async("false x"))->cb(sub { report($_[1]) });
      });
      qx/echo \$HOME/;`,
      7,
      {
        scopes: ["true", "false", "echo", "tr", "grep", "printenv", "no-such-program"]
          .map((name) => `run=${name}`),
      },
    );
    assert.deepEqual(said, [
      "256|0|-1|-1",
      "A  B C<a>|one<a>|two<a>",
      "list<a>|1",
      "1",
      "bb|1",
      "256",
      "256",
    ]);
    for (const scope of ["run=id", "run=sh"]) assert.ok(stderr.includes(refusal(scope)), stderr);
  });

  it("can wait for xclip to fetch the selection that its own terminal holds", async () => {
    await using run = await startPerl(onKey("$self->tt_write(uc `xclip -o`)"));
    await run.term.write("word here");
    await run.term.click([0, 1], { count: 2 });
    await untilEqual(() => run.term.display.selection(), "word");
    await run.term.key("F5");
    await run.term.expectInput("WORD");
  });

  it("may wait long for a program, while the terminal goes on without it", async () => {
    using home = createHome();
    await using run = await startPerl(
      onKey(`report("asks"); $self->tt_write(\`cat ${home.path}/answer\`)`),
      { home },
    );
    const { term } = run;
    await term.display.run(["mkfifo", `${home.path}/answer`]);
    for (const round of [1, 2]) {
      await term.key("F5");
      await reports(term, round);
      await term.key("a");
      await term.expectInput("a");
      await Deno.writeTextFile(`${home.path}/answer`, "late");
      await term.expectInput("late");
    }
  });

  it("connects to just that host and port", async () => {
    const listen = { hostname: "127.0.0.1", port: 0, onListen() {} };
    await using granted = Deno.serve(listen, async (request) => new Response(await request.text()));
    await using other = Deno.serve(listen, () => new Response("other"));
    const { port } = granted.addr;
    const [said, stderr] = await outcome(
      perl`
      require HTTP::Tiny;
      require IO::Socket::INET;
      report(map { HTTP::Tiny->new->post("http://$_/", { content => "paste" })->{content} =~ s/ .*//sr }
        "localhost:${port}", "127.0.0.1:${port}", "localhost:${other.addr.port}");
      report(IO::Socket::INET->new("localhost:${port}")->peerport, !CORE::socket(my $raw, 2, 1, 0));`,
      2,
      { scopes: [`net=localhost:${port}`] },
    );
    assert.deepEqual(said, ["paste|Could|Could", `${port}|1`]);
    assert.ok(stderr.includes(refusal(`net=127.0.0.1:${port}`)), stderr);
  });
});
