// Checks an image recipe that an extension sent, and finds what it must be allowed to read.

import { normalizePath } from "../../trust/scopes.ts";
import type { Image } from "../../api/types/image.d.ts";

/** A well-formed recipe, and the sources in it that need a scope. */
export interface CheckedImage {
  /** A copy, so that the extension cannot change it after the check. */
  image: Image;
  /** Absolute paths; each needs `read=`. */
  files: string[];
  /** Whether it shows the wallpaper, which needs `x11`. */
  root: boolean;
}

/** Far more than a background needs, and few enough to bound the recursion and the work. */
const MAX_STEPS = 100;

type Field = "number" | "path" | "color" | "channels" | "mode" | "image" | "images";

const FIELDS: Record<Image["op"], Record<string, Field>> = {
  load: { path: "path" },
  root: { version: "number" },
  solid: { width: "number", height: "number", color: "color" },
  merge: { images: "images" },
  repeat: { mode: "mode", image: "image" },
  move: { dx: "number", dy: "number", image: "image" },
  clip: { x: "number", y: "number", width: "number", height: "number", image: "image" },
  resize: { width: "number", height: "number", image: "image" },
  rotate: { x: "number", y: "number", degrees: "number", image: "image" },
  tint: { color: "color", image: "image" },
  fade: { color: "color", amount: "number", image: "image" },
  levels: { multiply: "channels", add: "channels", image: "image" },
  blur: { horizontal: "number", vertical: "number", image: "image" },
};

const EXPECTED: Record<Field, string> = {
  number: "a finite number",
  path: "a path",
  color: "a colour name or four numbers",
  channels: "four numbers",
  mode: "tile, mirror, pad or extend",
  image: "an image",
  images: "a list of one or more images",
};

/**
 * Copies `value` if it is an {@link Image}, and throws a `TypeError` that says why if not.
 * `resolve` makes a path absolute.
 */
export function checkImage(value: unknown, resolve: (path: string) => string): CheckedImage {
  const files: string[] = [];
  let root = false;
  let steps = 0;

  function copyImage(value: unknown): Image {
    if (++steps > MAX_STEPS) throw new TypeError(`an image has at most ${MAX_STEPS} steps`);
    const step = Object(value) as Record<string, unknown>;
    const op = step.op;
    if (typeof op !== "string" || !Object.hasOwn(FIELDS, op)) {
      throw new TypeError(`an image's op is one of ${Object.keys(FIELDS).join(", ")}`);
    }
    const copy: Record<string, unknown> = { op };
    for (const [name, field] of Object.entries(FIELDS[op as Image["op"]])) {
      copy[name] = copyField(field, step[name]);
      if (copy[name] === undefined) {
        throw new TypeError(`${op}: ${name} must be ${EXPECTED[field]}`);
      }
    }
    if (op === "load") files.push(copy.path as string);
    root ||= op === "root";
    return copy as Image;
  }

  function copyField(field: Field, value: unknown): unknown {
    switch (field) {
      case "number":
        return Number.isFinite(value) ? value : undefined;
      case "path":
        // With a NUL, or a ".." after a link, C would open another file than the one checked.
        return typeof value === "string" && /^[^\0]+$/.test(value)
          ? normalizePath(resolve(value))
          : undefined;
      case "color":
        return typeof value === "string" ? value : copyField("channels", value);
      case "channels": {
        const channels = Array.isArray(value) && value.length === 4 ? [...value] : undefined;
        return channels?.every(Number.isFinite) ? channels : undefined;
      }
      case "mode":
        return ["tile", "mirror", "pad", "extend"].find((mode) => mode === value);
      case "image":
        return value instanceof Object ? copyImage(value) : undefined;
      case "images":
        return Array.isArray(value) && value.length > 0 ? Array.from(value, copyImage) : undefined;
    }
  }

  const image = copyImage(value);
  return { image, files, root };
}
