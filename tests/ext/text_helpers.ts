// What the tests of the text extensions share.

import { type Cell, type TestTerminal, until, untilEqual } from "../support/mod.ts";

/** Colours by which `looks` tells cells apart. */
export const COLOURS = { foreground: "#ffffff", background: "#000000", cursorColor: "#000000" };

/**
 * The first `width` cells of a row, one letter each: `.` for the plain background, `R` for reverse
 * video, as overlays have, and `O` for any other. A negative row counts from the bottom.
 */
export async function looks(term: TestTerminal, row: number, width: number): Promise<string> {
  const { rows, cellWidth, cellHeight } = await term.grid();
  const strip = await term.cellPicture([row < 0 ? rows + row : row, 0], width);
  return Array.from({ length: width }, (_, col) => {
    const cell = strip.crop({ x: col * cellWidth, y: 0, width: cellWidth, height: cellHeight });
    return { 0x000000: ".", 0xffffff: "R" }[cell.colours()[0]] ?? "O";
  }).join("");
}

/** Waits until a row starts with cells that look like this. */
export function untilLooks(term: TestTerminal, row: number, expected: string): Promise<void> {
  return untilEqual(() => looks(term, row, expected.length), expected);
}

/** Waits until PRIMARY or the clipboard holds `text`. */
export function untilSelected(
  term: TestTerminal,
  text: string,
  selection: "primary" | "clipboard" = "primary",
): Promise<void> {
  return untilEqual(() => term.display.selection(selection), text);
}

/** Clicks `count` times, and waits until that has selected `text`. */
export async function selects(term: TestTerminal, cell: Cell, count: number, text: string) {
  await term.click(cell, { count });
  await untilSelected(term, text);
}

/** A program that appends its arguments to `~/opened`, each in angle brackets, as a line. */
export const LAUNCHER = {
  files: { "open": `#!/bin/sh\necho "$(printf '<%s>' "$@")" >>"$HOME/opened"\n` },
  command: "./open",
};

/** Waits until `LAUNCHER` has been started with these arguments, and with no others. */
export function untilOpened(term: TestTerminal, ...launches: string[]): Promise<void> {
  return untilEqual(() => term.home.read("opened")?.trimEnd().split("\n"), launches);
}

/** Lines "line 0" to "line N-1". */
export function numberedLines(count: number): string {
  return Array.from({ length: count }, (_, number) => `line ${number}\n`).join("");
}

/** Whether a menu, which is a window that no manager handles, is on the screen. */
async function menuShows(term: TestTerminal): Promise<boolean> {
  const tree = await term.display.run(["xwininfo", "-root", "-children"]);
  for (const [id] of tree.matchAll(/(?<=^ +)0x\w+/gm)) {
    const info = await term.display.run(["xwininfo", "-id", id]);
    if (/IsViewable/.test(info) && /Override Redirect State: yes/.test(info)) return true;
  }
  return false;
}

/** Opens the menu of `button`, and chooses the entry that so many Downs (or Ups) lead to. */
export async function choose(term: TestTerminal, button: number, entry: number) {
  await term.click([5, 20], { button, hold: "ctrl" });
  await until(() => menuShows(term));
  await term.key(...new Array(Math.abs(entry)).fill(entry < 0 ? "Up" : "Down"), "Return");
  await until(async () => !await menuShows(term));
}
