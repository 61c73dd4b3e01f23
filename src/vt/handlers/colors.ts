// Sequences that set, report and reset colours. A colour of `?` asks for a report.

import type { Emulator } from "../emulator.ts";
import { MAX_NAME_LENGTH, MAX_OSC_FIELDS } from "../limits.ts";
import { NO_COLOR, Slot } from "../palette.ts";
import { type Handler, osc } from "../parser/handler.ts";
import { replyOsc } from "./reply.ts";

/** xterm's special colours, which also follow the 256 numbered ones. */
const SPECIAL = [Slot.colorBD, Slot.colorUL, Slot.colorBL, Slot.colorRV, Slot.colorIT];

/** The OSCs that name one colour each. */
const DYNAMIC: Record<number, keyof typeof Slot> = {
  10: "foreground",
  11: "background",
  12: "cursorColor",
  13: "pointerColor",
  14: "pointerColor2",
  17: "highlightColor",
  19: "highlightTextColor",
  39: "foreground",
  49: "background",
  704: "colorIT",
  706: "colorBD",
  707: "colorUL",
  708: "borderColor",
};
/** Up to this OSC, further colours go to the OSCs that follow, and 100 more is its reset. */
const LAST_XTERM_DYNAMIC = 19;

/** The colour that a slot shows in. */
function shownColor({ palette }: Emulator, slot: number): number {
  if (palette.get(slot) !== NO_COLOR) return palette.get(slot);
  const behind = slot === Slot.borderColor || slot === Slot.pointerColor2 ||
    slot === Slot.highlightTextColor;
  return palette.get(behind ? Slot.background : Slot.foreground);
}

function setOrReport(vt: Emulator, slot: number, name: string, label: string, end: string): void {
  if (name === "?") {
    const hex = shownColor(vt, slot).toString(16).padStart(8, "0");
    const channels = [2, 4, 6].map((at) => hex.slice(at, at + 2).repeat(2));
    return replyOsc(vt, `${label};rgb:${channels.join("/")}`, end);
  }
  const color = name === "" || name.length > MAX_NAME_LENGTH
    ? undefined
    : vt.host.parseColor?.(name);
  if (color !== undefined) vt.palette.set(slot, color);
}

/** The slot of a colour's number, where special colours start at `firstSpecial`. */
function numberedSlot(number: string, firstSpecial: number): number | undefined {
  if (!/^\d+$/.test(number)) return;
  return Number(number) < firstSpecial ? Number(number) : SPECIAL[Number(number) - firstSpecial];
}

function numbered(vt: Emulator, text: string, code: number, end: string): void {
  const fields = text.split(";", MAX_OSC_FIELDS);
  for (let i = 0; i + 1 < fields.length; i += 2) {
    const slot = numberedSlot(fields[i], code === 4 ? 256 : 0);
    if (slot === undefined) return;
    setOrReport(vt, slot, fields[i + 1], `${code};${Number(fields[i])}`, end);
  }
}

function resetNumbered(vt: Emulator, text: string, code: number): void {
  if (text === "" && code === 104) return vt.palette.reset(0, 255);
  const slots = text === ""
    ? SPECIAL
    : text.split(";", MAX_OSC_FIELDS).map((number) => numberedSlot(number, code === 104 ? 256 : 0));
  for (const slot of slots) if (slot !== undefined) vt.palette.reset(slot);
}

function dynamic(vt: Emulator, text: string, first: number, end: string): void {
  text.split(";", Math.max(1, LAST_XTERM_DYNAMIC + 1 - first)).forEach((name, i) => {
    const code = first + i;
    if (code in DYNAMIC) setOrReport(vt, Slot[DYNAMIC[code]], name, String(code), end);
  });
}

/** The family's handlers. */
export const colorHandlers = (): Handler[] => [
  osc("4 ; Pn ; Pt", "", "Set numbered colours, or with `?` report them", numbered),
  osc(
    "5 ; Pn ; Pt",
    "",
    "Likewise for bold, underlined, blinking, reverse and italic text",
    numbered,
  ),
  osc("104 ; Pm", "", "Reset numbered colours, or all", resetNumbered),
  osc("105 ; Pm", "", "Reset the colours of OSC 5, or all", resetNumbered),
  ...Object.entries(DYNAMIC).flatMap(([code, name]) => {
    const set = osc(`${code} ; Pt`, "", `Set or report \`${name}\``, dynamic);
    if (Number(code) > LAST_XTERM_DYNAMIC) return [set];
    return [set, osc(`1${code}`, "", `Reset \`${name}\``, (vt) => vt.palette.reset(Slot[name]))];
  }),
];
