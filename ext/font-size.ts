// Changes the size of the fonts: Ctrl-plus (or Ctrl-equal) for larger, Ctrl-minus for smaller, and
// Ctrl-0 for the size at the start. An Xft font changes by one point or pixel, as its name has it;
// a core font goes to the next size in its family. It is on by default.
//
//   URxvt.keysym.C-Up: font-size:increase
//   URxvt.keysym.C-minus: builtin:        gives the key back to programs
//   URxvt.font-size.step: 2
//:META:DESCRIPTION:change the font size
//:META:PERMISSION:screen-write to change the fonts
//:META:PERMISSION:run=xrdb to give new terminals the same size, for incglobal and decglobal
//:META:PERMISSION:env=HOME to find ~/.Xresources, for incsave and decsave
//:META:PERMISSION:read=~/.Xresources to find the font lines, for incsave and decsave
//:META:PERMISSION:write=~/.Xresources to keep the size, for incsave and decsave
//:META:RESOURCE:%.step:string:how many points or pixels one step is (1)
//:META:ACTION:increase:make the fonts larger
//:META:ACTION:decrease:make the fonts smaller
//:META:ACTION:incglobal:make them larger, in new terminals too
//:META:ACTION:decglobal:make them smaller, in new terminals too
//:META:ACTION:incsave:as incglobal, and write the size to ~/.Xresources
//:META:ACTION:decsave:as decglobal, and write the size to ~/.Xresources
//:META:ACTION:reset:go back to the size at the start
//:META:ACTION:show:show the font's name

import type { Package, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";
import { publishFonts } from "./lib/font_resources.ts";
import { FontSize } from "./lib/font_size.ts";

export default function (term: Terminal, dxvt: Package): void {
  const size = new FontSize(term, dxvt);
  /** One at a time, so that the last key pressed is the one that counts. */
  let publishing = Promise.resolve();

  function stepEverywhere(direction: number, save: boolean): void {
    size.step(direction);
    const fonts = size.fonts();
    publishing = publishing.then(() => publishFonts(term, dxvt, fonts, save));
  }

  term.on("init", () => {
    for (const key of ["C-plus", "C-equal", "C-KP_Add"]) term.bindAction(key, "%:increase");
    for (const key of ["C-minus", "C-KP_Subtract"]) term.bindAction(key, "%:decrease");
    term.bindAction("C-0", "%:reset");
  });
  onActions(term, dxvt, {
    increase: () => size.step(1),
    decrease: () => size.step(-1),
    incglobal: () => stepEverywhere(1, false),
    decglobal: () => stepEverywhere(-1, false),
    incsave: () => stepEverywhere(1, true),
    decsave: () => stepEverywhere(-1, true),
    reset: () => size.reset(),
    show: () => size.show(),
  });
}
