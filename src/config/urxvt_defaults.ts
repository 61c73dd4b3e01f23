// What `defaults: urxvt` puts in place of the option table's defaults.

import type { Values } from "./options.ts";

/** urxvt's sixteen colours. They also serve on a light background, where dxvt's are too pale. */
export const URXVT_PALETTE: Partial<Values> = Object.fromEntries(
  ("000000 cd0000 00cd00 cdcd00 0000cd cd00cd 00cdcd e5e5e5 " +
    "4d4d4d ff0000 00ff00 ffff00 0000ff ff00ff 00ffff ffffff")
    .split(" ").map((hex, index) => [`color${index}`, `#${hex}`]),
);

/** Each option whose default is not urxvt's, and each of dxvt's own that would change urxvt's ways. */
export const URXVT_DEFAULTS: Partial<Values> = {
  ...URXVT_PALETTE,
  "termName": "rxvt-unicode-256color",
  "print-pipe": "lpr",
  "clipboardWrite": false,
  "font": "fixed",
  "ligatures": false,
  "bidi": false,
  "foreground": "#000000",
  "background": "#ffffff",
  "saveLines": 1000,
  "scrollstyle": "rxvt",
  "scrollColor": "#b2b2b2",
  "troughColor": "#969696",
  "scrollTtyOutput": true,
  "scrollTtyKeypress": false,
  "scrollWithBuffer": false,
  "secondaryScroll": true,
  "secondaryWheel": false,
  "rewrapMode": "auto",
  "iso14755": true,
};
