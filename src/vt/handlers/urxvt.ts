// urxvt's own operating system commands. Its colour commands are in colors.ts.

import { clearScrollback } from "../edit/erase.ts";
import type { Emulator } from "../emulator.ts";
import type { FontSetting } from "../host.ts";
import { MAX_NAME_LENGTH, MAX_PROPERTIES } from "../limits.ts";
import { type Handler, osc } from "../parser/handler.ts";
import { cleanName, replyOsc } from "./reply.ts";

/** Properties that steer a window or session manager; WM_COMMAND even names a program to run. */
const MANAGED_PROPERTY = /^(_|WM_|SM_|Xdnd)/;

function font(code: number, which: FontSetting): Handler {
  const summary = `Set \`${which}\`; with \`?\`, report it (\`-insecure\`)`;
  return osc(`${code} ; Pt`, "", summary, (vt, text, _, terminator) => {
    const { host } = vt;
    if (text !== "?") host.setFont?.(which, cleanName(text));
    else replyOsc(vt, `${code};${vt.settings.insecure && host.font?.(which) || ""}`, terminator);
  });
}

function property(vt: Emulator, text: string, _code: number, terminator: string): void {
  const match = text.length <= MAX_NAME_LENGTH && /^(\??)([!-<>-~]+)(?:=(.*))?$/s.exec(text);
  if (!match) return;
  const [, query, name, value] = match;
  const { insecure } = vt.settings;
  if (query) {
    if (insecure) replyOsc(vt, `3;${vt.host.property?.(name) ?? ""}`, terminator);
    return;
  }
  if (!insecure && MANAGED_PROPERTY.test(name)) return;
  // The X server never frees an atom.
  if (vt.propertyNames.size >= MAX_PROPERTIES && !vt.propertyNames.has(name)) return;
  vt.propertyNames.add(name);
  vt.host.setProperty?.(name, value);
}

function scrollView(vt: Emulator, text: string, code: number): void {
  if (!/^\d{1,9}$/.test(text)) return;
  const rows = Number(text);
  if (rows === 0) clearScrollback(vt);
  else vt.scrollTo(vt.viewStart + (code === 720 ? -rows : rows));
}

/** For the documentation: the `osc` hook, which sees every OSC, is all that these need. */
function forExtensions(): void {}

/** The family's handlers. */
export const urxvtHandlers = (): Handler[] => [
  osc(
    "3 ; Pt",
    "",
    "Set (`name=value`) or delete (`name`) a window property. Reporting one (`?name`), and " +
      "changing one that starts with `_`, `WM_`, `SM_` or `Xdnd`, need `-insecure`",
    property,
  ),
  font(50, "font"),
  font(710, "font"),
  font(711, "boldFont"),
  font(712, "italicFont"),
  font(713, "boldItalicFont"),
  osc("701 ; Pt", "", "Set the locale; with `?`, report it (`-insecure`)", (vt, text, _, end) => {
    const { host } = vt;
    // No slash: the C library would take the name for a path.
    if (/^\w[\w.@-]{0,63}$/.test(text)) host.setLocale?.(text);
    else if (text === "?") {
      replyOsc(vt, `701;${vt.settings.insecure && host.locale?.() || ""}`, end);
    }
  }),
  osc(
    "702 ; Pt",
    "",
    "With `?`, report the name, resource name and version",
    (vt, text, _, end) => {
      if (text !== "?" || !vt.host.identity) return;
      const { resourceName, version } = vt.host.identity();
      replyOsc(vt, `702;dxvt;${resourceName};${version.split(".", 2).join(";")}`, end);
    },
  ),
  osc("720 ; Ps", "", "Scroll the view up; with 0, clear the scrollback", scrollView),
  osc("721 ; Ps", "", "Scroll the view down; with 0, clear the scrollback", scrollView),
  osc("776 ; Pt", "", "Report a cell's width, height and ascent", (vt, _text, _, end) => {
    const cell = vt.host.cellMetrics?.();
    if (cell) replyOsc(vt, `776;${cell.width};${cell.height};${cell.ascent}`, end);
  }),
  osc("20 ; Pt", "", "For the `background` extension: the image", forExtensions),
  osc("705 ; Pt", "", "For the `background` extension: the tint", forExtensions),
  osc("777 ; Pt", "", "For extensions: the `oscSeqExt` hook", forExtensions),
];
