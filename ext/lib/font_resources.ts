// Makes a font size last: in the X server's resources, and in ~/.Xresources.

import type { Package, Terminal } from "dxvt";
import type { Fonts } from "./font_size.ts";
import { reasonOf } from "./notice.ts";

/** Resource text with the terminal's font lines set to `fonts`. Missing ones are added at the end. */
export function withFonts(text: string, fonts: Fonts, instance: string): string {
  const owners = ["Dxvt", "URxvt", "urxvt", "Rxvt", instance];
  const missing = new Set(Object.keys(fonts));
  const edited = text.replace(
    /^([ \t]*([\w-]+)[.*]+(\w+)[ \t]*:[ \t]*)(?:.*\\\r?\n)*.*/gm,
    (line, start: string, owner: string, name: string) => {
      if (!owners.includes(owner) || !Object.hasOwn(fonts, name)) return line;
      missing.delete(name);
      return start + fonts[name];
    },
  );
  const added = [...missing].map((name) => `URxvt.${name}: ${fonts[name]}\n`).join("");
  return edited + (added && /[^\n]$/.test(edited) ? "\n" : "") + added;
}

/** Has new terminals start with `fonts`; with `save`, after the next login too. Warns if it fails. */
export async function publishFonts(
  term: Terminal,
  dxvt: Package,
  fonts: Fonts,
  save: boolean,
): Promise<void> {
  async function xrdb(args: string[], input?: string): Promise<string> {
    const { code, stdout, stderr } = await term.execCapture(["xrdb", ...args], input);
    if (code !== 0) throw new Error(`xrdb failed: ${stderr.trim()}`);
    return stdout;
  }

  try {
    if (save) saveFonts(`${term.env.HOME}/.Xresources`, fonts, dxvt.RESNAME);
    const loaded = await xrdb(["-query"]);
    // Once the server holds any resource, no terminal reads the user's files any more.
    if (loaded === "" && save) return;
    if (loaded === "") throw new Error("the X server holds no resources; load yours with xrdb");
    const before = new Set(loaded.split("\n"));
    const changed = withFonts(loaded, fonts, dxvt.RESNAME).split("\n").filter((l) =>
      !before.has(l)
    );
    await xrdb(["-nocpp", "-merge"], `${changed.join("\n")}\n`);
  } catch (error) {
    dxvt.warn(`cannot keep the font size: ${reasonOf(error)}`);
  }
}

/** Writes in place, since the file is often a link into a repository. */
function saveFonts(path: string, fonts: Fonts, instance: string): void {
  using file = Deno.openSync(path, { read: true, write: true, create: true });
  if (!file.statSync().isFile) throw new Error(`${path} is not a plain file`);
  // One character a byte, so that a file in any encoding keeps its other lines as they are.
  const asText = (bytes: Uint8Array) => Array.from(bytes, (b) => String.fromCharCode(b)).join("");
  const encoded = Object.entries(fonts)
    .map(([name, list]) => [name, asText(new TextEncoder().encode(list))]);
  const text = withFonts(asText(Deno.readFileSync(path)), Object.fromEntries(encoded), instance);
  const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
  for (let written = 0; written < bytes.length;) written += file.writeSync(bytes.subarray(written));
  file.truncateSync(bytes.length);
}
