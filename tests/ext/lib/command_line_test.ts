import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { commandLine } from "../../../ext/lib/command_line.ts";

describe("commandLine", () => {
  it("adds the text as one last argument, whatever it holds", () => {
    const text = `a b; $(id) 'c' "d" $1 \\`;
    assert.deepEqual(commandLine(" firefox  --new-tab ", [text]), ["firefox", "--new-tab", text]);
  });

  it("puts groups where the command names them", () => {
    assert.deepEqual(
      commandLine('gvim +$2 ${1} "at $0" $& $7', ["a b:7", "a b", "7"]),
      ["gvim", "+7", "a b", "at a b:7", "a b:7", ""],
    );
  });

  it("reads quotes and backslashes in the command", () => {
    assert.deepEqual(
      commandLine(String.raw`'my browser' a\ b "c\"d"'e' '' \$1`, ["x"]),
      ["my browser", "a b", 'c"de', "", "$1", "x"],
    );
  });

  it("never lets the text be read as an option", () => {
    assert.deepEqual(commandLine("open", ["--help"]), ["open", "./--help"]);
    assert.deepEqual(commandLine("vi $1$2 -x$2", ["", "", "+!id"]), ["vi", "./+!id", "-x+!id"]);
  });

  it("hands a shell the text as a parameter, never as its script", () => {
    assert.deepEqual(commandLine(`sh -c 'a "$1"' sh`, ["x"]), ["sh", "-c", 'a "$1"', "sh", "x"]);
    for (const command of ['sh -c "a $0"', "env /bin/bash -lc", "dxvt -e zsh -c $1"]) {
      assert.throws(() => commandLine(command, ["x"]), /to a shell/, command);
    }
  });

  it("refuses a command that is empty, unbalanced or the text itself", () => {
    assert.throws(() => commandLine(" ", ["x"]), /empty/);
    assert.throws(() => commandLine("a 'b", ["x"]), /never closed/);
    assert.throws(() => commandLine("$0", ["x"]), /would run text from the screen/);
  });
});
