// Fonts, colours and painting: what the rest of dxvt imports from them.

export { type ColorSettings, loadPalette, parseColor, premultiply } from "./colors.ts";
export type { Connection } from "./connection.ts";
export { RenderContext, type XftResource } from "./context.ts";
export { preloadFonts } from "./fonts/preload.ts";
export { Renderer } from "./renderer.ts";
export type { Scrollbar, ScrollbarPart } from "./scrollbar.ts";
export * from "./settings.ts";
