// Sizes and state.

import { PRIVATE_MODES as P } from "../api/constants.ts";
import type { Attachment } from "../session/attachment.ts";
import { type Members, value } from "./entry.ts";

function privModes({ term }: Attachment): number {
  const { modes, onAlternateScreen, cursorBlinks } = term.emulator;
  const { values } = term.config;
  const bits: [number, boolean][] = [
    [P.PrivMode_132, modes.columns132],
    [P.PrivMode_132OK, modes.allowColumns132],
    [P.PrivMode_rVideo, modes.reverseVideo],
    [P.PrivMode_relOrigin, modes.origin],
    [P.PrivMode_Screen, onAlternateScreen],
    [P.PrivMode_Autowrap, modes.autoWrap],
    [P.PrivMode_aplCUR, modes.applicationCursor],
    [P.PrivMode_aplKP, modes.applicationKeypad],
    [P.PrivMode_HaveBackSpace, values.backspacekey === undefined],
    [P.PrivMode_BackSpace, modes.backarrowSendsBackspace],
    [P.PrivMode_ShiftKeys, modes.shiftKeys],
    [P.PrivMode_VisibleCursor, modes.cursorVisible],
    [P.PrivMode_MouseX10, modes.mouseTracking === 9],
    [P.PrivMode_MouseX11, modes.mouseTracking === 1000],
    [P.PrivMode_scrollBar, values.scrollBar],
    [P.PrivMode_TtyOutputInh, !values.scrollTtyOutput],
    [P.PrivMode_Keypress, values.scrollTtyKeypress],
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

function visibleEnvironment({ term, session }: Attachment): [string, string][] {
  return Object.entries(term.env).filter(([name]) => session.scopes.has(`env=${name}`));
}

/** The members of `TerminalState`. */
export const STATE_MEMBERS: Members = {
  width: value("none", ({ term }) => term.cell.width * term.emulator.cols),
  height: value("none", ({ term }) => term.cell.height * term.emulator.rows),
  fwidth: value("none", ({ term }) => term.cell.width),
  fheight: value("none", ({ term }) => term.cell.height),
  fbase: value("none", ({ term }) => term.cell.ascent),
  nrow: value("none", ({ term }) => term.emulator.rows),
  ncol: value("none", ({ term }) => term.emulator.cols),
  focus: value("none", ({ term }) => term.focused),
  mapped: value("none", ({ term }) => term.window.mapped),
  saveLines: value("none", ({ term }) => term.config.values.saveLines),
  totalRows: value("none", ({ term }) => term.emulator.rows + term.config.values.saveLines),
  topRow: value("none", ({ term }) => term.emulator.topRow),
  currentScreen: value("none", ({ term }) => Number(term.emulator.onAlternateScreen)),
  hiddenCursor: value("none", ({ term }) => !term.emulator.modes.cursorVisible),
  privModes: value("none", privModes),
  ModLevel3Mask: value("none", ({ term }) => term.keys.masks.level3),
  ModMetaMask: value("none", ({ term }) => term.keys.masks.meta),
  ModNumLockMask: value("none", ({ term }) => term.keys.masks.numLock),
  curCharset: value("none", ({ term: { emulator: { charsets } } }) => charsets.sets[charsets.left]),
  childPid: value("none", ({ term }) => term.program.pid),
  displayId: value("none", ({ term }) => term.display.name),
  locale: value("none", ({ term }) => term.encoding.locale),
  argv: value("none", ({ term }) => [term.programName, ...term.argv]),
  env: value("none", (at) => Object.fromEntries(visibleEnvironment(at))),
  envv: value("none", (at) => visibleEnvironment(at).map((entry) => entry.join("="))),
};
