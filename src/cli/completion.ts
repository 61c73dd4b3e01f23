// Completion scripts for bash, zsh and fish.

import { type Entry, referenceSections, SUBCOMMANDS } from "./reference.ts";
import { shellWord } from "./shell_word.ts";

const DAEMON_FLAGS = "-q --quiet -o --opendisplay -f --fork -m --mlock -e --eval";
const EXT_SUBCOMMANDS = "list info grant revoke add update remove new check test vendor log";

/** The words that a subcommand other than `client` and `doctor` takes first. */
const SUBCOMMAND_WORDS: Readonly<Record<string, string>> = {
  daemon: DAEMON_FLAGS,
  ext: EXT_SUBCOMMANDS,
  install: "--prefix --urxvt-links",
  uninstall: "--prefix",
  completion: "bash zsh fish",
  "shell-integration": "bash zsh fish",
  manual: "",
  "desktop-file": "",
};

const SCRIPTS = { bash: bashCompletion, zsh: zshCompletion, fish: fishCompletion };

/** A shell that has a script. */
export type Shell = keyof typeof SCRIPTS;

/** Whether `name` is such a shell. */
export function isShell(name: string): name is Shell {
  return Object.hasOwn(SCRIPTS, name);
}

/** A shell's script, for dxvt's own options and those that extensions have `declared`. */
export function completionScript(shell: Shell, declared: readonly Entry[] = []): string {
  return SCRIPTS[shell]([...referenceSections().flatMap(([, entries]) => entries), ...declared]);
}

/** Every way to write an entry that is worth offering. `-e` has rules of its own. */
function spellings({ name, aliases, flags, isSwitch }: Entry): string[] {
  const long = [...name ? [name] : [], ...aliases].filter((word) => /^[\w-]+$/.test(word));
  const short = [...new Set([...flags, ...long])].filter((word) => word !== "e");
  const on = [...short.map((word) => `-${word}`), ...long.map((word) => `--${word}`)];
  return isSwitch ? [...on, ...short.map((word) => `+${word}`)] : on;
}

/** The bash script for these options. */
function bashCompletion(entries: readonly Entry[]): string {
  const generator = ({ value, choices }: Entry): string => {
    if (choices) return `-W '${choices.join(" ")}'`;
    if (value?.startsWith("director")) return "-d";
    return value?.startsWith("file") ? "-f" : "-W ''";
  };
  const valued = entries.filter((entry) => entry.value && spellings(entry).length > 0);
  const valueCases = [...Map.groupBy(valued, generator)].map(([flags, group]) =>
    `    ${group.flatMap(spellings).join("|")}) _dxvt_offer ${flags}; return ;;`
  );
  const subcommandCases = Object.entries(SUBCOMMAND_WORDS).map(([name, words]) =>
    `    ${name}) ((COMP_CWORD > 1)) && { _dxvt_offer -W '${words}'; return; } ;;`
  );
  return `# bash completion for dxvt
_dxvt_offer() {
  [[ $1 == -W ]] || compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(compgen "$@" -- "\${COMP_WORDS[COMP_CWORD]}")
}

_dxvt() {
  local i
  [[ \${COMP_WORDS[COMP_CWORD - 1]} == --prefix ]] && { _dxvt_offer -d; return; }
  case \${COMP_WORDS[1]} in
${subcommandCases.join("\n")}
  esac
  for ((i = 1; i < COMP_CWORD; i++)); do
    [[ \${COMP_WORDS[i]} == -e ]] || continue
    if ((i + 1 == COMP_CWORD)); then _dxvt_offer -c; else _dxvt_offer -f; fi
    return
  done
  case \${COMP_WORDS[COMP_CWORD - 1]} in
${valueCases.join("\n")}
  esac
  if [[ $COMP_CWORD == 1 && \${COMP_WORDS[1]} != [-+]* ]]; then
    _dxvt_offer -W '${SUBCOMMANDS.map(([name]) => name).join(" ")}'
  else
    _dxvt_offer -W '-e ${[...new Set(entries.flatMap(spellings))].join(" ")}'
  fi
}

complete -F _dxvt dxvt dxvtc`;
}

function firstSentence(help: string): string {
  return help.replace(/\.( .*)?$/, "");
}

function zshSpecs(entry: Entry): string[] {
  const { value, choices, help } = entry;
  const escaped = (text: string): string => text.replace(/[\\[\]:]/g, "\\$&");
  const actions: Record<string, string> = {
    color: "_x_color",
    directory: "_directories",
    directories: "_dir_list",
    display: "_x_display",
    file: "_files",
    terminal: "_terminals",
  };
  const action = choices ? `(${choices.join(" ")})` : actions[/\w*/.exec(value ?? "")![0]] ?? " ";
  const summary = escaped(firstSentence(help));
  const argument = value ? `:${escaped(value)}:${action}` : "";
  return spellings(entry).map((word) => shellWord(`*${word}[${summary}]${argument}`));
}

/** The zsh script for these options. It works from `$fpath` and through `source`. */
function zshCompletion(entries: readonly Entry[]): string {
  const subcommandCases = Object.entries(SUBCOMMAND_WORDS).map(([name, words]) =>
    `      ${name}) compadd -- ${words}; return ;;`
  );
  const subcommands = SUBCOMMANDS.map(([name, , help]) => shellWord(`${name}:${help}`));
  return `#compdef dxvt dxvtc

_dxvt() {
  if ((CURRENT == 2)) && [[ $words[2] != [-+]* ]]; then
    local -a subcommands=(${subcommands.join(" ")})
    _describe subcommand subcommands
    return
  elif [[ $words[CURRENT-1] == --prefix ]]; then
    _directories
    return
  elif ((CURRENT > 2)); then
    case $words[2] in
${subcommandCases.join("\n")}
      client|doctor) shift words; ((CURRENT--)) ;;
    esac
  fi
  _arguments \\
    '-e[Run a command instead of the shell]:program: _command_names -e:*::arguments: _normal' \\
    ${entries.flatMap(zshSpecs).join(" \\\n    ")}
}

if [[ $funcstack[1] == _dxvt ]]; then _dxvt "$@"; else compdef _dxvt dxvt dxvtc; fi`;
}

function fishWord(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function fishRules(entry: Entry): string[] {
  const { value, choices, help } = entry;
  const words = spellings(entry);
  const rule = `complete -c dxvt -n _dxvt_takes_options -d ${fishWord(firstSentence(help))}`;
  const flags = words.filter((word) => word.startsWith("-")).map((word) =>
    word.replace(/^--?/, (dashes) => dashes === "-" ? "-o " : "-l ")
  );
  const offers = value?.startsWith("director")
    ? "(__fish_complete_directories)"
    : choices?.join(" ");
  const argument = value?.startsWith("file") ? " -rF" : ` -xa ${fishWord(offers ?? "")}`;
  // To fish, a word that starts with a plus is no option but an argument.
  const off = words.filter((word) => word.startsWith("+")).join(" ");
  return [
    ...flags.length > 0 ? [`${rule} ${flags.join(" ")}${value ? argument : ""}`] : [],
    ...off ? [`${rule} -n 'string match -q -- "+*" (commandline -ct)' -a '${off}'`] : [],
  ];
}

/** The fish script for these options. */
function fishCompletion(entries: readonly Entry[]): string {
  const subcommands = SUBCOMMANDS.map(([name, , help]) =>
    `complete -c dxvt -n '_dxvt_starts ""' -a ${name} -d ${fishWord(help)}`
  );
  const subcommandWords = Object.entries(SUBCOMMAND_WORDS).map(([name, words]) =>
    `complete -c dxvt -n '_dxvt_starts ${name}' -a '${words}'`
  );
  return `# fish completion for dxvt
function _dxvt_starts
  set -l words (commandline -opc) ''
  contains -- $words[2] $argv
end

function _dxvt_takes_options
  not _dxvt_starts ${Object.keys(SUBCOMMAND_WORDS).join(" ")}
  and not contains -- -e (commandline -opc)
end

function _dxvt_command
  set -l at (contains -i -- -e (commandline -opc))
  or return
  set -l words (string escape -- (commandline -opc)) (commandline -ct)
  set -e words[1..$at]
  complete -C "$words"
end

complete -c dxvt -f
complete -c dxvtc -w 'dxvt client'
complete -c dxvt -n 'not _dxvt_starts daemon' -a '(_dxvt_command)'
complete -c dxvt -n _dxvt_takes_options -o e -d 'Run a command instead of the shell'
complete -c dxvt -n '_dxvt_starts install uninstall' -l prefix -xa '(__fish_complete_directories)'
${[...subcommands, ...subcommandWords, ...entries.flatMap(fishRules)].join("\n")}`;
}
