import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { placesOf } from "../../../src/extensions/catalog/places.ts";
import { describeScope, scopeProblem, ScopeSet } from "../../../src/extensions/trust/scopes.ts";
import { warningFor } from "../../../src/extensions/trust/warnings.ts";
import { createHome } from "../../support/home.ts";

describe("a set of scopes", () => {
  const CASES: [held: string, wanted: string, covered: boolean][] = [
    ["read=/a/b", "read=/a/b/c", true],
    ["read=/a/b/", "read=/a/b", true],
    ["read=/a/b", "read=/a/bc", false],
    ["read=/a/b", "read=/a/b/../c", false],
    ["read=/a/b", "write=/a/b", false],
    ["read=/a/b", "read", false],
    ["read=~/x", "read=/home/u/x/y", true],
    ["read", "read=/anything", true],
    ["net=Host", "net=host:80", true],
    ["net=host:80", "net=host", false],
    ["net=host:80", "net=host:8080", false],
    ["run=git", "run=/tmp/git", false],
    ["env=LC_*", "env=LC_ALL", true],
    ["env=LC", "env=LC_ALL", false],
    ["x11", "window", true],
    ["window", "x11", false],
    ["screen-write", "screen-read", false],
  ];
  for (const [held, wanted, covered] of CASES) {
    it(`with ${held} ${covered ? "covers" : "does not cover"} ${wanted}`, () => {
      assert.equal(new ScopeSet([held], "/home/u").has(wanted), covered);
    });
  }
});

describe("a scope's spelling", () => {
  it("is refused when it is unknown, relative or misleading", () => {
    const bad = "ffi import toString keys=a read=here read= read=/a/../b net=a/b env=A-B run=bin/x";
    for (const scope of [...bad.split(" "), "read=/a\u202eb", ""]) {
      assert.ok(scopeProblem(scope), scope);
    }
    for (const scope of ["sys", "read=~", "net=[::1]:80", "run=/bin/ls"]) {
      assert.equal(scopeProblem(scope), undefined);
    }
  });
});

describe("a net scope", () => {
  it("is refused unless it can name a host and a port", () => {
    for (const value of "host:99999 host:65536 1.2.3.999 [:::] a..b .".split(" ")) {
      assert.match(scopeProblem(`net=${value}`), /host's name or address/, value);
    }
    for (const value of "host:65535 host:0 a_b.c-d. 10.0.0.1:80".split(" ")) {
      assert.equal(scopeProblem(`net=${value}`), undefined, value);
    }
  });
});

describe("what the user is told of a scope", () => {
  it("calls the root every file", () => {
    assert.deepEqual(["read=/", "read=//./", "write=/", "read=/a"].map(describeScope), [
      "read every file",
      "read every file",
      "change every file",
      "read /a",
    ]);
  });

  it("warns of programs that run others, and of files that are run", () => {
    using home = createHome({ "dotfiles/zsh/env": "", "disk/.keep": "" });
    Deno.symlinkSync("dotfiles/zsh/env", `${home.path}/.zshenv`);
    Deno.symlinkSync("disk", `${home.path}/.local`);
    const places = placesOf({ HOME: home.path }, undefined, "/");
    const warned = (name, values) =>
      values.split(" ").filter((value) => warningFor(`${name}=${value}`, places)).join(" ");
    const runners = "nvim emacs tmux xdotool /usr/bin/vim.tiny python3.11 ssh xfce4-terminal bash";
    assert.equal(warned("run", `${runners} xclip notify-send date`), runners);
    const run =
      "~/.xsession ~/.zshenv ~/dotfiles ~/.ssh ~/.ssh/config ~/.cache ~/.cache/dxvt/app " +
      `~/disk/bin ~/.config/systemd/user /etc/profile ${Deno.execPath()}`;
    assert.equal(warned("write", `${run} ~/notes ~/.cache/mine ~/.config/mine`), run);
  });
});
