// The terminals that are measured, each set to the same font, size and scrollback.

import { resolve } from "node:path";
import { EXECUTABLE } from "../../tools/command.ts";
import { COLUMNS, ROWS } from "./workloads.ts";

export const FONT = { family: "DejaVu Sans Mono", points: 10 };
export const XFT_FONT = `xft:${FONT.family}:size=${FONT.points}`;
export const SCROLLBACK = 10_000;

export interface Contender {
  name: string;
  /** The command, up to where the program to run follows. */
  argv(scrollback: number): string[];
}

/** The executable under test. */
export const DXVT = resolve(Deno.env.get("DXVT") ?? EXECUTABLE);

/** A terminal that takes urxvt's options. */
export function rxvtLike(name: string, ...command: string[]): Contender {
  const options = ["-fn", XFT_FONT, "-geometry", `${COLUMNS}x${ROWS}`];
  return { name, argv: (scrollback) => [...command, ...options, "-sl", `${scrollback}`, "-e"] };
}

function settings(...assignments: string[]): string[] {
  return assignments.flatMap((assignment) => ["-o", assignment]);
}

export const CONTENDERS: Contender[] = [
  rxvtLike("dxvt", DXVT),
  rxvtLike("urxvt", "urxvt"),
  {
    name: "xterm",
    argv: (scrollback) => [
      ...["xterm", "-fa", FONT.family, "-fs", `${FONT.points}`],
      ...["-geometry", `${COLUMNS}x${ROWS}`, "-sl", `${scrollback}`, "-e"],
    ],
  },
  {
    // st has no scrollback.
    name: "st",
    argv:
      () => ["st", "-f", `${FONT.family}:size=${FONT.points}`, "-g", `${COLUMNS}x${ROWS}`, "-e"],
  },
  {
    name: "alacritty",
    argv: (scrollback) => [
      "alacritty",
      ...settings(`font.normal.family="${FONT.family}"`, `font.size=${FONT.points}`),
      ...settings(`window.dimensions.columns=${COLUMNS}`, `window.dimensions.lines=${ROWS}`),
      ...settings(`scrolling.history=${scrollback}`),
      "-e",
    ],
  },
  {
    name: "kitty",
    argv: (scrollback) => [
      "kitty",
      ...settings(`font_family=${FONT.family}`, `font_size=${FONT.points}`),
      ...settings(`initial_window_width=${COLUMNS}c`, `initial_window_height=${ROWS}c`),
      ...settings("remember_window_size=no", `scrollback_lines=${scrollback}`),
    ],
  },
];

export function isInstalled(contender: Contender): boolean {
  const args = ["-c", 'command -v "$0"', contender.argv(0)[0]];
  return new Deno.Command("sh", { args }).outputSync().success;
}
