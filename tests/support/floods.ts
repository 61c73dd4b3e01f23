// Hostile output: for each thing that a program can make a terminal hold or do, far too much of it.

import { deflateSync } from "node:zlib";
import { kitty, png, pngChunk, sixel } from "./images.ts";
import { startTerminal, type TestTerminal } from "./terminal.ts";

/** What opens the flood, and the part that is repeated, which may depend on its number. */
type Flood = [start: string, unit: string | ((index: number) => string)];

const HUGE = 2147483647;
const ST = "\x1b\\";
const MARGINS = "\x1b[?69h\x1b[2;79s\x1b[2;23r\x1b[2;2H";
const csis = (finals: string[], parameters = `${HUGE}`) =>
  finals.map((final) => `\x1b[${parameters}${final}`).join("");
const marks = (n: number) =>
  String.fromCharCode(...[0, 6, 12, 18].map((shift) => 0x300 + (n >> shift & 63)));
const dot = (keys: string) => kitty(`f=24,s=1,v=1,${keys}`, [1, 2, 3]);
const zeros = (mebibytes: number) => new Uint8Array(mebibytes << 20);

/** Made on demand, since some take a while. */
export const FLOODS: Record<string, () => Flood> = {
  "parameters": () => ["\x1b[", "1;"],
  "digits of a parameter": () => ["\x1b[", "9"],
  "intermediates": () => ["\x1b[", " "],
  "one title": () => ["\x1b]2;", "x"],
  "one clipboard text": () => ["\x1b]52;c;", "QUJD"],
  "one DCS": () => ["\x1bP+q", "41"],
  "one APC": () => ["\x1b_", "x"],
  "long OSCs": () => ["", `\x1b]52;c;${"QUJD".repeat(2e6)}${ST}`],
  "marks on one character": () => ["a", "\u0301"],
  "joined emoji": () => ["", "👨\u200d"],
  "distinct clusters": () => ["", (i) => `a${marks(i)}`],
  "distinct links": () => ["", (i) => `\x1b]8;;http://localhost/${i}${ST}x`],
  "long links": () => ["", (i) => `\x1b]8;;file:///${i}${"x".repeat(8000)}${ST}x`],
  "distinct styles":
    () => ["", (i) => `\x1b[4:3;58:2::${i >> 16 & 255}:${i >> 8 & 255}:${i & 255}mx`],
  "distinct characters": () => ["", (i) => String.fromCodePoint(0xe000 + i % 0x102000)],
  "titles": () => ["", (i) => `\x1b]0;${i}\x07`],
  "pushes on the stacks": () => [`\x1b]0;${"x".repeat(4000)}\x07`, "\x1b[22t\x1b[>1u\x1b[#{"],
  "colour changes": () => [
    "",
    (i) =>
      `\x1b]4;1;#${(i & 0xffffff).toString(16).padStart(6, "0")}\x07\x1b]11;${
        i & 1 ? "red" : "blue"
      }\x07`,
  ],
  "font changes": () => ["", (i) => `\x1b]50;xft:monospace:size=${8 + i % 9}\x07`],
  "clipboard writes": () => ["", "\x1b]52;c;QUJD\x07"],
  "bells": () => ["", "\x07"],
  "lines of text": () => ["", (i) => `${i} ${"lorem ipsum ".repeat(6)}\r\n`],
  "line feeds": () => ["", "\n"],
  "resets": () => ["", "\x1bc"],
  "screen switches": () => ["", "\x1b[?1049hx\x1b[?1049l"],
  "alignment patterns": () => ["", "\x1b#8"],
  "coloured erases": () => ["\x1b[41m", "\x1b[2J"],
  "synchronized updates": () => ["", "\x1b[?2026hx\x1b[?2026l"],
  "erases in changing colours": () => ["", "\x1b[41m\x1b[2J\x1b[42m\x1b[2J"],
  "huge repeats": () => ["", `x\x1b[${HUGE}b`],
  "huge moves": () => ["", csis([..."ABCDEFGIZ`ade"])],
  "huge edits": () => ["", `x${csis([..."@PXLMST"])}`],
  "huge edits within margins": () => [MARGINS, `x${csis([..."@PLMST", "'}", "'~", " @", " A"])}`],
  "huge rectangles": () => [
    "",
    `\x1b[65;1;1;${HUGE};${HUGE}$x${csis(["$z", "$r", "$t", "$v"], `1;1;${HUGE};${HUGE};1`)}`,
  ],
  "queries that are never read": () => ["", `\x1b[c\x1b[6n\x1b[>q\x1b]4;1;?\x07\x1bP$qm${ST}`],
  "one sixel": () => ["\x1bPq", `${"~".repeat(8000)}-`],
  "sixel repeats": () => ["\x1bPq", `!${HUGE}~$`],
  "huge empty sixels": () => ["", `\x1bPq"1;1;${HUGE};${HUGE}${ST}`],
  "huge drawn sixels": () => ["", sixel(8192, 1020)],
  "tall sixels": () => ["", `\x1bPq"1;1;1;${HUGE}${ST}`],
  "tiny sixels": () => ["", `\x1bP;1q~${ST}`],
  "text over sixels": () => ["", `\x1b[H${sixel(640, 300)}\x1b[H${"x\x1b[C".repeat(400)}`],
  "one kitty image": () => ["\x1b_Gf=100,m=1;", "QUJD"],
  "kitty chunks": () => [kitty("f=100,m=1"), kitty("m=1", zeros(1).subarray(0, 3072))],
  "largest kitty images": () => ["", kitty("a=T,f=24,s=4096,v=2048", zeros(24))],
  "kitty images": () => ["", (i) => dot(`i=${i + 1}`)],
  "kitty placements":
    () => [dot("i=1"), (i) => kitty(`a=p,i=1,p=${i + 1},U=${i & 1},c=9,r=20,C=1`)],
  "huge kitty placements": () => [dot("i=1"), kitty(`a=p,i=1,c=${HUGE},r=${HUGE}`)],
  "kitty deletions": () => ["", dot("a=T,i=1") + kitty("a=d,d=A") + kitty("a=d,d=R,y=99")],
  "zlib bombs": () => ["", kitty("a=T,o=z,s=4096,v=2048", deflateSync(zeros(32)))],
  "PNG bombs": () => ["", kitty("a=T,f=100", png(4096, 2047, zeros(32).subarray(0, 16385 * 2047)))],
  "PNG text bombs": () => {
    const text = pngChunk("zTXt", Buffer.concat([Buffer.from("k\0\0"), deflateSync(zeros(7))]));
    return ["", kitty("a=T,f=100", png(1, 1, new Uint8Array(5), ...Array(100).fill(text)))];
  },
};

/** About `size` bytes of a flood, and then what ends any string that is still open. */
export function floodBytes(name: string, size: number): Buffer {
  const [start, unit] = FLOODS[name]();
  const parts = [Buffer.from(start)];
  for (let length = 0, index = 0; length < size; length += parts.at(-1)!.length) {
    let text = "";
    while (text.length < Math.min(1 << 16, size / 100)) {
      text += typeof unit === "string" ? unit : unit(index++);
    }
    parts.push(Buffer.from(text));
  }
  return Buffer.concat([...parts, Buffer.from(ST)]);
}

/** Opens a terminal whose program never reads its input. */
export async function startDeafTerminal(): Promise<TestTerminal> {
  const command = ["sh", "-c", "stty raw -echo; echo deaf; exec sleep 9999"];
  const terminal = await startTerminal({ command, resources: { saveLines: 10000 } });
  await terminal.waitForText("deaf");
  return terminal;
}

/** Prints a flood, and waits until the terminal shows ordinary text again. */
export async function pour(terminal: TestTerminal, flood: Uint8Array): Promise<void> {
  const marker = `recovered ${crypto.randomUUID()}`;
  await terminal.child.print(flood);
  await terminal.child.print(`\x1bc${marker}`);
  await terminal.waitForText(marker);
}
