// The desktop entry, by which menus and launchers find dxvt.

/** The text of dxvt.desktop. It expects `dxvt` on the PATH. */
export const DESKTOP_FILE = `[Desktop Entry]
Type=Application
Name=dxvt
GenericName=Terminal
Comment=Use the command line
TryExec=dxvt
Exec=dxvt
Icon=utilities-terminal
Terminal=false
Categories=System;TerminalEmulator;
Keywords=shell;prompt;command;rxvt;urxvt;
StartupNotify=true
StartupWMClass=dxvt
X-TerminalArgExec=-e
X-TerminalArgTitle=-title
X-TerminalArgDir=-cd
X-TerminalArgHold=-hold`;
