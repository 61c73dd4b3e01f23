// The functions of `background.expr`, as `man urxvt-background` names them.

import type { Image, ImageChannels, ImageColor, ImageRepeat } from "dxvt";
import type { Arity } from "./parse.ts";
import type { Scene, Variable } from "./scene.ts";

/** What an expression computes. An array is a colour. */
export type Value = number | string | number[] | Image;

/** A function that expressions can call. */
export interface Operator {
  readonly arity: Arity;
  /** The arguments that it accepts, a letter each: number, string, colour, image. */
  readonly forms: RegExp;
  /** The same for people. */
  readonly usage: string;
  apply(scene: Scene, args: Value[]): Value | Value[];
}

/** The operator of that name, if there is one. */
export function findOperator(name: string): Operator | undefined {
  return Object.hasOwn(OPERATORS, name) ? OPERATORS[name] : undefined;
}

/** Calls an operator, or throws an error that says how it is used. */
export function callOperator(name: string, scene: Scene, args: Value[]): Value[] {
  const operator = OPERATORS[name];
  if (!operator.forms.test(args.map(typeLetter).join(""))) {
    throw new TypeError(`usage: ${name} ${operator.usage}`.trimEnd());
  }
  return [operator.apply(scene, args)].flat();
}

/** Whether a value is an image. */
export function isImage(value: Value): value is Image {
  return typeLetter(value) === "i";
}

function typeLetter(value: Value): string {
  if (typeof value === "object") return Array.isArray(value) ? "c" : "i";
  return typeof value === "number" ? "n" : "s";
}

function toColor(value: Value): ImageColor {
  if (typeof value === "string") return value;
  const parts = value as number[];
  if (parts.length === 1) return [parts[0], parts[0], parts[0], 1];
  if (parts.length === 3 || parts.length === 4) {
    return [parts[0], parts[1], parts[2], parts[3] ?? 1];
  }
  throw new TypeError("a colour has one, three or four components");
}

function operator(arity: Arity, forms: string, usage: string, apply: Operator["apply"]): Operator {
  return { arity, forms: new RegExp(`^(?:${forms})$`), usage, apply };
}

/** An operator whose arguments are numbers, as many as one of `counts`, and then an image. */
function filter(
  counts: number[],
  usage: string,
  apply: (image: Image, numbers: number[], scene: Scene) => Image,
): Operator {
  return operator(
    Math.max(...counts) === 0 ? "one" : "list",
    counts.map((count) => `n{${count}}i`).join("|"),
    `${usage} IMAGE`.trimStart(),
    (scene, args) => apply(args.at(-1) as Image, args.slice(0, -1) as number[], scene),
  );
}

function variable(name: Variable): Operator {
  return operator("none", "", "", (scene) => scene.read(name));
}

function arithmetic(apply: (x: number) => number): Operator {
  return operator("one", "n", "NUMBER", (_, [x]) => apply(x as number));
}

function repeat(mode: ImageRepeat): Operator {
  return filter([0], "", (image) => ({ op: "repeat", mode, image }));
}

/** The given width and height, or else the window's. */
function box(scene: Scene, [width, height]: number[]): [number, number] {
  return [width ?? scene.read("TW"), height ?? scene.read("TH")];
}

function scale(scene: Scene, image: Image, x: number, y: number): Image {
  const { width, height } = scene.world.bounds(image);
  return { op: "resize", width: width * x, height: height * y, image };
}

function keepAspect(choose: (x: number, y: number) => number): Operator {
  return filter([0, 2], "[WIDTH, HEIGHT,]", (image, size, scene) => {
    const [width, height] = box(scene, size);
    const bounds = scene.world.bounds(image);
    const factor = choose(width / bounds.width, height / bounds.height);
    return scale(scene, image, factor, factor);
  });
}

function align(scene: Scene, image: Image, x: number, y: number, size: number[]): Image {
  const [width, height] = box(scene, size);
  const bounds = scene.world.bounds(image);
  const dx = (width - bounds.width) * x - bounds.x;
  const dy = (height - bounds.height) * y - bounds.y;
  return { op: "move", dx, dy, image };
}

/** One number for red, green and blue alike, or one each; alpha is `alpha` unless given. */
function channels([r, g = r, b = r, a]: number[], alpha: number): ImageChannels {
  return [r, g, b, a ?? alpha];
}

function levels(image: Image, multiply: number[], add: number[]): Image {
  return { op: "levels", multiply: channels(multiply, 1), add: channels(add, 0), image };
}

function again(scene: Scene, [seconds]: Value[]): Value[] {
  scene.expireAt(scene.world.now() + (seconds as number));
  return [];
}

/** The terminal reads a file again whenever it has changed, so there is no cache to bypass. */
const load = operator("one", "s", '"PATH"', (_, [path]) => ({ op: "load", path: path as string }));

const OPERATORS: Record<string, Operator> = {
  load,
  load_uc: load,
  root: operator("none", "", "", (scene) => ({ op: "root", version: scene.read("root") })),
  solid: operator("list", "(nn)?[sc]", "[WIDTH, HEIGHT,] COLOUR", (_, args) => {
    const [width = 1, height = 1] = args.slice(0, -1) as number[];
    return { op: "solid", width, height, color: toColor(args.at(-1)!) };
  }),
  clone: filter([0], "", (image) => image),
  merge: operator("list", "i+", "IMAGE, ...", (_, args) => ({
    op: "merge",
    images: args as Image[],
  })),

  tile: repeat("tile"),
  mirror: repeat("mirror"),
  pad: repeat("pad"),
  extend: repeat("extend"),

  TX: variable("TX"),
  TY: variable("TY"),
  TW: variable("TW"),
  TH: variable("TH"),
  FOCUS: variable("FOCUS"),
  now: operator("none", "", "", (scene) => scene.world.now()),
  again: operator("one", "n", "SECONDS", again),
  // The count belongs to the place in the expression, so the evaluator supplies it.
  counter: operator("one", "n", "SECONDS", again),

  clip: filter([0, 2, 4], "[[X, Y,] WIDTH, HEIGHT,]", (image, numbers, scene) => {
    const [x = 0, y = 0] = numbers.slice(0, -2);
    const [width, height] = box(scene, numbers.slice(-2));
    return { op: "clip", x, y, width, height, image };
  }),
  scale: filter([0, 1, 2], "[FACTOR, [HEIGHT_FACTOR,]]", (image, [x, y = x], scene) => {
    if (x !== undefined) return scale(scene, image, x, y);
    const [width, height] = box(scene, []);
    return { op: "resize", width, height, image };
  }),
  resize: filter(
    [2],
    "WIDTH, HEIGHT,",
    (image, [width, height]) => ({ op: "resize", width, height, image }),
  ),
  fit: keepAspect(Math.min),
  cover: keepAspect(Math.max),
  move: filter([2], "DX, DY,", (image, [dx, dy]) => ({ op: "move", dx, dy, image })),
  align: filter([2], "X, Y,", (image, [x, y], scene) => align(scene, image, x, y, [])),
  center: filter(
    [0, 2],
    "[WIDTH, HEIGHT,]",
    (image, size, scene) => align(scene, image, 0.5, 0.5, size),
  ),
  rootalign: filter(
    [0],
    "",
    (image, _, scene) => ({ op: "move", dx: -scene.read("TX"), dy: -scene.read("TY"), image }),
  ),
  rotate: filter(
    [3],
    "X, Y, DEGREES,",
    (image, [x, y, degrees]) => ({ op: "rotate", x, y, degrees, image }),
  ),

  tint: operator("list", "[sc]i", "COLOUR, IMAGE", (_, [color, image]) => ({
    op: "tint",
    color: toColor(color),
    image: image as Image,
  })),
  shade: filter([1], "FACTOR,", (image, [factor]) => ({
    op: "fade",
    color: factor < 0 ? [0, 0, 0, 1] : [1, 1, 1, 1],
    amount: Math.min(1, Math.abs(factor)),
    image,
  })),
  contrast: filter([1, 3, 4], "FACTOR or R, G, B, [A,]", (image, by) => levels(image, by, [0])),
  brightness: filter([1, 3, 4], "BIAS or R, G, B, [A,]", (image, by) => levels(image, [1], by)),
  muladd: filter([2], "FACTOR, BIAS,", (image, [times, plus]) => levels(image, [times], [plus])),
  blur: filter(
    [1, 2],
    "RADIUS, [VERTICAL_RADIUS,]",
    (image, [horizontal, vertical = horizontal]) => ({ op: "blur", horizontal, vertical, image }),
  ),
  focus_fade: operator("list", "(n[sc]?)?i", "[FACTOR, [COLOUR,]] IMAGE", (scene, args) => {
    const image = args.at(-1) as Image;
    const [amount = scene.world.fade.amount, color = scene.world.fade.color] = args.slice(0, -1);
    if (amount === 0 || scene.read("FOCUS")) return image;
    return { op: "fade", color: toColor(color), amount: amount as number, image };
  }),

  // The few of Perl's own functions that choosing or animating an image calls for.
  int: arithmetic(Math.trunc),
  abs: arithmetic(Math.abs),
  sin: arithmetic(Math.sin),
  cos: arithmetic(Math.cos),
  sqrt: arithmetic(Math.sqrt),
  rand: operator("one", "n?", "[LIMIT]", (_, [limit = 1]) => Math.random() * (limit as number)),
  localtime: operator("one", "n?", "[SECONDS]", (scene, [seconds = scene.world.now()]) => {
    const date = new Date((seconds as number) * 1000);
    return [
      date.getSeconds(),
      date.getMinutes(),
      date.getHours(),
      date.getDate(),
      date.getMonth(),
      date.getFullYear() - 1900,
      date.getDay(),
    ];
  }),
};
