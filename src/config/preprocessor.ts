// What xrdb has cpp do to ~/.Xresources, done here so that no compiler need be installed.

import { evaluateCondition } from "./preprocessor_condition.ts";
import { Macros } from "./preprocessor_macros.ts";
import type { Line } from "./resource_text.ts";

/** What the preprocessor needs from its caller. */
export interface PreprocessorHost {
  /** Reads the file `name`, which the line `from` asks for, and passes its lines to `use`. */
  include(name: string, from: Line, use: (lines: readonly Line[]) => void): void;
  /** Whether `include` would find that file. */
  exists(name: string): boolean;
  warn(message: string): void;
}

/** One open `#if`: in the branch that counts, before it, or past it. */
type Branch = "taken" | "pending" | "done";

/** The lines that remain of `lines`, with macros replaced. `symbols` are defined from the start. */
export function preprocess(
  lines: readonly Line[],
  symbols: Readonly<Record<string, string | number>>,
  host: PreprocessorHost,
): Line[] {
  const macros = new Macros();
  for (const [name, value] of Object.entries(symbols)) macros.define(`${name} ${value}`);
  const output: Line[] = [];

  function holds(directive: string, operand: string): boolean {
    if (directive !== "if" && directive !== "elif") {
      return macros.has(operand.split(/\s/)[0]) === (directive === "ifdef");
    }
    const resolved = operand.replace(
      /\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/g,
      (_, inParentheses, bare) => macros.has(inParentheses ?? bare) ? "1" : "0",
    ).replace(
      /\b__has_include\s*\(\s*["<](.+?)[">]\s*\)/g,
      (_, name) => host.exists(name) ? "1" : "0",
    );
    return evaluateCondition(macros.expand(resolved));
  }

  function follow(line: Line, branches: Branch[]): void {
    const active = branches.every((branch) => branch === "taken");
    const [, directive, operand] = /^\s*#\s*(\w*)\s*(.*)$/s.exec(line.text) ?? [];
    const last = branches.length - 1;
    if (directive === "if" || directive === "ifdef" || directive === "ifndef") {
      branches.push(active ? "pending" : "done");
      if (active && holds(directive, operand)) branches[last + 1] = "taken";
    } else if (directive === "elif" || directive === "else" || directive === "endif") {
      if (last < 0) throw new SyntaxError(`#${directive} without #if`);
      if (directive === "endif") branches.pop();
      else if (branches[last] !== "pending") branches[last] = "done";
      else if (directive === "else" || holds(directive, operand)) branches[last] = "taken";
    } else if (!active) return;
    else if (directive === undefined) output.push({ ...line, text: macros.expand(line.text) });
    else if (directive === "define") macros.define(operand);
    else if (directive === "undef") macros.undefine(operand);
    else if (directive === "include") {
      const name = /^["<](.+)[">]/.exec(/^["<]/.test(operand) ? operand : macros.expand(operand));
      if (!name) throw new SyntaxError('#include needs a "file"');
      host.include(name[1], line, followFile);
    }
  }

  function followFile(file: readonly Line[]): void {
    const branches: Branch[] = [];
    for (const line of withoutComments(file)) {
      if (isProse(line.text)) continue;
      try {
        follow(line, branches);
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        host.warn(`${line.source}: ${error.message}`);
      }
    }
    if (branches.length > 0) host.warn(`${file[file.length - 1].source}: an #if lacks its #endif`);
  }

  followFile(lines);
  return output;
}

/** Tells `# if you like dark colours`, a comment, from `#  if WIDTH > 1000`, a directive. */
function isProse(text: string): boolean {
  return /^\s*#\s+(if\s+(?!defined\b)\w+\s+\w|(else|endif)\s+\w|include\s+\w+\s+\w)/.test(text);
}

/** A string, a block comment or its start, or a line comment. */
const COMMENT = /"(?:[^"\\]|\\.)*"|\/\*.*?(\*\/|$)|\/\/(?<=(?:^|\s|^[^/]*[^/:])\/\/).*/gs;

/**
 * Drops `!` lines and C comments. Unlike cpp, it leaves a `/*` alone that nothing closes, and the
 * `//` in a URL, a path or `s/a//`.
 */
function withoutComments(lines: readonly Line[]): Line[] {
  const lastClose = lines.findLastIndex((line) => line.text.includes("*/"));
  const result: Line[] = [];
  let inComment = false;
  lines.forEach(({ text, source }, index) => {
    if (!inComment && /^\s*!/.test(text)) return;
    const code = (inComment ? `/*${text}` : text).replace(
      COMMENT,
      (match, close) => {
        if (match.startsWith("//")) return "";
        if (match[0] === '"' || (!close && index >= lastClose)) return match;
        inComment = !close;
        return "";
      },
    );
    if (code.trim()) result.push({ text: code === text ? text : code.trimEnd(), source });
  });
  return result;
}
