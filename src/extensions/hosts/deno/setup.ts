// What a sandbox is started with: above all, its Deno permissions.

import type { ScopeSet } from "../../trust/scopes.ts";
import { entryOf, type Snapshot } from "../../trust/snapshot.ts";
import { HostFd } from "../wire.ts";

/** The code to run: a module and the files that it may import, or the body of a function. */
export interface Source {
  readonly url?: string;
  readonly files?: readonly string[];
  readonly code?: string;
}

/** What the host process is told, on its command line. */
export interface HostSetup {
  readonly name: string;
  readonly permissions: Deno.PermissionOptionsObject;
  /** The variables that were set only to start the host. */
  readonly hidden?: readonly string[];
}

/** The source that is exactly a snapshot's files. */
export function sourceOf(snapshot: Snapshot): Source {
  return {
    url: `file://${entryOf(snapshot).split("/").map(encodeURIComponent).join("/")}`,
    files: snapshot.files.map((file) => `${snapshot.root}/${file}`),
  };
}

/** Gives the worker its scopes, its own files and its pipes, and nothing else. */
export function hostSetup(name: string, scopes: ScopeSet, { files = [] }: Source): HostSetup {
  const plus = (held: boolean | string[], paths: readonly string[]) =>
    held === true || [...held || [], ...paths];
  const pipe = (fd: number): string => `/dev/fd/${fd}`;
  return {
    name,
    permissions: {
      read: plus(scopes.permission("read"), [
        ...files,
        pipe(HostFd.fromTerminal),
        pipe(HostFd.bell),
      ]),
      write: plus(scopes.permission("write"), [pipe(HostFd.toTerminal)]),
      net: scopes.permission("net"),
      run: scopes.permission("run"),
      env: scopes.permission("env"),
      sys: scopes.has("sys"),
      ffi: false,
      import: false,
    },
  };
}
