import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal, untilEqual } from "../../support/mod.ts";
import { localeEnvironment } from "../../support/locales.ts";

const LOCALES = [
  { name: "de_DE.ISO-8859-1", text: "ßüé", bytes: [0xdf, 0xfc, 0xe9], cells: 3 },
  { name: "de_DE.ISO-8859-15", text: "œß", bytes: [0xbd, 0xdf], cells: 2 },
  { name: "ru_RU.KOI8-R", text: "да", bytes: [0xc4, 0xc1], cells: 2 },
  { name: "ja_JP.EUC-JP", text: "日本ｱ", bytes: [0xc6, 0xfc, 0xcb, 0xdc, 0x8e, 0xb1], cells: 5 },
];

async function expectBytes(term, expected) {
  const received = [];
  await untilEqual(async () => (received.push(...await term.readBytes()), received), expected);
}

describe("a legacy locale", () => {
  for (const { name, text, bytes, cells } of LOCALES) {
    it(`${name} is the encoding of output, titles and pastes, but not of the selection`, async () => {
      await using term = await startTerminal({ env: await localeEnvironment(name) });
      await term.write(new Uint8Array(bytes));
      assert.equal(await term.query("\x1b[6n"), `\x1b[1;${cells + 1}R`);
      await term.drag([0, -0.3], [0, cells - 0.3]);
      await untilEqual(() => term.display.selection("primary"), text);

      await term.write(new Uint8Array([...Buffer.from("\x1b]2;"), ...bytes, 7]));
      await untilEqual(() => term.property("_NET_WM_NAME"), `"${text}"`);

      await term.display.setSelection(`<${text}>`);
      await term.click([5, 5], { button: 2 });
      await expectBytes(term, [0x3c, ...bytes, 0x3e]);
    });
  }

  it("is the encoding of typed and composed keys", async () => {
    await using term = await startTerminal({ env: await localeEnvironment("de_DE.ISO-8859-15") });
    await term.display.run(["setxkbmap", "de"]);
    await term.key("odiaeresis", "dead_acute", "e");
    await expectBytes(term, [0xf6, 0xe9]);
  });

  it("gives the same text when a character is split between two reads", async () => {
    await using term = await startTerminal({ env: await localeEnvironment("ja_JP.EUC-JP") });
    await term.child.print(new Uint8Array([0x41, 0xc6]));
    await untilEqual(async () => (await term.cellPicture([0, 0])).colours().length > 1, true);
    await term.write(new Uint8Array([0xfc]));
    await term.drag([0, -0.3], [0, 2.7]);
    await untilEqual(() => term.display.selection("primary"), "A日");
  });
});
