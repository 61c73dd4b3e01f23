// A sixel image, from its DCS to the screen.

import { Slot } from "../palette.ts";
import { discard } from "./byte_buffer.ts";
import { Placement } from "../grid/image.ts";
import { cellSize, type GraphicsContext, placeAt, placeAtCursor } from "./place.ts";
import { SixelDecoder } from "./sixel_decoder.ts";
import { newRegisters, type Registers } from "./sixel_palette.ts";
import type { StringHandler } from "./string_handler.ts";

function show(context: GraphicsContext, decoder: SixelDecoder, transparent: boolean): void {
  const { vt, store, budget } = context;
  const bytes = decoder.close();
  if (bytes === 0 || !budget.available) return;
  store.makeRoom(bytes);
  const { image, opaque } = decoder.finish(
    transparent ? 0 : vt.palette.get(Slot.background) | 0xff << 24,
  );
  store.add(image);
  const { width, height } = image;
  const cell = cellSize(vt);
  const target = { x: 0, y: 0, width: width / cell.width, height: height / cell.height };
  const placement = new Placement(image, { x: 0, y: 0, width, height }, target);
  placement.erasable = true;
  if (vt.modes.sixelDisplay) placeAt(context, placement, { row: 0, col: 0 }, opaque);
  else placeAtCursor(context, placement, vt.modes.sixelCursorRight, opaque);
}

/** Takes the data of one image. With `transparent`, what it does not draw on shows through. */
export function sixelHandler(
  context: GraphicsContext,
  sharedRegisters: Registers | undefined,
  transparent: boolean,
): StringHandler {
  const registers = sharedRegisters ?? newRegisters();
  const decoder = new SixelDecoder(registers, context.budget);
  return {
    put: (bytes, start, end) => decoder.put(bytes, start, end),
    end(complete: boolean): void {
      if (complete) show(context, decoder, transparent);
      decoder.dispose();
      if (!sharedRegisters) discard(registers);
    },
  };
}
