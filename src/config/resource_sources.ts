// Gathers resource lines from the places that urxvt reads, in its order: later ones win.

import { canAccess, F_OK } from "../../ffi/libc.ts";
import { xlib } from "../../ffi/xlib.ts";
import { readableName, realPath } from "../system/current_folder.ts";
import { preprocess } from "./preprocessor.ts";
import {
  decodeFile,
  type Environment,
  legacyEncoding,
  type Line,
  splitLines,
} from "./resource_text.ts";
import { readRootProperty, xrdbSymbols } from "./server_resources.ts";

/** Where one terminal's resources come from. */
export interface ResourceHost {
  /** The terminal's own environment, which in a daemon is its client's. */
  readonly env: Environment;
  /** Where relative paths in that environment start; by default, the process's folder. */
  readonly cwd?: string;
  /** Xlib's `Display *`. With null, only files are read. */
  readonly display: Deno.PointerValue;
  /** Takes one line, without the program's name. */
  warn(message: string): void;
}

const MAX_FILE_BYTES = 16 << 20;

/** Files that include each other twice over would otherwise be read without end. */
const MAX_INCLUDES = 200;

/** A line that urxvt may take something from, and one that only dxvt does. */
const FOR_URXVT = /^\s*(\*|u?rxvt[.*])/i;
const FOR_DXVT = /^\s*dxvt[.*]/i;

/** Every resource line for a terminal, ending with its `-xrm` lines. `remark` hears what is left out. */
export function gatherResourceLines(
  host: ResourceHost,
  xrmLines: readonly string[],
  remark: (message: string) => void,
): Line[] {
  const { env, display } = host;
  const files = new ResourceFiles(host);
  const under = (folder: string | undefined, name: string): Line[] =>
    folder ? files.plain(`${folder}/${name}`) : [];
  const property = (name: string, ofScreenZero: boolean): Line[] | undefined => {
    if (display === null) return undefined;
    const bytes = readRootProperty(display, ofScreenZero ? 0 : xlib.XDefaultScreen(display), name);
    return bytes && splitLines(decodeFile(bytes, legacyEncoding(env)), () => name);
  };
  const xdefaults = under(env.HOME, ".Xdefaults");
  /** urxvt never reads this file itself: beside a ~/.Xdefaults that is in use, it is a leftover. */
  const xresources = (path: string): Line[] => {
    const superseded = xdefaults.some(({ text }) => FOR_URXVT.test(text)) && !files.hasRead(path);
    const lines = files.preprocessed(path);
    if (!superseded) return lines;
    if (lines.some(({ text }) => FOR_URXVT.test(text))) {
      remark(`${path}: only its Dxvt lines count, since ~/.Xdefaults is in use; load it with xrdb`);
    }
    return lines.filter(({ text }) => FOR_DXVT.test(text));
  };
  return [
    under(env.XAPPLRESDIR, "URxvt"),
    under(env.XAPPLRESDIR, "Dxvt"),
    xdefaults,
    property("RESOURCE_MANAGER", true) ??
      (env.HOME ? xresources(`${env.HOME}/.Xresources`) : []),
    property("SCREEN_RESOURCES", false) ?? [],
    env.XENVIRONMENT
      ? files.plain(env.XENVIRONMENT)
      : under(env.HOME, `.Xdefaults-${Deno.hostname()}`),
    xrmLines.flatMap((text) => splitLines(text, () => "-xrm")),
  ].flat();
}

/** Reads files and what they include. */
class ResourceFiles {
  readonly #host: ResourceHost;
  /** The files being read, the innermost last. */
  readonly #open: string[] = [];
  readonly #seen: string[] = [];
  #includes = 0;

  constructor(host: ResourceHost) {
    this.#host = host;
  }

  /** A file as Xlib reads it: of the `#` lines, only `#include` means anything. */
  plain(path: string): Line[] {
    const result: Line[] = [];
    const follow = (lines: readonly Line[]): void => {
      for (const line of lines) {
        const name = /^\s*#\s*include\s*"(.+)"/.exec(line.text)?.[1];
        if (name) this.#include(name, line, follow);
        else result.push(line);
      }
    };
    this.#read(path, undefined, follow);
    return result;
  }

  /** A file as xrdb reads it. */
  preprocessed(path: string): Line[] {
    let result: Line[] = [];
    this.#read(path, undefined, (lines) => {
      result = preprocess(lines, xrdbSymbols(this.#host.display), {
        include: (name, from, use) => this.#include(name, from, use),
        exists: (name) => canAccess(this.#pathOf(name), F_OK),
        warn: (message) => this.#host.warn(message),
      });
    });
    return result;
  }

  /** Whether that file has been read already, under any name. */
  hasRead(path: string): boolean {
    return canAccess(path, F_OK) &&
      this.#seen.map(realPath).includes(realPath(path));
  }

  #include(name: string, from: Line, use: (lines: readonly Line[]) => void): void {
    if (++this.#includes > MAX_INCLUDES) {
      if (this.#includes > MAX_INCLUDES + 1) return;
      return this.#host.warn(`${from.source}: too many #includes; does ${name} include itself?`);
    }
    this.#read(this.#pathOf(name), from, use);
  }

  /** The file that the one being read means by `name`. */
  #pathOf(name: string): string {
    const folder = this.#open[this.#open.length - 1].replace(/[^/]*$/, "");
    const path = name.replace(/^~(?=\/)/, () => this.#host.env.HOME ?? "~");
    return path.startsWith("/") ? path : folder + path;
  }

  /** A missing file is worth a warning only if a line, `from`, asked for it. */
  #read(path: string, from: Line | undefined, use: (lines: readonly Line[]) => void): void {
    const { cwd } = this.#host;
    if (cwd !== undefined && !path.startsWith("/")) path = `${cwd}/${path}`;
    if (!from && !canAccess(path, F_OK)) return;
    let bytes: Uint8Array;
    try {
      using file = readableName(path);
      // Reading a FIFO or /dev/zero would hold up every terminal of a daemon.
      const { isFile, size } = Deno.statSync(file.path);
      if (path === "/dev/null") return;
      if (!isFile || size > MAX_FILE_BYTES) throw new Error("not a plain file of at most 16 MB");
      bytes = Deno.readFileSync(file.path);
    } catch (error) {
      const reason = (error as Error).message.replace(/ \(os error.*/s, "");
      return this.#host.warn(`${from ? `${from.source}: ` : ""}cannot read ${path}: ${reason}`);
    }
    this.#seen.push(path);
    this.#open.push(path);
    use(splitLines(decodeFile(bytes, legacyEncoding(this.#host.env)), (row) => `${path}:${row}`));
    this.#open.pop();
  }
}
