import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { optionNames } from "../../src/config/option_names.ts";
import { OPTIONS_PAGE, optionsPage } from "../../tools/options_page.ts";
import { createHome, run, runDxvt } from "../support/mod.ts";

const EXTENSION = "//:META:RESOURCE:%.mood:string:how it feels\nexport default () => {};\n";

describe("the help", () => {
  it("lists every option under --help, with those of the user's extensions", async () => {
    using home = createHome({ "lib/mine.ts": EXTENSION });
    const { status, stdout } = await runDxvt(["--help", "--perl-lib", `${home.path}/lib`]);
    assert.equal(status, 0);
    for (const name of optionNames()) {
      assert.match(stdout, RegExp(`(-| -/\\+)${name}[\\s,]`));
    }
    assert.match(stdout, /--mine-mood STRING +how it feels \(-pe mine; resource mine\.mood\)/);
  });

  it("lists only the flags under -help", async () => {
    const { stdout } = await runDxvt(["-help"]);
    assert.match(stdout, /-\/\+sb, --scrollBar +Show the scrollbar\.\n/);
    assert.doesNotMatch(stdout, /--color1\b/);
  });

  it("gives the version, through the client too", async () => {
    for (const args of [["--version"], ["client", "--version"]]) {
      assert.match((await runDxvt(args)).stdout, /^dxvt \d+\.\d+\.\d+\n$/);
    }
  });
});

describe("the reference", () => {
  it("is current in docs/options.md; if not, run tools/options_page.ts", () => {
    assert.equal(Deno.readTextFileSync(OPTIONS_PAGE), optionsPage());
  });

  it("is a manual page in which no text is taken for a request", async () => {
    const { stdout } = await runDxvt(["manual"]);
    const requests = new Set(stdout.match(/^[.']\S*/gm));
    assert.deepEqual([...requests].sort(), [".PP", ".SH", ".SS", ".TH", ".TP", ".ad", ".nh"]);
    assert.ok(stdout.includes(".TP\n\\fB\\-sl, \\-\\-saveLines NUMBER\\fR\nLines of scrollback."));
    assert.ok(stdout.includes("\\fB\\e033\\fR"));
  });

  it("is a desktop entry that runs dxvt", async () => {
    const { stdout } = await runDxvt(["desktop-file"]);
    assert.match(stdout, /^\[Desktop Entry\]\n([\w-]+=.+\n)+$/);
    assert.match(stdout, /^Exec=dxvt$/m);
  });
});

describe("completion", () => {
  it("offers subcommands, flags and values in bash", async () => {
    const script = (await runDxvt(["completion", "bash"])).stdout;
    const offers = async (...words: string[]) => {
      const complete = 'COMP_WORDS=(dxvt "$@"); COMP_CWORD=$#; _dxvt; echo "${COMPREPLY[*]}"';
      return (await run(["bash", "-s", "--", ...words], { input: script + complete })).trim();
    };
    assert.equal(await offers("do"), "doctor");
    assert.equal(await offers("--saveL"), "--saveLines");
    assert.equal(await offers("client", "+ss"), "+ss +ssc +ssr +ssw");
    assert.equal(await offers("--scrollstyle", ""), "plain rxvt next xterm");
    assert.equal(await offers("-cd", "/pro"), "/proc");
    assert.equal(await offers("daemon", "--f"), "--fork");
    assert.match(await offers("-e", "compge"), /^compgen/);
  });

  it("offers them in fish", async () => {
    using home = createHome({ "dxvt.fish": (await runDxvt(["completion", "fish"])).stdout });
    const offers = async (line: string) => {
      const script =
        "source ~/dxvt.fish; complete -C $argv[1] | string replace -r '\\t.*' ''; true";
      const env = { HOME: home.path, PATH: "/usr/bin:/bin" };
      const argv = ["fish", "--no-config", "-c", script, `dxvt ${line}`];
      return (await run(argv, { env })).trim().split("\n").sort().join(" ");
    };
    assert.equal(await offers("doc"), "doctor");
    assert.equal(await offers("--saveL"), "--saveLines");
    assert.equal(await offers("client +ss"), "+ss +ssc +ssr +ssw");
    assert.equal(await offers("--scrollstyle "), "next plain rxvt xterm");
    assert.equal(await offers("-cd /pro"), "/proc/");
    assert.equal(await offers("daemon --f"), "--fork");
    assert.equal(await offers("install --prefix /pro"), "/proc/");
    assert.match(await offers("-e fish_inden"), /^fish_indent/);
    assert.equal(await offers("-e cat /proc/cpuinf"), "/proc/cpuinfo");
  });

  it("names the shells that it knows", async () => {
    const { status, stderr } = await runDxvt(["completion", "csh"]);
    assert.equal(status, 2);
    assert.match(stderr, /bash, or zsh/);
  });
});
