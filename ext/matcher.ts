// Underlines URLs, and other text that matches your Perl patterns, and starts a launcher on a match
// that you click with the middle button. `pattern.0` takes the place of the pattern for URLs; number
// further ones from 1 with no gap.
//
// A launcher gets the match as its last argument, or wherever it says `$0`; `$1`, `$2` … are the
// pattern's groups. It runs through no shell, though quotes keep words together. Text that would
// start an argument with `-` or `+` gets `./` in front.
//
//     URxvt.matcher.button: C1
//     URxvt.matcher.pattern.1: \\B(/\\S+?):(\\d+)(?=:|$)
//     URxvt.matcher.launcher.1: gvim +$2 $1
//     URxvt.matcher.rend.1: Bold fg5
//     URxvt.keysym.M-u: matcher:select
//
// As in urxvt, `rend` counts the default foreground and background first: `fg5` is colour 3.
// The underlining uses the custom rendition bit 16; that of url-select 8, and of mark-urls 4.
//
// After `select`, Up and Down (or `k` and `j`) step through the matches, and Home and End (or `g`
// and `G`) go to the first and the last. Enter opens one, `o` opens it and stays, `y` copies it,
// and Escape or `q` leaves. The key that began the mode steps upwards and round again.

//:META:DESCRIPTION:underline URLs and other patterns, and open them on a click or a key
//:META:PERMISSION:screen-read to find matches
//:META:PERMISSION:screen-write to underline them, and to scroll to them
//:META:PERMISSION:keys to see clicks, and to take keys while you pick a match
//:META:PERMISSION:selection to copy a match
//:META:PERMISSION:run to start the launcher
//:META:RESOURCE:%.launcher:string:the command that opens a match; by default, url-launcher
//:META:RESOURCE:%.button:string:the button that opens a match, after any of C, S and M; by default, 2
//:META:RESOURCE:%.pattern.:string:a pattern to match
//:META:RESOURCE:%.launcher.:string:the command for the pattern of that number
//:META:RESOURCE:%.rend.:string:the look of that pattern's matches, such as Uline Bold fg3 bg0
//:META:ACTION:last:opens the last match in view
//:META:ACTION:list:lists the last ten matches in view; a digit opens one
//:META:ACTION:select:steps through the matches

import type { Package, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";
import { Matcher, type Rule } from "./lib/matcher/matcher.ts";
import { readPatterns } from "./lib/matcher/patterns.ts";
import { openFromList, openLast, Picker } from "./lib/matcher/pick.ts";
import { OWN_BIT } from "./lib/matcher/restyler.ts";

function readLook(term: Terminal, dxvt: Package, name: string): Rule["restyle"] {
  const description = term.xResource(name);
  if (description === undefined) return undefined;
  const [mask, fg, bg, unknown] = dxvt.rend2mask(description, dxvt.RS_Uline);
  if (unknown.length > 0) dxvt.warn(`${name}: there is no style "${unknown.join(" ")}"`);
  return (rendition) => {
    if (fg !== undefined) rendition = dxvt.SET_FGCOLOR(rendition, fg);
    if (bg !== undefined) rendition = dxvt.SET_BGCOLOR(rendition, bg);
    return rendition | mask;
  };
}

function readRules(term: Terminal, dxvt: Package): Rule[] {
  return readPatterns(term, dxvt, dxvt.name).map(([index, target]) => ({
    ...target,
    launcher: term.xResource(`%.launcher.${index}`),
    restyle: readLook(term, dxvt, `${dxvt.name}.rend.${index}`),
  }));
}

export default function (term: Terminal, dxvt: Package): void {
  const matcher = new Matcher(term, dxvt, readRules(term, dxvt));
  matcher.underline(OWN_BIT.matcher);
  matcher.openOnClick("2");
  onActions(term, dxvt, {
    last: () => openLast(matcher),
    list: () => openFromList(matcher),
    select: () => new Picker(matcher),
    // Old configurations bind plain `perl:matcher`.
    "": () => openLast(matcher),
  });
}
