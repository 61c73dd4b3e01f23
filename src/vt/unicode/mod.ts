// Character widths, emoji presentation and grapheme clusters.

export * from "./grapheme.ts";
export * from "./properties.ts";
