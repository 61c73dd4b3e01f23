// Copies to and pastes from the system's clipboard, which on X is CLIPBOARD.
//
//   URxvt.keysym.M-c: macosx-pastebin:copy
//   URxvt.keysym.M-v: macosx-pastebin:paste
//:META:DESCRIPTION:copy and paste actions, under a name from earlier urxvt releases
//:META:PERMISSION:selection to copy the selection and read the clipboard
//:META:PERMISSION:input to paste
//:META:ACTION:copy:copy the selection to the clipboard
//:META:ACTION:paste:paste the clipboard

export { copyAndPaste as default } from "./lib/clipboard.ts";
