// The links that lead out of a granted folder, as a dotfile manager makes them. Deno goes by a
// path's name and follows them, but Landlock goes by the file, and needs a rule for each target.

import { isWithin } from "../../trust/scopes.ts";

/** The search holds up a start, so in a large tree it sees only the upper levels. */
const MAX_ENTRIES = 1000;

function linksIn(top: string): string[] {
  const [folders, links]: string[][] = [[top], []];
  let seen = 0;
  for (const folder of folders) {
    try {
      for (const { name, isDirectory, isSymlink } of Deno.readDirSync(folder)) {
        if (++seen > MAX_ENTRIES) return links;
        if (isSymlink) links.push(`${folder}/${name}`);
        else if (isDirectory && name !== ".git") folders.push(`${folder}/${name}`);
      }
    } catch {
      // It is no folder, or not one for us to list.
    }
  }
  return links;
}

function realPath(path: string): string | undefined {
  try {
    return Deno.realPathSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Where the links in `granted` lead, beside it. A host can make no link, but it can move one within
 * `writable`, and so aim a relative one elsewhere. There a link must name its target outright.
 */
export function linkTargets(granted: string, writable: readonly string[]): string[] {
  const top = realPath(granted);
  if (top === undefined || top === "/") return [];
  const movable = writable.flatMap((path) => realPath(path) ?? []);
  return linksIn(top).flatMap((link) => {
    const target = realPath(link);
    if (!target || isWithin(target, top) || isWithin(top, target)) return [];
    const fixed = !movable.some((path) => isWithin(link, path));
    return fixed || Deno.readLinkSync(link).replace(/\/$/, "") === target ? target : [];
  });
}
