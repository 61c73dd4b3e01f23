// A state in which an extension has the keyboard, and shows a status bar and highlights.

import type { KeyEvent, Overlay, Package, Rendition, Terminal } from "dxvt";
import { applyMarks, type Mark, rowsInView, type Span } from "./cells.ts";
import { preview } from "./notice.ts";

/** What a mode shows. */
export interface View {
  /** The status bar's lines. */
  status: string[];
  /** What keys act on. It gets a colour of its own, and the bar keeps clear of it. */
  focus?: Span;
  /** Highlights, of which later ones lie on top. They are in the rows for this frame only. */
  marks?: Mark[];
}

/** What a mode does. */
export interface Behaviour {
  /** Whether the program's output waits meanwhile, so that rows keep their numbers. */
  pausesOutput: boolean;
  /** A key went down. `name` is its Latin keysym's, after "C-" with Ctrl and "M-" with Meta. */
  key(name: string, event: KeyEvent): void;
  /** Takes what is pasted, which otherwise goes to the program. */
  paste?(text: string): void;
  /** Called for each frame. */
  view(): View;
  /** The rows were rewrapped or replaced, so positions and text read earlier are void. */
  reset?(): void;
  /** The mode has ended. */
  left?(): void;
}

const MODIFIER_KEY = /^(?:Shift|Control|Alt|Meta|Super|Hyper|Caps|Num|ISO_Level\d|Mode)_/;

/** Begins when it is made, and lasts until `leave`. */
export class Mode {
  readonly #term: Terminal;
  readonly #dxvt: Package;
  readonly #behaviour: Behaviour;
  readonly #listeners: Disposable[];
  readonly #ptyEvents?: number;
  #bar?: Overlay;
  #barContents = "";
  #unmarked = new Map<number, Rendition[]>();

  constructor(term: Terminal, dxvt: Package, behaviour: Behaviour) {
    this.#term = term;
    this.#dxvt = dxvt;
    this.#behaviour = behaviour;
    if (behaviour.pausesOutput) {
      this.#ptyEvents = term.setPtyEvEvents(term.ptyEvEvents() & ~dxvt.EV_READ);
    }
    this.#listeners = [
      term.on("keyPress", (event) => this.#key(event)),
      term.on("keyRelease", () => true),
      term.on("ttPaste", (octets) => {
        behaviour.paste?.(term.localeDecode(octets));
        return behaviour.paste !== undefined;
      }),
      term.on("refreshBegin", () => this.#paint()),
      term.on("refreshEnd", () => this.#unmark()),
      term.on("reset", () => behaviour.reset?.()),
    ];
    term.wantRefresh();
  }

  /** Gives the keyboard back, and lets output flow again. */
  leave(): void {
    if (this.#listeners.length === 0) return;
    for (const listener of this.#listeners.splice(0)) listener[Symbol.dispose]();
    this.#bar?.destroy();
    if (this.#ptyEvents !== undefined) this.#term.setPtyEvEvents(this.#ptyEvents);
    this.#behaviour.left?.();
    this.#term.wantRefresh();
  }

  /** Reverse video, for other matches and for what is being selected. */
  readonly reversed = (rendition: Rendition): Rendition => rendition ^ this.#dxvt.RS_RVid;

  #key(event: KeyEvent): boolean {
    const keysym =
      this.#term.XKeysymToString(event.latinKeysym ?? event.keysym)?.replace(/^KP_/, "") ?? "";
    if (MODIFIER_KEY.test(keysym)) return true;
    const control = event.state & this.#dxvt.ControlMask ? "C-" : "";
    const meta = event.state & this.#term.ModMetaMask ? "M-" : "";
    try {
      this.#behaviour.key(control + meta + (keysym === "Enter" ? "Return" : keysym), event);
    } catch (error) {
      // Better to lose the mode than to keep a keyboard that no longer answers.
      this.leave();
      throw error;
    }
    this.#term.wantRefresh();
    return true;
  }

  #paint(): void {
    const { status, focus, marks = [] } = this.#behaviour.view();
    if (focus) marks.push([focus, () => this.#focusRendition()]);
    const [first, last] = rowsInView(this.#term);
    this.#unmarked = applyMarks(this.#term, marks, first, last);
    const covered = focus && focus.end[0] > last - status.length && focus.beg[0] <= last;
    this.#showBar(status, covered ? 0 : -1);
  }

  /** Black on amber stands out in any colour scheme, and among highlights in reverse video. */
  #focusRendition(): Rendition {
    const dxvt = this.#dxvt;
    return dxvt.SET_COLOR(dxvt.DEFAULT_RSTYLE, dxvt.RGB(0, 0, 0), dxvt.RGB(255, 200, 40));
  }

  #unmark(): void {
    for (const [row, renditions] of this.#unmarked) this.#term.setRowRend(row, renditions);
    this.#unmarked.clear();
  }

  #showBar(status: string[], y: number): void {
    const term = this.#term;
    const contents = [y, term.ncol, ...status].join("\n");
    if (contents === this.#barContents) return;
    this.#barContents = contents;
    this.#bar?.destroy();
    const bar = term.overlay(0, y, term.ncol, status.length, this.#dxvt.OVERLAY_RSTYLE, 0);
    status.forEach((line, row) =>
      bar.set(0, row, term.specialEncode(preview(term, line, term.ncol)))
    );
    this.#bar = bar;
  }
}
