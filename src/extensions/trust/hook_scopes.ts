// The scopes that listening to each hook needs. The members' scopes are in members/.

import type { ScopeName } from "./scopes.ts";
import type { HookName } from "../api/types/hooks.d.ts";

/** Every hook. Its type makes a hook without an entry an error. */
export const HOOK_SCOPES: Readonly<Record<HookName, readonly ScopeName[]>> = {
  attach: [],
  init: [],
  start: [],
  destroy: [],
  reset: [],
  childStart: [],
  childExit: [],
  sighup: [],
  focusIn: [],
  focusOut: [],
  bell: [],
  action: [],
  userCommand: [],
  keyboardCommand: [],
  viewChange: [],
  refreshBegin: [],
  refreshEnd: [],

  ttyActivity: ["screen-read"],
  addLines: ["screen-read"],
  lineUpdate: ["screen-read"],
  scrollBack: ["screen-read"],
  oscSeq: ["screen-read"],
  oscSeqExt: ["screen-read"],

  keyPress: ["keys"],
  keyRelease: ["keys"],
  buttonPress: ["keys"],
  buttonRelease: ["keys"],
  motionNotify: ["keys"],
  hover: ["keys"],
  ttWrite: ["keys"],
  ttPaste: ["keys"],
  plainPaste: ["keys"],
  ximPreeditStart: ["keys"],
  ximPreeditDraw: ["keys"],
  ximPreeditCaret: ["keys"],
  ximPreeditDone: ["keys"],
  optionPopup: ["keys"],
  selectionPopup: ["keys", "selection"],

  selMake: ["selection"],
  selGrab: ["selection"],
  selExtend: ["selection"],

  resizeAllWindows: ["window"],
  configureNotify: ["window"],
  propertyNotify: ["window"],
  mapNotify: ["window"],
  unmapNotify: ["window"],
  clientMessage: ["window"],
  wmProtocols: ["window"],
  wmDeleteWindow: ["window"],
  xEvent: ["window"],
  rootEvent: ["x11"],
};
