import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { readName } from "../../src/system/program_name.ts";

describe("the program's name", () => {
  const NAMES = {
    daemon: ["dxvtd", "urxvtd", "mytermd", "urxvtd.old", ".dxvtd-wrapped"],
    client: ["dxvtc", "urxvtc", "mytermc", "urxvtc-static", ".urxvtc-wrapped"],
    terminal: ["dxvt", "dxvt.old", "dxvt-static", ".dxvt-wrapped", "old-dxvt", "dxvt-1.0-rc"],
  };
  for (const [role, names] of Object.entries(NAMES)) {
    it(`makes a ${role} of ${names.join(" ")}`, () => {
      for (const name of names) assert.equal(readName(name).subcommand ?? "terminal", role, name);
    });
  }

  it("names a client's windows as the terminal would name its own", () => {
    const names = ["urxvtc", "dxvt-static", "c"].map((name) => readName(name).terminal);
    assert.deepEqual(names, ["urxvt", "dxvt-static", "c"]);
  });
});
