import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { check, fc } from "../../support/property.ts";
import * as unicode from "../../../src/vt/unicode/mod.ts";

function clusters(text, clustering = unicode.Clustering.emoji) {
  const found = [];
  let state = unicode.GRAPHEME_START;
  for (const char of text) {
    const properties = unicode.charProperties(char.codePointAt(0));
    state = unicode.graphemeStep(state, properties, found.at(-1)?.[0].codePointAt(0), clustering);
    const before = unicode.continuesCluster(state) ? found.pop()[0] : "";
    found.push([before + char, unicode.clusterWidth(state)]);
  }
  return found;
}

describe("charWidth", () => {
  it("gives marks no cell, letters one, and ideographs and emoji two", () => {
    const widths = [
      [0, [0x07, 0x301, 0x200b, 0x200d, 0xfe0f, 0x1160, 0xe0100]],
      [1, [0x41, 0xad, 0x416, 0x600, 0x2500, 0x2764, 0xe0b0, 0xff71, 0x1f1e9, 0x10eeee, 0x10ffff]],
      [2, [0x1100, 0x3000, 0x4e00, 0xac00, 0xff21, 0x1f600, 0x1f3fd, 0x1faea, 0x20000, 0x3fffd]],
    ];
    for (const [width, codes] of widths) {
      for (const code of codes) assert.equal(unicode.charWidth(code), width, code.toString(16));
    }
  });
});

describe("graphemeStep", () => {
  it("keeps each emoji sequence in one cluster of two cells", () => {
    for (const emoji of ["👨‍👩‍👧‍👦", "🇩🇪", "👍🏽", "☝🏽", "❤️", "1️⃣", "#\ufe0f", "🏳️‍🌈", "🏴󠁧󠁢󠁳󠁣󠁴󠁿"]) {
      assert.deepEqual(clusters(`a${emoji}${emoji}`), [["a", 1], [emoji, 2], [emoji, 2]]);
      assert.ok(unicode.isEmojiCluster(emoji), emoji);
    }
  });

  it("does not widen a letter that a selector follows, nor colour text-style emoji", () => {
    for (const text of ["a\ufe0f", "e\u0301", "❤", "❤\ufe0e"]) {
      assert.deepEqual(clusters(text), [[text, 1]]);
      assert.ok(!unicode.isEmojiCluster(text), text);
    }
    assert.ok(!unicode.isEmojiCluster("⌚\ufe0e"));
  });

  it("reaches AFTER_ASCII from every state", () => {
    for (let state = 0; state < 256; state++) {
      for (let code = 0x20; code < 0x7f; code++) {
        const next = unicode.graphemeStep(state, unicode.charProperties(code));
        assert.equal(next, unicode.AFTER_ASCII);
      }
    }
  });

  it("breaks where Intl.Segmenter does", () => {
    const segmenter = new Intl.Segmenter();
    const alphabet = [
      ..."a1中❤😀🇩🇪🏽कति가각\u094d\u0301\u200b\u200c\u200d\ufe0f\u20e3\u1100\u1161\u11a8",
    ];
    const texts = fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 8 });
    const agrees = (text) =>
      assert.deepEqual(
        clusters(text, unicode.Clustering.all).map(([cluster]) => cluster),
        [...segmenter.segment(text)].map(({ segment }) => segment),
      );
    check(fc.property(texts, agrees), 10000);
  });
});
