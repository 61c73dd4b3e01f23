// Which windows are panels. This is apart from panel.ts, which loads only when one is shown.

import type { Display } from "../../x11/display.ts";

const panels = new WeakMap<Display, Set<number>>();

/** Whether a window is a panel's, and so out of every extension's reach. */
export function isPanelWindow(display: Display, window: number): boolean {
  return panels.get(display)?.has(window) ?? false;
}

/** Marks a window as a panel's, until the result is disposed of. */
export function markPanelWindow(display: Display, window: number): Disposable {
  const windows = panels.get(display) ?? new Set();
  panels.set(display, windows.add(window));
  return { [Symbol.dispose]: (): void => void windows.delete(window) };
}
