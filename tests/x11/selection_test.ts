// The corners of the ICCCM that xclip cannot reach, between two clients of a real server.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { xlib } from "../../ffi/xlib.ts";
import { SelectionNotify } from "../../ffi/xlib_constants.ts";
import {
  getProperty,
  numberProperty,
  numbersOf,
  setProperty,
  utf8Of,
} from "../../src/x11/properties.ts";
import { SelectionOwner } from "../../src/x11/selection_owner.ts";
import { SelectionRequest } from "../../src/x11/selection_request.ts";
import { serverTime } from "../../src/x11/server_time.ts";
import { createInputWindow } from "../../src/x11/windows.ts";
import { sharedDisplay } from "../support/mod.ts";
import { Connected } from "./connected.ts";

/** Its timers fire when the test says so. */
class ManualClock {
  running = new Set<() => void>();
  starts = 0;

  timer(fire) {
    const start = () => void (this.starts++, this.running.add(fire));
    return { start, stop: () => void this.running.delete(fire) };
  }
}

async function ownerOf(text: string) {
  const client = new Connected(await sharedDisplay());
  const window = createInputWindow(client.display, client.display.root);
  new SelectionOwner(client.display, new ManualClock(), window, () => {})
    .own("PRIMARY", new TextEncoder().encode(text), 0);
  return client;
}

/** Asks for a target into the property "OUT", and gives the window that holds the answer. */
async function convert(client, owner, target, prepare = (_window) => {}) {
  const { display } = client;
  const window = createInputWindow(display, display.root);
  let answered = false;
  display.subscribe(window, 0, (type) => answered ||= type === SelectionNotify);
  prepare(window);
  const atoms = ["PRIMARY", target, "OUT"].map((name) => display.atom(name));
  xlib.XConvertSelection(display.pointer, ...atoms, window, 0);
  await client.until(() => answered, owner);
  return window;
}

describe("a selection", () => {
  it("comes as COMPOUND_TEXT when that is asked for, and is read back whole", async () => {
    for (const text of ["café", "café Привет Ґ phở cơm 日本語 😀\nnext"]) {
      using owner = await ownerOf(text);
      using client = new Connected(await sharedDisplay());
      const { display } = client;
      const window = await convert(client, owner, "COMPOUND_TEXT");
      const value = getProperty(display, window, display.atom("OUT"));
      assert.equal(display.atomName(value.type), "COMPOUND_TEXT");
      assert.deepEqual([...value.data.subarray(0, 4)], [0x63, 0x61, 0x66, 0xe9]);
      assert.equal(new TextDecoder().decode(utf8Of(display, value)), text);
    }
  });

  it("is owned as of a real time, which TIMESTAMP gives", async () => {
    using client = new Connected(await sharedDisplay());
    const { display } = client;
    const before = serverTime(display);
    using owner = await ownerOf("text");
    const window = await convert(client, owner, "TIMESTAMP");
    const [time] = numbersOf(getProperty(display, window, display.atom("OUT")));
    assert.ok(0 < before && before <= time && time <= serverTime(display), `${before} ${time}`);
  });

  it("answers each pair of a MULTIPLE, and marks those that it cannot", async () => {
    using owner = await ownerOf("é");
    using client = new Connected(await sharedDisplay());
    const { display } = client;
    const atom = (name) => display.atom(name);
    const pairs = ["UTF8_STRING", "A", "image/png", "B", "STRING", "C"].map(atom);
    const window = await convert(
      client,
      owner,
      "MULTIPLE",
      (window) =>
        setProperty(display, window, atom("OUT"), numberProperty(atom("ATOM_PAIR"), pairs)),
    );
    const read = (name) => getProperty(display, window, atom(name));
    assert.deepEqual([...numbersOf(read("OUT"))], pairs.with(3, 0));
    assert.deepEqual([[...read("A").data], read("B"), [...read("C").data]], [
      [0xc3, 0xa9],
      undefined,
      [0xe9],
    ]);
  });

  it("gives no half of a text whose owner dies in the middle of INCR", async () => {
    using owner = await ownerOf("x".repeat(5_000_000));
    using client = new Connected(await sharedDisplay());
    const clock = new ManualClock();
    const results = [];
    new SelectionRequest(client.display, clock, "PRIMARY", 0, (text) => results.push(text));
    // The time-out starts anew with the request, the announcement and each chunk.
    await client.until(() => clock.starts >= 4, owner);
    owner[Symbol.dispose]();
    client.pump();
    assert.deepEqual([results, clock.running.size], [[], 1]);
    for (const fire of clock.running) fire();
    assert.deepEqual([results, clock.running.size], [[undefined], 0]);
    assert.deepEqual(client.warnings, ["the owner of the PRIMARY selection does not answer"]);
  });
});
