// Starts a terminal that is never shown and runs nothing, to hear all that a start would say.

import * as c from "../../../ffi/libc.ts";
import { cString } from "../../../ffi/memory.ts";
import { App } from "../../app/app.ts";
import type { Origin } from "../../terminal/origin.ts";
import { childCommand } from "../../terminal/program/child.ts";
import type { Terminal } from "../../terminal/terminal.ts";

// An icon is read once this has loaded, which must not be after the trial.
import "../../render/background/decode_image_file.ts";

const SOURCE = "the doctor";

/** Time for what a start leaves to a timer, such as the background picture. */
const SETTLE_MS = 50;

/** The messages of a start, without the extensions in `barred`. Throws if the start does. */
export async function trialStart(origin: Origin, barred: readonly string[]): Promise<string[]> {
  const prepare = ({ config, hooks }: Terminal): void => {
    config.set("pty-fd", -1, SOURCE);
    for (const name of ["embed", "perl-eval"] as const) config.set(name, undefined, SOURCE);
    const list = [config.values["perl-ext"], ...barred.map((name) => `-${name}`)];
    config.set("perl-ext", list.join(), SOURCE);
    hooks.subscribe("start", { owner: "", deliver: () => true });
  };
  const path = Deno.makeTempFileSync();
  using cleanUp = new DisposableStack();
  cleanUp.defer(() => Deno.removeSync(path));
  const stderr = c.libc.open(cString(path), c.O_WRONLY | c.O_CLOEXEC, 0);
  cleanUp.defer(() => c.libc.close(stderr));

  const terminal = await new App().open({ ...origin, stderr, prepare });
  cleanUp.defer(() => terminal.close());
  childCommand(origin, terminal.config, {}, terminal.messages.warn);
  // The default extensions wait for the first key.
  await terminal.events.beforeInput?.();
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  return Deno.readTextFileSync(path).split(/^dxvt: /m).map((text) => text.trim()).filter(Boolean);
}
