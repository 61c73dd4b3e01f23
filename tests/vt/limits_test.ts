import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as limits from "../../src/vt/limits.ts";
import { BOLD, findLink } from "../../src/vt/mod.ts";
import { emulate } from "./harness.ts";

const repeat = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join("");

describe("past a limit", () => {
  it("further parameters are dropped", () => {
    const sgr = (zeros) => emulate(`\x1b[${"0;".repeat(zeros)}1mx`).cell(0, 0).attrs;
    assert.equal(sgr(limits.MAX_PARAMETERS - 1), BOLD);
    assert.equal(sgr(limits.MAX_PARAMETERS), 0);
  });

  it("a value is clamped", () => {
    assert.equal(emulate().ask(`\x1b[?${"9".repeat(40)}$p`), "\x1b[?65535;0$y");
  });

  it("a repeat fills no more than the screen", () => {
    assert.equal(emulate("x\x1b[2147483647b").vt.lineOffset, 1);
  });

  it("an OSC or DCS is dropped, and the parser recovers", () => {
    const term = emulate(`\x1b]2;${"t".repeat(limits.MAX_OSC_BYTES)}\x07a`);
    assert.equal(term.ask(`\x1bP$q${"m".repeat(limits.MAX_DCS_BYTES + 1)}\x1b\\b`), "");
    assert.deepEqual([term.calls, term.screen()[0]], [[], "ab"]);
  });

  it("a title is cut, and the stacks drop their oldest entries", () => {
    const { vt } = emulate(`\x1b]2;${"t".repeat(9999)}\x07` + "\x1b[22t\x1b[>1u\x1b[#{".repeat(99));
    assert.deepEqual(
      [vt.title, vt.titleStack, vt.screen.keyboardStack, vt.penStack].map(({ length }) => length),
      [
        limits.MAX_NAME_LENGTH,
        limits.MAX_TITLE_STACK,
        limits.MAX_KEYBOARD_STACK,
        limits.MAX_PEN_STACK,
      ],
    );
  });

  it("further marks are dropped", () => {
    assert.equal(emulate("e" + "\u0301".repeat(99)).screen()[0].length, limits.MAX_CLUSTER_LENGTH);
  });

  it("further window properties are refused", () => {
    assert.equal(
      emulate(repeat(99, (i) => `\x1b]3;P${i}=x\x07`)).calls.length,
      limits.MAX_PROPERTIES,
    );
  });

  it("a link that is too long is no link", () => {
    const { vt } = emulate(`\x1b]8;;a:b\x07\x1b]8;;${"u".repeat(limits.MAX_LINK_LENGTH)}\x07x`);
    assert.equal(findLink(vt, 0, 0), undefined);
  });

  it("the oldest links are forgotten, and none is mistaken for another", () => {
    const count = limits.MAX_EXTRAS + 1000;
    const { vt } = emulate(repeat(count, (i) => `\x1b]8;;u:${i}\x07x\r\n`), {
      rows: 1,
      saveLines: count,
    });
    const links = Array.from({ length: count }, (_, i) => findLink(vt, i - count, 0)?.link);
    const first = links.findIndex(Boolean);
    assert.ok(first > 0 && count - first >= limits.MAX_EXTRAS / 2);
    assert.ok(links.slice(first).every((link, i) => link === `u:${first + i}`));
  });

  it("the oldest clusters lose their marks", () => {
    const count = limits.MAX_CLUSTERS + 1000;
    const cluster = (i) => String.fromCodePoint(0x4e00 + (i >> 4), 0x300 + (i & 15));
    const rows = emulate(repeat(count, (i) => cluster(i) + "\r\n"), { rows: 1, saveLines: count })
      .scrollback();
    const first = rows.findIndex((row) => row.length === 2);
    assert.ok(first > 0 && count - first >= limits.MAX_CLUSTERS / 2);
    assert.ok(rows.every((row, i) => row === (i < first ? cluster(i)[0] : cluster(i))));
  });
});
