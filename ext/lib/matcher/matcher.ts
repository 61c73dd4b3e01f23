// What matcher, mark-urls, url-select and url-click share: text that can be underlined and opened.

import type { ButtonEvent, Package, Position, Terminal } from "dxvt";
import { isButton, isButtonSpelling } from "../buttons.ts";
import { covers, type Mark, rowsInView } from "../cells.ts";
import { type Hit, hitsInRows, type Target } from "../finder.ts";
import { Notice } from "../notice.ts";
import { groupText } from "../perl/pattern.ts";
import { firstSet } from "../resource_names.ts";
import { launch, urlTarget } from "../urls.ts";
import { Restyler } from "./restyler.ts";

/** A pattern, with what opens its matches and how they look. */
export interface Rule extends Target {
  /** By default, the extension's `launcher` resource or else the URL launcher. */
  readonly launcher?: string;
  /** By default, underlined. */
  readonly restyle?: Mark[1];
}

/** Which of these extensions gets a click is no choice of the user's, so each knows the others' launcher. */
const LAUNCHERS = [
  "%.launcher",
  "url-launcher",
  "urlLauncher",
  "url-select.launcher",
  "matcher.launcher",
];

/** Every listener sees every click; with several of these extensions on, one alone may open it. */
const claimedClicks = new WeakSet<ButtonEvent>();

/** The text of a match. */
export function hitText({ line, match }: Hit): string {
  return groupText(line.text, match, 0);
}

/** The rules of one extension in one terminal. */
export class Matcher {
  readonly term: Terminal;
  readonly dxvt: Package;
  readonly notice: Notice;
  #rules?: readonly Rule[];

  /** With no `rules`, it matches URLs. */
  constructor(term: Terminal, dxvt: Package, rules?: readonly Rule[]) {
    this.term = term;
    this.dxvt = dxvt;
    this.notice = new Notice(term, dxvt);
    this.#rules = rules;
  }

  /** What it looks for. */
  get rules(): readonly Rule[] {
    return this.#rules ??= [urlTarget(this.dxvt)];
  }

  /** Starts the launcher of a match. */
  open({ target, line, match }: Hit<Rule>): void {
    const command = target.launcher ?? this.term.xResource(firstSet(this.term, ...LAUNCHERS));
    const groups = match.groups.map((_, group) => groupText(line.text, match, group));
    launch(this.term, this.notice, groups, command);
  }

  /**
   * From now on, marks the matches in each line that is shown. `flag` is a custom rendition bit of
   * this extension's own, by which it knows its marks again when their text no longer matches.
   */
  underline(flag: number): void {
    const { term, dxvt } = this;
    const restyler = new Restyler(term, flag);
    const underlined: Mark[1] = (rendition) => rendition | dxvt.RS_Uline;
    term.on("lineUpdate", (row) => {
      // All of a line is marked, but of one that wraps without end only what is near the view.
      const [top, bottom] = rowsInView(term);
      const first = Math.max(row, top - term.nrow);
      const last = Math.min(term.line(row).end, bottom + term.nrow);
      const hits = hitsInRows(term, [first, last], this.rules).reverse();
      restyler.replace(hits.map((hit) => [hit, hit.target.restyle ?? underlined]), first, last);
    });
  }

  /** From now on, underlines the match under the pointer. */
  underlineOnHover(): void {
    this.term.on("hover", (...cell) => {
      const hit = this.#hitAt(cell);
      if (hit) this.term.markHovered(...hit.beg, ...hit.end);
    });
  }

  /** From now on, opens a match that is clicked with the button in `resource`, or else `usual`. */
  openOnClick(usual: string, resource = `${this.dxvt.name}.button`): void {
    const { term, dxvt } = this;
    let button = term.xResource(resource)?.replace(/\s+!.*/s, "") ?? usual;
    if (!isButtonSpelling(button)) {
      dxvt.warn(`${resource} is ignored: "${button}" is not like 2, C1 or C-S-3`);
      button = usual;
    }
    // The plain first button also selects, so the terminal has to see it too.
    const consumes = button.trim() !== "1";
    let lastPressTime = -Infinity;
    let pressed: { event: ButtonEvent; hit: Hit<Rule>; repeated: boolean } | undefined;
    term.on("buttonPress", (event) => {
      // Shift is how the user keeps a click from a program, so it may be added out of habit.
      const shifted = term.privModes & dxvt.PrivMode_mouse_report || button.includes("C");
      const spellings = shifted && consumes ? [button, `S${button}`] : [button];
      if (!spellings.some((spelling) => isButton(term, dxvt, event, spelling))) return false;
      if (claimedClicks.has(event)) return false;
      const hit = this.#hitClicked(event);
      if (!hit) return false;
      claimedClicks.add(event);
      const pause = event.time - lastPressTime;
      const repeated = !consumes && pause >= 0 && pause < Number(term.resource("multiClickTime"));
      lastPressTime = event.time;
      pressed = { event, hit, repeated };
      return consumes;
    });
    term.on("buttonRelease", (release) => {
      if (release.button !== pressed?.event.button) return false;
      const { event, hit, repeated } = pressed;
      pressed = undefined;
      const moved = Math.abs(release.x - event.x) >= term.fwidth ||
        Math.abs(release.y - event.y) >= term.fheight;
      if (!moved && !repeated) this.open(hit);
      return consumes;
    });
  }

  #hitClicked({ row, col, button, state }: ButtonEvent): Hit<Rule> | undefined {
    // Ctrl-click on a program's own link is the terminal's, which opens its target, not its text.
    const opensLinks = button === 1 && (state & this.dxvt.ControlMask) !== 0;
    if (opensLinks && this.term.linkAt(row, col) !== undefined) return undefined;
    return this.#hitAt([row, col]);
  }

  #hitAt([row, col]: Position): Hit<Rule> | undefined {
    if (row < this.term.topRow || row >= this.term.nrow) return undefined;
    return hitsInRows(this.term, [row, row], this.rules).find((hit) => covers(hit, [row, col]));
  }
}
