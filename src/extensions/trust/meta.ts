// Reads what an extension says about itself in `//:META:` lines, or Perl's `#:META:` lines, without
// running it.

import { scopeProblem } from "./scopes.ts";

/** A scope that an extension asks for, and why. */
export interface Permission {
  readonly scope: string;
  readonly reason: string;
}

/** A resource that an extension reads. */
export interface MetaResource {
  /** With `%` replaced. A name that ends in `*` stands for all that start like it. */
  readonly name: string;
  readonly type: string;
  readonly description: string;
}

/** An action whose first use starts the extension, and its default key, or "" for none. */
export interface MetaKey {
  readonly key: string;
  readonly action: string;
}

/** A line that could not be understood. */
export interface MetaProblem {
  readonly line: number;
  readonly message: string;
  /** The extension must not start, since what it asks for is not known. */
  readonly fatal: boolean;
}

/** All that an extension declares. */
export interface Meta {
  description: string;
  /** The comment that the file starts with. */
  manual: string;
  readonly permissions: Permission[];
  readonly resources: MetaResource[];
  readonly actions: { readonly name: string; readonly description: string }[];
  readonly keys: MetaKey[];
  /** The OSC numbers, and the prefixes of OSC 777, whose first use loads it. */
  readonly sequences: (number | string)[];
  readonly problems: MetaProblem[];
  /** Set if it declares no permissions, and these have been worked out from its code. */
  readonly guessed?: true;
}

/** urxvt's names for two kinds of line. */
const OLD_KINDS: Readonly<Record<string, string>> = { OSC_PERL: "OSC_EXT", X_RESOURCE: "RESOURCE" };

/** Each takes what follows `KIND:`, and gives what is wrong with it. */
const READERS: Record<string, (meta: Meta, text: string, name: string) => string | undefined> = {
  PERMISSION(meta, text) {
    const [, scope, reason] = /^\s*(\S*)\s*(.*)/s.exec(text)!;
    const problem = scopeProblem(scope);
    if (!problem && !meta.permissions.some((known) => known.scope === scope)) {
      meta.permissions.push({ scope, reason });
    }
    return problem;
  },
  RESOURCE(meta, text, extension) {
    const [, name, type, description = ""] = /^([\w%.-]+\*?):(\w+)(?::(.*))?$/s.exec(text) ?? [];
    if (!name) return "write //:META:RESOURCE:NAME:TYPE:DESCRIPTION; TYPE is string or boolean";
    const full = name.replace(/^%/, extension).replace(/[.-]$/, "$&*");
    meta.resources.push({ name: full, type, description });
  },
  ACTION(meta, text) {
    const [, name, description = ""] = /^([^:]*)(?::(.*))?$/s.exec(text)!;
    meta.actions.push({ name, description });
    return undefined;
  },
  KEY(meta, text) {
    const [, key, action, description = ""] = /^([^:\s]*):([^:]+)(?::(.*))?$/s.exec(text) ?? [];
    if (!action) {
      return "write //:META:KEY:KEY:ACTION:DESCRIPTION, as in KEY:C-M-h:count:count words";
    }
    meta.keys.push({ key, action });
    if (!meta.actions.some(({ name }) => name === action)) {
      meta.actions.push({ name: action, description });
    }
  },
  OSC(meta, text) {
    const number = /^\d{1,9}(?=:|$)/.exec(text);
    if (!number) return "write //:META:OSC:NUMBER:DESCRIPTION";
    meta.sequences.push(Number(number[0]));
  },
  OSC_EXT(meta, text) {
    const [prefix] = text.split(":", 1);
    if (!prefix) return "write //:META:OSC_EXT:PREFIX:DESCRIPTION";
    meta.sequences.push(prefix);
  },
  DESCRIPTION(meta, text) {
    meta.description = text.trim();
    return undefined;
  },
};

/** Reads the source of the extension `name`. It never throws: see `problems`. */
export function parseMeta(source: string, name: string, comment: "//" | "#" = "//"): Meta {
  const mark = `${comment}:META:`;
  const meta: Meta = {
    description: "",
    manual: "",
    permissions: [],
    resources: [],
    actions: [],
    keys: [],
    sequences: [],
    problems: [],
  };
  let inManual = true;
  source.split("\n").forEach((raw, index) => {
    const line = raw.trim();
    if (!line.startsWith(mark)) {
      inManual &&= line.startsWith(comment);
      if (inManual && !line.startsWith("#!")) {
        meta.manual += `${line.slice(comment.length).replace(/^ /, "")}\n`;
      }
      return;
    }
    const [, given, text] = /^([^:]*):?(.*)/s.exec(line.slice(mark.length))!;
    const kind = Object.hasOwn(OLD_KINDS, given) ? OLD_KINDS[given] : given;
    const message = Object.hasOwn(READERS, kind)
      ? READERS[kind](meta, text, name)
      : `"${kind}" is no kind of META line; the kinds are ${Object.keys(READERS).join(", ")}`;
    if (message) meta.problems.push({ line: index + 1, message, fatal: kind === "PERMISSION" });
  });
  meta.manual = meta.manual.trim();
  return meta;
}

/** Reads a Perl file. urxvt takes any text for a resource's type, and passes over other lines. */
export function parsePerlMeta(source: string, name: string): Meta {
  const typed = source.replace(/^(#:META:(?:X_)?RESOURCE:[^:\n]+:)(?!\w+(?::|$))/gm, "$1string:");
  const meta = parseMeta(typed, name, "#");
  meta.description ||= /^=head1 NAME\s+\S+ - (.*)/m.exec(source)?.[1] ?? "";
  return { ...meta, problems: meta.problems.filter(({ fatal }) => fatal) };
}

/** The scopes that an extension asks for. */
export function declaredScopes(meta: Meta): string[] {
  return meta.permissions.map(({ scope }) => scope);
}
