// The window's title and icon name: setting, stacking and reporting them.

import type { Emulator } from "../emulator.ts";
import { MAX_TITLE_STACK } from "../limits.ts";
import { csi, type Handler, osc } from "../parser/handler.ts";
import type { Parameters } from "../parser/parameters.ts";
import { cleanName, fromHex, replyOsc, toHex } from "./reply.ts";

type Which = "title" | "iconName";

const SET_IN_HEX = 1;
const REPORT_IN_HEX = 2;

/** What 0, 1 and 2 stand for, both as an OSC and in a push or a pop. */
const CHOICES: Which[][] = [["iconName", "title"], ["iconName"], ["title"]];

/** Changes the title or the icon name. The host looks at them before each frame. */
export function setTitle(vt: Emulator, which: Which, text: string): void {
  vt[which] = cleanName(text);
}

/** Replies with the title or the icon name, if programs may read them. */
export function reportTitle(vt: Emulator, which: Which): void {
  if (!vt.settings.insecure) return;
  const text = vt.modes.titleEncoding & REPORT_IN_HEX ? toHex(vt[which]) : vt[which];
  replyOsc(vt, (which === "title" ? "l" : "L") + text);
}

/** Saves both (0), the icon name (1) or the title (2). */
export function pushTitle(vt: Emulator, choice: number): void {
  if (choice >= CHOICES.length) return;
  const entry: Emulator["titleStack"][number] = {};
  for (const which of CHOICES[choice]) entry[which] = vt[which];
  vt.titleStack.push(entry);
  if (vt.titleStack.length > MAX_TITLE_STACK) vt.titleStack.shift();
}

/** Pops one entry. What that did not save comes from the entries below it. */
export function popTitle(vt: Emulator, choice: number): void {
  if (choice >= CHOICES.length) return;
  for (const which of CHOICES[choice]) {
    const text = vt.titleStack.findLast((entry) => which in entry)?.[which];
    if (text !== undefined) setTitle(vt, which, text);
  }
  vt.titleStack.pop();
}

function titleCommand(vt: Emulator, text: string, code: number): void {
  const decoded = vt.modes.titleEncoding & SET_IN_HEX ? fromHex(text) : text;
  if (decoded !== undefined) { for (const which of CHOICES[code]) setTitle(vt, which, decoded); }
}

function encodingBits(p: Parameters): number {
  if (p.get(0, -1) < 0) return SET_IN_HEX | REPORT_IN_HEX;
  return p.list().reduce((bits, mode) => mode < 2 ? bits | 1 << mode : bits, 0);
}

/** The family's handlers. */
export const titleHandlers = (): Handler[] => [
  osc("0 ; Pt", "", "Set the title and the icon name", titleCommand),
  osc("1 ; Pt", "", "Set the icon name", titleCommand),
  osc("2 ; Pt", "", "Set the title", titleCommand),
  csi("> Pm t", "XTSMTITLE", "Titles are set (0) or reported (1) in hexadecimal", (vt, p) => {
    vt.modes.titleEncoding = p.get(0, -1) < 0 ? 0 : vt.modes.titleEncoding | encodingBits(p);
  }),
  csi("> Pm T", "XTRMTITLE", "Undo XTSMTITLE", (vt, p) => {
    vt.modes.titleEncoding &= ~encodingBits(p);
  }),
];
