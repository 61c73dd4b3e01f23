// Puts the images that extensions describe behind a terminal's text.

import { ConfigureNotify, StructureNotifyMask } from "../../../ffi/xlib_constants.ts";
import type { BackgroundPort } from "./image.ts";
import { Background } from "../../render/background/mod.ts";
import { windowRectangle } from "../../x11/windows.ts";
import type { Terminal } from "../../terminal/terminal.ts";

/** A terminal's background. It holds nothing until its first use. */
export function backgroundPort(term: Terminal): BackgroundPort {
  let background: Background | undefined;
  let showing: unknown;

  function use(): Background {
    if (term.display.lost || term.closed) throw new Error("the terminal is closing");
    term.app.loop.wake();
    return background ??= createBackground(term);
  }

  return {
    resolvePath: (path) => term.resolvePath(path),
    bounds: (image) => use().bounds(image),
    show(image, textAreaOnly) {
      use().set(image, textAreaOnly);
      showing = image;
      return () => {
        if (showing === image && !term.display.lost && !term.closed) use().set(null, false);
      };
    },
  };
}

function createBackground(term: Terminal): Background {
  const { display, window } = term;
  const background = new Background({
    context: term.canvas.context,
    // The terminal's own idea of its size follows only at the end of a round of events.
    size: () => windowRectangle(display, window.parent) ?? window.size,
    show(picture, textAreaOnly): void {
      term.renderer.setBackgroundPicture(picture, textAreaOnly);
      term.painter.request();
    },
  });
  // This ends with the window.
  display.subscribe(window.parent, StructureNotifyMask, (type) => {
    if (type === ConfigureNotify && !term.closed) background.followSize();
  });
  term.defer(() => background.dispose());
  return background;
}
