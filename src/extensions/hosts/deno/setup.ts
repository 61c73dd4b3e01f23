// What a sandbox is started with: above all, its Deno permissions.

import { CODE_FOLDER } from "../../../system/launch.ts";
import type { Runtime } from "../fence/reach.ts";
import type { ScopeSet } from "../../trust/scopes.ts";
import type { Source } from "../line.ts";

/** What Deno needs of the fence. The compiled product imports any file that the kernel lets it. */
export const DENO: Runtime = {
  files: Deno.build.standalone ? [] : [CODE_FOLDER],
  procFiles: ["statm", "maps"],
  widens: Deno.build.standalone ? ["write"] : ["read", "write"],
};

/** What the host process is told, on its command line. */
export interface HostSetup {
  /** It is there for whoever lists the processes. */
  readonly name: string;
  readonly permissions: Deno.PermissionOptionsObject;
  /** The variables that were set only to start the host. */
  readonly hidden?: readonly string[];
}

/** Gives the workers their scopes and their own files, and nothing else. */
export function hostSetup(name: string, scopes: ScopeSet, { files = [] }: Source): HostSetup {
  const read = scopes.permission("read");
  return {
    name,
    permissions: {
      read: read === true || [...read || [], ...files],
      write: scopes.permission("write"),
      net: scopes.permission("net"),
      run: scopes.permission("run"),
      env: scopes.permission("env"),
      sys: scopes.has("sys"),
      ffi: false,
      import: false,
    },
  };
}
