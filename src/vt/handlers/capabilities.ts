// The terminfo capabilities that XTGETTCAP reports.

import type { Emulator } from "../emulator.ts";

/** What programs ask for because xterm-256color's entry may lack it. "" is a boolean. */
const FEATURES: Record<string, string> = {
  Co: "256",
  colors: "256",
  RGB: "8",
  Tc: "",
  Su: "",
  bce: "",
  fullkbd: "",
  setrgbf: "\x1b[38:2::%p1%d:%p2%d:%p3%dm",
  setrgbb: "\x1b[48:2::%p1%d:%p2%d:%p3%dm",
  Smulx: "\x1b[4:%p1%dm",
  Setulc: "\x1b[58:2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm",
  smxx: "\x1b[9m",
  rmxx: "\x1b[29m",
  Smol: "\x1b[53m",
  sitm: "\x1b[3m",
  ritm: "\x1b[23m",
  indn: "\x1b[%p1%dS",
  Ss: "\x1b[%p1%d q",
  Se: "\x1b[0 q",
  Cs: "\x1b]12;%p1%s\x07",
  Cr: "\x1b]112\x07",
  Ms: "\x1b]52;%p1%s;%p2%s\x07",
  Sync: "\x1b[?2026%?%p1%{1}%-%tl%eh%;",
  BE: "\x1b[?2004h",
  BD: "\x1b[?2004l",
  PS: "\x1b[200~",
  PE: "\x1b[201~",
};

/** A capability's value, by its terminfo or termcap name. */
export function capability(vt: Emulator, name: string): string | undefined {
  if (name === "TN" || name === "name") return vt.settings.termName;
  return Object.hasOwn(FEATURES, name) ? FEATURES[name] : undefined;
}
