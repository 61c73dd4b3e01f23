// The same tabs as `tabbed`, with one more key: Shift-Up renames the current tab. It reads each of
// that extension's resources as URxvt.tabbedex.NAME first, and then as URxvt.tabbed.NAME. By
// default `autohide` is true, `new-button` is false, and `tabbar-timeouts` is `16:.:8:::4:+`.
//
//   URxvt.keysym.Control-Shift-T: tabbedex:new_tab
//   URxvt.keysym.Meta-1: tabbedex:goto_tab_1
//:META:DESCRIPTION:tabs, under the name of the third-party extension
//:META:PERMISSION:terminals to open a terminal for each tab
//:META:PERMISSION:window to place the tabs in the window, and to read their titles
//:META:PERMISSION:keys to take clicks on the bar and the keys for tabs
//:META:PERMISSION:input to pass keys from the bar to the current tab
//:META:PERMISSION:screen-read to notice output in hidden tabs
//:META:PERMISSION:screen-write to draw the bar
//:META:ACTION:new_tab:open a tab, in the folder of the current one
//:META:ACTION:next_tab:show the tab to the right
//:META:ACTION:prev_tab:show the tab to the left
//:META:ACTION:move_tab_left:move this tab to the left
//:META:ACTION:move_tab_right:move this tab to the right
//:META:ACTION:goto_tab_N:show tab number N; -1 is the last
//:META:ACTION:rename_tab:type a name for this tab; an empty one brings the title back
//:META:ACTION:kill_tab:close this tab

import type { Package, Terminal } from "dxvt";
import { addTabs, TAB_KEYS } from "./lib/tabs/tabs.ts";

export default function (term: Terminal, dxvt: Package): Promise<void> {
  return addTabs(term, dxvt, {
    keys: { ...TAB_KEYS, "S-Up": "rename_tab" },
    autohide: true,
    newButton: false,
    timeouts: "16:.:8:::4:+",
  });
}
