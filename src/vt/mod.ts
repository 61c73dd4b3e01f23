// The windowless terminal: what the rest of dxvt imports from it.

export { Emulator } from "./emulator.ts";
export { IMAGE_PLACEHOLDER } from "./graphics/mod.ts";
export * from "./grid/cell.ts";
export type { ImageStrip, TerminalImage } from "./grid/image.ts";
export * from "./grid/row.ts";
export * from "./handlers/notices.ts";
export { printRows } from "./handlers/printer.ts";
export type * from "./host.ts";
export * from "./landmarks.ts";
export { type Modes, withUserModes } from "./modes.ts";
export * from "./palette.ts";
export type { Selection, SelectionUnit } from "./selection.ts";
export type * from "./settings.ts";
export * from "./text.ts";
