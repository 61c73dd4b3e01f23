// What the user gave dxvt reaches its program unchanged.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createHome, runDxvt, sharedDisplay, spawnDxvt, until } from "../support/mod.ts";

const built = Deno.env.has("DXVT");

/** Gives a folder, a variable, a variable's name, a program and an argument a Latin-1 byte. */
const IN_LATIN_1 = [
  "sh",
  "-c",
  `w=$(printf 'caf\\351'); mkdir $w; cd $w; cp ../report ./$w
  exec env "V=é$w" "$w=name" "XAUTHORITY=$w" "$@" -e ./$w "$w" "" é`,
  "sh",
];

const REPORT = `#!/bin/bash
{ printf '%s|' "$0" "$@" "$V" "$(printenv "$1")"; basename "$(pwd -P)"; } >../part
rm -r "$(pwd -P)" && mv "$HOME/part" "$HOME/out"
`;

const EXPECTED = "./caf\xe9|caf\xe9||\xc3\xa9|\xc3\xa9caf\xe9|name|caf\xe9\n";

async function reportIn(home) {
  await until(() => home.read("out"));
  return Buffer.from(Deno.readFileSync(`${home.path}/out`)).toString("latin1");
}

async function outputOf(wrapper, script, name) {
  using home = createHome();
  const args = ["-e", "sh", "-c", `${script} >out`];
  const result = await runDxvt(args, { wrapper, name, home, display: await sharedDisplay() });
  assert.deepEqual([result.status, result.stderr], [0, ""]);
  return home.read("out");
}

describe("the program", () => {
  it("gets bytes that are not UTF-8", async () => {
    using home = createHome({ report: REPORT });
    const result = await runDxvt([], { home, wrapper: IN_LATIN_1, display: await sharedDisplay() });
    assert.deepEqual([result.status, result.stderr], [0, ""]);
    assert.equal(await reportIn(home), EXPECTED);
  });

  it("gets them from a client", async () => {
    using home = createHome({ report: REPORT });
    const daemon = spawnDxvt(["daemon"], { home });
    await until(() => daemon.stdout);
    const options = { home, wrapper: IN_LATIN_1, display: await sharedDisplay() };
    const result = await runDxvt(["client"], options);
    assert.deepEqual([result.status, result.stderr], [0, ""]);
    assert.equal(await reportIn(home), EXPECTED);
  });

  it("has the resources of a file whose name is not UTF-8", async () => {
    const script = `export XENVIRONMENT=$(printf 'caf\\351')
      echo 'URxvt.termName: vt100' >$XENVIRONMENT; "$@"; rm $XENVIRONMENT`;
    assert.equal(await outputOf(["sh", "-c", script, "sh"], "echo $TERM"), "vt100\n");
  });

  it("has the user's limits and umask", { skip: !built }, async () => {
    const wrapper = ["sh", "-c", 'umask 027; exec prlimit --nofile=777:999 --cpu=500: "$@"', "sh"];
    const script = "(ulimit -Sn; ulimit -Hn; ulimit -St; umask)";
    assert.equal(await outputOf(wrapper, script), "777\n999\n500\n0027\n");
  });

  it("has the limit of a daemon that went into the background", { skip: !built }, async () => {
    using home = createHome();
    await runDxvt(["daemon", "-f"], { home, wrapper: ["prlimit", "--nofile=777:"] });
    const args = ["client", "-e", "sh", "-c", "ulimit -Sn >out"];
    await runDxvt(args, { home, display: await sharedDisplay() });
    assert.equal(await until(() => home.read("out")), "777\n");
  });

  it("has the user's signal mask and ignored signals, but for a terminal's own", async () => {
    const wrapper = ["env", "--block-signal=USR1", "--ignore-signal=USR2,HUP,INT,PIPE,TERM,TSTP"];
    assert.equal(
      await outputOf(wrapper, "exec grep -E '^Sig(Blk|Ign)' /proc/self/status"),
      "SigBlk:\t0000000000000200\nSigIgn:\t0000000000000800\n",
    );
  });

  it("runs under a copy whose name ends in d by chance", async () => {
    assert.equal(await outputOf([], "echo ran", ".dxvt-wrapped"), "ran\n");
  });
});
