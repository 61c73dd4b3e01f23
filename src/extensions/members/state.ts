// Sizes and state.

import { PRIVATE_MODES as P } from "../api/constants.ts";
import type { Attachment } from "../attachment.ts";
import { type Members, value } from "../member.ts";

function privModes({ port }: Attachment): number {
  const { modes, onAlternateScreen, cursorBlinks } = port.emulator;
  const option = (name: string): boolean => port.settings.get(name) === true;
  const bits: [number, boolean][] = [
    [P.PrivMode_132, modes.columns132],
    [P.PrivMode_132OK, modes.allowColumns132],
    [P.PrivMode_rVideo, modes.reverseVideo],
    [P.PrivMode_relOrigin, modes.origin],
    [P.PrivMode_Screen, onAlternateScreen],
    [P.PrivMode_Autowrap, modes.autoWrap],
    [P.PrivMode_aplCUR, modes.applicationCursor],
    [P.PrivMode_aplKP, modes.applicationKeypad],
    [P.PrivMode_HaveBackSpace, port.settings.get("backspacekey") === undefined],
    [P.PrivMode_BackSpace, modes.backarrowSendsBackspace],
    [P.PrivMode_ShiftKeys, modes.shiftKeys],
    [P.PrivMode_VisibleCursor, modes.cursorVisible],
    [P.PrivMode_MouseX10, modes.mouseTracking === 9],
    [P.PrivMode_MouseX11, modes.mouseTracking === 1000],
    [P.PrivMode_scrollBar, option("scrollBar")],
    [P.PrivMode_TtyOutputInh, !option("scrollTtyOutput")],
    [P.PrivMode_Keypress, option("scrollTtyKeypress")],
    [P.PrivMode_smoothScroll, modes.smoothScroll],
    [P.PrivMode_vt52, modes.vt52],
    [P.PrivMode_LFNL, modes.newLine],
    [P.PrivMode_MouseBtnEvent, modes.mouseTracking === 1002],
    [P.PrivMode_MouseAnyEvent, modes.mouseTracking === 1003],
    [P.PrivMode_BracketPaste, modes.bracketedPaste],
    [P.PrivMode_ExtMouseUTF8, modes.mouseEncoding === 1005],
    [P.PrivMode_ExtMouseUrxvt, modes.mouseEncoding === 1015],
    [P.PrivMode_ExtMouseSGR, modes.mouseEncoding === 1006],
    [P.PrivMode_BlinkingCursor, cursorBlinks],
  ];
  return bits.reduce((all, [bit, on]) => on ? all | bit : all, 0);
}

function visibleEnvironment({ port, session }: Attachment): [string, string][] {
  return Object.entries(port.env).filter(([name]) => session.scopes.has(`env=${name}`));
}

/** The members of `TerminalState`. */
export const STATE_MEMBERS: Members = {
  width: value("none", ({ port }) => port.cell.width * port.emulator.cols),
  height: value("none", ({ port }) => port.cell.height * port.emulator.rows),
  fwidth: value("none", ({ port }) => port.cell.width),
  fheight: value("none", ({ port }) => port.cell.height),
  fbase: value("none", ({ port }) => port.cell.ascent),
  nrow: value("none", ({ port }) => port.emulator.rows),
  ncol: value("none", ({ port }) => port.emulator.cols),
  focus: value("none", ({ port }) => port.focused),
  mapped: value("none", ({ port }) => port.mapped),
  saveLines: value("none", ({ port }) => port.settings.get("saveLines")),
  totalRows: value(
    "none",
    ({ port }) => port.emulator.rows + Number(port.settings.get("saveLines")),
  ),
  topRow: value("none", ({ port }) => port.emulator.topRow),
  currentScreen: value("none", ({ port }) => Number(port.emulator.onAlternateScreen)),
  hiddenCursor: value("none", ({ port }) => !port.emulator.modes.cursorVisible),
  privModes: value("none", privModes),
  ModLevel3Mask: value("none", ({ port }) => port.input.masks.level3),
  ModMetaMask: value("none", ({ port }) => port.input.masks.meta),
  ModNumLockMask: value("none", ({ port }) => port.input.masks.numLock),
  displayId: value("none", ({ port }) => port.windows.displayName),
  locale: value("none", ({ port }) => port.locale),
  argv: value("none", ({ port }) => [...port.argv]),
  env: value("none", (at) => Object.fromEntries(visibleEnvironment(at))),
  envv: value("none", (at) => visibleEnvironment(at).map((entry) => entry.join("="))),
};
