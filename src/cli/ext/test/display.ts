// An X server in memory, for the tests alone: they need no display, and disturb none.

import { libc, POLLIN, SIGTERM } from "../../../../ffi/libc.ts";
import { tether } from "../../../extensions/hosts/fence/tether.ts";
import type { Loop } from "../../../system/loop.ts";
import { makePipe, reap } from "../../../system/process.ts";
import { findProgram, spawn } from "../../../system/spawn.ts";

const FAMILY_WILD = [0xff, 0xff];

/** An Xauthority file with one cookie, for any display. Each field follows its length. */
function authority(): Uint8Array {
  const cookie = crypto.getRandomValues(new Uint8Array(16));
  const fields = [[], [], new TextEncoder().encode("MIT-MAGIC-COOKIE-1"), cookie];
  return Uint8Array.from([
    ...FAMILY_WILD,
    ...fields.flatMap((field) => [0, field.length, ...field]),
  ]);
}

/** A running server. */
export interface PrivateDisplay extends AsyncDisposable {
  /** What a client needs in order to reach it. */
  readonly variables: { readonly DISPLAY: string; readonly XAUTHORITY: string };
}

/** Starts Xvfb, with its files in `folder`. */
export async function startDisplay(
  loop: Loop,
  env: Readonly<Record<string, string>>,
  folder: string,
): Promise<PrivateDisplay> {
  try {
    findProgram({ program: "Xvfb", env });
  } catch {
    throw new Error("tests run on Xvfb; install xvfb (elsewhere: xorg-server-xvfb)");
  }
  const XAUTHORITY = `${folder}/authority`;
  Deno.writeFileSync(XAUTHORITY, authority(), { mode: 0o600 });
  const argv = ["Xvfb", "-displayfd", "1", "-auth", XAUTHORITY, "-nolisten", "tcp", "-noreset"];
  const [told, tell] = makePipe();
  const pid = spawn({ program: "Xvfb", argv, env, stdio: [-1, tell, -1] });
  libc.close(tell);
  const tied = tether(pid);
  const exited = new Promise((resolve) => reap(loop, pid, resolve));
  const number = await new Promise<string>((resolve) => {
    const bytes = new Uint8Array(16);
    let text = "";
    const watch = loop.watch(told, POLLIN, () => {
      const count = libc.read(told, bytes, bytes.length);
      text += String.fromCharCode(...bytes.subarray(0, Math.max(count, 0)));
      if (count > 0 && !text.endsWith("\n")) return;
      watch[Symbol.dispose]();
      libc.close(told);
      resolve(text.trim());
    });
  });
  if (number === "") throw new Error("Xvfb did not start; run Xvfb -displayfd 1 to see why");
  return {
    variables: { DISPLAY: `:${number}`, XAUTHORITY },
    async [Symbol.asyncDispose](): Promise<void> {
      // Killing it outright would leave its socket behind.
      libc.kill(pid, SIGTERM);
      await exited;
      tied[Symbol.dispose]();
    },
  };
}
