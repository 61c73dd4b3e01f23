// Shows the text that an input method is composing at the cursor, in the terminal's own font. It
// needs the OnTheSpot style:
//
//   dxvt -pt OnTheSpot -pe xim-onthespot
//:META:DESCRIPTION:show an input method's unfinished text at the cursor
//:META:PERMISSION:keys to see what is being composed
//:META:PERMISSION:screen-read to find the cursor

import type { Overlay, Package, Rendition, Terminal } from "dxvt";

const FEEDBACK = { reverse: 1, underline: 2, highlight: 4 };

/** The values of XIMCaretDirection that mean something on a single line. */
const DIRECTION = { forward: 0, backward: 1, lineStart: 8, lineEnd: 9, absolute: 10 };

/** XIM counts code points. */
interface Composed {
  character: string;
  feedback: number;
}

export default function (term: Terminal, dxvt: Package): void {
  let composed: Composed[] = [];
  let caret = 0;
  let overlays: Overlay[] = [];
  let drawnAt = "";

  function rendition(feedback: number): Rendition {
    return dxvt.DEFAULT_RSTYLE | (feedback & FEEDBACK.reverse ? dxvt.RS_RVid : 0) |
      (feedback & FEEDBACK.highlight ? dxvt.RS_Bold : 0) |
      // Without any mark it would look as if it had been sent already.
      (feedback & FEEDBACK.underline || feedback === 0 ? dxvt.RS_Uline : 0);
  }

  /** Each character, with its combining marks, as cells; the caret is a reversed one. */
  function cells(): { text: string; rendition: Rendition }[] {
    const clusters: { text: string; rendition: Rendition }[] = [];
    // A reversed part is the phrase being converted, which says where the user is.
    const showCaret = !composed.some(({ feedback }) => feedback & FEEDBACK.reverse);
    composed.forEach(({ character, feedback }, index) => {
      const atCaret = showCaret && index === caret ? dxvt.RS_RVid : 0;
      if (index > 0 && /\p{M}/u.test(character)) clusters.at(-1)!.text += character;
      else clusters.push({ text: character, rendition: rendition(feedback) | atCaret });
    });
    if (showCaret && caret >= composed.length) {
      clusters.push({ text: " ", rendition: dxvt.DEFAULT_RSTYLE | dxvt.RS_RVid });
    }
    return clusters.map((cluster) => ({ ...cluster, text: term.specialEncode(cluster.text) }));
  }

  function place(): string {
    return `${term.screenCur()} ${term.viewStart()} ${term.ncol} ${term.nrow}`;
  }

  function draw(): void {
    for (const overlay of overlays) overlay.destroy();
    overlays = [];
    if (composed.length === 0) return term.disable("refreshBegin");
    const [cursorRow, cursorCol] = term.screenCur();
    const rows = [{ col: cursorCol, text: "", renditions: [] as Rendition[] }];
    for (const { text, rendition } of cells()) {
      let row = rows.at(-1)!;
      if (row.col + row.text.length + text.length > term.ncol) {
        rows.push(row = { col: 0, text: "", renditions: [] });
      }
      row.text += text;
      row.renditions.push(...Array(text.length).fill(rendition));
    }
    const top = Math.min(cursorRow - term.viewStart(), term.nrow - rows.length);
    rows.forEach(({ col, text, renditions }, index) => {
      if (text === "" || top + index < 0) return;
      const overlay = term.overlay(col, top + index, text.length, 1, dxvt.DEFAULT_RSTYLE, 0);
      overlay.set(0, 0, text, renditions);
      overlays.push(overlay);
    });
    drawnAt = place();
    // The echo of what was just committed moves the cursor while the next word is being composed.
    term.enable("refreshBegin", () => void (place() !== drawnAt && draw()));
  }

  function clear(): boolean {
    composed = [];
    caret = 0;
    draw();
    return true;
  }

  term.on("ximPreeditStart", clear);
  term.on("ximPreeditDone", clear);
  term.on("ximPreeditDraw", (newCaret, first, length, feedback, text) => {
    // Feedback without text restyles the characters that are there.
    const characters = text === "" && feedback.length > 0
      ? composed.slice(first, first + length).map(({ character }) => character)
      : [...text];
    const added = characters.map((character, i) => ({ character, feedback: feedback[i] ?? 0 }));
    composed.splice(first, length, ...added);
    caret = newCaret;
    draw();
    return true;
  });
  term.on("ximPreeditCaret", (position, direction) => {
    const target = {
      [DIRECTION.forward]: caret + 1,
      [DIRECTION.backward]: caret - 1,
      [DIRECTION.lineStart]: 0,
      [DIRECTION.lineEnd]: composed.length,
      [DIRECTION.absolute]: position,
    }[direction];
    caret = Math.max(0, Math.min(composed.length, target ?? caret));
    draw();
    return true;
  });
}
