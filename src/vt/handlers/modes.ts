// Sequences that set, save and report modes, and that reset the terminal.

import { fullReset, softReset } from "../edit/reset.ts";
import type { Emulator } from "../emulator.ts";
import { csi, esc, type Handler } from "../parser/handler.ts";
import type { Parameters } from "../parser/parameters.ts";
import { ansiModes, type Mode, privateModes } from "./mode_table.ts";
import { replyCsi } from "./reply.ts";

/** The family's handlers. */
export function modeHandlers(): Handler[] {
  const tables = { "": ansiModes(), "?": privateModes() };
  type Marker = keyof typeof tables;

  function find(vt: Emulator, marker: Marker, number: number): Mode | undefined {
    const mode = tables[marker][number];
    return mode && (mode.level ?? 1) <= vt.modes.level ? mode : undefined;
  }

  /** A handler that gives each mode named the value that `choose` returns, if any. */
  function change(
    marker: Marker,
    choose: (vt: Emulator, mode: Mode, number: number) => boolean | void,
  ): (vt: Emulator, p: Parameters) => void {
    return (vt, p) => {
      for (let i = 0; i < p.length; i++) {
        const number = p.get(i);
        const mode = find(vt, marker, number);
        const on = mode?.set && choose(vt, mode, number);
        if (on === undefined) continue;
        mode!.set!(vt, on);
        if (marker === "?") vt.host.modeChanged?.(number, on);
      }
    };
  }

  function report(vt: Emulator, marker: Marker, number: number): void {
    const mode = find(vt, marker, number);
    const value = mode ? (mode.get(vt) ? 1 : 2) + (mode.set ? 0 : 2) : 0;
    replyCsi(vt, `${marker}${number};${value}$y`);
  }

  return [
    csi("Pm h", "SM", "Set modes", change("", () => true)),
    csi("Pm l", "RM", "Reset modes", change("", () => false)),
    csi("? Pm h", "DECSET", "Set private modes", change("?", () => true)),
    csi("? Pm l", "DECRST", "Reset private modes", change("?", () => false)),
    csi("? Pm t", "", "Toggle private modes (urxvt)", change("?", (vt, mode) => !mode.get(vt))),
    csi(
      "? Pm s",
      "XTSAVE",
      "Save private modes",
      change("?", (vt, mode, number) => void vt.savedModes.set(number, mode.get(vt))),
    ),
    csi(
      "? Pm r",
      "XTRESTORE",
      "Restore private modes",
      change("?", (vt, _, number) => vt.savedModes.get(number)),
    ),
    csi("Ps $ p", "DECRQM", "Report a mode", (vt, p) => report(vt, "", p.get(0)), 3),
    csi("? Ps $ p", "DECRQM", "Report a private mode", (vt, p) => report(vt, "?", p.get(0)), 3),

    esc("c", "RIS", "Reset everything but the titles, and clear the scrollback", fullReset),
    csi("! p", "DECSTR", "Soft reset", softReset),
    csi('Pl;Pc " p', "DECSCL", "Soft reset to level 61 to 65; `Pc` 0 or 2 is S8C1T", (vt, p) => {
      const level = p.get(0) - 60;
      if (level < 1 || level > 5) return;
      softReset(vt);
      vt.modes.level = level;
      vt.modes.eightBitReplies = level > 1 && p.get(1, 1) !== 1;
    }),
    esc("SP F", "S7C1T", "Reply with 7-bit controls", (vt) => {
      vt.modes.eightBitReplies = false;
    }),
    esc("SP G", "S8C1T", "Reply with C1 controls, and obey U+0080 to U+009F", (vt) => {
      vt.modes.eightBitReplies = true;
    }, 2),
  ];
}
