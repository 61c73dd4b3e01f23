// Lets a script show a message in a box for a while, with `OSC 777 ; overlay ; COMMAND`:
//
//     printf '\033]777;overlay;simple;build;5;-1;0;t;Build finished\007'
//
// | Command                        | Effect                                                |
// | ------------------------------ | ----------------------------------------------------- |
// | `simple;ID;SECONDS;X;Y;t;TEXT` | shows a box, in place of the one with that ID         |
// | `simple;ID;SECONDS;X;Y;h;HEX`  | the same, with the bytes in hex; 0a ends a line       |
// | `timeout;ID;SECONDS`           | gives a box that much longer, from now                |
// | `destroy;ID`                   | removes a box                                         |
//
// A negative X or Y counts from the right or the bottom. A ninth box removes the oldest, and no box
// lasts over an hour.

//:META:DESCRIPTION:timed message boxes that scripts show with an escape sequence
//:META:PERMISSION:screen-read to see the escape sequences
//:META:OSC_EXT:overlay:shows and removes message boxes

import type { Overlay, Package, Terminal, Timer } from "dxvt";

// Anything that is printed can send these commands, so all that they can use up is bounded.
const MAX_BOXES = 8;
const MAX_SECONDS = 3600;
const MAX_TEXT = 16_384;

const SIMPLE = /^simple;([^;]*);(\d*\.?\d+);(-?\d{1,5});(-?\d{1,5});([th]);/;
const TIMEOUT = /^timeout;([^;]*);(\d*\.?\d+)$/;
const DESTROY = /^destroy;([^;]*)$/;

function readText(term: Terminal, encoding: string, payload: string): string | undefined {
  const data = payload.slice(0, MAX_TEXT);
  if (encoding === "h" && (data.length % 2 === 1 || /[^\da-f]/i.test(data))) return undefined;
  const text = encoding === "h" ? term.localeDecode(Uint8Array.fromHex(data)) : data;
  const lines = text.replace(/\n$/, "").split("\n", term.nrow);
  return lines.map((line) => line.replace(/\p{Cc}/gu, " ").slice(0, 4 * term.ncol)).join("\n");
}

export default function (term: Terminal, dxvt: Package): void {
  const boxes = new Map<string, { overlay: Overlay; timer: Timer }>();

  function destroy(id: string): void {
    boxes.get(id)?.overlay.destroy();
    boxes.get(id)?.timer.stop();
    boxes.delete(id);
  }

  function expire(id: string, seconds: string): void {
    boxes.get(id)?.timer.after(Math.min(Number(seconds), MAX_SECONDS));
  }

  function show([head, id, seconds, x, y, encoding]: string[], command: string): void {
    const text = readText(term, encoding, command.slice(head.length));
    if (text === undefined) return;
    destroy(id);
    if (boxes.size === MAX_BOXES) destroy(boxes.keys().next().value!);
    const overlay = term.overlaySimple(Number(x), Number(y), text);
    boxes.set(id, { overlay, timer: dxvt.timer().cb(() => destroy(id)) });
    expire(id, seconds);
  }

  // A malformed command is dropped in silence, as the terminal drops any malformed sequence.
  term.on("oscSeqExt", (args) => {
    if (!args.startsWith("overlay;")) return false;
    const command = args.slice("overlay;".length);
    let found;
    if ((found = SIMPLE.exec(command))) show(found, command);
    else if ((found = TIMEOUT.exec(command))) expire(found[1], found[2]);
    else if ((found = DESTROY.exec(command))) destroy(found[1]);
    return true;
  });
}
