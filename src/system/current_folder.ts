// The folder that a new terminal inherits.

/** The process's current folder, or the root if that has been deleted. */
export function currentFolder(): string {
  try {
    return Deno.cwd();
  } catch {
    return "/";
  }
}
