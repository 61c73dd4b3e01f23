import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  encodeMessage,
  mapPtyFd,
  MAX_MESSAGE_BYTES,
  MessageReader,
  ProtocolError,
  toRequest,
} from "../../src/daemon/protocol.ts";
import { check, fc } from "../support/property.ts";

/** Feeds `bytes` to a reader in pieces of at most `step`, as the server does. */
function read(bytes: Uint8Array, step = Infinity) {
  const reader = new MessageReader();
  for (let at = 0; at < bytes.length;) {
    const piece = bytes.subarray(at, at + Math.min(step, reader.space.length));
    reader.space.set(piece);
    at += piece.length;
    const message = reader.took(piece.length);
    if (message) return toRequest(message);
  }
}

const text = fc.string({ unit: "grapheme" }).filter((value) => !value.includes("\0"));
const request = fc.record({
  kind: fc.constant("open"),
  programName: text,
  argv: fc.array(text),
  env: fc.dictionary(text, text, { noNullPrototype: true }),
  cwd: text,
}, { noNullPrototype: true });

describe("the daemon's messages", () => {
  it("arrive as they were sent, however they are split", () => {
    check(fc.property(request, fc.integer({ min: 1, max: 40 }), (sent, step) => {
      assert.deepEqual(read(encodeMessage(sent), step), sent);
    }));
  });

  it("are refused by their header when too large, before any room is made for them", () => {
    const header = encodeMessage({ kind: "kill" }).slice(0, 8);
    new DataView(header.buffer).setUint32(4, MAX_MESSAGE_BYTES + 1, true);
    assert.throws(() => read(header), /larger than 4 MB/);
  });

  it("give a well-formed request or a ProtocolError, however they are damaged", () => {
    const wrongField = fc.tuple(request, fc.constantFrom("argv", "env", "cwd"), fc.jsonValue())
      .map(([sent, field, value]) => encodeMessage({ ...sent, [field]: value }));
    const wrongByte = fc.tuple(request, fc.nat(), fc.nat(255)).map(([sent, at, byte]) => {
      const bytes = encodeMessage(sent);
      return bytes.with(at % bytes.length, byte);
    });
    check(
      fc.property(fc.oneof(wrongField, wrongByte, fc.uint8Array()), (bytes) => {
        try {
          const got = read(bytes);
          if (got?.kind !== "open") return;
          for (const value of [got.cwd, ...got.argv, ...Object.values(got.env)]) {
            assert.ok(typeof value === "string" && !value.includes("\0"));
          }
        } catch (error) {
          if (!(error instanceof ProtocolError)) throw error;
        }
      }),
      500,
    );
  });

  it("have -pty-fd renumbered in each of its spellings, but not in the command", () => {
    const argv = "-pty-fd 3 --pty-fd=0x4 -sl 5 -pty-fd -1 -e x -pty-fd 6".split(" ");
    assert.equal(
      mapPtyFd(argv, (fd) => fd + 10).join(" "),
      "-pty-fd 13 --pty-fd=14 -sl 5 -pty-fd -1 -e x -pty-fd 6",
    );
  });
});
