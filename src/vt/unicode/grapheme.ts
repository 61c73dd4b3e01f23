// Grapheme clusters (UAX #29), found one code point at a time, with the width of each.
// One rule is left out: a Prepend character stands alone, so ASCII always begins a cluster.

import { BreakClass, CLASS_SHIFT } from "./layout.ts";
import { charProperties, hasEmojiPresentation, widthOf } from "./properties.ts";

// A state is the cluster's width so far, the JOINED flag, and a context above them.
const STATE_WIDTH = 0b11;
const JOINED = 0b100;
const CONTEXT_SHIFT = 3;

// A context is the break class of the cluster's base, or one of these.
const PICTOGRAPH_THEN_JOINER = 20;
const CONSONANT_THEN_LINKER = 21;

/** The state at the start of text, and after a control or a cursor movement. */
export const GRAPHEME_START = BreakClass.Control << CONTEXT_SHIFT;
/** The state after any printable ASCII character, whatever came before it. */
export const AFTER_ASCII = 1;

/**
 * Which clusters share one cell or two. In the others, each code point has the cells of `wcwidth`.
 */
export const Clustering = { none: 0, emoji: 1, all: 2 } as const;
export type Clustering = typeof Clustering[keyof typeof Clustering];

/** The context after `next` joins a cluster that is in `context`; -1 if it begins a new one. */
function joinedContext(context: number, next: number): number {
  if (context === BreakClass.Control) return -1;
  switch (next) {
    case BreakClass.RegionalIndicator:
      return context === next ? BreakClass.Other : -1;
    case BreakClass.Pictograph:
      return context === PICTOGRAPH_THEN_JOINER ? next : -1;
    case BreakClass.Consonant:
      return context === CONSONANT_THEN_LINKER ? next : -1;
    case BreakClass.L:
    case BreakClass.LV:
    case BreakClass.LVT:
      return context === BreakClass.L ? next : -1;
    case BreakClass.V:
      return context === BreakClass.L || context === next || context === BreakClass.LV ? next : -1;
    case BreakClass.T:
      return context >= BreakClass.V && context <= BreakClass.LVT ? next : -1;
    case BreakClass.Control:
      return -1;
    case BreakClass.SpacingMark:
      return BreakClass.Other;
  }
  if (context === BreakClass.Pictograph) {
    return next === BreakClass.Joiner ? PICTOGRAPH_THEN_JOINER : context;
  }
  if (context === BreakClass.Consonant || context === CONSONANT_THEN_LINKER) {
    if (next === BreakClass.NonJoiner) return BreakClass.Other;
    return next === BreakClass.Linker ? CONSONANT_THEN_LINKER : context;
  }
  return BreakClass.Other;
}

/**
 * The state after a code point with these `charProperties` follows `state`. `previous` is the code
 * point that last began a cluster.
 */
export function graphemeStep(
  state: number,
  properties: number,
  previous: number | undefined,
  clustering: Clustering = Clustering.emoji,
): number {
  const next = properties >> CLASS_SHIFT;
  const width = widthOf(properties);
  if (next === BreakClass.Other) return width;
  const context = state >> CONTEXT_SHIFT;
  const joined = joinedContext(context, next);
  if (joined < 0) return (next << CONTEXT_SHIFT) | width;
  const selected = next === BreakClass.EmojiSelector &&
    (context === BreakClass.Pictograph || state === AFTER_ASCII && isKeycapBase(previous));
  const emoji = selected || joined === BreakClass.Pictograph ||
    next === BreakClass.RegionalIndicator;
  if (clustering < (emoji ? Clustering.emoji : Clustering.all)) {
    return (joined << CONTEXT_SHIFT) | (width > 0 ? width : JOINED | state & STATE_WIDTH);
  }
  const total = selected ? 2 : Math.min(2, (state & STATE_WIDTH) + width);
  return (joined << CONTEXT_SHIFT) | JOINED | total;
}

/** `#`, `*` and the digits, which a selector makes emoji. */
function isKeycapBase(code = 0): boolean {
  return code === 0x23 || code === 0x2a || (code >= 0x30 && code <= 0x39);
}

/** Whether the code point that led to `state` belongs to the cluster before it. */
export function continuesCluster(state: number): boolean {
  return (state & JOINED) !== 0;
}

/** The cells that the current cluster takes so far. It never shrinks; 0 is a mark with no base. */
export function clusterWidth(state: number): number {
  return state & STATE_WIDTH;
}

/** Whether a cluster should be drawn as a colour emoji, given its selectors and modifiers. */
export function isEmojiCluster(cluster: string): boolean {
  if (cluster.includes("\ufe0e")) return false;
  const base = cluster.codePointAt(0) ?? 0;
  if (isKeycapBase(base) && cluster[1] === "\ufe0f") return true;
  if (hasEmojiPresentation(base)) return true;
  return charProperties(base) >> CLASS_SHIFT === BreakClass.Pictograph &&
    /\ufe0f|[\u{1f3fb}-\u{1f3ff}]/u.test(cluster);
}
