import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { checkImage } from "../../../src/extensions/members/image/check_image.ts";

const check = (image) => checkImage(image, (path) => path[0] === "/" ? path : `/here/${path}`);

describe("checkImage", () => {
  it("finds the files and the wallpaper at any depth", () => {
    const image = {
      op: "merge",
      images: [
        { op: "move", dx: 1, dy: 2, image: { op: "root", version: 0 } },
        { op: "tint", color: [1, 0, 0, 1], image: { op: "load", path: "/a.png" } },
      ],
    };
    assert.deepEqual(check(image), { image, files: ["/a.png"], root: true });
  });

  it("checks and opens the same plain, absolute path", () => {
    const { image, files } = check({ op: "load", path: "link/../../a.png" });
    assert.deepEqual([image.path, files], ["/a.png", ["/a.png"]]);
  });

  it("drops fields that the step does not have", () => {
    const solid = { op: "solid", width: 1, height: 1, color: "red" };
    const checked = check({ ...solid, image: { op: "root", version: 0 } });
    assert.deepEqual(checked, { image: solid, files: [], root: false });
  });

  it("says what is wrong with a malformed recipe", () => {
    const root = { op: "root", version: 0 };
    assert.throws(() => check(null), /op is one of load, root/);
    assert.throws(() => check({ op: "constructor" }), /op is one of/);
    assert.throws(() => check({ op: "load", path: "/a\0/b" }), /must be a path/);
    assert.throws(() => check({ op: "move", dx: NaN, dy: 0, image: root }), /dx must be/);
    assert.throws(() => check({ op: "tint", color: [1], image: root }), /color must be/);
    assert.throws(() => check({ op: "merge", images: [] }), /one or more/);
  });

  it("refuses a recipe that contains itself", () => {
    const image = { op: "repeat", mode: "pad" };
    image.image = image;
    assert.throws(() => check(image), /at most 100 steps/);
  });
});
