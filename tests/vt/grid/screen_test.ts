import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { check, fc } from "../../support/property.ts";
import { output, size, state } from "../arbitrary.ts";
import { emulate, encode } from "../harness.ts";

const wholeRows = fc.constantFrom(
  ...["\x1b#8", "\x1b[42m\x1b[2J", "\x1b[2J", "\x1b[2K", "\x1b[m", "\x1b[9S", "\x1b[2L", "\x1bc"],
  ...["x\x1b[99b", "é\x1b[40b", "\x1b[65$x", "\x1b[$z", "\x1b[;;;;7$t", "\x1b[;;;;;2$v", "\n"],
).map(encode);

describe("rows that are filled whole", () => {
  it("come out the same, on the screen and in the scrollback, if they are stored at once", () => {
    const steps = fc.array(fc.oneof({ weight: 4, arbitrary: wholeRows }, output), {
      maxLength: 12,
    });
    check(
      fc.property(size, steps, (size, steps) => {
        const [lazy, eager] = [emulate("", size), emulate("", size)];
        for (const bytes of steps) {
          lazy.write(bytes);
          for (const byte of bytes) {
            eager.write(Uint8Array.of(byte));
            for (let row = 0; row < eager.vt.rows; row++) eager.vt.row(row);
          }
        }
        assert.deepEqual(state(lazy.vt), state(eager.vt));
      }),
      300,
    );
  });

  it("hold from REP what they would from the characters themselves", () => {
    const style = fc.constantFrom(
      "",
      "\x1b[1;41m",
      "\x1b[?7l",
      "\x1b#6",
      "a漢b\r\x1b[4h",
      "\x1b[2;3r",
      "\x1b[?69h\x1b[2;3s",
    );
    const wide = fc.record({ cols: fc.integer({ min: 2, max: 300 }), rows: fc.constant(3) });
    check(
      fc.property(
        wide,
        style,
        fc.constantFrom("x", "é", "漢"),
        fc.nat(),
        (size, style, text, n) => {
          const count = 1 + n % (size.cols * size.rows);
          const repeated = emulate(`${style}${text}\x1b[${count}b\x1b[3S`, size);
          assert.deepEqual(
            state(repeated.vt),
            state(emulate(`${style}${text.repeat(count + 1)}\x1b[3S`, size).vt),
          );
        },
      ),
    );
  });
});
