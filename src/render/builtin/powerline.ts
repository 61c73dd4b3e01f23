// U+E0B0 to U+E0BF: the separators of Powerline prompts.

import type { Canvas } from "./canvas.ts";

/** Each shape comes solid and thin, and then the same two facing the other way. */
export function drawPowerline(canvas: Canvas, offset: number): void {
  const { width, height, stroke } = canvas;
  const thin = (offset & 1) !== 0;
  const middle = height / 2;
  const inEllipse = (x: number, y: number, inset: number): boolean =>
    Math.hypot(x / (width - inset), (y - middle) / (middle - inset)) <= 1;
  switch (offset >> 2) {
    case 0: {
      const beyond = (x: number, y: number): number =>
        x - width * (1 - Math.abs(y - middle) / middle);
      const reach = stroke * Math.hypot(width, middle) / middle;
      canvas.shape((x, y) => beyond(x, y) <= 0 && (!thin || beyond(x, y) >= -reach));
      break;
    }
    case 1:
      canvas.shape((x, y) => inEllipse(x, y, 0) && !(thin && inEllipse(x, y, stroke)));
      break;
    case 2:
      if (thin) canvas.line(0, 0, width, height);
      else canvas.shape((x, y) => x / width <= y / height);
      break;
    default:
      if (thin) canvas.line(width, 0, 0, height);
      else canvas.shape((x, y) => x / width <= 1 - y / height);
  }
  if (offset & 2) canvas.mirror();
}
