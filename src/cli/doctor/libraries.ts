// Which of the C libraries are installed. Each is opened as the terminal would open it.

import { MissingLibrary } from "../../../ffi/library.ts";
import type { Finding } from "./report.ts";

interface Need {
  /** The start of the library's file name. */
  readonly name: string;
  /** What is lost without it; undefined if there can be no terminal. */
  readonly neededFor?: string;
  open(): Promise<unknown>;
}

const NEEDS: readonly Need[] = [
  { name: "libX11", open: () => import("../../../ffi/xlib.ts") },
  { name: "libXrender", open: async () => (await import("../../../ffi/xrender.ts")).xrender() },
  { name: "libXft", open: async () => (await import("../../../ffi/xft.ts")).xft() },
  {
    name: "libfontconfig",
    open: async () => (await import("../../../ffi/fontconfig.ts")).fontconfig(),
  },
  {
    name: "libfreetype",
    open: async () => (await import("../../../ffi/freetype.ts")).freetype(),
  },
  {
    name: "libxkbcommon",
    neededFor: "dead keys and Compose",
    open: async () => (await import("../../../ffi/xkbcommon.ts")).xkbcommon(),
  },
  {
    name: "libharfbuzz",
    neededFor: "ligatures, joined letters and emoji sequences",
    open: async () => (await import("../../../ffi/harfbuzz.ts")).harfbuzz(),
  },
  {
    name: "libfribidi",
    neededFor: "right-to-left text",
    open: async () => (await import("../../../ffi/fribidi.ts")).fribidi(),
  },
  {
    name: "libgdk_pixbuf-2.0",
    neededFor: "background images and the icon",
    open: async () => (await import("../../../ffi/pixbuf.ts")).loadPixbuf(),
  },
  {
    name: "libpng16",
    neededFor: "PNG images from programs",
    open: async () => (await import("../../../ffi/png.ts")).loadPng(),
  },
  {
    name: "libz",
    neededFor: "compressed images from programs",
    open: async () => (await import("../../../ffi/zlib.ts")).loadZlib(),
  },
];

/** Each library with its file, or with the package to install. A missing vital one is a problem. */
export async function checkLibraries(): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { name, neededFor, open } of NEEDS) {
    try {
      await open();
      const maps = Deno.readTextFileSync("/proc/self/maps");
      const path = maps.match(/\/\S+/g)?.find((file) => file.includes(`/${name}.so`));
      findings.push({ subject: name, text: path ?? "found" });
    } catch (error) {
      if (!(error instanceof MissingLibrary)) throw error;
      const text = neededFor ? `${error.message}, for ${neededFor}` : error.message;
      findings.push({ subject: name, text, problem: neededFor ? undefined : "fatal" });
    }
  }
  return findings;
}
