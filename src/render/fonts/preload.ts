// Starts fontconfig early. It imports next to nothing, so that it can run before the rest loads.

import { fontconfig } from "../../../ffi/fontconfig.ts";

let ready: Promise<unknown> | undefined;

/**
 * Has fontconfig read its configuration on another thread, which is most of the time that the
 * first font takes. Call it early, and await it again before making a renderer.
 */
export async function preloadFonts(): Promise<void> {
  await (ready ??= fontconfig().FcInit());
}
