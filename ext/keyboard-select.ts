// Moves through the screen and the scrollback with vi's keys, and selects text. Output waits
// meanwhile.
//
//     URxvt.keysym.M-Escape: perl:keyboard-select:activate
//
// | Keys                      | Effect                                                |
// | ------------------------- | ----------------------------------------------------- |
// | `h` `j` `k` `l`, arrows   | move by a character or a row                          |
// | `w` `b` `e`, `W` `B` `E`  | move by words                                         |
// | `0` `^` `$`               | go to the start or the end of the line                |
// | `f` `F` `;` `,`           | find a character in the line, and again               |
// | `g` `G`, `H` `M` `L`      | go to the top or the bottom, or to a part of the view |
// | Ctrl with `f` `b` `d` `u` | scroll by a page or half a page                       |
// | `/` `?` `n` `N`           | search down or up, and again                          |
// | `v` `V` Ctrl-`v`, `o`     | select characters, lines or a block; swap the ends    |
// | `y`                       | copy the selection                                    |
// | Enter, `Y`                | copy the selection, or whole lines, and leave         |
// | `q`, Escape               | leave                                                 |

//:META:DESCRIPTION:select text with vi's keys
//:META:PERMISSION:screen-read to move over the text
//:META:PERMISSION:screen-write to scroll, highlight and hold output back
//:META:PERMISSION:keys to take what you type meanwhile
//:META:PERMISSION:selection to copy what you select
//:META:RESOURCE:%.clipboard:boolean:copy to the clipboard as well as to PRIMARY
//:META:ACTION:activate:starts at the cursor
//:META:ACTION:search:starts with a search upwards

import type { KeyEvent, Package, Position, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";
import { compare, copy, type Mark, rowsInView, select, type Span } from "./lib/cells.ts";
import type { Direction } from "./lib/finder.ts";
import { Mode, type View } from "./lib/mode.ts";
import { Search } from "./lib/search.ts";
import {
  characterAt,
  findInLine,
  lineEdge,
  neighbour,
  nextWord,
  wordEdge,
} from "./lib/vi_motions.ts";

type Shape = "characters" | "lines" | "block";

const SHAPES: Record<string, Shape> = { v: "characters", V: "lines", "C-v": "block" };

const PAGES: Record<string, number> = { "C-f": 1, "C-b": -1, "C-d": 0.5, "C-u": -0.5 };

const SYNONYMS: Record<string, string> = {
  Left: "h",
  Down: "j",
  Up: "k",
  Right: "l",
  Home: "0",
  End: "$",
  Prior: "C-b",
  Next: "C-f",
  Escape: "q",
  "C-c": "q",
  Return: "\r",
};

class KeyboardSelection {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly #mode: Mode;
  readonly #viewAtStart: number;
  #cursor: Position = [0, 0];
  /** The column that `j` and `k` aim for, across rows that are too short for it. */
  #goal = 0;
  #visual?: { shape: Shape; anchor: Position };
  /** Takes the keys while a command waits for its character or its pattern. */
  #pending?: (name: string, event: KeyEvent) => void;
  #lastFind?: { direction: Direction; wanted: string };
  #lastSearch?: { direction: Direction; search: Search; typing: boolean };

  constructor(term: Terminal, dxvt: Package) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.#viewAtStart = term.viewStart();
    this.#mode = new Mode(term, dxvt, {
      pausesOutput: true,
      key: (name, event) => this.#pending ? this.#pending(name, event) : this.#command(name, event),
      view: () => this.#view(),
      reset: () => this.#home(),
      left: () => this.#lastSearch?.search.stop(),
    });
    this.#home();
  }

  /** Takes a pattern, and follows its matches while it is typed. */
  startSearch(direction: Direction): void {
    const origin = this.#cursor;
    const search = new Search(this.#term, this.#dxvt, origin, direction, (hit) => {
      this.#cursor = hit.beg;
      this.#goal = hit.beg[1];
    });
    this.#lastSearch?.search.stop();
    const state = { direction, search, typing: true };
    this.#lastSearch = state;
    this.#pending = (name, event) => {
      if (name !== "Return" && name !== "Escape") return search.edit(name, event);
      this.#pending = undefined;
      state.typing = false;
      if (name === "Return") {
        return search.whenSettled(() => search.hit || this.#moveTo(origin));
      }
      search.stop();
      this.#lastSearch = undefined;
      this.#moveTo(origin);
    };
  }

  /** Starts at the terminal's cursor, or at the bottom of a view that is scrolled away from it. */
  #home(): void {
    const cursor = this.#term.screenCur();
    const last = rowsInView(this.#term)[1];
    this.#visual = undefined;
    this.#moveTo(cursor[0] > last ? [last, 0] : cursor);
    this.#lastSearch?.search.restart(this.#cursor, true);
  }

  #moveTo([row, col]: Position, goal = col): void {
    const term = this.#term;
    row = Math.min(Math.max(row, term.topRow), term.nrow - 1);
    // Only a block can have a corner where there is no text.
    const width = this.#visual?.shape === "block" ? term.ncol : term.rowLength(row);
    this.#cursor = characterAt(term, [row, Math.max(Math.min(col, width - 1), 0)]).beg;
    this.#goal = goal;
    const [first, last] = rowsInView(term);
    if (row < first) term.setViewStart(row);
    if (row > last) term.setViewStart(first + row - last);
  }

  /** Where a key that only moves the cursor takes it. */
  #motion(key: string): Position | undefined {
    const term = this.#term;
    const cursor = this.#cursor;
    const [first, last] = rowsInView(term);
    const big = key < "a";
    switch (key) {
      case "h":
      case "l": {
        if (this.#visual?.shape !== "block") return neighbour(term, cursor, key === "h" ? -1 : 1);
        return key === "h" ? [cursor[0], cursor[1] - 1] : characterAt(term, cursor).end;
      }
      case "w":
      case "W":
        return nextWord(term, cursor, big);
      case "e":
      case "E":
        return wordEdge(term, cursor, 1, big);
      case "b":
      case "B":
        return wordEdge(term, cursor, -1, big);
      case "0":
      case "^":
      case "$":
        return lineEdge(term, cursor[0], key);
      case ";":
      case ",": {
        if (!this.#lastFind) return undefined;
        const { direction, wanted } = this.#lastFind;
        return findInLine(term, cursor, key === ";" ? direction : opposite(direction), wanted);
      }
      case "g":
        return [term.topRow, 0];
      case "G":
        return [term.nrow - 1, 0];
      case "H":
        return [first, 0];
      case "M":
        return [(first + last) >> 1, 0];
      case "L":
        return [last, 0];
    }
  }

  #command(name: string, event: KeyEvent): void {
    const text = event.latinKeysym ? String.fromCharCode(event.latinKeysym) : event.text;
    const key = SYNONYMS[name] ?? (/^[CM]-/.test(name) ? name : text);
    const target = this.#motion(key);
    if (target) return this.#moveTo(target, key === "$" ? Infinity : target[1]);
    if (key in SHAPES) return this.#toggle(SHAPES[key]);
    if (key in PAGES) return this.#scroll(Math.trunc(PAGES[key] * this.#term.nrow));
    switch (key) {
      case "j":
      case "k":
        return this.#moveTo([this.#cursor[0] + (key === "j" ? 1 : -1), this.#goal]);
      case "f":
      case "F":
        return this.#startFind(key === "f" ? 1 : -1);
      case "/":
      case "?":
        return this.startSearch(key === "/" ? 1 : -1);
      case "n":
      case "N": {
        if (!this.#lastSearch) return;
        const { direction, search } = this.#lastSearch;
        return search.step(key === "n" ? direction : opposite(direction), this.#cursor);
      }
      case "o":
        return this.#swapEnds();
      case "y":
        return this.#copy(event.time);
      case "Y":
        this.#visual = { shape: "lines", anchor: this.#visual?.anchor ?? this.#cursor };
        return this.#leave(event.time);
      case "\r":
        return this.#leave(event.time);
      case "q":
        this.#visual = undefined;
        return this.#leave(event.time);
    }
  }

  #startFind(direction: Direction): void {
    this.#pending = (_name, { text }) => {
      this.#pending = undefined;
      this.#lastFind = { direction, wanted: text };
      this.#moveTo(findInLine(this.#term, this.#cursor, direction, text));
    };
  }

  #scroll(rows: number): void {
    this.#term.setViewStart(this.#term.viewStart() + rows);
    this.#moveTo([this.#cursor[0] + rows, this.#goal]);
  }

  #toggle(shape: Shape): void {
    const anchor = this.#visual?.anchor ?? this.#cursor;
    this.#visual = this.#visual?.shape === shape ? undefined : { shape, anchor };
  }

  #swapEnds(): void {
    if (!this.#visual) return;
    const { anchor } = this.#visual;
    this.#visual.anchor = this.#cursor;
    this.#moveTo(anchor);
  }

  /** What is selected; for a block, its corners. */
  #selected(): Span | undefined {
    if (!this.#visual) return undefined;
    const term = this.#term;
    const [from, to] = [this.#visual.anchor, this.#cursor].sort(compare)
      .map((cell) => characterAt(term, cell));
    switch (this.#visual.shape) {
      case "characters":
        return { beg: from.beg, end: to.end };
      case "lines":
        return { beg: [term.line(from.beg[0]).beg, 0], end: [term.line(to.end[0]).end, term.ncol] };
      case "block":
        return {
          beg: [from.beg[0], Math.min(from.beg[1], to.beg[1])],
          end: [to.end[0], Math.max(from.end[1], to.end[1])],
        };
    }
  }

  #copy(time: number): void {
    const span = this.#selected();
    if (!span) return;
    const term = this.#term;
    select(term, span, time, this.#visual!.shape === "block");
    if (term.xResourceBoolean("%.clipboard")) copy(term, term.selection(), true, time);
    this.#visual = undefined;
  }

  #leave(time: number): void {
    this.#copy(time);
    this.#mode.leave();
    this.#term.setViewStart(this.#viewAtStart);
  }

  #view(): View {
    const term = this.#term;
    const { reversed } = this.#mode;
    const typed = this.#lastSearch?.typing ? this.#lastSearch : undefined;
    const marks: Mark[] = typed?.search.marks(this.#mode) ?? [];
    const span = this.#selected();
    if (span && this.#visual!.shape === "block") {
      const [first, last] = rowsInView(term);
      for (let row = Math.max(span.beg[0], first); row <= Math.min(span.end[0], last); row++) {
        marks.push([{ beg: [row, span.beg[1]], end: [row, span.end[1]] }, reversed]);
      }
    } else if (span) marks.push([span, reversed]);
    const place = `row ${this.#cursor[0] - term.topRow + 1} of ${term.nrow - term.topRow}`;
    const status = typed
      ? (typed.direction > 0 ? "/" : "?") + typed.search.prompt
      : `${this.#visual ? `Selecting ${this.#visual.shape}` : "Moving"}, ${place}   q: leave`;
    return { status: [status], focus: characterAt(term, this.#cursor), marks };
  }
}

function opposite(direction: Direction): Direction {
  return direction > 0 ? -1 : 1;
}

export default function (term: Terminal, dxvt: Package): void {
  onActions(term, dxvt, {
    activate: () => new KeyboardSelection(term, dxvt),
    search: () => new KeyboardSelection(term, dxvt).startSearch(-1),
  });
}
