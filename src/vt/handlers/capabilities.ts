// The terminfo capabilities that XTGETTCAP reports.

import type { Emulator } from "../emulator.ts";
import { encodeKey, XK } from "../input/mod.ts";
import { Modes } from "../modes.ts";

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

/** Each key's names in terminfo and in termcap. */
const KEYS: Partial<Record<keyof typeof XK, string[]>> = {
  Up: ["kcuu1", "ku"],
  Down: ["kcud1", "kd"],
  Left: ["kcub1", "kl"],
  Right: ["kcuf1", "kr"],
  Home: ["khome", "kh"],
  End: ["kend", "@7"],
  Prior: ["kpp", "kP"],
  Next: ["knp", "kN"],
  Insert: ["kich1", "kI"],
  Delete: ["kdch1", "kD"],
  BackSpace: ["kbs", "kb"],
};
const TERMCAP_FUNCTION_KEYS = [
  "k1",
  "k2",
  "k3",
  "k4",
  "k5",
  "k6",
  "k7",
  "k8",
  "k9",
  "k;",
  "F1",
  "F2",
];

function keysymOf(name: string): number | undefined {
  const key = Object.entries(KEYS).find(([, names]) => names.includes(name))?.[0];
  if (key) return XK[key as keyof typeof XK];
  const index = TERMCAP_FUNCTION_KEYS.findIndex((termcap, i) =>
    name === termcap || name === `kf${i + 1}`
  );
  return index < 0 ? undefined : XK.F1 + index;
}

/** A capability's value, by its terminfo or termcap name. */
export function capability(vt: Emulator, name: string): string | undefined {
  if (name === "TN" || name === "name") return vt.settings.termName;
  if (Object.hasOwn(FEATURES, name)) return FEATURES[name];
  const keysym = keysymOf(name);
  if (keysym === undefined) return;
  // Terminfo describes the keys as they are after `smkx`.
  const modes = Object.assign(new Modes(), { applicationCursor: true, applicationKeypad: true });
  return encodeKey({ keysym, text: "", modifiers: 0 }, modes, vt.settings);
}
