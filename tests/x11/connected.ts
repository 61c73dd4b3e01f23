// An X client in the test's own process, which handles events only when told to.

import assert from "node:assert/strict";
import { xlib } from "../../ffi/xlib.ts";
import { Display } from "../../src/x11/display.ts";
import { until } from "../support/mod.ts";

export class Connected {
  readonly warnings: string[] = [];
  readonly display: Display;

  constructor({ name }: { name: string }) {
    const warn = (message) => void this.warnings.push(message);
    this.display = new Display(name, { warn, report: assert.ifError, wake() {}, lost() {} });
  }

  /** Has the server take our requests, and handles the events so far. */
  pump() {
    xlib.XSync(this.display.pointer, 0);
    this.display.pump();
    xlib.XSync(this.display.pointer, 0);
  }

  /** Handles events, and those of `others`, until the condition holds. */
  until<T>(condition: () => T, ...others: Connected[]) {
    return until(() => {
      for (const client of [this, ...others]) client.pump();
      return condition();
    });
  }

  [Symbol.dispose]() {
    if (!this.display.lost) this.display[Symbol.dispose]();
  }
}
