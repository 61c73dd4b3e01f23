import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Struct } from "../../../ffi/memory.ts";
import { xlib } from "../../../ffi/xlib.ts";
import * as X from "../../../ffi/xlib_constants.ts";
import { XEvent, XSelectionEvent, XSelectionRequestEvent } from "../../../ffi/xlib_structs.ts";
import { SelectionRequest } from "../../../src/x11/selection_request.ts";
import { createInputWindow } from "../../../src/x11/windows.ts";
import { sharedDisplay, startTerminal, untilEqual } from "../../support/mod.ts";
import { Connected } from "../../x11/connected.ts";

const NO_CLOCK = { timer: () => ({ start() {}, stop() {} }) };

/** Copies a text in a terminal and ends its program. `save` is the manager's answer to that. */
async function exitBesideManager(save) {
  using manager = new Connected(await sharedDisplay());
  const { display } = manager;
  const window = createInputWindow(display, display.root);
  const targets = [];
  display.subscribe(window, 0, (type, event) => {
    if (type !== X.SelectionRequest) return;
    targets.push(display.atomName(event.uint(XSelectionRequestEvent.target)));
    save(display, event.uint(XSelectionRequestEvent.requestor));
  });
  xlib.XSetSelectionOwner(display.pointer, display.atom("CLIPBOARD_MANAGER"), window, 0);
  manager.pump();

  await using term = await startTerminal();
  await term.write(`\x1b]52;c;${btoa("kept")}\x07`);
  await untilEqual(() => term.display.selection("clipboard"), "kept");
  await term.child.exit(0);
  await manager.until(() => term.process.status !== undefined);
  assert.deepEqual([targets, term.process.status, term.stderr], [["SAVE_TARGETS"], 0, ""]);
}

describe("a clipboard manager", () => {
  it("is offered the clipboard before the process ends", async () => {
    let saved;
    await exitBesideManager((display, requestor) => {
      new SelectionRequest(display, NO_CLOCK, "CLIPBOARD", 0, (text) => {
        saved = new TextDecoder().decode(text);
        const done = new Struct(XEvent.sizeof)
          .setInt(0, X.SelectionNotify)
          .setLong(XSelectionEvent.requestor, requestor);
        xlib.XSendEvent(display.pointer, requestor, 0, 0, done.bytes);
      });
    });
    assert.equal(saved, "kept");
  });

  it("that never answers does not keep the process", () => exitBesideManager(() => {}));
});
