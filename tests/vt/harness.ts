// An emulator with a host that records what it is told, for tests.

import { Emulator, rowText } from "../../src/vt/mod.ts";

export const SETTINGS = {
  saveLines: 100,
  insecure: false,
  clipboardRead: false,
  pastableTabs: true,
  termName: "xterm-256color",
  tripleclickwords: false,
  rewrapMode: "auto",
  secondaryScreen: true,
  secondaryScroll: false,
  secondaryWheel: true,
  scrollTtyOutput: false,
  scrollTtyKeypress: false,
  scrollWithBuffer: true,
  scrollBar: true,
  intensityStyles: true,
  cursorBlink: false,
  cursorUnderline: false,
  meta8: false,
};

export const encode = (text) => new TextEncoder().encode(text);

/** `options` are `cols`, `rows`, `host` (members to add) and any settings. */
export function emulate(output = "", { cols = 10, rows = 4, host = {}, ...overrides } = {}) {
  const settings = { ...SETTINGS, ...overrides };
  const calls = [];
  let replies = "";
  const record = (name) => (...args) => void calls.push([name, ...args]);
  const recorded = "bell setFont setProperty setLocale setSelection".split(" ");
  const vt = new Emulator(
    settings,
    {
      ...Object.fromEntries(recorded.map((name) => [name, record(name)])),
      reply: (data) => replies += typeof data === "string" ? data : String.fromCharCode(...data),
      identity: () => ({ version: "1.2.3", resourceName: "name", display: ":9" }),
      cellMetrics: () => ({ width: 8, height: 16, ascent: 12 }),
      windowState: () => ({
        iconified: false,
        x: 5,
        y: 6,
        size: { width: 100, height: 70 },
        screen: { width: 800, height: 480 },
      }),
      parseColor: (name) =>
        /^#[0-9a-f]{6}$/.test(name) ? parseInt("ff" + name.slice(1), 16) : undefined,
      setOption: (name, on) => settings[name] = on,
      windowOperation(operation) {
        calls.push(["windowOperation", operation]);
        if (operation.kind === "resize") vt.resize(operation.cols, operation.rows);
      },
      ...host,
    },
    cols,
    rows,
  );
  const text = (first, end) =>
    Array.from({ length: end - first }, (_, i) => rowText(vt, first + i).trimEnd());
  const term = {
    vt,
    settings,
    calls,
    write(output) {
      vt.write(typeof output === "string" ? encode(output) : output);
      return term;
    },
    /** Writes, and returns what was replied since the last `ask`. */
    ask(output) {
      term.write(output);
      const answer = replies;
      replies = "";
      return answer;
    },
    screen: () => text(0, vt.rows),
    scrollback: () => text(vt.topRow, 0),
    cursor: () => [vt.cursor.row, vt.cursor.col],
    /** A cell's four words. */
    cell(row, col) {
      const { cells, offset } = vt.row(row);
      const [content, fg, bg, attrs] = cells.subarray(offset + col * 4);
      return { content, fg, bg, attrs };
    },
  };
  return term.write(output);
}
