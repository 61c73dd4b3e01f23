// Works out from its text what a Perl file that declares no scopes is likely to need. Only Perl can
// parse Perl, and only by running it, so this may be wrong either way. That is safe: the user sees
// the result before granting it, and what is not granted is refused.

import { MEMBERS } from "../../members/mod.ts";
import { scopeToSet } from "../../members/settings.ts";
import { HOOK_SCOPES } from "../../trust/hook_scopes.ts";
import { type Meta, parsePerlMeta, type Permission } from "../../trust/meta.ts";
import { scopeProblem, SCOPES, ScopeSet, splitScope } from "../../trust/scopes.ts";
import { PERL_HOOKS, perlMethods } from "./names.ts";
import { argumentsAt, codeOf, literalOf, STRING } from "./text.ts";

/** A scope, where in the code it shows, and what the code does there. */
type Need = readonly [scope: string, at: number, what: string];

/** What the methods that are not one member need, and other words that give a need away. */
const TELLING: readonly (readonly [RegExp, ...scopes: string[]])[] = [
  [/->\s*(?:t|r|ROW_is_longer)\b/g, "screen-read"],
  [/->\s*(?:[tr]|top_row)\s*\(\s*[^\s)]/g, "screen-write"],
  [/->\s*(?:new_img\w*|clr_background)\b/g, "screen-write"],
  [/->\s*new_img_from_root\b/g, "x11"],
  [/->\s*(?:background_geometry|XChangeWindowProperty)\b/g, "window"],
  [/->\s*X(?!Translate)\w+\s*\([^;]*\bDefaultRootWindow\b/g, "x11"],
  [/->\s*register_command\b/g, "input", "keys"],
  [/->\s*envv?\b(?!\s*(?:\(\s*\)\s*)?->)/g, "env"],
  [/\boption_popup_hook\b/g, "keys"],
  [/\bselection_popup_hook\b/g, "keys", "selection"],
  [/\bnew\s+urxvt::term\b|\burxvt::term\s*->\s*new\b|\burxvt::termlist\b/g, "terminals"],
  [/\breadlink\b[^;]*\/cwd\b/g, "terminals"],
  [/\bget(?:pw|gr)(?:uid|gid|nam)\b/g, "sys"],
  [/\b(?:tempfile|tempdir|File::Temp\s*->\s*new)\b/g, "read=/tmp", "write=/tmp"],
];

const NETWORKING = /\b(?:IO::Socket|LWP|HTTP::Tiny|Net::HTTP|AnyEvent::(?:HTTP|Socket))\b/;
/** What takes a real shell, in a command from which Perl's own variables have been removed. */
const SHELL_ONLY = /[`*?()]|\$|(?:^|\s)~|(?:^|[|;&])\s*(?:\w+=|(?:cd|exec|export|if|for|while)\s)/;

function* hooks(code: string): Generator<Need> {
  const named = /(?:\bsub\s+|\*)on_(\w+)/g;
  const enabled = /->\s*(?:enable|on)\b/.test(code) ? /\b(\w+)['"]?\s*(?:=>|,)/g : /$^/g;
  for (const match of [...code.matchAll(named), ...code.matchAll(enabled)]) {
    const name = match[1];
    if (!Object.hasOwn(PERL_HOOKS, name)) continue;
    for (const scope of HOOK_SCOPES[PERL_HOOKS[name]]) yield [scope, match.index, `on_${name}`];
  }
}

function scopesOfCall(
  name: string,
  member: string,
  args: string[],
  own: string,
): readonly string[] {
  const [first, second] = args.map(literalOf);
  if (member === "execAsync") return [];
  if (member === "setResource" && first) return [scopeToSet(first)];
  if (member === "vtEmaskAdd" && /Motion|Button|Key/.test(args[0])) return ["keys"];
  if (name !== "bind_action" && name !== "parse_keysym") return MEMBERS[member].scopes;
  const isOwn = !second || ["%:", "perl:", `${own}:`].some((start) => second.startsWith(start));
  const typesText = first &&
    !/^F\d|\b(?:[CMA14]|Control|Ctrl|Meta|Alt|Mod[14])-|-F\d|\$/i.test(first);
  return [...isOwn ? [] : ["input"], ...typesText ? ["keys"] : []];
}

function* calls(code: string, own: string): Generator<Need> {
  const methods = perlMethods(MEMBERS);
  for (const { 0: text, 1: name, index } of code.matchAll(/->\s*(\w+)\s*/g)) {
    const method = methods.get(name);
    // A call to a sub of its own, such as `key_press`, never reaches the terminal.
    if (
      !method ||
      new RegExp(`\\bsub\\s+${name}\\b`).test(code) &&
        !/term\W*$/i.test(code.slice(index - 8, index))
    ) continue;
    const { member, setter } = method;
    const args = code[index + text.length] === "("
      ? argumentsAt(code, index + text.length + 1)
      : [];
    const sets = setter && args.length > (member === "selection" ? 0 : MEMBERS[member].args.length);
    for (const each of sets ? [member, setter] : [member]) {
      for (const scope of scopesOfCall(name, each, args, own)) yield [scope, index, name];
    }
  }
  for (const [pattern, ...scopes] of TELLING) {
    for (const { 0: text, index } of code.matchAll(pattern)) {
      for (const scope of scopes) yield [scope, index, /\w[\w:]+|\w/.exec(text)![0]];
    }
  }
  for (const match of code.matchAll(/(?:\$ENV|->\s*env\s*(?:\(\s*\)\s*)?->)\{\s*['"]?(\w+)/g)) {
    yield [`env=${match[1]}`, match.index, `$ENV{${match[1]}}`];
  }
}

/** The programs of a command line. A variable in a program's place is `undefined`. */
function programsIn(command: string, interpolates: boolean): (string | undefined)[] {
  const variable = /(?<!\\)[$@](?:\{\w+\}|\w+)(?:(?:->)?(?:\{[^}]*\}|\[[^\]]*\]))*/g;
  const bare = (interpolates ? command.replace(variable, "\0").replace(/\\(.)/g, "$1") : command)
    .replace(/'[^']*'|"[^"$`]*"/g, "\0").replace(/\d?>&\d/g, "");
  if (SHELL_ONLY.test(bare)) return ["sh"];
  return bare.split(/[|;&]+/).map((part) => part.trim().split(/\s/)[0]).filter(Boolean)
    .map((word) => /^\/?\w[\w.+/-]*$/.test(word) ? word : undefined);
}

/** Each expression that is run as a command, and where it is. */
function* commands(code: string): Generator<[expression: string, at: number]> {
  const starters =
    /(?:(?<![\w$@%>{:])(?:system|exec|readpipe)|->\s*exec_async)\b\s*(?!=>)(?:\{[^}]*\}|\()?/g;
  for (const { 0: text, index } of code.matchAll(starters)) {
    yield [argumentsAt(code, index + text.length)[0] ?? "", index];
  }
  const quoted =
    /(?:[=(,;{.|&]|\b[a-z]+ )\s*(?:`([\w$/~.][^`]*)`|qx\s*(?:\{(.*)\}|\((.*)\)|([^\w\s])(.*?)\4))/g;
  for (const match of code.matchAll(quoted)) {
    yield [`"${match[1] ?? match[2] ?? match[3] ?? match[5]}"`, match.index + match[0].length - 1];
  }
  for (const { 0: text, index } of code.matchAll(/(?<![\w$>])open\b\s*\(?/g)) {
    const [, mode = "", command] = argumentsAt(code, index + text.length);
    if (/^['"]\s*(?:\|-|-\|)/.test(mode)) yield [command ?? '""', index];
    else if (/^['"]\s*\||\|\s*['"]$/.test(mode)) yield [mode, index];
  }
}

function* programs(code: string): Generator<Need> {
  let computed = false;
  const found = (expression: string, at: number): Need[] => {
    const [, quote, text] = new RegExp(`^(?=(["']))${STRING}`).test(expression)
      ? /^(.)((?:\\.|(?!\1).)*)/s.exec(expression)!
      : ["", '"', "$computed"];
    const names = programsIn(text, quote === '"');
    computed ||= names.includes(undefined);
    return names.filter(Boolean).map((name) => [`run=${name}`, at, name!]);
  };
  for (const [expression, at] of commands(code)) yield* found(expression, at);
  if (!computed) return;
  // A command that is kept in a variable is most often a resource with a default.
  const assigned = /[$@][^;=\n]*(?:cmd|command|launcher|browser|exec)[^;=\n]*=(?![=~>])/gi;
  for (const { 0: text, index } of code.matchAll(assigned)) {
    const [value = ""] = argumentsAt(code, index + text.length);
    const given = new RegExp(`(?:^|\\|\\||//)[\\s(]*(${STRING})`).exec(value);
    if (given && !given[1].includes("\\e")) yield* found(given[1], index);
  }
}

function* files(code: string): Generator<Need> {
  if (!/\b(?:open|sysopen|opendir|mkfifo)\b/.test(code)) return;
  const writes = /\bopen\b[^;]*['"]\s*\+?>|\bO_(?:WRONLY|RDWR)\b|\bmkfifo\b/.test(code);
  const paths =
    /(?:['"][\s<>+]*(?=\/tmp\/)|(\$ENV\{['"]?HOME['"]?\}(?:\s*\.\s*['"])?))(\/[\w./-]*)(\$?)/g;
  for (const { 1: home, 2: start, 3: goesOn, index } of code.matchAll(paths)) {
    // A file in /tmp is made and removed, which takes its folder.
    const path = !home ? "/tmp" : `~${goesOn ? start.replace(/\/[^/]*$/, "") : start}`;
    for (const scope of writes ? ["read", "write"] : ["read"]) {
      if (path !== "~") yield [`${scope}=${path}`, index, path];
    }
  }
}

function* hosts(code: string): Generator<Need> {
  if (!NETWORKING.test(code)) return;
  const addresses = /(?:['"]https?:\/\/|\bPeer(?:Addr|Host)\s*=>\s*['"])([\w.-]+(?::\d+)?)/g;
  for (const { 1: host, index } of code.matchAll(addresses)) yield [`net=${host}`, index, host];
}

/** The scopes that the extension `name` seems to need, each with the first line that shows it. */
export function guessPermissions(source: string, name: string): Permission[] {
  const code = codeOf(source);
  const needs = [hooks(code), calls(code, name), programs(code), files(code), hosts(code)]
    .flatMap((each) => [...each]).filter(([scope]) => !scopeProblem(scope))
    .sort((a, b) => a[1] - b[1]);
  const firsts = [...Map.groupBy(needs, ([scope]) => scope).values()].map(([first]) => first);
  const rank = ([scope]: Need): number => Object.keys(SCOPES).indexOf(splitScope(scope)[0]);
  return firsts
    .filter(([scope]) =>
      !new ScopeSet(firsts.map(([other]) => other).filter((other) => other !== scope), "/~")
        .has(scope)
    )
    .sort((a, b) => rank(a) - rank(b))
    .map(([scope, at, what]) => ({
      scope,
      reason: `line ${code.slice(0, at).split("\n").length} has ${what}`,
    }));
}

/** The line that puts a terminal inside the extension's window, or 0. */
function embeddingLine(source: string): number {
  const opens = /\bnew\s+urxvt::term\b|\burxvt::term\s*->\s*new\b/;
  const code = opens.test(source) ? codeOf(source) : "";
  return /\bembed\b/.test(code) ? code.split("\n").findIndex((line) => opens.test(line)) + 1 : 0;
}

/** What a Perl file declares. If that is no permissions, they are guessed when first asked for. */
export function perlMeta(source: string, name: string): Meta {
  const meta = parsePerlMeta(source, name);
  const line = embeddingLine(source);
  const message =
    "it puts terminals inside its window, which a Perl extension cannot do in dxvt; " +
    "use the bundled tabbed or tabbedex";
  if (line > 0) meta.problems.push({ line, message, fatal: true });
  if (meta.permissions.length > 0) return meta;
  let guess: Permission[] | undefined;
  return {
    ...meta,
    guessed: true,
    get permissions(): Permission[] {
      return guess ??= guessPermissions(source, name);
    },
  };
}
