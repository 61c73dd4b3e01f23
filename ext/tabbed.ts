// Puts several terminals in one window, under a bar that shows their titles. A hidden tab is marked
// with * after output and ! after a bell. A tab closes with its shell, the window with its last tab.
//
// Shift-Down or a click on [NEW] opens a tab. Shift-Left, Shift-Right, a click or the wheel switch
// tabs, and Ctrl-Left and Ctrl-Right move the current one.
//
//   URxvt.tabbed.tabbar-fg: 3         the bar's colours, as palette indices;
//   URxvt.tabbed.tabbar-bg: 0         -1 is the default background, -2 the foreground
//   URxvt.tabbed.tab-fg: 0            the current tab's
//   URxvt.tabbed.tab-bg: 1
//   URxvt.tabbed.font: 9x15           the bar's own font; also its colours and spacing
//   URxvt.tabbed.autohide: true       no bar while there is one tab
//   URxvt.tabbed.new-button: false    no [NEW]
//   URxvt.tabbed.title: false         numbers without titles
//   URxvt.tabbed.no-tabbedex-keys: true    none of the keys above
//:META:DESCRIPTION:tabs
//:META:RESOURCE:tabbar-fg:string:the tab bar's text colour (3)
//:META:RESOURCE:tabbar-bg:string:the tab bar's background colour (0)
//:META:RESOURCE:tab-fg:string:the current tab's text colour (0)
//:META:RESOURCE:tab-bg:string:the current tab's background colour (1)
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

export default function (term: Terminal, dxvt: Package): void {
  addTabs(term, dxvt, TAB_KEYS);
}
