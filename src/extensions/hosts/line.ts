// What a kind of host has to give: a line from one terminal to an extension's code.

import type { Loop } from "../../system/loop.ts";
import type { ScopeSet } from "../trust/scopes.ts";
import type { Snapshot } from "../trust/snapshot.ts";
import type { Host } from "./host.ts";
import type { Modules } from "./wire.ts";

/** A Perl file, as it was hashed. */
export interface PerlSource {
  /** What errors call it. */
  readonly path: string;
  readonly text: Uint8Array;
}

/** The code to run: a module and the files that it may import, the body of a function, or Perl. */
export interface Source {
  readonly perl?: PerlSource;
  readonly url?: string;
  readonly files?: readonly string[];
  /** The bytes that were hashed, of those files that can be imported. A host loads no others. */
  readonly modules?: Modules;
  readonly hash?: string;
  readonly code?: string;
}

const MODULE = /\.([cm]?[jt]sx?|json|wasm)$/;
/** With this, any file can be imported. */
const RAW_IMPORT = /\btype["']?\s*:\s*["'](text|bytes)/;

/** The source that is exactly a snapshot's files. */
export function sourceOf({ root, files, contents, hash, perl }: Snapshot): Source {
  const paths = files.map((file) => `${root}/${file}`);
  if (perl) return { perl: { path: paths[0], text: contents[0] }, files: paths, hash };
  const urls = paths.map((path) => `file://${path.split("/").map(encodeURIComponent).join("/")}`);
  const all = urls.map((url, index) => [url, contents[index]] as const);
  const modules = all.filter(([url], index) => index === 0 || MODULE.test(url));
  const raw = modules.some(([, bytes]) => RAW_IMPORT.test(new TextDecoder().decode(bytes)));
  return { url: urls[0], files: paths, modules: Object.fromEntries(raw ? all : modules), hash };
}

/** What a line is wanted for. */
export interface LineRequest {
  readonly loop: Loop;
  /** The terminal's environment. */
  readonly env: Readonly<Record<string, string>>;
  /** That of its child, which also names the display and the window. */
  childEnv?(): Record<string, string>;
  /** The folder that it started in. */
  readonly cwd?: string;
  readonly name: string;
  readonly scopes: ScopeSet;
  readonly source: Source;
  /** Asks for a host that serves no other terminal. */
  readonly apart?: boolean;
}

/** Our ends of the pipes of wire.ts, which do not block. Disposing of it closes them. */
export interface Line extends Disposable {
  readonly host: Host;
  readonly from: number;
  readonly to: number;
  /** For a host that cannot wait on `to` itself. */
  readonly bell?: number;
  /** What to load, for a host that takes other than a `WorkerSetup`. It gets the facts too. */
  readonly setup?: object;
  /** Whether it can wait for a program or the network only by blocking, and may well do so. */
  readonly mayBlock?: boolean;
}

/** A kind of host. It starts a process if it needs one, and throws one line if it cannot. */
export type OpenLine = (request: LineRequest) => Line;
