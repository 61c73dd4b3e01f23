// Links, the clipboard, and what a shell tells of its folder and its prompts.

import type { Emulator } from "../emulator.ts";
import { ROW_OUTPUT, ROW_OUTPUT_END, ROW_PROMPT } from "../grid/row.ts";
import type { SelectionName } from "../host.ts";
import { MAX_LINK_LENGTH, MAX_NAME_LENGTH } from "../limits.ts";
import { decodeUtf8 } from "../parser/collector.ts";
import { type Handler, osc } from "../parser/handler.ts";
import { replyOsc, withoutControls } from "./reply.ts";

/** The two parts of an OSC's text, around its first semicolon. */
function halves(text: string): [string, string] | undefined {
  const at = text.indexOf(";");
  return at < 0 ? undefined : [text.slice(0, at), text.slice(at + 1)];
}

function hyperlink({ pen, extras }: Emulator, text: string): void {
  // A link that is too long still ends the one before it.
  const [options, link] = text.length <= MAX_LINK_LENGTH && halves(withoutControls(text)) ||
    ["", ""];
  const id = options && /(?:^|:)id=([^:]*)/.exec(options)?.[1] || "";
  pen.attrs = extras.attach(pen.attrs, extras.underlineColor(pen.attrs), link, id);
}

/** Takes short texts, since a new buffer costs far more than decoding them does. */
let scratch: Uint8Array | undefined;

/** The text that is base64 up to its padding; for anything else "", which clears a selection. */
function fromBase64(data: string): string {
  const padding = data.indexOf("=");
  const digits = padding < 0 ? data : data.slice(0, padding);
  scratch ??= new Uint8Array(1024);
  const bytes = digits.length <= scratch.length ? scratch : new Uint8Array(digits.length);
  try {
    return decodeUtf8(bytes, bytes.setFromBase64(digits).written);
  } catch {
    return "";
  }
}

function clipboard(vt: Emulator, text: string, _code: number, terminator: string): void {
  const [letters, data] = halves(text) ?? [];
  if (letters === undefined || data === undefined || !/^[cpqs0-7]{0,12}$/.test(letters)) return;
  // Programs that name no selection (tmux) mean the clipboard; xterm takes it for the primary.
  const names: SelectionName[] = [];
  if (/^$|[ps]/.test(letters)) names.push("primary");
  if (/^$|[cs]/.test(letters)) names.push("clipboard");
  if (data === "?") {
    const { insecure, clipboardRead } = vt.settings;
    if (!(insecure || clipboardRead) || vt.muted || names.length === 0) return;
    vt.host.readSelection?.(names.at(-1)!, (selected) => {
      const encoded = new TextEncoder().encode(selected).toBase64();
      replyOsc(vt, `52;${letters || "s0"};${encoded}`, terminator);
    });
    return;
  }
  const selected = fromBase64(data);
  for (const name of names) vt.host.setSelection?.(name, selected);
}

function directory(vt: Emulator, url: string): void {
  if (url === "") vt.directory = undefined;
  const match = url.length <= 3 * MAX_NAME_LENGTH &&
    /^(file|kitty-shell-cwd):\/\/([^/]*)(\/.*)$/.exec(url);
  if (!match) return;
  const unescape = (escapes: string) => decodeUtf8(Uint8Array.fromHex(escapes.replaceAll("%", "")));
  const path = match[1] === "file" ? match[3].replace(/(?:%[0-9a-f]{2})+/gi, unescape) : match[3];
  if (!path.includes("\0")) vt.directory = { host: match[2], path };
}

function promptMark(vt: Emulator, text: string): void {
  const { screen, cursor } = vt;
  const mark = (row: number, flag: number) => screen.setFlags(row, flag, flag);
  const kind = text.split(";", 1)[0];
  // A secondary or right-hand prompt is no place to jump to.
  if ((kind === "A" || kind === "P") && !/;k=[scr]/.test(text)) mark(cursor.row, ROW_PROMPT);
  else if (kind === "C") mark(cursor.row, ROW_OUTPUT);
  else if (kind === "D" && cursor.col === 0) mark(cursor.row, ROW_OUTPUT_END);
  // Output without a last newline ends with the cursor's row.
  else if (kind === "D" && cursor.row < vt.rows - 1) mark(cursor.row + 1, ROW_OUTPUT_END);
}

/** The family's handlers. */
export const shellHandlers = (): Handler[] => [
  osc("7 ; Pt", "", "Tell the shell's folder, as a `file:` URL", directory),
  osc("8 ; Pp ; Pt", "", "Start a link, or with no target end it; `Pp` may hold `id=`", hyperlink),
  osc(
    "52 ; Pc ; Pd",
    "",
    "Set the clipboard (`c`), the primary selection (`p`) or both (`s`, nothing) from base64; " +
      "with `?`, report it (`-insecure` or `clipboardRead`)",
    clipboard,
  ),
  osc(
    "133 ; Pt",
    "",
    "Mark a prompt (`A`), and the start (`C`) and end (`D`) of output",
    promptMark,
  ),
];
