// The selection and the clipboard.

import type { SelectionName } from "../../x11/selection_owner.ts";
import { call, type Member, type Members, promise, query } from "./entry.ts";

type End = "mark" | "begin" | "end";

/** Whoever may place the selection and then copy it can read the screen. */
const PLACING = ["selection", "screen-read"] as const;

function named(clipboard: boolean | undefined): SelectionName {
  return clipboard ? "CLIPBOARD" : "PRIMARY";
}

function getter(end: End): Member {
  return query("selection", [], ({ term }) => {
    const { row, col } = term.emulator.selection[end];
    return [row, col];
  });
}

function setter(end: End): Member {
  return call(PLACING, ["int", "int"], ({ term }, row, col) => {
    term.emulator.selection[end] = { row, col };
    term.painter.request();
  });
}

/** The members of `TerminalSelection`. */
export const SELECTION_MEMBERS: Members = {
  selection: query("selection", ["boolean?"], (at, which) => at.term.clipboard.text[named(which)]),
  setSelection: call("selection", ["text", "boolean?"], ({ term }, text, which) => {
    term.clipboard.replace(named(which), text);
  }),
  selectionGrab: call(
    "selection",
    ["uint?", "boolean?"],
    ({ term }, time, which) => term.clipboard.grab(named(which), time),
  ),
  selectionClear: call("selection", ["boolean?"], ({ term }, which) => {
    term.clipboard.clear(named(which));
  }),
  selectionRead: promise(
    "selection",
    ["boolean?"],
    ({ term }, which) => new Promise((resolve) => term.clipboard.read(named(which), 0, resolve)),
  ),
  selectionRequest: call(["selection", "input"], ["uint?", "boolean?"], (at, time = 0, which) => {
    at.term.clipboard.paste(named(which), time);
  }),
  selectionMark: getter("mark"),
  setSelectionMark: setter("mark"),
  selectionBeg: getter("begin"),
  setSelectionBeg: setter("begin"),
  selectionEnd: getter("end"),
  setSelectionEnd: setter("end"),
  selectionScreen: query("selection", [], ({ term }) => Number(term.emulator.onAlternateScreen)),
  setSelectionScreen: call(PLACING, ["int"], ({ term }, screen) => {
    if (screen !== Number(term.emulator.onAlternateScreen)) term.emulator.selection.clear();
    term.painter.request();
  }),
  selectionMake: call(PLACING, ["uint?", "boolean?"], ({ term }, time = 0, rectangular = false) => {
    term.emulator.selection.rectangular = rectangular;
    term.clipboard.make(time);
  }),
};
