// Decides what the tab bar says, and where, in a given number of columns.

import { isPadding } from "../cells.ts";

/** What the bar shows of a tab. `title` is cell text. */
export interface TabLabel {
  title: string;
  /** The sign of output or a bell that the user has not seen; otherwise "". */
  mark: string;
  /** The second half of a mark that is a pair. */
  endMark?: string;
  /** If false, the number shows only where there is no title to show. */
  numbered?: boolean;
}

/** A run of the bar's cells, and what a click on it means. */
export interface Button {
  text: string;
  /** A tab's index, the button for a new tab, or the rule between two buttons. */
  target: number | "new" | "none";
  isTitle?: boolean;
}

const MAX_TITLE = 24;
const RULE: Button = { text: "|", target: "none" };

/** The bar from left to right. Titles shrink to fit; after that, tabs far from `current` go. */
export function layOutTabs(
  tabs: readonly TabLabel[],
  current: number,
  columns: number,
  newButton: boolean,
): Button[] {
  const lead: Button[] = newButton ? [{ text: "[NEW] ", target: "new" }, RULE] : [];
  const buttons = (room: number): Button[][] =>
    tabs.map(({ title, mark, endMark, numbered = true }, target) => {
      const name = shorten(title, room);
      const end = endMark || " ";
      const number = numbered || !name ? `${target + 1}${name ? " " : end}` : "";
      const head = { text: (mark || " ") + number, target };
      return [head, { text: name && name + end, target, isTitle: true }, RULE];
    });
  const available = columns - width(lead);
  let room = MAX_TITLE;
  while (room > 0 && width(buttons(room).flat()) > available) room--;
  const shown = buttons(room);
  let first = 0;
  while (first < current && width(shown.slice(first, current + 1).flat()) > available) first++;
  return [...lead, ...shown.slice(first).flat()];
}

/** What a click in a column means. */
export function targetAt(buttons: readonly Button[], column: number): Button["target"] {
  let end = 0;
  return buttons.find(({ text }) => column < (end += text.length))?.target ?? "none";
}

function width(buttons: readonly Button[]): number {
  return buttons.reduce((sum, { text }) => sum + text.length, 0);
}

function shorten(title: string, room: number): string {
  if (title.length <= room) return title;
  if (room < 2) return "";
  return `${title.slice(0, isPadding(title, room - 1) ? room - 2 : room - 1)}…`;
}
