import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { deflateSync } from "node:zlib";
import { Status } from "../../../src/vt/graphics/kitty_command.ts";
import { kitty, png, pngChunk, sixel } from "../../support/images.ts";
import { check, fc } from "../../support/property.ts";
import { assertSameInPieces, withImages } from "./inspect.ts";

const RGBA = Uint8Array.of(255, 0, 0, 255, 0, 100, 200, 128);
const SHOWN = [["ffff0000", "80003264"]];
const PNG = png(2, 1, Uint8Array.of(0, ...RGBA));

const dot = (keys) => kitty(`f=24,s=1,v=1,${keys}`, [1, 2, 3]);
const block = (keys, width, height) =>
  kitty(`s=${width},v=${height},${keys}`, new Uint8Array(width * height * 4));
const reply = (ids, status) => `\x1b_G${ids};${status}\x1b\\`;
const errorOf = (command) => withImages().ask(command).match(/;(\w+)/)[1];

describe("sending a kitty image", () => {
  it("takes RGB, RGBA and PNG, plain or compressed, and premultiplies them", () => {
    const rgb = Uint8Array.of(1, 2, 3, 4, 5, 6);
    const formats = [
      ["f=24,s=2,v=1", rgb, [["ff010203", "ff040506"]]],
      ["s=2,v=1", RGBA, SHOWN],
      ["f=100", PNG, SHOWN],
    ];
    for (const [keys, data, pixels] of formats) {
      assert.deepEqual(withImages(kitty(`a=T,${keys}`, data)).pixels(), pixels);
      assert.deepEqual(withImages(kitty(`a=T,o=z,${keys}`, deflateSync(data))).pixels(), pixels);
    }
  });

  it("joins chunks, and shows and answers only after the last", () => {
    const term = withImages();
    assert.equal(term.ask(kitty("a=T,i=7,s=2,v=1,m=1", RGBA.subarray(0, 4))), "");
    assert.equal(term.ask(kitty("a=T,m=1", RGBA.subarray(4))) + term.covered(), "");
    assert.equal(term.ask(kitty("m=0")), reply("i=7", "OK"));
    assert.deepEqual(term.pixels(), SHOWN);
  });

  it("is not spoilt by an earlier image that was never finished", () => {
    const term = withImages(kitty("a=T,s=9,v=9,m=1", RGBA) + kitty("a=T,s=2,v=1", RGBA));
    assert.deepEqual(term.pixels(), SHOWN);
  });

  it("answers a query without keeping the image, and keeps quiet when asked", () => {
    const term = withImages();
    assert.equal(term.ask(dot("a=q,i=31")), reply("i=31", "OK"));
    assert.equal(term.ask(kitty("a=p,i=31,p=2,q=1")), reply("i=31,p=2", Status.notFound));
    assert.equal(term.ask(dot("i=1,q=1") + kitty("a=p,i=9,q=2") + dot("a=T")), "");
  });

  it("gives an image with a number a free id", () => {
    const term = withImages(dot("i=1,q=1"));
    assert.equal(
      term.ask(dot("I=13") + dot("I=13")),
      reply("i=2,I=13", "OK") + reply("i=3,I=13", "OK"),
    );
    assert.equal(term.ask(kitty("a=p,I=13")), reply("i=3,I=13", "OK"));
  });

  it("never reads a file or shared memory", () => {
    const path = new TextEncoder().encode(import.meta.filename);
    for (const medium of "fts") {
      assert.equal(errorOf(kitty(`i=1,f=100,t=${medium}`, path)), "EPERM");
    }
  });

  it("names what is wrong with a bad command", () => {
    assert.equal(errorOf(kitty("i=1,s=2,v=2", RGBA)), "ENODATA");
    assert.equal(errorOf(kitty("i=1,s=1,v=1", RGBA)), "EFBIG");
    assert.equal(errorOf(kitty("i=1,s=2147483647,v=2147483647", RGBA)), "EFBIG");
    assert.equal(errorOf(kitty("i=1,f=100", PNG.subarray(0, 50))), "EBADPNG");
    assert.equal(errorOf(dot("i=1,a=f")), "ENOTSUP");
    for (const keys of ["I=1", "f=7", "o=z", "s=0", "c=x", "a=T,x=1"]) {
      assert.equal(errorOf(dot(`i=1,${keys}`)), "EINVAL", keys);
    }
  });

  it("refuses data that inflates to more than the image needs", () => {
    const zeros = new Uint8Array(1 << 20);
    assert.equal(errorOf(kitty("i=1,s=1,v=1,o=z", deflateSync(zeros))), "EINVAL");
    assert.equal(errorOf(kitty("i=1,f=100", png(1, 1, zeros))), "EBADPNG");
    assert.equal(errorOf(kitty("i=1,f=100", png(60000, 60000, zeros))), "EFBIG");
  });

  it("keeps from libpng the chunks that pixels do not need", () => {
    const unknownButCritical = pngChunk("BOMB", new Uint8Array(9));
    const data = png(2, 1, Uint8Array.of(0, ...RGBA), unknownButCritical);
    assert.deepEqual(withImages(kitty("a=T,f=100", data)).pixels(), SHOWN);
  });
});

describe("placing a kitty image", () => {
  it("moves the cursor past it, unless C=1", () => {
    const term = withImages(`a${block("a=T", 17, 17)}`);
    assert.deepEqual([term.covered(), term.cursor()], [" ###| ###", [1, 4]]);
    const still = withImages(`\n\n\n${block("a=T,C=1", 8, 40)}`);
    assert.deepEqual([still.covered(), still.cursor()], ["|||#", [3, 0]]);
  });

  it("crops, offsets and scales", () => {
    const [strip] = withImages(block("a=T,x=4,y=2,w=8,h=99,X=4,Y=8", 20, 6)).strips(0);
    const { x, y, width, height, sourceX, sourceY, sourceWidth, sourceHeight, cols } = strip;
    assert.deepEqual([x, y, width, height, cols], [0.5, 0.5, 1, 0.25, 2]);
    assert.deepEqual([sourceX, sourceY, sourceWidth, sourceHeight], [4, 2, 8, 4]);
    assert.equal(withImages(dot("a=T,c=3,r=2")).covered(), "###|###");
    assert.equal(withImages(dot("a=T,c=4")).covered(), "####|####");
  });

  it("stacks by z-index, and stays when text is written or a line is erased", () => {
    const term = withImages(
      ["5", "-1", "0"].map((z) => dot(`a=T,C=1,z=${z}`)).join("") + "x\x1b[2K",
    );
    assert.deepEqual(term.strips(0).map(({ z }) => z), [-1, 0, 5]);
    assert.equal(term.write("\x1b[2J").covered(), "");
  });

  it("moves a placement that is sent again, and drops those of a replaced image", () => {
    const term = withImages(
      `${dot("a=T,i=1,p=1")}\r\n${kitty("a=p,i=1,p=1")}${kitty("a=p,i=1,p=2")}`,
    );
    assert.equal(term.covered(), "|##");
    assert.equal(term.write(dot("i=1")).covered(), "");
  });

  it("shows the cells that placeholders name, taking what they omit from the left", () => {
    const cell = "\u{10eeee}";
    const term = withImages(block("a=T,U=1,i=42,c=3,r=2", 24, 32));
    assert.equal(term.covered(), "");
    term.write(
      `\x1b[38;5;42m ${cell}\u030d\u030d${cell}\r\n${cell}\u0305${cell}\x1b[38;5;43m${cell}`,
    );
    assert.equal(term.covered(), " ##|##");
    const { sourceX, sourceY, sourceWidth, x } = term.strips(0)[0];
    assert.deepEqual([sourceX, sourceY, sourceWidth, x], [8, 16, 16, 1]);
    assert.equal(term.write(kitty("a=d")).covered(), " ##|##");
    assert.equal(term.write(kitty("a=d,d=i,i=42")).covered(), "");
  });
});

describe("deleting kitty images", () => {
  const scene = () =>
    withImages(`${dot("a=T,i=1,p=4,r=2,c=1")}${dot("a=T,I=9,z=3")}${sixel(8, 8)}\x1b[H`);

  it("picks placements by each selector, and never a sixel", () => {
    assert.equal(scene().covered(), "#|###");
    const left = {
      "|  #": ["d=a", "d=y,y=2", "d=r,x=1,y=2"],
      "| ##": ["d=i,i=1", "d=i,i=1,p=4", "d=c", "d=p,x=1,y=2", "d=x,x=1", "d=z"],
      "#|# #": ["d=n,I=9", "d=q,x=2,y=2,z=3", "d=z,z=3"],
      "#|###": ["d=i,i=1,p=5", "d=q,x=2,y=2", "d=f"],
    };
    for (const [covered, selectors] of Object.entries(left)) {
      for (const keys of selectors) {
        assert.equal(scene().write(kitty(`a=d,${keys}`)).covered(), covered, keys);
      }
    }
  });

  it("frees the data with a capital letter, unless the scrollback still shows it", () => {
    const isKept = (output) => scene().ask(output + kitty("a=p,i=1,p=8")).endsWith("8;OK\x1b\\");
    assert.equal(isKept(kitty("a=d,d=a")), true);
    assert.equal(isKept(kitty("a=d,d=A")), false);
    assert.equal(isKept("\n".repeat(9) + kitty("a=p,i=1") + kitty("a=d,d=A")), true);
    assert.equal(isKept("\n".repeat(9) + kitty("a=d,d=I,i=1")), false);
    assert.equal(isKept("\x1bc"), false);
  });
});

describe("hostile kitty commands", () => {
  it("cannot pile up images or placements", () => {
    const term = withImages(Array.from({ length: 5000 }, (_, i) => dot(`q=1,i=${i + 1}`)).join(""));
    assert.ok(term.vt.graphics.bytes <= 4096 * 4);
    assert.equal(term.write(kitty("a=p,i=5000,C=1").repeat(300)).strips(0).length, 256);
  });

  it("give the same sound screen however they are split, and only fixed replies", () => {
    const number = fc.oneof(fc.nat(3), fc.constantFrom(24, 100, -1, 2147483647, 2 ** 32, "x"));
    const pair = fc.oneof(
      fc.tuple(fc.constantFrom(..."iIpqfsvSmxywhXYcrzCU"), number).map((pair) => pair.join("=")),
      fc.constantFrom("a=T", "a=p", "a=p", "a=q", "a=d", "d=A", "d=I", "d=c", "o=z", "i=1", "U=1"),
      fc.string({ maxLength: 3 }),
    );
    const damaged = fc.tuple(fc.nat(PNG.length - 1), fc.nat(255))
      .map(([at, byte]) => Uint8Array.from(PNG).with(at, byte));
    const start = fc.oneof(
      fc.constantFrom(["a=T,i=1,s=2,v=1", RGBA], ["a=T,f=100", PNG], ["i=1"], ["a=p,i=1"]),
      fc.tuple(fc.constant("i=2,f=100"), damaged),
      fc.tuple(fc.constant("i=2,s=1,v=1"), fc.uint8Array()),
    );
    const command = fc.tuple(start, fc.array(pair, { maxLength: 4 }))
      .map(([[keys, data], pairs]) => kitty([keys, ...pairs].join(), data));
    const other = fc.constantFrom("\n", "\x1b[38;5;1m\u{10eeee}", "\x1b[?1049h", "\x1b_Gi=1\x18");
    const outputs = fc.array(fc.oneof(command, command, other));
    check(
      fc.property(outputs, fc.integer({ min: 1, max: 9 }), (parts, size) => {
        for (const sent of assertSameInPieces(parts.join(""), size).split("\x1b\\").slice(0, -1)) {
          const [ids, status] = sent.slice(1).split(";");
          assert.match(ids, /^_G([iIp]=\d+,?)+$/);
          assert.ok(Object.values(Status).includes(status), status);
        }
      }),
      300,
    );
  });
});
