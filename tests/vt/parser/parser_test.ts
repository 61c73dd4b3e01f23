import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { keyOf } from "../../../src/vt/parser/dispatch.ts";
import { FAMILIES } from "../../../src/vt/handlers/mod.ts";
import { emulate, encode } from "../harness.ts";

describe("the parser", () => {
  for (
    const [name, output, row] of [
      ["cancels a sequence at CAN", "\x1b[3\x18Cx", "Cx"],
      ["starts again at ESC", "\x1b[3\x1b[Cx", " x"],
      ["obeys a control inside a sequence", "ab\x1b[\r3Cx", "ab x"],
      ["drops a malformed sequence whole", "\x1b[1?2Cx\x1b[!!!py", "xy"],
      [
        "skips strings that it does not know",
        "\x1b^a\x1b\\\x1bXb\x1b\\\x1bPzc\x07d\x1b\\\x1b]x\x07e",
        "e",
      ],
      ["leaves a string at an ESC that does not end it", "\x1b]0;a\x1b[Cx", " x"],
      [
        "shows U+FFFD for a character that is cut short",
        Uint8Array.of(0xe6, 0x97, 0x78),
        "\ufffdx",
      ],
    ]
  ) it(name, () => assert.equal(emulate(output).screen()[0], row));

  it("has one handler for each sequence", () => {
    const keys = Object.values(FAMILIES).flatMap((family) => family())
      .map((handler) => `${handler.kind} ${keyOf(handler)}`);
    assert.deepEqual(keys.filter((key, i) => keys.indexOf(key) !== i), []);
  });

  it("reports a handler's exception, and goes on after its sequence", () => {
    const faults = [];
    const fail = () => assert.fail("broken");
    const host = { bell: fail, setFont: fail, modeChanged: fail, fault: (e) => faults.push(e) };
    assert.equal(emulate("a\x07b\x1b]50;t\x07c\x1b[?25ld", { host }).screen()[0], "abcd");
    assert.equal(faults.length, 3);
  });
});

describe("hooks", () => {
  function hooked(name, listener) {
    const term = emulate("", { rows: 2, host: { [name]: (...args) => listener(term, ...args) } });
    term.vt.hooks[name] = true;
    return term;
  }

  it("let addLines see text with its CR, LF and tab, and replace it", () => {
    const seen = [];
    const term = hooked("addLines", ({ vt }, text) => {
      seen.push(text);
      vt.addLines(text.toUpperCase());
      return true;
    });
    assert.deepEqual(term.write("é\tb\r\nc\x1b[Cd").screen(), ["É       B", "C D"]);
    assert.deepEqual(seen, ["é\tb\r\nc", "d"]);
  });

  it("let scrollBack read the rows that are about to leave", () => {
    const seen = [];
    const term = hooked(
      "scrollBack",
      (term, ...counts) => seen.push([term.screen()[0], ...counts]),
    );
    term.write("a\r\nb\r\nc\x1b[2S");
    assert.deepEqual(seen, [["a", 1, 1], ["b", 2, 3]]);
  });

  it("let osc consume a command, in which SYN quotes any byte", () => {
    const seen = [];
    const term = hooked("osc", (_, ...command) => seen.push(command) > 0);
    assert.deepEqual(term.write("\x1b]2;t\x07\x1b]777;a\x16\nb\x1b\\").calls, []);
    assert.deepEqual(seen, [[2, "t", "\x07"], [777, "a\nb", "\x1b\\"]]);
  });

  it("may inject bytes and resize from inside", () => {
    const term = hooked("scrollBack", ({ vt }) => {
      vt.hooks.scrollBack = false;
      vt.inject(encode("\x1b[1m"), false);
      vt.resize(4, 1);
    });
    term.write("\r\n0123456789ab");
    assert.equal([...term.scrollback(), ...term.screen()].join(" ").trim(), "0123 4567 89 ab");
  });
});

describe("injected bytes", () => {
  it("leave a half-parsed sequence alone", () => {
    const term = emulate("\x1b[3");
    term.vt.inject(encode("a\x1b[9"), true);
    assert.equal(term.write("Cb").screen()[0], "a   b");
  });

  it("are answered only if replies are wanted", () => {
    const term = emulate();
    term.vt.inject(encode("\x1b[6n"), false);
    term.vt.inject(encode("\x1b[5n"), true);
    assert.equal(term.ask(""), "\x1b[0n");
  });
});
