// Draws a picture behind the text: an image file, the wallpaper, or what an expression computes.
//
//   dxvt -pixmap 'photo.jpg;style=aspect-stretched'
//   dxvt -tr -tint steelblue -sh 40 -blr 8
//   URxvt.background.expr: shade -0.6, cover keep { load "$HOME/photo.jpg" }
//
// After the file, -pixmap takes a list joined by colons: WxH+X+Y (size and place, in percent of the
// window; a size of 0 keeps the file's), op=tile, op=keep-aspect, op=root-align, or style= one of
// tiled, stretched, aspect-stretched, centered and root-tiled. With -tr, the file is half opaque.
//
// An expression reads from right to left, and is worked out again when what it uses changes:
//
//   sources    load, load_uc, root, solid, clone, merge
//   outside    tile, mirror, pad, extend
//   shape      clip, scale, resize, fit, cover, move, align, center, rootalign, rotate
//   colour     tint, shade, contrast, brightness, muladd, blur, focus_fade
//   values     TX, TY, TW, TH, FOCUS, now, again, counter, keep { ... }
//
// It is data, not code. Of Perl it knows numbers, strings with $HOME and $ENV{NAME}, arithmetic,
// comparisons, ?:, if, unless, return, my, int, abs, sin, cos, sqrt, rand and localtime.
//
// OSC 705 sets the tint. OSC 20 takes what -pixmap takes, but names a file only under -insecure;
// with "?" it shows the size and place in the title. Without a file it changes the picture on
// show, and a place of 1000 percent, as ranger sends, brings your own background back.
//:META:DESCRIPTION:a picture or the wallpaper behind the text
//:META:PERMISSION:screen-write to set the background
//:META:PERMISSION:screen-read to follow OSC 20 and 705
//:META:PERMISSION:x11 to show the wallpaper and follow the window
//:META:PERMISSION:read to load the images that you name
//:META:PERMISSION:env to expand $HOME and $ENV{NAME} in an expression
//:META:RESOURCE:%.expr:string:the expression that computes the background
//:META:RESOURCE:%.border:boolean:keep the picture out of the border and the scrollbar
//:META:RESOURCE:%.interval:string:the least time between two updates, in seconds (0.1)
//:META:RESOURCE:backgroundPixmap:string:an image file, and after a semicolon how to place it
//:META:RESOURCE:pixmap:string:short for backgroundPixmap
//:META:RESOURCE:transparent:boolean:show the wallpaper behind the text
//:META:RESOURCE:tr:boolean:short for transparent
//:META:RESOURCE:inheritPixmap:boolean:an old name for transparent
//:META:RESOURCE:ip:boolean:short for inheritPixmap
//:META:RESOURCE:tintColor:string:the colour to tint the wallpaper with
//:META:RESOURCE:tint:string:short for tintColor
//:META:RESOURCE:shading:string:darken (0 to 99) or lighten (101 to 200) the wallpaper
//:META:RESOURCE:sh:string:short for shading
//:META:RESOURCE:blurRadius:string:blur the wallpaper by this many pixels, as N or HxV
//:META:RESOURCE:blr:string:short for blurRadius
//:META:OSC:20:change or show the background image
//:META:OSC:705:change the tint

import type { Package, Terminal } from "dxvt";
import { Backdrop } from "./lib/background/backdrop.ts";
import { expressionPainter } from "./lib/background/expression.ts";
import {
  parseBlur,
  parsePlacement,
  parseShading,
  type Placement,
  type Settings,
  settingsPainter,
  splitPixmap,
} from "./lib/background/settings.ts";
import { reasonOf } from "./lib/notice.ts";

const OSC_IMAGE = 20;
const OSC_TINT = 705;

/** The scaled image takes the X server's memory, and anyone may have written the output. */
const MAX_OSC_PERCENT = 200;

/** Programs remove their picture by placing it this far outside the window. */
const OUT_OF_SIGHT_PERCENT = 1000;

export default function (term: Terminal, dxvt: Package): void {
  /** Parses the first of these resources that is set. A bad value warns, and counts as unset. */
  function read<T>(names: string[], parse: (value: string) => T): T | undefined {
    for (const name of names) {
      const value = term.xResource(name);
      if (!value) continue;
      try {
        return parse(value);
      } catch (error) {
        dxvt.warn(`${name.replace("%", dxvt.name)}: ${reasonOf(error)}`);
      }
    }
  }

  const pixmap = ["pixmap", "backgroundPixmap"];
  const settings: Settings = {
    file: read(pixmap, (value) => splitPixmap(value)[0]),
    placement: read(pixmap, (value) => parsePlacement(splitPixmap(value)[1])) ?? parsePlacement(""),
    transparent: ["tr", "ip", "transparent", "inheritPixmap"]
      .map((name) => term.xResourceBoolean(name)).find((on) => on !== undefined) ?? false,
    tint: read(["tint", "tintColor"], String),
    shading: read(["sh", "shading"], parseShading) ?? 100,
    blur: read(["blr", "blurRadius"], parseBlur),
  };
  for (const flag of settings.transparent ? [] : ["tint", "sh", "blr"]) {
    if (term.xResource(flag)) dxvt.warn(`-${flag} changes the wallpaper, which only -tr shows`);
  }

  const backdrop = new Backdrop(term, dxvt, {
    textAreaOnly: term.xResourceBoolean("%.border") ?? false,
    interval: read(["%.interval"], parseSeconds) ?? 0.1,
  });
  const own = {
    picture: { file: settings.file, placement: settings.placement },
    painter: read(["%.expr"], expressionPainter) ?? settingsPainter(settings),
  };
  backdrop.show(own.painter);

  function changeImage(request: string): void {
    if (request === "?") {
      const { width, height, x, y } = settings.placement;
      return term.cmdParse(`\x1b]2;[${width}x${height}+${x}+${y}]\x07`);
    }
    const [file, operations] = splitPixmap(request);
    if (file && !term.option("insecure")) {
      return backdrop.complain("a program may choose the background's file only under -insecure");
    }
    let placement: Placement;
    try {
      placement = parsePlacement(operations, file || !request ? undefined : settings.placement);
    } catch {
      return backdrop.complain("a program sent a background placement that cannot be read");
    }
    if (Math.max(Math.abs(placement.x), Math.abs(placement.y)) >= OUT_OF_SIGHT_PERCENT) {
      Object.assign(settings, own.picture);
      return backdrop.show(own.painter);
    }
    if (Math.max(placement.width, placement.height) > MAX_OSC_PERCENT) {
      return backdrop.complain(`a program may scale the background to ${MAX_OSC_PERCENT}% at most`);
    }
    settings.placement = placement;
    if (file || request === "") settings.file = file;
    if (settings.file || request === "") backdrop.show(settingsPainter(settings));
  }

  term.on("oscSeq", (op, args) => {
    if (op === OSC_IMAGE) changeImage(args);
    if (op === OSC_TINT) {
      settings.tint = args;
      backdrop.refresh();
    }
    return op === OSC_IMAGE || op === OSC_TINT;
  });
}

function parseSeconds(value: string): number {
  if (!(Number(value) >= 0)) throw new SyntaxError(`"${value}" is not a number of seconds`);
  return Number(value);
}
