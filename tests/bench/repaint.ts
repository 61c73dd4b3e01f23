// The cost of repainting every cell of a 240x70 window, for us and for the X server.

import { Stage, Theatre } from "../render/stage.ts";
import { median } from "./table.ts";

const COLS = 240;
const ROWS = 70;
const WARM_UP = 20;
const FRAMES = 40;

/** The screen that an X server needs for the window to fit, as Xvfb spells it. */
export const REPAINT_SCREEN = "2560x1600x24";

/** Medians, in milliseconds. */
export interface RepaintCost {
  /** Until our requests are made. It includes any wait for room in the socket. */
  client: number;
  /** Until the server has carried them out. */
  total: number;
}

/** A screen of which no cell is as it is for another `phase`. */
function screen(phase: number, colorful: boolean): string {
  let text = "";
  for (let cell = 0; cell < COLS * ROWS; cell++) {
    const [red, green] = [cell & 255, cell >> 8];
    if (colorful) text += `\x1b[38;2;${red};${green};${200 + phase};48;2;${green};${red};${phase}m`;
    text += String.fromCharCode(33 + (cell * 7 + phase) % 94);
  }
  return `\x1b[H${text}`;
}

/** Measures plain text, and a different foreground and background in every cell. */
export function measureRepaint(
  displayName: string,
  font?: string,
): Record<"plain" | "colorful", RepaintCost> {
  using theatre = new Theatre(displayName);
  const [plain, colorful] = [false, true].map((colorful) => {
    using stage = new Stage(theatre, { cols: COLS, rows: ROWS, ...font && { font } });
    const screens = [screen(0, colorful), screen(1, colorful)];
    const client: number[] = [];
    const total: number[] = [];
    for (let frame = -WARM_UP; frame < FRAMES; frame++) {
      stage.write(screens[frame & 1]);
      const start = performance.now();
      stage.paint();
      const asked = performance.now();
      theatre.sync();
      if (frame < 0) continue;
      client.push(asked - start);
      total.push(performance.now() - start);
    }
    return { client: median(client), total: median(total) };
  });
  return { plain, colorful };
}
