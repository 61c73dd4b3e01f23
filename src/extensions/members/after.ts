// One-shot timers for extensions, on the event loop.

import type { After } from "../port.ts";
import type { Loop } from "../../system/loop.ts";

/** Gives the way to start a timer on `loop`. */
export function afterOn(loop: Loop): After {
  return (ms, due) => {
    const timer = loop.timer(due);
    timer.start(ms);
    return timer.stop;
  };
}
