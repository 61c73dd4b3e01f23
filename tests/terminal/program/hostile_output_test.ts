// Output cannot type, read or run anything, and no flood of it stops the window.
// `deno task floods` pours 64 MB of each kind, and shows the time and memory that it takes.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { floodBytes, FLOODS, pour, startDeafTerminal } from "../../support/floods.ts";
import { kitty } from "../../support/images.ts";
import { descendants, startTerminal } from "../../support/mod.ts";

const ST = "\x1b\\";
const CHOSEN = "zqzq";
const hex = Buffer.from(CHOSEN).toString("hex");

describe("hostile output", () => {
  it("gets no text of its own choosing and no newline into a reply", async () => {
    await using term = await startTerminal();
    await term.display.setSelection(CHOSEN, "clipboard");
    const codes = [0, 1, 2, 3, 4, 5, 7, 8, 10, 11, 12, 17, 19, 22, 39, 49, 50, 52, 133, 701, 702];
    const oscs = [...codes, 704, 705, 706, 707, 708, 710, 711, 712, 713, 776, 777].flatMap((code) =>
      [CHOSEN, `${CHOSEN}=${CHOSEN}`, `?${CHOSEN}`, `${CHOSEN};?`, "c;?", "1;?", "?"]
        .map((text) => `\x1b]${code};${text}${ST}`)
    );
    const replies = await term.query([
      ...oscs,
      `\x1b]0;${CHOSEN}${ST}${CHOSEN}\x1b[20t\x1b[21t\x1b[>1t\x1b[21t\x05\x1bZ\x1b[7n\x1b[8n\x1bGQ`,
      ...["$q", "+q", "+Q", "+p", "!u"].flatMap((kind) =>
        [CHOSEN, hex, `${hex}0a`].map((text) => `\x1bP${kind}${text}${ST}`)
      ),
      kitty(`i=1,${CHOSEN}`),
      kitty(`i=1,a=${CHOSEN}`),
      kitty("i=1,t=f,f=100", Buffer.from(`/${CHOSEN}`)),
    ].join(""));
    assert.ok(replies.includes("EPERM") && replies.includes("rgb:"));
    for (const text of [CHOSEN, hex, hex.toUpperCase(), btoa(CHOSEN), "\n", "\r"]) {
      assert.ok(!replies.includes(text), `${JSON.stringify(text)} in ${JSON.stringify(replies)}`);
    }
  });

  it("starts no program", async () => {
    await using term = await startTerminal({ resources: { "print-pipe": "" } });
    const before = descendants(term.process.pid);
    const command = `touch ${term.home.path}/ran`;
    const oscs = ["777;eval;", "777;perl:", "20;", "55;", "8;;", "7;file://", "46;", "50;"];
    await term.write(`${oscs.map((start) => `\x1b]${start}${command}${ST}x`).join("")}\x07\x1b[i`);
    assert.deepEqual(descendants(term.process.pid), before);
    assert.throws(() => Deno.statSync(`${term.home.path}/ran`), Deno.errors.NotFound);
  });

  it("leaves the terminal working after a flood of each kind", async () => {
    await using term = await startDeafTerminal();
    for (const name of Object.keys(FLOODS)) await pour(term, floodBytes(name, 1 << 16));
    assert.equal(term.stderr, "");
  });
});
