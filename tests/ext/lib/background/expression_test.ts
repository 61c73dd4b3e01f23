import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { expressionPainter } from "../../../../ext/lib/background/expression.ts";
import { Scene } from "../../../../ext/lib/background/scene.ts";
import { check, fc } from "../../../support/property.ts";

function makeWorld() {
  const state = { TX: 10, TY: 20, TW: 400, TH: 100, FOCUS: 1, root: 0, now: 1000 };
  const world = {
    value: (name) => state[name],
    bounds: (image) => ({ x: 0, y: 0, width: image.width ?? 40, height: image.height ?? 20 }),
    now: () => state.now,
    environment: (name) => ({ HOME: "/home/u", THEME: "dark" })[name] ?? "",
    fade: { amount: 0.3, color: "black" },
  };
  return { state, world };
}

const paint = (source) => expressionPainter(source)(new Scene(makeWorld().world));
const number = (source) => paint(`move 0 + (${source}), 0, root`)[0].dx;
const a = { op: "load", path: "a" };

describe("background expressions", () => {
  it("read from right to left, with arguments before the image", () => {
    assert.deepEqual(paint(`mirror scale 0.5, 2, keep { load "a" }`), [
      { op: "repeat", mode: "mirror", image: { op: "resize", width: 20, height: 40, image: a } },
    ]);
    assert.deepEqual(paint(`scale(2, load("a"))`), paint(`scale 2, load 'a';`));
  });

  it("give several layers for a list", () => {
    assert.deepEqual(paint(`load "a", load "a"`), [a, a]);
    assert.deepEqual(paint(`merge load "a", load "a"`), [{ op: "merge", images: [a, a] }]);
  });

  it("fit, cover and centre by the window's size", () => {
    assert.deepEqual(paint(`fit load "a"`), [{ op: "resize", width: 200, height: 100, image: a }]);
    assert.deepEqual(paint(`cover load "a"`), [{
      op: "resize",
      width: 400,
      height: 200,
      image: a,
    }]);
    assert.deepEqual(paint(`center load "a"`), [{ op: "move", dx: 180, dy: 40, image: a }]);
    assert.deepEqual(paint(`rootalign root`), paint(`move -TX, -TY, root`));
  });

  it("expand variables in double quotes only", () => {
    assert.equal(
      paint(`my $n = 1 + 1; load "$HOME/$ENV{THEME}-\${n}\\$.png"`)[0].path,
      "/home/u/dark-2$.png",
    );
    assert.equal(paint(`load '$HOME' . "/x"`)[0].path, "$HOME/x");
  });

  it("compute as Perl does", () => {
    assert.equal(number("1 + 2 * 3 - -2 ** 2"), 11);
    assert.equal(number("-7 % 3"), 2);
    assert.equal(number("(now % 86400) * -72 / 8640"), 1000 * -72 / 8640);
    assert.equal(number("TW > TH && !0 ? int 7 / 2 : 0"), 3);
    assert.equal(number("(4, 5, 6)[1]"), 5);
    assert.equal(number("(localtime now)[6]"), new Date(1e6).getDay());
  });

  it("branch and return", () => {
    const source = `if (TW < 100) { return load "x" } elsif (FOCUS) { return load "a" } load "y"`;
    assert.deepEqual(paint(source), [a]);
    assert.deepEqual(paint(`return load "x" unless FOCUS; load "a" # the usual`), [a]);
  });

  it("go stale only when something that they read changes", () => {
    const { state, world } = makeWorld();
    const painter = expressionPainter(`scale keep { blur 5, root }`);
    painter(new Scene(world));
    const scene = new Scene(world);
    painter(scene);
    Object.assign(state, { TX: 99, FOCUS: 0, now: 9999 });
    assert.equal(scene.stale, false);
    state.root++;
    assert.equal(scene.stale, true);
  });

  it("keep a block's value until its time is up, and count only then", () => {
    const { state, world } = makeWorld();
    const painter = expressionPainter(`move counter 5, keep { again 60; now }, root`);
    const at = (now) => {
      state.now = now;
      const scene = new Scene(world);
      const [{ dx, dy }] = painter(scene);
      return [dx, dy, scene.deadline];
    };
    assert.deepEqual(at(1000), [0, 1000, 1005]);
    assert.deepEqual(at(1002), [0, 1000, 1005]);
    assert.deepEqual(at(1058), [1, 1000, 1060]);
    assert.deepEqual(at(1060), [1, 1060, 1063]);
  });

  it("name what is wrong, and reach no function but the operators", () => {
    assert.throws(() => paint(`system "true"`), /"system" is not a background operator/);
    assert.throws(() => paint(`constructor 1`), /not a background operator/);
    assert.throws(() => paint("load `ls`"), /expected a value, at ``ls``/);
    assert.throws(() => paint(`keep { load "a"`), /expected }, at the end/);
    assert.throws(() => paint(`load "a`), /string is not closed/);
    assert.throws(() => paint(`move 1, root`), /usage: move DX, DY, IMAGE/);
    assert.throws(() => paint(`1 / 0`), /has no value/);
    assert.throws(() => paint(`42`), /must give an image/);
  });

  it("give images or one of their own errors for any run of tokens", () => {
    const tokens = `load root scale keep if else my return $x = { } ( ) [ ] , ; ? : - 1 "a" ' TW`;
    const source = fc.array(fc.constantFrom(...tokens.split(" "))).map((list) => list.join(" "));
    check(
      fc.property(source, (text) => {
        try {
          assert.ok(paint(text).every((image) => image.op));
        } catch (error) {
          assert.match(error.message, /, at |usage:|must give|is not|has no value/);
        }
      }),
      2000,
    );
  });
});
