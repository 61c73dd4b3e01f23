// Background images. What a call needs depends on the files and the wallpaper in its recipe.

import { ConfigureNotify, StructureNotifyMask } from "../../../../ffi/xlib_constants.ts";
import { Background } from "../../../render/background/mod.ts";
import type { Terminal } from "../../../terminal/terminal.ts";
import { windowRectangle } from "../../../x11/windows.ts";
import type { BackgroundOptions, Image } from "../../api/types/image.d.ts";
import type { Attachment } from "../../session/attachment.ts";
import { oneFor } from "../../session/session.ts";
import { call, type Members } from "../entry.ts";
import { checkImage } from "./check_image.ts";

/** The image that each terminal was last given, by whichever extension. */
const showing = new WeakMap<Terminal, Image>();

const backgroundOf = oneFor((term: Terminal) => {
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
});

/** The copy is what gets used, so a getter cannot show one recipe to the check and run another. */
function permitted({ term, session }: Attachment, member: string, recipe: unknown): Image {
  const { image, files, root } = checkImage(recipe, (path) => term.resolvePath(path));
  session.scopes.require(member, [...files.map((path) => `read=${path}`), ...root ? ["x11"] : []]);
  if (term.display.lost || term.closed) throw new Error("the terminal is closing");
  return image;
}

/** The members of `TerminalImages`. */
export const IMAGE_MEMBERS: Members = {
  setBackground: call("screen-write", ["data?", "data?"], (at, recipe, options) => {
    if (recipe === undefined) return at.release("background");
    const { term } = at;
    const image = permitted(at, "setBackground", recipe);
    backgroundOf(term).set(image, Boolean((options as BackgroundOptions)?.textAreaOnly));
    showing.set(term, image);
    at.hold("background", () => () => {
      if (showing.get(term) !== image || term.display.lost || term.closed) return;
      backgroundOf(term).set(null, false);
    });
  }),
  imageBounds: call("screen-write", ["data"], (at, recipe) => {
    const image = permitted(at, "imageBounds", recipe);
    return backgroundOf(at.term).bounds(image);
  }),
};
