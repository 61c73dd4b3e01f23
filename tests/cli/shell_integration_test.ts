import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { runDxvt, startTerminal, until, untilEqual } from "../support/mod.ts";

/** Each reads the script twice, after a set-up of the user's that shows the last status. */
const SHELLS = {
  bash: [["bash", "--rcfile", "rc"], "rc", `PROMPT_COMMAND='PS1="[$?] ";'; . ./script; . ./script`],
  zsh: [["zsh", "-d"], ".zshrc", "PS1='[%?] '; . ./script; . ./script"],
  fish: [
    ["fish"],
    ".config/fish/config.fish",
    'set fish_greeting; function fish_prompt; printf "[$status] "; end; source script; source script',
  ],
};

describe("dxvt shell-integration", () => {
  for (const [shell, [command, rc, setUp]] of Object.entries(SHELLS)) {
    it(`has ${shell} mark its prompts and its output, and tell its folder`, async () => {
      const { stdout: script } = await runDxvt(["shell-integration", shell]);
      await using term = await startTerminal({
        command,
        args: ["-geometry", "60x8"],
        files: {
          script,
          [rc]: setUp,
          "x é%41/file": "",
          ".local/share/fish/generated_completions/none": "",
        },
        resources: {
          "keysym.F2": 'eval:term.on("oscSeq", (op, url) => void (op === 7 && dxvt.warn(url)))',
          "keysym.F1":
            "eval:term.setSelection(term.rowText(term.viewStart()), true); term.selectionGrab(0, true)",
        },
      });
      await term.waitForText("[0]");
      await term.type("cd x*; seq 20; false\n");
      await term.waitForText("[1]");
      await term.key("ctrl+shift+g");
      const numbers = Array.from({ length: 20 }, (_, i) => i + 1).join("\n");
      await untilEqual(async () => (await term.display.selection("primary"))?.trimEnd(), numbers);
      await term.key("ctrl+shift+z", "F1");
      await untilEqual(
        async () => (await term.display.selection("clipboard"))?.trimEnd(),
        "[0] cd x*; seq 20; false",
      );
      await term.key("F2", "Return");
      await until(() => /file:\/\/.*\/x%20%C3%A9%2541\n/i.test(term.stderr), () => term.stderr);
    });
  }

  it("names the shells that it knows", async () => {
    const { status, stderr } = await runDxvt(["shell-integration", "csh"]);
    assert.deepEqual([status, /bash, zsh or fish/.test(stderr)], [2, true]);
  });
});
