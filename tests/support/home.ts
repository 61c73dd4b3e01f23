// A private HOME, so that no test sees the user's configuration or another test's.

import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { allProcesses, readProc, signalIfAlive, toBytes } from "./process.ts";

/** Every HOME shares one cache, so that the runtime is unpacked and the source compiled once. */
const SHARED_CACHE = new URL("../../dist/test-cache", import.meta.url);

/** Contents by path below HOME. A file that starts with `#!` is made executable. */
export type Files = Record<string, string | Uint8Array>;

/** A temporary folder. Disposing of it ends the processes that have it as HOME, and removes it. */
export class Home {
  readonly path: string = Deno.makeTempDirSync({ prefix: "dxvt-test-" });

  constructor(files: Files) {
    Deno.mkdirSync(SHARED_CACHE, { recursive: true });
    Deno.symlinkSync(SHARED_CACHE, `${this.path}/.cache`);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  /** Writes a file, with the folders above it, and gives its full path. */
  write(name: string, content: string | Uint8Array): string {
    const path = `${this.path}/${name}`;
    const isScript = typeof content === "string" && content.startsWith("#!");
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeFileSync(path, toBytes(content), { mode: isScript ? 0o755 : 0o644 });
    return path;
  }

  /** A file's text, or undefined while there is no such file. */
  read(name: string): string | undefined {
    try {
      return Deno.readTextFileSync(`${this.path}/${name}`);
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return undefined;
      throw error;
    }
  }

  [Symbol.dispose](): void {
    for (const pid of allProcesses()) {
      const env = readProc(pid, "environ").split("\0");
      if (env.includes(`HOME=${this.path}`)) signalIfAlive(pid, "SIGKILL");
    }
    // A process that was just killed may still complete the creation of a file.
    rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Makes a HOME that holds `files`. */
export function createHome(files: Files = {}): Home {
  return new Home(files);
}
