// Underlines the URL under the pointer. Ctrl and the left button, with or without Shift, open it
// with `url-launcher`. It looks only where you point, so it costs output nothing. To have all URLs
// underlined, use `matcher`.

//:META:DESCRIPTION:open a URL with Ctrl-click
//:META:PERMISSION:screen-read to find the URL that you point at
//:META:PERMISSION:screen-write to underline it
//:META:PERMISSION:keys to see the pointer and the click
//:META:PERMISSION:run to start the launcher
//:META:RESOURCE:%.launcher:string:the command that opens a URL; by default, url-launcher
//:META:RESOURCE:%.button:string:the button that opens a URL, after any of C, S and M; by default, C1

import type { Package, Terminal } from "dxvt";
import { Matcher } from "./lib/matcher/matcher.ts";

export default function (term: Terminal, dxvt: Package): void {
  const matcher = new Matcher(term, dxvt);
  matcher.underlineOnHover();
  matcher.openOnClick("C1");
}
