// Has V8 compile the way from the pty to the pixels while a new window waits for its user. Left
// alone, the first output would run in the interpreter, at a tenth of the speed.

import { libc } from "../../ffi/libc.ts";
import { xlib } from "../../ffi/xlib.ts";
import { Frame, Renderer } from "../render/mod.ts";
import { makePipe } from "../system/process.ts";
import { setNonblocking } from "../system/pty.ts";
import { Channel } from "../terminal/program/channel.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { Emulator } from "../vt/mod.ts";
import { typicalOutput } from "../vt/typical_output.ts";

const COLS = 80;
const ROWS = 8;
/** Enough that it has to grow, and soon full. */
const SCROLLBACK = 300;

/** Enough for V8's best compiler to take up the parser. */
const STEPS = 60;
/** So many frames a step, each of another piece of the sample. */
const FRAMES = 2;

/** Counted in time, so that the compiled code gets enough to be compiled again. */
const PARSING_MS = 0.6;

/** A step takes about a millisecond, and as long again is left to the compiler and the user. */
const REST_MS = 1;
/** Real output goes first, and teaches V8 as well. */
const YIELD_MS = 20;

/** Plays sample output on a screen that nobody sees, which has `term`'s fonts. */
export function rehearse(term: Terminal): void {
  const { loop, config, display, canvas: { context }, painter } = term;
  const owned = new DisposableStack();
  owned.use(term.defer(() => owned.dispose()));
  // Its end gives back the memory that the compiler worked in.
  owned.use(term.housekeeping.keepRunning());
  const silent = (): void => {};
  const [parsed, shown] = [0, 1].map(() =>
    new Emulator(config.values, { reply: silent }, COLS, ROWS)
  );
  parsed.history.limit = shown.history.limit = SCROLLBACK;

  const renderer = new Renderer(
    context,
    config.values,
    silent,
    (name) => config.globalResource(`Xft.${name}`),
  );
  const [width, height] = [COLS * renderer.cell.width, ROWS * renderer.cell.height];
  const pixmap = xlib.XCreatePixmap(display.pointer, display.root, width, height, context.depth);
  owned.defer(() => display.lost || xlib.XFreePixmap(display.pointer, pixmap));
  owned.use(renderer).attach(pixmap);
  renderer.resize({ width, height, textX: 0, textY: 0 });
  const frame = new Frame();

  const [readEnd, writeEnd] = makePipe();
  owned.defer(() => libc.close(writeEnd));
  setNonblocking(readEnd);
  setNonblocking(writeEnd);
  const output = (bytes: Uint8Array, length: number): number => parsed.write(bytes, length, true);
  owned.use(new Channel(loop, readEnd, { output, ended: silent }));

  const sample = typicalOutput(ROWS, "any");
  // To paint other scripts would load fonts that the user may never need.
  const paintable = typicalOutput(ROWS, "latin");
  let step = 0;
  let cut = 0;
  let painted = 0;
  const timer = owned.use(loop.timer(() => {
    if (painter.quietMs < YIELD_MS) return timer.start(YIELD_MS);
    if (step === STEPS) {
      owned.dispose();
      return term.housekeeping.collectSoon(0);
    }
    timer.start(REST_MS);
    step++;
    for (const end = performance.now() + PARSING_MS; performance.now() < end;) {
      // A read may end anywhere, even inside a sequence or a character.
      cut = (cut + 613) % sample.length;
      parsed.write(sample, cut);
      parsed.write(sample.subarray(cut));
    }
    libc.write(writeEnd, sample, sample.length);
    for (let i = 0; i < FRAMES; i++) {
      const piece = paintable.subarray(painted, painted + 311);
      painted = (painted + piece.length) % paintable.length;
      shown.write(piece);
      frame.focused = step % 4 !== 0;
      renderer.paint(shown, frame);
    }
  }));
  timer.start(REST_MS);
}
