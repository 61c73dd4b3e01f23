// The selection and the clipboard.

import { call, type Member, type Members, promise } from "../member.ts";

type End = "mark" | "begin" | "end";

/** Whoever may place the selection and then copy it can read the screen. */
const PLACING = ["selection", "screen-read"] as const;

function getter(end: End): Member {
  return call("selection", [], ({ port }) => {
    const { row, col } = port.emulator.selection[end];
    return [row, col];
  });
}

function setter(end: End): Member {
  return call(PLACING, ["int", "int"], ({ port }, row: number, col: number) => {
    port.emulator.selection[end] = { row, col };
    port.requestPaint();
  });
}

/** The members of `TerminalSelection`. */
export const SELECTION_MEMBERS: Members = {
  selection: call(
    "selection",
    ["boolean?"],
    ({ port }, clipboard: boolean = false) => port.selection.text(clipboard),
  ),
  setSelection: call(
    "selection",
    ["text", "boolean?"],
    ({ port }, text: string, clipboard: boolean = false) => port.selection.setText(text, clipboard),
  ),
  selectionGrab: call(
    "selection",
    ["uint?", "boolean?"],
    ({ port }, time: number = 0, clipboard: boolean = false) =>
      port.selection.grab(time, clipboard),
  ),
  selectionClear: call(
    "selection",
    ["boolean?"],
    ({ port }, clipboard: boolean = false) => port.selection.clear(clipboard),
  ),
  selectionRead: promise(
    "selection",
    ["boolean?"],
    ({ port }, clipboard: boolean = false) => port.selection.read(clipboard),
  ),
  selectionRequest: call(
    ["selection", "input"],
    ["uint?", "boolean?"],
    ({ port }, time: number = 0, clipboard: boolean = false) =>
      port.selection.paste(time, clipboard),
  ),
  selectionMark: getter("mark"),
  setSelectionMark: setter("mark"),
  selectionBeg: getter("begin"),
  setSelectionBeg: setter("begin"),
  selectionEnd: getter("end"),
  setSelectionEnd: setter("end"),
  selectionScreen: call("selection", [], ({ port }) => Number(port.emulator.onAlternateScreen)),
  setSelectionScreen: call(PLACING, ["int"], ({ port }, screen: number) => {
    if (screen !== Number(port.emulator.onAlternateScreen)) port.emulator.selection.clear();
    port.requestPaint();
  }),
  selectionMake: call(
    PLACING,
    ["uint?", "boolean?"],
    ({ port }, time: number = 0, rectangular: boolean = false) => {
      port.emulator.selection.rectangular = rectangular;
      port.selection.make(time);
      port.requestPaint();
    },
  ),
};
