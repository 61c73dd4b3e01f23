// What `dxvt ext log` shows: a file for each extension, with one JSON object on each line.

import { canAccess, F_OK } from "../../../ffi/libc.ts";
import { isFile, isPipe } from "../../system/files.ts";
import { stateFolder } from "./folder.ts";

const VERSION = 1;
/** A file that has grown to this takes the place of the one before it. */
const MAX_BYTES = 256 * 1024;
const MAX_TEXT = 16 * 1024;
const SUFFIXES = [".old.jsonl", ".new.jsonl"];

type Environment = Readonly<Record<string, string>>;

/** One message. */
export interface Entry {
  /** As ISO 8601, in UTC. */
  readonly time: string;
  /** Whether something went wrong. If not, the extension printed it, or it is a mere note. */
  readonly error: boolean;
  readonly text: string;
}

function filesOf(folder: string, name: string): string[] {
  return SUFFIXES.map((suffix) => `${folder}/${encodeURIComponent(name)}${suffix}`);
}

/** Adds a message in one write, so that windows do not mix theirs. It never throws. */
export function keepEntry(env: Environment, name: string, text: string, error: boolean): void {
  const time = new Date().toISOString();
  const line = JSON.stringify({ version: VERSION, time, error, text: text.slice(0, MAX_TEXT) });
  try {
    const folder = stateFolder(env, "log");
    const [old, path] = filesOf(folder, name);
    if (isPipe(path)) return;
    if (!canAccess(folder, F_OK)) Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
    using file = Deno.openSync(path, { append: true, create: true, mode: 0o600 });
    file.writeSync(new TextEncoder().encode(`${line}\n`));
    if (file.seekSync(0, Deno.SeekMode.Current) > MAX_BYTES) Deno.renameSync(path, old);
  } catch {
    // It has gone to stderr too.
  }
}

function parseEntry(line: string): Entry[] {
  try {
    const { version, time, error, text } = JSON.parse(line);
    return version === VERSION ? [{ time: String(time), error, text: String(text) }] : [];
  } catch {
    // A full disk cuts a line short.
    return [];
  }
}

/** An extension's messages, oldest first. */
export function readEntries(env: Environment, name: string): Entry[] {
  return filesOf(stateFolder(env, "log"), name).filter(isFile)
    .flatMap((path) => Deno.readTextFileSync(path).split("\n").flatMap(parseEntry));
}

/** The extensions that have messages. */
export function loggedNames(env: Environment): string[] {
  const folder = stateFolder(env, "log");
  try {
    const names = Array.from(
      Deno.readDirSync(folder),
      ({ name }) => /(.*)\.\w+\.jsonl$/.exec(name),
    );
    return [...new Set(names.flatMap((match) => match ? decodeURIComponent(match[1]) : []))];
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw error;
  }
}
