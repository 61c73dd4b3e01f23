// Sixel and kitty images.

export { Graphics } from "./graphics.ts";
export { IMAGE_PLACEHOLDER } from "./placeholders.ts";
export type { StringHandler } from "./string_handler.ts";
