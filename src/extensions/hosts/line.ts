// What a kind of host has to give: a line from one terminal to an extension's code.

import type { Loop } from "../../system/loop.ts";
import type { ScopeSet } from "../trust/scopes.ts";
import { entryOf, type Snapshot } from "../trust/snapshot.ts";
import type { Host } from "./host.ts";

/** The code to run: a module and the files that it may import, or the body of a function. */
export interface Source {
  readonly url?: string;
  readonly files?: readonly string[];
  readonly hash?: string;
  readonly code?: string;
}

/** The source that is exactly a snapshot's files. */
export function sourceOf(snapshot: Snapshot): Source {
  return {
    url: `file://${entryOf(snapshot).split("/").map(encodeURIComponent).join("/")}`,
    files: snapshot.files.map((file) => `${snapshot.root}/${file}`),
    hash: snapshot.hash,
  };
}

/** What a line is wanted for. */
export interface LineRequest {
  readonly loop: Loop;
  /** The terminal's environment. */
  readonly env: Readonly<Record<string, string>>;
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
}

/** A kind of host. It starts a process if it needs one, and throws one line if it cannot. */
export type OpenLine = (request: LineRequest) => Line;
