// Which files of a folder are about the extension, and no part of it: its README, tests and the like.

/** The name of a test file. */
export const TEST_FILE = /(^|[/_.])test\.m?[jt]s$/;
/** The name of a file that can be run. */
export const CODE_FILE = /\.[cm]?[jt]sx?$/;

const PAPERS = /^(README|CHANGE(LOG|S)|NEWS|LICEN[CS]E|COPYING|CONTRIBUTING|AUTHORS|TODO)\b/i;
const FOLDERS = /^(tests?|docs?)\//;

function looksAside(file: string): boolean {
  return TEST_FILE.test(file) || FOLDERS.test(file) || PAPERS.test(file) && !CODE_FILE.test(file);
}

/** Whether `code` has a path with the file's name in it, or with that of its folder. */
function names(code: string, file: string): boolean {
  const ends = [file.replace(/.*\//, ""), ...FOLDERS.exec(file)?.slice(1) ?? []];
  return ends.some((end) => new RegExp(`["'\`/]${RegExp.escape(end)}["'\`/]`).test(code));
}

/**
 * Those of `files` that are left out of the hash, and so can be neither imported nor read. One that
 * the extension's code names is part of it after all. The entry module comes first.
 */
export function asidesAmong(files: ReadonlyMap<string, Uint8Array>): Set<string> {
  const asides = new Set([...files.keys()].slice(1).filter(looksAside));
  const parts = new Set([...files.keys()].filter((file) => !asides.has(file)));
  for (const part of parts) {
    if (asides.size === 0 || !CODE_FILE.test(part)) continue;
    const code = new TextDecoder().decode(files.get(part))
      .replace(/^\s*(\/\/|\/?\*(?!.*\*\/.)).*|\bhttps?:\/\/[^\s"'`]*/gm, "");
    for (const file of asides) if (names(code, file) && asides.delete(file)) parts.add(file);
  }
  return asides;
}
