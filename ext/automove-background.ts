// Keeps the -pixmap image fixed to the screen while the window moves, as if seen through it. The
// image is tiled at its own size from the screen's corner, as with `style=root-tiled`.
//
//   dxvt -pixmap wallpaper.png -pe automove-background
//:META:DESCRIPTION:keep the background image fixed to the screen
//:META:PERMISSION:screen-write to place the background image
//:META:PERMISSION:screen-read to direct the background extension, which has it
//:META:PERMISSION:x11 to direct the background extension, which has it
//:META:PERMISSION:read to direct the background extension, which has it
//:META:PERMISSION:env to direct the background extension, which has it

import type { Terminal } from "dxvt";

export default function (term: Terminal): void {
  term.on("start", () => term.cmdParse("\x1b]20;;style=root-tiled\x07"));
}
