import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { type TestTerminal, untilEqual } from "../../support/mod.ts";
import { extension, heard, said, startWith } from "../probe.ts";

/** An extension that runs `body` at each OSC 777, with its text as `arg`. */
function onRequest(body: string, more = "") {
  const listener = `${more} term.on("oscSeqExt", (arg) => { ${body} });`;
  return { a: extension(["screen-read", "screen-write"], listener) };
}

const request = (term: TestTerminal, arg = "") => term.write(`\x1b]777;${arg}\x07`);
const SMALL = { args: ["-geometry", "20x4"] };
const lines = (count: number) => Array.from({ length: count }, (_, i) => `line ${i}\n`).join("");

describe("a row", () => {
  it("holds a tab as urxvt's does, and keeps it when it is written back", async () => {
    await using run = await startWith(
      onRequest(`term.setRowText(0, term.rowText(0));
        say([term.line(0).t(), term.specialDecode(term.line(0).t()), term.rowText(1).trimEnd()]);`),
      SMALL,
    );
    await run.term.write("a\tb\na\tb\x1b[4Gx\n");
    await request(run.term);
    const tab = (cells: number) => "\t".padEnd(cells, "\uffff");
    assert.deepEqual(await heard(run.term), [[`a${tab(7)}b`, "a\tb", `a  x${tab(4)}b`]]);
  });

  it("goes on wrapping when it is cut short, until it is parted from the next", async () => {
    await using run = await startWith(
      onRequest(`term.setRowLength(0, 5);
        say([term.rowLength(0), term.isLonger(0), term.line(0).t()]);
        term.setIsLonger(0, false);
        term.setIsLonger(1, true);
        say([term.rowLength(0), term.isLonger(0), term.line(2).beg]);`),
      SMALL,
    );
    await run.term.write("x".repeat(25));
    await request(run.term);
    assert.deepEqual(await heard(run.term, 2), [[20, true, `${"xxxxx".padEnd(20)}xxxxx`], [
      5,
      false,
      1,
    ]]);
  });

  it("reads the same in a loop, up or down, as it does alone", async () => {
    await using run = await startWith(
      onRequest(`
        const read = (row) => JSON.stringify([term.rowText(row), term.rowRend(row),
          term.rowLength(row), term.isLonger(row), term.line(row), term.line(row).t()]);
        const rows = Array.from({ length: term.nrow - term.topRow + 4 }, (_, i) => term.topRow + i - 2);
        const forget = (result) => (term.setViewStart(0), result);
        const alone = rows.map((row) => JSON.stringify([
          forget(term.rowText(row)), forget(term.rowRend(row)), forget(term.rowLength(row)),
          forget(term.isLonger(row)), forget(term.line(row)), term.line(row).t(),
        ]));
        const down = forget(rows.map(read));
        const up = rows.toReversed().map(read).reverse();
        term.setRowText(-3, "new");
        term.setRowRend(-4, [dxvt.RS_Bold]);
        say([alone, down, up, term.rowText(-3).slice(0, 3), term.rowRend(-4)[0] === dxvt.RS_Bold]);`),
      SMALL,
    );
    await run.term.write(`a\tb\n\x1b[31m${"x".repeat(19)}漢😀e\u0301\x1b[m\n\nend  \n`.repeat(8));
    await request(run.term);
    const [[alone, down, up, ...changed]] = await heard(run.term);
    assert.equal(alone.length, 45);
    assert.deepEqual([down, up, changed], [alone, alone, ["new", true]]);
  });

  it("is one of 10,000 that a listener can go through", async () => {
    await using run = await startWith(
      onRequest(`let total = 0;
        for (let row = term.topRow; row < term.nrow; row++) {
          total += Number(term.specialDecode(term.line(row).t()).slice(5)) + term.rowRend(row)[0];
        }
        say(total);`),
    );
    await run.term.write(lines(10_000));
    await request(run.term);
    assert.deepEqual(await heard(run.term), [9_999 * 10_000 / 2]);
  });
});

describe("the cursor", () => {
  it("is shown in the scrollback, until the program prints", async () => {
    await using run = await startWith(
      onRequest(
        "say(term.screenCur());",
        `term.bindAction("F5", "%:up");
        term.on("action", () => {
          term.setScreenCur(-2, 10);
          term.setViewStart(-3);
          say(term.screenCur());
        });`,
      ),
      { ...SMALL, resources: { cursorColor: "#ff0000" } },
    );
    const { term } = run;
    await term.write(lines(10));
    await term.key("F5");
    assert.deepEqual(await heard(term), [[-2, 10]]);
    await untilEqual(async () => (await term.cellPicture([1, 10])).colours(), [0xff0000]);
    await term.write("on");
    await request(term);
    assert.deepEqual((await heard(term, 2))[1], [3, 2]);
  });
});

describe("scrXorSpan in the refresh hooks", () => {
  it("asks for no refresh, even when it comes after the hook has returned", async () => {
    await using run = await startWith(onRequest(
      "",
      `let [frames, last] = [0, -1];
      term.on("refreshBegin", async () => { frames++; await 0; term.scrXorSpan(0, 0, 0, 5); });
      setInterval(() => { if (last === frames && frames > 0) say("at rest"); last = frames; }, 300);`,
    ));
    assert.equal((await heard(run.term))[0], "at rest");
  });

  it("shows RS_Sel in the highlight's colour, and asks for no further refresh", async () => {
    await using run = await startWith(
      onRequest(
        "",
        `let frames = 0;
        const flip = () => term.scrXorSpan(-1, 10, 0, 12, dxvt.RS_Sel);
        term.on("refreshBegin", () => { frames++; flip(); });
        term.on("refreshEnd", flip);
        let updates = 0;
        term.on("lineUpdate", (row) => { if (row === 0) updates++; });
        // It speaks once there has been no frame for a while.
        let last = -1;
        setInterval(() => { if (last === frames) say([term.rowRend(0)[11], updates]); last = frames; }, 300);`,
      ),
      { ...SMALL, resources: { highlightColor: "#00ff00" } },
    );
    await run.term.write(lines(10));
    await untilEqual(async () => (await run.term.cellPicture([0, 11])).colours(), [0x00ff00]);
    const atRest = async () => {
      const before = said(run.term).length;
      return (await heard(run.term, before + 2)).at(-1);
    };
    const [rendition, updates] = await atRest();
    await run.term.write("on another row");
    assert.deepEqual([rendition, await atRest()], [0, [0, updates]]);
  });
});
