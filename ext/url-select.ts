// Picks a URL with the keyboard, with the keys of `matcher`'s `select` action. A middle click opens
// a URL too.
//
//     URxvt.keysym.M-u: perl:url-select:select_next
//
// It finds what `matcher.pattern.N` matches too, and takes `matcher.button` if it has no button of
// its own. The older names `urlLauncher`, `underlineURLs`, `urlButton` and `autoCopyURLs` work too.

//:META:DESCRIPTION:pick a URL with the keyboard, to open or copy it
//:META:PERMISSION:screen-read to find URLs
//:META:PERMISSION:screen-write to highlight them, and to scroll to them
//:META:PERMISSION:keys to see clicks, and to take keys while you pick a URL
//:META:PERMISSION:selection to copy a URL
//:META:PERMISSION:run to start the launcher
//:META:RESOURCE:%.launcher:string:the command that opens a URL; by default, url-launcher
//:META:RESOURCE:%.underline:boolean:underline all URLs
//:META:RESOURCE:%.button:string:the button that opens a URL, after any of C, S and M; by default, 2
//:META:RESOURCE:%.autocopy:boolean:put each URL that you step to in PRIMARY
//:META:ACTION:select_next:steps through the URLs, from the last one upwards

import type { Package, Terminal } from "dxvt";
import { onActions } from "./lib/actions.ts";
import { Matcher } from "./lib/matcher/matcher.ts";
import { readPatterns } from "./lib/matcher/patterns.ts";
import { Picker } from "./lib/matcher/pick.ts";
import { OWN_BIT } from "./lib/matcher/restyler.ts";
import { firstSet } from "./lib/resource_names.ts";

export default function (term: Terminal, dxvt: Package): void {
  const matcher = new Matcher(
    term,
    dxvt,
    readPatterns(term, dxvt, "matcher").map(([, target]) => target),
  );
  const name = (own: string, ...others: string[]) =>
    firstSet(term, `${dxvt.name}.${own}`, ...others);
  if (term.xResourceBoolean(name("underline", "underlineURLs"))) {
    matcher.underline(OWN_BIT.urlSelect);
  }
  matcher.openOnClick("2", name("button", "urlButton", "matcher.button"));
  onActions(term, dxvt, {
    select_next: () => new Picker(matcher, term.xResourceBoolean(name("autocopy", "autoCopyURLs"))),
  });
}
