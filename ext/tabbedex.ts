// The same tabs as `tabbed`, with more keys: Shift-Up renames the current tab, and Meta-F1 to
// Meta-F12 choose one. It reads each of that extension's resources as URxvt.tabbedex.NAME first,
// and then as URxvt.tabbed.NAME. By default `autohide` is true, `new-button` is false,
// `tabbar-timeouts` is `16:.:8:::4:+`, and a tab whose bell has rung has colours of its own.
//
//   URxvt.keysym.Control-Shift-T: tabbedex:new_tab
//   URxvt.keysym.Meta-1: tabbedex:goto_tab_1
//:META:DESCRIPTION:tabs, under the name of the third-party extension
//:META:PERMISSION:terminals to open a terminal for each tab
//:META:PERMISSION:window to place the tabs in the window, and to read their titles
//:META:PERMISSION:keys to take clicks on the bar and the keys for tabs
//:META:PERMISSION:input to pass keys from the bar to the current tab
//:META:PERMISSION:screen-read to notice output in hidden tabs, and the sequences for tabs
//:META:PERMISSION:screen-write to draw the bar
//:META:ACTION:new_tab:open a tab in the current one's folder; new_tab:-e top runs a command
//:META:ACTION:new_tab_before_this:the same, to the left of this one
//:META:ACTION:new_tab_after_this:the same, to the right of this one
//:META:ACTION:next_tab:show the tab to the right; this and the next three stop at the end with :nowrap
//:META:ACTION:prev_tab:show the tab to the left
//:META:ACTION:move_tab_left:move this tab to the left
//:META:ACTION:move_tab_right:move this tab to the right
//:META:ACTION:goto_tab_N:show tab number N; -1 is the last
//:META:ACTION:rename_tab:type a name for this tab; an empty one brings the title back
//:META:ACTION:kill_tab:close this tab

import type { Package, Terminal } from "dxvt";
import { addTabs, TAB_KEYS } from "./lib/tabs/tabs.ts";

export default function (term: Terminal, dxvt: Package): Promise<void> {
  const numbered = Array.from({ length: 12 }, (_, i) => [`M-F${i + 1}`, `goto_tab_${i + 1}`]);
  return addTabs(term, dxvt, {
    keys: { ...TAB_KEYS, "S-Up": "rename_tab", ...Object.fromEntries(numbered) },
    looks: {
      "bell-fg": "italic 0",
      "bell-bg": "3",
      "bell-tab-fg": "bold italic 5",
      "bell-tab-bg": "4",
    },
    autohide: true,
    newButton: false,
    timeouts: "16:.:8:::4:+",
  });
}
