// The desktop entry, by which menus and launchers find dxvt.

/** The text of dxvt.desktop. By default it expects `dxvt` on the PATH, and no icon of ours. */
export function desktopFile(program = "dxvt", icon = "utilities-terminal"): string {
  const value = (text: string): string => text.replaceAll("\\", "\\\\");
  const word = /^[\w./-]+$/.test(program)
    ? program
    : `"${program.replace(/["`$\\]/g, "\\$&").replaceAll("%", "%%")}"`;
  return `[Desktop Entry]
Type=Application
Name=dxvt
GenericName=Terminal
Comment=Use the command line
TryExec=${value(program)}
Exec=${value(word)}
Icon=${icon}
Terminal=false
Categories=System;TerminalEmulator;
Keywords=shell;prompt;command;rxvt;urxvt;
StartupNotify=true
StartupWMClass=dxvt
X-TerminalArgExec=-e
X-TerminalArgTitle=-title
X-TerminalArgDir=-cd
X-TerminalArgHold=-hold`;
}

/** The icon: a prompt and a cursor on a dark screen. */
export const ICON =
  `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64" viewBox="0 0 64 64">
  <rect x="3" y="7" width="58" height="50" rx="7" fill="#8894a3"/>
  <rect x="5" y="9" width="54" height="46" rx="5" fill="#1d2430"/>
  <path d="M14 22l3-3 13 13-13 13-3-3 10-10z" fill="#6fd08c"/>
  <rect x="33" y="40" width="17" height="4" fill="#e8edf2"/>
</svg>`;
