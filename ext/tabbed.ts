// Puts several terminals in one window, under a bar that shows their titles. A hidden tab is marked
// with `*` after output and `!` after a bell. A tab closes with its shell, and the window with its
// last tab. Each tab runs the same command line. A change of its font keeps the window's size.
//
// Shift-Down or a click on `[NEW]` opens a tab. Shift-Left, Shift-Right, a click or the wheel
// switch tabs, and Ctrl-Left and Ctrl-Right move the current one.
//
// Its resources are URxvt.tabbed.NAME. A colour is a palette index, -1 for the default background,
// -2 for the foreground, or any that X knows; before a text colour there may be `bold`, `italic`,
// `blink`, `underline` and `reverse-video`. Besides the four below there are:
//
// - `font`, `boldFont`, `letterSpace`, `lineSpace`, `background`, `foreground`, `color0` to
//   `color15`: the bar's own
// - `autohide`: true hides the bar while there is one tab
// - `new-button`: false leaves out `[NEW]`
// - `title`: false shows numbers without titles
// - `tab-numbers`: false shows titles without numbers
// - `title-fg`, `title-bg`: the colours of the current tab's title
// - `bell-fg`, `bell-bg`: those of a hidden tab whose bell has rung
// - `bell-tab-fg`, `bell-tab-bg`: those of the current tab's number, for `bell-timeout` seconds (1)
//   after its bell
// - `tabbar-timeouts`: the marks of older output; with `16:.:4:+`, the `*` becomes `+` after 4
//   seconds of quiet and `.` after 16; a pair such as `()` goes around the tab
// - `tab-arguments`: what each tab gets in place of the window's `-e`, quoted as for a shell. `%e`
//   is that `-e` with its command, `%E` the command or the shell, `%n` the number of tabs so far,
//   `%~` your home, `%p` always -1, and `%%` a percent sign. So are the arguments of `new_tab`
// - `perl-ext-blacklist`: extensions that the tabs do not load, with commas
// - `reopen-on-close`: true opens a new tab when the last one closes, unless that one ended by
//   itself within a second
// - `no-tabbedex-keys`: true binds none of the keys above
// - `disable-shift-down`: true opens a tab on Ctrl-Shift-N instead
//
// With `mapAlert`, a bell brings its tab to the front. A program can name its tab, and keep a row
// such as a status line from counting as output: 1 is the top one, -1 the bottom one, 0 none.
//
//   printf '\e]777;tabbedex;set_tab_name;%s\a' mail
//   printf '\e]777;tabbedex;ignore_line_activity;-1\a'
//
// Some third-party versions have tabcmds, session and active-fg. These get a warning.
//:META:DESCRIPTION:tabs
//:META:RESOURCE:tabbar-fg:string:the tab bar's text colour (3)
//:META:RESOURCE:tabbar-bg:string:the tab bar's background colour (0)
//:META:RESOURCE:tab-fg:string:the current tab's text colour (0)
//:META:RESOURCE:tab-bg:string:the current tab's background colour (1)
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
  return addTabs(term, dxvt, { keys: TAB_KEYS, autohide: false, newButton: true, timeouts: "" });
}
