// Background images. What a call needs depends on the files and the wallpaper in its recipe.

import type { Attachment } from "../attachment.ts";
import { checkImage } from "../check_image.ts";
import { call, type Members } from "../member.ts";
import type { Release } from "../port.ts";
import type { BackgroundOptions, Image, ImageBounds } from "../api/types/image.d.ts";

/** The picture behind a terminal's text. */
export interface BackgroundPort {
  readonly resolvePath: (path: string) => string;
  bounds(image: Image): ImageBounds;
  /** Shows an image in place of the last. Releasing it removes it, unless it has been replaced. */
  show(image: Image, textAreaOnly: boolean): Release;
}

/** The copy is what gets used, so a getter cannot show one recipe to the check and run another. */
function permitted(at: Attachment, member: string, recipe: unknown): Image {
  const { image, files, root } = checkImage(recipe, at.port.background.resolvePath);
  const scopes = [...files.map((path) => `read=${path}`), ...root ? ["x11"] : []];
  at.session.scopes.require(member, scopes);
  return image;
}

function setBackground(at: Attachment, recipe: unknown, options?: BackgroundOptions): void {
  if (recipe === undefined) return at.release("background");
  const image = permitted(at, "setBackground", recipe);
  const release = at.port.background.show(image, Boolean(options?.textAreaOnly));
  at.hold("background", () => release);
}

/** The members of `TerminalImages`. */
export const IMAGE_MEMBERS: Members = {
  setBackground: call("screen-write", ["data?", "data?"], setBackground),
  imageBounds: call(
    "screen-write",
    ["data"],
    (at, recipe: unknown) => at.port.background.bounds(permitted(at, "imageBounds", recipe)),
  ),
};
