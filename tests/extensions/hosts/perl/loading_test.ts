import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, it } from "node:test";
import {
  createHome,
  descendants,
  runDxvt,
  startTerminal,
  type TestTerminal,
  untilEqual,
} from "../../../support/mod.ts";
import { readProc } from "../../../support/process.ts";
import { warned } from "../../probe.ts";
import { PERL_EXT } from "./probe.ts";

const TYPES = `#:META:RESOURCE:%.word:some word, of no type
sub on_bell { $_[0]->tt_write($_[0]->x_resource("%.word") // "perl"); () }\n`;

const perls = (term: TestTerminal) =>
  descendants(term.process.pid).filter((pid) => readProc(pid, "comm") === "perl\n").length;

describe("a Perl file", () => {
  it("waits for its grant, which shows what it needs; its option then loads it", async () => {
    using home = createHome({ [`${PERL_EXT}/types`]: TYPES, [`${PERL_EXT}/README`]: "words" });
    const { stdout: list } = await runDxvt(["ext", "list"], { home });
    assert.match(list, /^types +not granted/);
    assert.doesNotMatch(list, /README/);
    const { stdout } = await runDxvt(["ext", "grant", "types"], { home });
    assert.match(stdout, /^ {2}input .*\n.*line 2 has tt_write$/m);
    assert.equal((await runDxvt(["ext", "check", "types"], { home })).stdout, "types loads.\n");
    await using term = await startTerminal({ home, args: ["--types-word", "hi"] });
    await term.write("\x07");
    await term.expectInput("hi");
  });

  it("runs in place of a bundled extension only while it is granted", async () => {
    using home = createHome({ [`${PERL_EXT}/matcher`]: TYPES });
    const status = async () =>
      /^Status: (.*)/m.exec((await runDxvt(["ext", "info", "matcher"], { home })).stdout)![1];
    assert.equal(await status(), "bundled");
    await runDxvt(["ext", "grant", "matcher"], { home });
    assert.equal(await status(), "granted: input");
    await runDxvt(["ext", "revoke", "matcher"], { home });
    assert.equal(await status(), "bundled");
  });

  it("is taken from urxvt's own folder in place of a bundled one only by force", async () => {
    using home = createHome();
    const grant = async (...flags: string[]) =>
      (await runDxvt(["ext", "grant", ...flags, "kuake"], { home })).stdout;
    assert.match(await grant(), /^kuake is bundled.*\n.*urxvt\/perl\/kuake.*--force kuake$/m);
    assert.match(await grant("--force"), /^Granted to kuake \(\/usr\/.*urxvt\/perl\/kuake\)/);
  });

  it("is waited for only if its last start did more than get ready for keys", async () => {
    const ready =
      'sub on_init { $_[0]->bind_action("F5", "%:go") } sub on_action { $_[0]->tt_write("go") }';
    using home = createHome({
      [`${PERL_EXT}/ready`]: ready,
      [`${PERL_EXT}/busy`]: `${ready} sub on_start { $_[0]->cmd_parse("hi") }`,
    });
    for (const name of ["ready", "busy"]) await runDxvt(["ext", "grant", name], { home });
    for (let start = 0; start < 2; start++) {
      await using term = await startTerminal({ home, args: ["-pe", "ready,busy"] });
      await term.key("F5");
      await term.expectInput("go");
      const noted = (name: string) => existsSync(`${home.path}/.cache/dxvt/starts/${name}.json`);
      assert.deepEqual([noted("ready"), noted("busy"), await term.lines()], [true, false, ["hi"]]);
    }
  });

  it("gets the hooks that it has missed, if it joins late", async () => {
    using home = createHome({
      [`${PERL_EXT}/late`]: `#:META:OSC_PERL:late:wakes it
        sub on_child_start { warn "child $_[1]\\n" } sub on_start { warn "start\\n" }`,
    });
    await using term = await startTerminal({ home });
    await term.write("\x1b]777;late\x07");
    await warned(term, new RegExp(`late: child ${term.child.pid}\n.*late: start\n`));
  });

  it("says what is wrong with it", async () => {
    using home = createHome({
      [`${PERL_EXT}/broken.pl`]: "\nsub on_start {{",
      [`${PERL_EXT}/tabs`]: 'sub on_start {\nnew urxvt::term {}, "urxvt", -embed => 1 }',
    });
    assert.match((await runDxvt(["ext", "check", "broken"], { home })).stderr, /broken.pl line 2/);
    assert.match((await runDxvt(["ext", "grant", "tabs"], { home })).stderr, /tabs:2: .*tabbedex/);
  });

  it("says what to install where there is no Perl", async () => {
    using home = createHome({ [`${PERL_EXT}/quiet`]: "sub on_start { }" });
    const env = { PATH: `${home.path}/bin` };
    for (const tool of ["mkdir", "gzip", "tail", "tar", "mv", "rm", "mktemp", "id"]) {
      Deno.mkdirSync(env.PATH, { recursive: true });
      Deno.symlinkSync(`/usr/bin/${tool}`, `${env.PATH}/${tool}`);
    }
    const { stderr } = await runDxvt(["ext", "check", "quiet"], { home, env });
    assert.match(stderr, /install the package perl/);
  });
});

describe("Perl in a setting", () => {
  it("runs as perl-eval", async () => {
    const code = '$TERM->bind_action("F5", "string:" . uc $ENV{SHELL})';
    await using term = await startTerminal({ args: ["--perl-eval", code] });
    await term.key("F5");
    await term.expectInput("/BIN/SH");
  });

  it("runs as an eval: binding, and only that starts Perl", async () => {
    await using term = await startTerminal({
      resources: {
        "keysym.F5": 'eval:$self->tt_write("plain")',
        "keysym.F6": "eval:scroll_to_top; $self->tt_write(join '-', map $_ * ++$::n, 1, 2)",
        "keysym.F7": 'eval:system("touch", "$ENV{HOME}/made") or $self->tt_write("ran")',
        "keysym.F8": "eval:$self->no_such(1 . 2)",
      },
    });
    await term.key("F5");
    await term.expectInput("plain");
    assert.equal(perls(term), 0);
    await term.key("F6", "F6", "F7", "F8");
    await term.expectInput("1-43-8ran");
    assert.equal(term.home.read("made"), "");
    await warned(term, /eval:.* failed: Can't locate object method "no_such"/);
  });

  it("runs as an autotransform, in its turn among those that need no Perl", async () => {
    await using term = await startTerminal({
      resources: {
        "selection-autotransform.0": "s/^first1$/taken/",
        "selection-autotransform.1": "s/([0-9]+)/$1 * 2/e",
        "selection-autotransform.2": "s/é/e/",
      },
    });
    await term.write("first1 é21 é");
    for (const [col, text] of [[1, "taken"], [8, "é42"], [11, "e"]] as const) {
      await term.click([0, col], { count: 2 });
      await untilEqual(() => term.display.selection(), text);
    }
  });
});
