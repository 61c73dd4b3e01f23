// Underlines URLs, and opens one that you click with the middle button, with `url-launcher` or the
// older `urlLauncher`. It is `matcher` with nothing to set.

//:META:DESCRIPTION:underline URLs, and open them on a middle click
//:META:PERMISSION:screen-read to find URLs
//:META:PERMISSION:screen-write to underline them
//:META:PERMISSION:keys to see clicks
//:META:PERMISSION:run to start the launcher

import type { Package, Terminal } from "dxvt";
import { Matcher } from "./lib/matcher/matcher.ts";
import { OWN_BIT } from "./lib/matcher/restyler.ts";

export default function (term: Terminal, dxvt: Package): void {
  const matcher = new Matcher(term, dxvt);
  matcher.underline(OWN_BIT.markUrls);
  matcher.openOnClick("2");
}
