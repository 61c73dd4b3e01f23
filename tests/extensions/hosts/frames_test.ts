import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FrameReader, FrameWriter, MalformedFrame } from "../../../src/extensions/hosts/frames.ts";
import { check, fc } from "../../support/property.ts";

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(undefined, true, false, NaN, 2 ** 40, -0.5, "\ufeffa"),
    fc.integer(),
    fc.string({ unit: "binary" }),
    fc.uint8Array(),
    fc.int32Array(),
    fc.array(tie("value")),
    fc.array(fc.tuple(fc.constantFrom("a", "b", "__proto__"), tie("value"))).map(
      Object.fromEntries,
    ),
  ),
}));

function encode(frames: unknown[]): Uint8Array {
  const writer = new FrameWriter();
  for (const frame of frames) writer.add(frame);
  return writer.bytes.slice(0, writer.length);
}

function decode(bytes: Uint8Array, step = 4096): unknown[] {
  const [reader, frames] = [new FrameReader(1 << 24), [] as unknown[]];
  for (let at = 0; at < bytes.length; at += step) {
    const piece = bytes.subarray(at, at + step);
    reader.space().set(piece);
    reader.length += piece.length;
    for (let frame = reader.next(); frame; frame = reader.next()) frames.push(frame);
  }
  return frames;
}

describe("the sandbox's frames", () => {
  it("arrive as they were sent, however the bytes are split", () => {
    check(
      fc.property(fc.array(fc.array(value)), fc.integer({ min: 1, max: 50 }), (frames, step) => {
        assert.deepEqual(decode(encode(frames), step), frames);
      }),
    );
    const large = [["é".repeat(1 << 20)], [1]];
    assert.deepEqual(decode(encode(large)), large);
  });

  it("that are damaged give frames or a MalformedFrame, and nothing else", () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1 });
    check(
      fc.property(fc.array(value), damage, (frame, changes) => {
        const bytes = encode([frame]);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        try {
          assert.ok(decode(bytes).every(Array.isArray));
        } catch (error) {
          assert.ok(error instanceof MalformedFrame, String(error));
        }
      }),
      1000,
    );
  });

  it("cannot make the reader build more than they hold", () => {
    assert.throws(() => decode(encode([Array(2_000_000)])), /too many values/);
  });

  it("leave out a cyclic value whole", () => {
    const [writer, cycle] = [new FrameWriter(), [] as unknown[]];
    cycle.push(cycle);
    assert.throws(() => writer.add(cycle), /nested too deeply/);
    assert.equal(writer.length, 0);
  });
});
