import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, it } from "node:test";
import { png } from "../../support/images.ts";
import { assertSameInPieces, withImages } from "./inspect.ts";

/** Black, and two cells wide and high. */
const PNG = png(16, 32, new Uint8Array(32 * (1 + 16 * 4)));

const file = (data, args = "") => `\x1b]1337;File=inline=1;${args}:${data.toString("base64")}\x07`;
const red = (format, size = "16x16", ...options) =>
  execFileSync("convert", ["-size", size, "xc:red", ...options, `${format}:-`], {
    maxBuffer: 1 << 24,
  });

describe("an iTerm2 image", () => {
  it("shows at the cursor, which ends after it, and gives way to text", () => {
    const term = withImages(`a${file(PNG)}`);
    assert.deepEqual([term.covered(), term.vt.cursor.row, term.vt.cursor.col], [" ##| ##", 1, 3]);
    term.write("\x1b[1;2Hx");
    assert.equal(term.covered(), "  #| ##");
    assert.equal(withImages(file(PNG, "doNotMoveCursor=1")).vt.cursor.row, 0);
    assertSameInPieces(file(PNG), 7);
  });

  it("takes its size in cells, pixels or percent, and fits the row", () => {
    const covered = (args, before = "") =>
      withImages(before + file(PNG, args), { cols: 10, rows: 6 }).covered();
    assert.equal(covered("width=1"), "#");
    assert.equal(covered("height=48px;width=auto"), "###|###|###");
    assert.equal(covered("width=40%;height=1"), "#");
    assert.equal(covered("width=40%;height=1;preserveAspectRatio=0"), "####");
    assert.equal(covered("", "\x1b[10G"), "         #");
  });

  it("comes in parts that are split anywhere", () => {
    const parts = PNG.toString("base64").match(/.{1,7}/g).map((part) => `FilePart=${part}`);
    const commands = ["MultipartFile=name=YQ==;inline=1", ...parts, "FileEnd"];
    assert.equal(
      withImages(commands.map((text) => `\x1b]1337;${text}\x07`).join("")).covered(),
      "##|##",
    );
  });

  it("may be a JPEG, a GIF or a TIFF, and longer than any other OSC", () => {
    const long = red("tiff", "1200x1200", "-depth", "8", "-type", "TrueColor", "-compress", "none");
    assert.ok(long.length > 4 << 20);
    for (const data of [red("jpeg"), red("gif"), long]) {
      const term = withImages(`${file(data, "width=1")}\x1b]2;after\x07`);
      const pixel = term.strips(0)[0].image.pixels.subarray(0, 4).toHex();
      assert.match(pixel, /^0000f[ef]ff$/);
      assert.equal(term.vt.title, "after");
    }
  });

  it("is halved if it is a large photograph, and is otherwise refused when too large", () => {
    assert.equal(withImages(file(red("jpeg", "9000x8"))).strips(0)[0].image.width, 4500);
    assert.equal(withImages(file(red("gif", "9000x8"))).covered(), "");
  });

  it("shows nothing for a download, another format or damaged data", () => {
    const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
    const damaged = [PNG, red("jpeg"), red("gif"), red("tiff")].map((data) => data.subarray(0, 30));
    const outputs = [svg, Buffer.alloc(0), ...damaged].map((data) => file(data));
    for (const output of [file(PNG).replace("inline=1", "size=9"), ...outputs]) {
      assert.equal(withImages(output).covered(), "");
    }
  });
});
