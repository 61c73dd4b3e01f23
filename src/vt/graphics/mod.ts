// Sixel and kitty images.

export { Graphics } from "./graphics.ts";
export type { ImageStrip, TerminalImage } from "./image.ts";
export type { ImageCodecs } from "./kitty_upload.ts";
export { IMAGE_PLACEHOLDER } from "./placeholders.ts";
export type { StringHandler } from "./string_handler.ts";
export { eraseStrips } from "./strips.ts";
