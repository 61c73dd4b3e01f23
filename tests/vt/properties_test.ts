import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { printCodePoint } from "../../src/vt/edit/print.ts";
import { cellText, ROW_WRAPPED, rowText, spanText } from "../../src/vt/mod.ts";
import { check, fc } from "../support/property.ts";
import { assertSound, output, rowState, size, state, text } from "./arbitrary.ts";
import { emulate, encode } from "./harness.ts";

const settings = fc.record({
  saveLines: fc.constantFrom(0, 3, 100),
  insecure: fc.boolean(),
  pastableTabs: fc.boolean(),
  secondaryScreen: fc.boolean(),
  secondaryScroll: fc.boolean(),
  rewrapMode: fc.constantFrom("auto", "always", "never"),
});
const position = fc.record({
  row: fc.integer({ min: -5, max: 8 }),
  col: fc.integer({ min: 0, max: 15 }),
});
/** What the user does between two writes. */
const gesture = fc.oneof(
  size.map(({ cols, rows }) => (vt) => vt.resize(cols, rows)),
  position.map(({ row }) => (vt) => vt.scrollTo(row)),
  fc.tuple(position, position, fc.constantFrom("character", "word", "line"), fc.boolean())
    .map(([from, to, unit, rectangular]) => (vt) => {
      vt.selection.start(from, unit, rectangular);
      vt.selection.extend(to);
    }),
);
/** So that programs cannot make the screen too large to check quickly. */
const host = { windowOperation() {} };

const allText = (vt) =>
  spanText(vt, { row: vt.topRow, col: 0 }, { row: vt.rows - 1, col: vt.cols }).trimEnd();
const lines = fc.array(fc.array(text, { maxLength: 3 }), { maxLength: 12 })
  .map((lines) => lines.map((parts) => parts.join("\x1b[31m")).join("\x1b[m\r\n"));

describe("the emulator, on any output", () => {
  it("throws nothing, keeps the cursor in bounds and leaves no half of a wide character", () => {
    const steps = fc.array(fc.tuple(output, gesture), { minLength: 1, maxLength: 4 });
    check(
      fc.property(size, settings, steps, (size, settings, steps) => {
        const { vt } = emulate("", { ...size, ...settings, host });
        for (const [bytes, act] of steps) {
          vt.write(bytes);
          assertSound(vt);
          act(vt);
          assertSound(vt);
          assert.ok(vt.selection.text().isWellFormed());
        }
      }),
      400,
    );
  });

  it("gives the same screen and replies however the bytes are split", () => {
    check(
      fc.property(size, output, fc.integer({ min: 1, max: 9 }), (size, bytes, step) => {
        const whole = emulate(bytes, size);
        const split = emulate("", size);
        for (let at = 0; at < bytes.length; at += step) split.write(bytes.subarray(at, at + step));
        assert.deepEqual(state(split.vt), state(whole.vt));
        assert.equal(split.ask(""), whole.ask(""));
        assert.deepEqual(split.calls, whole.calls);
      }),
      500,
    );
  });

  it("gives the same screen by the fast paths as a character at a time", () => {
    check(
      fc.property(size, output, (size, bytes) => {
        // With this hook on, all text is printed by `printCodePoint`.
        const slow = emulate("", { ...size, host: { addLines: () => false } });
        slow.vt.hooks.addLines = true;
        assert.deepEqual(state(emulate(bytes, size).vt), state(slow.write(bytes).vt));
      }),
      500,
    );
  });

  it("gives the same screen and scrollback when a flood of lines skips the screen", () => {
    const sgr = fc.constantFrom("", "0", "31", "1;4", "38;5;130", "39", "41m \x1b[49");
    const usual = fc.oneof(
      fc.stringMatching(/^[a-c ~]{0,9}$/),
      fc.constantFrom(..."\téж日😀", "e\u0301", "❤\ufe0f", "🇫🇷", "\x1b[K", "x".repeat(140)),
      sgr.map((parameters) => `\x1b[${parameters}m`),
      fc.constantFrom("\r\n", "\r\n", "\r\r\n"),
      fc.constant("\r\n"),
    );
    const odd = fc.oneof(
      text,
      fc.constantFrom(..."\n\r\b\x7f\x85\u0301", "\x1b[41m", "\x1b[1K", "\x1b[58;5;1m", "\x1b[?7l"),
    );
    const flood = fc.array(fc.oneof({ weight: 25, arbitrary: usual }, odd), {
      maxLength: 200,
      size: "max",
    }).map((parts) => parts.join(""));
    const size = fc.record({
      cols: fc.oneof(fc.integer({ min: 2, max: 20 }), fc.constant(135)),
      rows: fc.integer({ min: 1, max: 5 }),
    });
    const prelude = fc.oneof(
      fc.constantFrom("", "", "\x1b[1;3r", "\x1b[2;4r", "\x1b[?1049h").map(encode),
      output,
    );
    check(
      fc.property(size, settings, prelude, flood, (size, settings, prelude, flood) => {
        const options = { ...size, ...settings, host };
        const slow = emulate(prelude, options);
        for (const byte of encode(flood)) slow.write(Uint8Array.of(byte));
        const { vt } = emulate(prelude, options).write(flood);
        assert.deepEqual(state(vt), state(slow.vt));
        assertSound(vt);
      }),
      500,
    );
  });

  it("decodes invalid UTF-8 as TextDecoder does", () => {
    const byte = fc.constantFrom(
      ...[0x41, 0xa0, 0xbf, 0xc0, 0xc3, 0xe0, 0xe6, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0x80, 0x90],
    );
    check(
      fc.property(fc.array(byte, { maxLength: 12 }), (list) => {
        // The end of a write is left to the slower way.
        const bytes = Uint8Array.of(0x41, ...list, 0x41, 0x41, 0x41);
        const expected = emulate().vt;
        for (const character of new TextDecoder().decode(bytes)) {
          printCodePoint(expected, character.codePointAt(0));
        }
        assert.deepEqual(state(emulate(bytes).vt), state(expected));
      }),
      500,
    );
  });

  it("reports enough damage to bring a painted screen up to date", () => {
    check(
      fc.property(size, output, fc.integer({ min: 3, max: 60 }), (size, bytes, step) => {
        const { vt } = emulate("", size);
        const { damage } = vt;
        let painted = [];
        for (let at = 0; at < bytes.length; at += step) {
          vt.write(bytes.subarray(at, at + step));
          const { scrollTop, scrollBottom, scrollBy } = damage;
          const inRegion = (row) => row >= scrollTop && row <= scrollBottom;
          painted = Array.from({ length: vt.rows }, (_, row) => {
            if (damage.isDirty(row)) return rowState(vt, row);
            return !inRegion(row)
              ? painted[row]
              : inRegion(row + scrollBy) && painted[row + scrollBy];
          });
          damage.clear();
          assert.deepEqual(painted, painted.map((_, row) => rowState(vt, row)));
        }
      }),
      300,
    );
  });

  it("never replies with a newline, or with text that the program chose", () => {
    const planted = encode("\x1b]0;PLANTED\x07\x1b]3;P=PLANTED\x07\x1b]52;c;UExBTlRFRA==\x07");
    const queries = encode(
      "\x1b\\\x1b<\x1b[20t\x1b[21t\x1b]3;?P\x07\x1b]52;c;?\x07\x1b]50;?\x07\x1b]701;?\x07\x1b[7n" +
        "\x1bP$qPLANTED\x1b\\\x1bP+q504C414E544544\x1b\\\x1b]4;PLANTED;?\x07",
    );
    const leak = () => "PLANTED";
    const readSelection = (_, done) => done("PLANTED");
    const host = { font: leak, property: leak, locale: leak, readSelection };
    check(
      fc.property(output, (bytes) => {
        const replies = emulate(planted, { host }).write(bytes).ask(queries);
        assert.doesNotMatch(replies, /[\r\n]|PLANTED|UExBTlRFRA|504C414E544544/);
      }),
      200,
    );
  });
});

describe("reflow, of any text", () => {
  const sizes = fc.array(size, { minLength: 1, maxLength: 4 });

  it("loses nothing, and gives back the same rows at the first width", () => {
    check(
      fc.property(size, lines, sizes, fc.boolean(), (first, lines, sizes, alternate) => {
        const term = emulate(lines, { ...first, saveLines: 1000 });
        const rows = () => [...term.scrollback(), ...term.screen()].join("\n").trimEnd();
        const before = { text: allText(term.vt), rows: rows() };
        for (const { cols, rows } of [...sizes, first]) {
          if (alternate) term.write("\x1b[?1049hfull screen");
          term.vt.resize(cols, rows);
          if (alternate) term.write("\x1b[?1049l");
          assert.equal(allText(term.vt), before.text);
        }
        assert.equal(rows(), before.rows);
      }),
      300,
    );
  });

  it("keeps the cursor's place: typing goes on where it stopped", () => {
    check(
      fc.property(size, lines, sizes, (first, lines, sizes) => {
        const options = { ...first, saveLines: 1000 };
        const term = emulate(lines, options);
        for (const { cols, rows } of sizes) term.vt.resize(cols, rows);
        assert.equal(allText(term.write("!").vt), allText(emulate(lines + "!", options).vt));
      }),
      300,
    );
  });

  it("keeps the selected text", () => {
    check(
      fc.property(size, lines, position, position, sizes, (first, lines, from, to, sizes) => {
        const { vt } = emulate(lines, { ...first, saveLines: 1000 });
        vt.selection.start(from, "character");
        vt.selection.dragTo(to);
        const selected = vt.selection.text().trimEnd();
        for (const { cols, rows } of sizes) vt.resize(cols, rows);
        assert.equal(vt.selection.text().trimEnd(), selected);
      }),
      300,
    );
  });
});

describe("cellText", () => {
  it("has one index for each cell of each row", () => {
    check(fc.property(size, output, (size, bytes) => {
      const { vt } = emulate(bytes, size).write("\x1b\\\x1b<\x1b[!p\x1b[?47l\x1b[2S");
      const contents = [];
      const { text, starts } = cellText(
        vt,
        vt.topRow,
        vt.rows - 1,
        (content) => 0xe000 + contents.push(content) - 1,
      );
      for (let row = vt.topRow, i = 0; row < vt.rows; row++, i++) {
        const decoded = text.slice(starts[i], starts[i + 1])
          .replace(/[\ue000-\uffff]/g, (unit) => vt.textOf(contents[unit.charCodeAt(0) - 0xe000]));
        assert.equal(decoded, rowText(vt, row) + (vt.rowFlags(row) & ROW_WRAPPED ? "" : "\n"));
      }
    }));
  });
});
