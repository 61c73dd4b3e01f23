import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { F_GETFL, libc, O_NONBLOCK } from "../../ffi/libc.ts";
import { drainLogsOn, log } from "../../src/system/log.ts";
import { Loop } from "../../src/system/loop.ts";
import { makePipe } from "../../src/system/process.ts";
import { setNonblocking } from "../../src/system/pty.ts";
import { until } from "../support/until.ts";

describe("the log", () => {
  it("keeps a megabyte in order for a reader that has stopped, and counts the rest", async () => {
    drainLogsOn(new Loop(assert.ifError));
    const [readEnd, writeEnd] = makePipe();
    const messages = Array.from({ length: 300 }, (_, i) => `${i} ${"x".repeat(10_000)}`);
    for (const message of messages) log(writeEnd, message);
    assert.equal(libc.fcntl(writeEnd, F_GETFL, 0) & O_NONBLOCK, 0);
    libc.close(writeEnd);

    setNonblocking(readEnd);
    const bytes = new Uint8Array(65536);
    let text = "";
    await until(() => {
      const count = libc.read(readEnd, bytes, bytes.length);
      text += new TextDecoder().decode(bytes.subarray(0, Math.max(count, 0)));
      return count === 0;
    });
    libc.close(readEnd);
    const lines = text.trimEnd().split("\n").map((line) => line.replace("dxvt: ", ""));
    const dropped = Number(/^(\d+) messages were dropped/.exec(lines.pop())[1]);
    assert.deepEqual(lines, messages.slice(0, -dropped));
    assert.ok(text.length > 1 << 20 && text.length < 1.2 * (1 << 20));
  });
});
