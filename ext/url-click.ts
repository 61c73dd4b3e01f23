// Ctrl and the left button open the URL under the pointer with `url-launcher`. It looks at the
// screen only when you click, so it costs output nothing. To have URLs underlined, use `matcher`.

//:META:DESCRIPTION:open a URL with Ctrl-click
//:META:PERMISSION:screen-read to find the URL that you click
//:META:PERMISSION:keys to see the click
//:META:PERMISSION:run to start the launcher
//:META:RESOURCE:%.launcher:string:the command that opens a URL; by default, url-launcher
//:META:RESOURCE:%.button:string:the button that opens a URL, after any of C, S and M; by default, C1

import type { Package, Terminal } from "dxvt";
import { Matcher } from "./lib/matcher/matcher.ts";

export default function (term: Terminal, dxvt: Package): void {
  new Matcher(term, dxvt).openOnClick("C1");
}
