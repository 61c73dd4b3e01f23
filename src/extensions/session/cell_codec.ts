// Cell text: strings with one UTF-16 unit for each cell.

import { MAX_CLUSTER_LENGTH } from "../../vt/limits.ts";
import * as vt from "../../vt/mod.ts";
import {
  charProperties,
  clusterWidth,
  continuesCluster,
  GRAPHEME_START,
  graphemeStep,
} from "../../vt/unicode/mod.ts";

const NOCHAR = 0xffff;
const FIRST_STAND_IN = 0xe000;
/** The private-use characters of the basic plane. Then the oldest are used again. */
const STAND_INS = 6400;

/** Calls `visit` with each cluster of `text` and its width. A control character has none. */
export function forEachCluster(text: string, visit: (text: string, width: number) => void): void {
  let state = GRAPHEME_START;
  let cluster = "";
  for (const character of text) {
    const next = graphemeStep(
      state,
      charProperties(character.codePointAt(0)!),
      cluster.codePointAt(0),
    );
    if (cluster && !continuesCluster(next)) {
      visit(cluster, clusterWidth(state));
      cluster = "";
    }
    cluster += character;
    state = next;
  }
  if (cluster) visit(cluster, clusterWidth(state));
}

/** The number of cells that a string takes. */
export function textWidth(text: string): number {
  let total = 0;
  forEachCluster(text, (_, width) => total += width);
  return total;
}

/** Remembers, for one extension, what its private-use characters stand in for. */
export class CellCodec {
  readonly #texts = new Map<number, string>();
  readonly #units = new Map<string, number>();
  #taken = 0;

  /** The unit for a cell's content word. */
  unit(emulator: vt.Emulator, content: number): number {
    if (content === vt.WIDE_TAIL) return NOCHAR;
    const code = content & ~vt.WIDE;
    return code < FIRST_STAND_IN ? Math.max(code, 0x20) : this.#unitOf(emulator.textOf(content));
  }

  /** An ordinary string as cell text. Controls such as newlines pass, as one unit each. */
  encode(text: string): string {
    let encoded = "";
    forEachCluster(text, (cluster, width) => {
      encoded += cluster === "\r\n"
        ? cluster
        : String.fromCharCode(this.#unitOf(cluster.slice(0, MAX_CLUSTER_LENGTH)));
      if (width === 2) encoded += "\uffff";
    });
    return encoded;
  }

  /** Cell text as an ordinary string. */
  decode(text: string): string {
    return text.replace(
      /[\ue000-\uf8ff\uffff]/g,
      (unit) => unit === "\uffff" ? "" : this.#texts.get(unit.charCodeAt(0)) ?? unit,
    );
  }

  /**
   * Writes cell text into at most `count` cells of `cells`, from the word at `offset`. Wide
   * characters and marks that were not encoded are taken as if they had been.
   */
  write(emulator: vt.Emulator, text: string, cells: Int32Array, offset: number, count: number) {
    const end = offset + count * vt.CELL_WORDS;
    let at = offset;
    let tailWritten = false;
    let inTab = false;
    const put = (content: number): void => {
      // A space leaves an empty cell empty, or writing a row back would lengthen it.
      if (at < end && (content !== 0x20 || cells[at] >= 0x20)) cells[at] = content;
      at += vt.CELL_WORDS;
    };
    forEachCluster(text.toWellFormed(), (cluster, width) => {
      if (at >= end) return;
      if (cluster[0] === "\uffff") {
        if (!tailWritten) put(inTab ? 0x20 : 0);
        tailWritten = false;
        return;
      }
      inTab = cluster === "\t";
      const meant = this.decode(cluster);
      tailWritten = (meant === cluster ? width : textWidth(meant)) >= 2;
      const unfit = width === 0 || tailWritten && at + vt.CELL_WORDS >= end;
      if (unfit) return put(0x20);
      put(emulator.clusters.content(meant) | (tailWritten ? vt.WIDE : 0));
      if (tailWritten) put(vt.WIDE_TAIL);
    });
  }

  #unitOf(text: string): number {
    const code = text.length === 1 ? text.charCodeAt(0) : -1;
    const isStandIn = code >= FIRST_STAND_IN && code < FIRST_STAND_IN + STAND_INS;
    if (code >= 0 && !isStandIn) return code === NOCHAR ? 0xfffd : code;
    let unit = this.#units.get(text);
    if (unit !== undefined) return unit;
    // A real private-use character stands for itself if it can. Icon fonts start at the bottom.
    unit = isStandIn && !this.#texts.has(code) ? code : this.#nextStandIn();
    this.#units.delete(this.#texts.get(unit) ?? "");
    this.#texts.set(unit, text);
    this.#units.set(text, unit);
    return unit;
  }

  #nextStandIn(): number {
    for (;;) {
      const unit = FIRST_STAND_IN + STAND_INS - 1 - this.#taken++ % STAND_INS;
      if (!this.#texts.has(unit) || this.#texts.size === STAND_INS) return unit;
    }
  }
}
