// Sequences that ask what the terminal is, and how it is doing.

import { lastColumn, originColumn, originRow } from "../edit/cursor.ts";
import type { Emulator } from "../emulator.ts";
import { csi, dcs, esc, type Handler } from "../parser/handler.ts";
import { capability } from "./capabilities.ts";
import { reportColorScheme } from "./notices.ts";
import { fromHex, replyCsi, replyDcs, toHex, withoutControls } from "./reply.ts";
import { setTitle } from "./titles.ts";

/** What xterm says as a VT420, with sixel (4) and OSC 52 (52): programs look for these numbers. */
const PRIMARY_ATTRIBUTES = "?64;1;2;4;6;9;15;16;17;18;21;22;28;29;52c";
/** A VT420, and the xterm release whose behaviour is followed. Vim chooses features by it. */
const SECONDARY_ATTRIBUTES = ">41;379;0c";

/** The answers to DECDSR that never change. */
const DEVICE_STATUS: Record<number, string> = {
  15: "?13n", // No printer on the printer port.
  25: "?21n", // User-defined keys are locked: output must not choose what a key types.
  26: "?27;1;0;0n", // A North American keyboard, ready.
  53: "?50n", // No locator.
  55: "?50n",
  56: "?57;0n",
  62: "0000*{", // No room for macros.
  75: "?70n", // No communication errors.
  85: "?83n", // One session.
};

/** The cursor's row and column, as a program counts them. */
export function cursorReport(vt: Emulator): string {
  const { row, col } = vt.cursor;
  const shown = Math.min(col, lastColumn(vt, row));
  return `${Math.max(row - originRow(vt), 0) + 1};${Math.max(shown - originColumn(vt), 0) + 1}`;
}

function nameAndVersion(vt: Emulator): string {
  return `dxvt(${vt.host.identity?.().version ?? ""})`;
}

/** The family's handlers. */
export const reportHandlers = (): Handler[] => [
  csi("Ps c", "DA1", "Report the terminal's class and features", (vt, p) => {
    if (p.get(0) === 0) replyCsi(vt, PRIMARY_ATTRIBUTES);
  }),
  esc("Z", "DECID", "As DA1", (vt) => replyCsi(vt, PRIMARY_ATTRIBUTES)),
  csi("> Ps c", "DA2", "Report the model: a VT420, as xterm 379 does", (vt, p) => {
    if (p.get(0) === 0) replyCsi(vt, SECONDARY_ATTRIBUTES);
  }),
  csi("= Ps c", "DA3", "Report the unit's id", (vt, p) => {
    if (p.get(0) === 0) replyDcs(vt, "!|00000000");
  }, 4),
  csi("> Ps q", "XTVERSION", "Report `dxvt(version)`", (vt, p) => {
    if (p.get(0) === 0) replyDcs(vt, `>|${nameAndVersion(vt)}`);
  }),
  csi(
    "Ps n",
    "DSR",
    "Report the status (5), the cursor (6) or the display (7, `-insecure`); " +
      "put the version in the title (8)",
    (vt, p) => {
      const what = p.get(0);
      if (what === 5) replyCsi(vt, "0n");
      else if (what === 6) replyCsi(vt, cursorReport(vt) + "R");
      else if (what === 8) setTitle(vt, "title", nameAndVersion(vt));
      else if (what === 7 && vt.settings.insecure && vt.host.identity) {
        vt.reply(withoutControls(vt.host.identity().display) + "\n");
      }
    },
  ),
  csi(
    "? Ps n",
    "DECDSR",
    "Report the cursor (6), dark or light (996), or a device's status",
    (vt, p) => {
      const what = p.get(0);
      if (what === 6) replyCsi(vt, `?${cursorReport(vt)};1R`);
      else if (what === 996) reportColorScheme(vt);
      else if (what === 63) replyDcs(vt, `${p.get(1)}!~0000`);
      else if (what in DEVICE_STATUS) replyCsi(vt, DEVICE_STATUS[what]);
    },
  ),
  csi("Ps x", "DECREQTPARM", "Report the line's parameters", (vt, p) => {
    if (p.get(0) <= 1) replyCsi(vt, `${p.get(0) + 2};1;1;128;128;1;0x`);
  }),
  csi('" v', "DECRQDE", "Report the displayed extent", (vt) => {
    replyCsi(vt, `${vt.rows};${vt.cols};1;1;1"w`);
  }, 3),
  csi("Ps ' |", "DECRQLP", "Report that there is no locator", (vt) => replyCsi(vt, "0&w")),
  dcs(
    "+ q Pt",
    "XTGETTCAP",
    "Report terminfo capabilities",
    (vt) => ((text: string) => {
      for (const hex of text.split(";")) {
        const name = fromHex(hex) ?? "";
        const value = capability(vt, name);
        // xterm repeats an unknown name, which would let a program choose a reply's text.
        if (value === undefined) replyDcs(vt, "0+r");
        else replyDcs(vt, `1+r${toHex(name)}${value === "" ? "" : "=" + toHex(value)}`);
      }
    }),
  ),
];
