// Character widths, emoji presentation, grapheme clusters and scripts.

export * from "./grapheme.ts";
export * from "./properties.ts";
export * from "./scripts.ts";
