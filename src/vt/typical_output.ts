// A sample of output that takes every common way through the emulator. V8 compiles only the ways
// that it has seen taken, and starts over when it meets another.

const ESC = "\x1b";
const CSI = "\x1b[";

const PROSE = "The words of a line, which are about as many as a line of prose has. ";

/** Characters that need no fallback font, as a wide blank does not; then also other scripts. */
const SCRIPTS = {
  latin: "café ‘a’ ─│█ \u3000a\u3000",
  any: "café слово 漢字 e\u0301 😀 \u2764\ufe0f 👩\u200d💻 ‘a’─ 한漢",
};

// deno-fmt-ignore
const STYLES = [
  "", "0", "1", "01;34", "0;1", "4", "7", "22", "23", "24", "27", "29", "31", "42", "39;49",
  "91;101", "38;5;130", "48;5;17", "38;2;10;20;30;48;2;40;50;60", "4:3", "00",
];

const STYLED = STYLES.map((style) => `${CSI}${style}m${CSI}Kword `).join("") + `${CSI}m`;

/** Every character of ASCII, each in colours of its own, which is painted in another way. */
const RAINBOW = Array.from(
  { length: 94 },
  (_, i) => `${CSI}38;5;${i};48;5;${160 + i}m${String.fromCharCode(0x21 + i)}`,
).join("");

/** What commands print: lines that scroll, in colours. */
function lines(unicode: string): string {
  return `${PROSE}\r\n${STYLED}\r\n\tx\ty\b\r\r\n${unicode.repeat(4)}\r\n\r\n` +
    `${CSI}32m${unicode}${CSI}m\r\n${PROSE.repeat(3)}\r\nx${unicode.at(-1)!.repeat(45)}\r\n`;
}

/** Lines of which most scroll away unseen, first inside margins. */
function flood(rows: number, unicode: string): string {
  const styled = `${CSI}1;31m${CSI}K\tword${CSI}m\t${unicode}\t${CSI}32m${PROSE}${CSI}0m.\r\r\n`;
  const wrapped = `${PROSE.repeat(2)}\r\nx${unicode.at(-2)!.repeat(80)}${
    unicode.at(-1)!.repeat(81)
  }\r\n`;
  const short = "123\r\n".repeat(2 * rows);
  return `${CSI}2;${rows}r${CSI}${rows}H${short}${CSI}r${CSI}${rows}H${styled.repeat(rows)}` +
    `${short}${CSI}1m${wrapped}${CSI}m${wrapped}${short}`;
}

/** What a full-screen program does to one row, and around it. */
function edits(row: number, unicode: string): string {
  const at = (col: number): string => `${CSI}${row};${col}H`;
  return `${CSI}?25l${at(1)}${unicode}${at(4)}x${at(13)}y${at(12)}\u00e9${at(999)}z${
    at(9)
  }${CSI}1K` +
    `${ESC}(0lqqk${ESC}(B${CSI}44m${CSI}2K${
      at(3)
    }word${CSI}K${CSI}5X${CSI}m${CSI}3C${CSI}D${CSI}A${CSI}B` +
    `${CSI}7G${CSI}${row}dword${
      at(2)
    }${CSI}2P${CSI}2@${CSI}K${CSI}2K${ESC}7${ESC}8${CSI}?12l${CSI}?25h`;
}

/** A move before every few characters. */
function moves(rows: number): string {
  const move = (i: number): string =>
    `${CSI}${`${1 + i % rows}`.padStart(i % 4, "0")};${`${1 + i * 7 % 80}`.padStart(i % 5, "0")}H`;
  return Array.from({ length: 24 }, (_, i) => move(i) + "word".slice(i % 4)).join("");
}

/** Scrolling inside margins, both ways. */
function region(top: number, bottom: number): string {
  return `${CSI}${top};${bottom}r${CSI}${bottom}H${PROSE}\r\n${CSI}2S${CSI}${top}H${ESC}M${CSI}L` +
    `${CSI}2M${CSI}T${CSI}r`;
}

/**
 * A few KB for a screen of this many rows, at least 8, in pieces that each leave something else to
 * paint. It may be repeated.
 */
export function typicalOutput(rows: number, scripts: keyof typeof SCRIPTS): string[] {
  const unicode = SCRIPTS[scripts];
  const fullScreen = [
    `${CSI}H${CSI}2J${lines(unicode)}`,
    `${CSI}H\n${edits(1, unicode)}${edits(rows, unicode)}${CSI}4H${STYLED}`,
    `${CSI}4Hx${CSI}40Gx${CSI}2H${unicode}${moves(rows)}${CSI}1;3mWjf${CSI}m`,
    `${region(2, rows - 1)}${region(1, rows - 1)}${region(2, 3)}`,
    `${CSI}3H${CSI}J${CSI}44m${CSI}J${CSI}m${CSI}${rows}H`,
  ];
  return [
    `${CSI}?1049h`,
    ...fullScreen,
    `${lines(unicode)}${CSI}?1049l${ESC}]2;\x07${CSI}6n${CSI}1\x18${ESC}\x18`,
    ...fullScreen,
    `${RAINBOW}${CSI}m\r\n`,
    flood(rows, unicode),
  ];
}
