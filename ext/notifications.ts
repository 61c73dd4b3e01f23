// Shows a desktop notification when a program asks for one while the window has no focus. It loads
// at the first request, and runs `notify-send`; if that fails, the window is marked urgent instead.
//
//   printf '\e]9;%s\a' 'make is done'
//   printf '\e]777;notify;%s;%s\a' make 'it is done'
//   printf '\e]99;i=1:d=0;%s\e\\\e]99;i=1:p=body;%s\e\\' make 'it is done'
//
// The text is never taken for markup, and is cut at 1,024 characters. After three notifications in
// a row, one in five seconds is shown and the others are dropped. Of kitty's OSC 99, titles, bodies,
// chunks and base64 are read; it has no icons, buttons or replies here.
//
// To have none, put `-notifications` in `perl-ext-common`.
//:META:DESCRIPTION:desktop notifications from programs
//:META:PERMISSION:screen-read to see the sequences
//:META:PERMISSION:run=notify-send to show a notification
//:META:PERMISSION:window to mark the window urgent if that fails
//:META:OSC:9:notify, as in iTerm2
//:META:OSC:99:notify, as in kitty
//:META:OSC_EXT:notify:notify, with a title and a body

import type { Package, Terminal } from "dxvt";
import { reasonOf } from "./lib/notice.ts";
import { type Notification, NotificationReader } from "./lib/notification_reader.ts";

const BURST = 3;
const SECONDS_EACH = 5;

/** A notification server reads the body as markup, and notify-send its backslashes as escapes. */
function literal(body: string): string {
  const escapes: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\\": "\\\\" };
  return body.replace(/[&<>\\]/g, (character) => escapes[character]);
}

export default function (term: Terminal, dxvt: Package): void {
  const reader = new NotificationReader();
  /** When the notifications so far would have been shown, at their steady rate. */
  let paidUntil = 0;
  let warned = false;

  async function show({ title, body }: Notification): Promise<void> {
    const text = title ? [title, ...body ? [literal(body)] : []] : [body];
    try {
      const { code, stderr } = await term.execCapture(["notify-send", "-a", "dxvt", "--", ...text]);
      if (code !== 0) throw new Error(stderr.trim());
    } catch (error) {
      term.setUrgency(true);
      if (!warned) dxvt.warn(`notify-send (from libnotify-bin) failed: ${reasonOf(error)}`);
      warned = true;
    }
  }

  term.on("oscSeq", (op, args) => {
    const notification = reader.read(op, args);
    if (!notification || term.focus || paidUntil - dxvt.NOW > (BURST - 1) * SECONDS_EACH) return;
    paidUntil = Math.max(paidUntil, dxvt.NOW) + SECONDS_EACH;
    show(notification);
  });
}
