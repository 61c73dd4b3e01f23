// Completion scripts for bash and zsh.

import { type Entry, SUBCOMMANDS } from "./reference.ts";

const DAEMON_FLAGS = "-q --quiet -o --opendisplay -f --fork -m --mlock -e --eval";
const EXT_SUBCOMMANDS = "list info grant revoke new add check";

/** The words that a subcommand other than `client` and `doctor` takes first. */
const SUBCOMMAND_WORDS: Readonly<Record<string, string>> = {
  daemon: DAEMON_FLAGS,
  ext: EXT_SUBCOMMANDS,
  completion: "bash zsh",
  manual: "",
  "desktop-file": "",
};

/** Every way to write an entry that is worth offering. `-e` has rules of its own. */
function spellings({ name, aliases, flags, isSwitch }: Entry): string[] {
  const long = [...name ? [name] : [], ...aliases].filter((word) => /^[\w-]+$/.test(word));
  const short = [...new Set([...flags, ...long])].filter((word) => word !== "e");
  const on = [...short.map((word) => `-${word}`), ...long.map((word) => `--${word}`)];
  return isSwitch ? [...on, ...short.map((word) => `+${word}`)] : on;
}

/** The bash script for these options. */
export function bashCompletion(entries: readonly Entry[]): string {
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

function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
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
  const summary = escaped(help.replace(/\.( .*)?$/, ""));
  const argument = value ? `:${escaped(value)}:${action}` : "";
  return spellings(entry).map((word) => singleQuoted(`*${word}[${summary}]${argument}`));
}

/** The zsh script for these options. It works from `$fpath` and through `source`. */
export function zshCompletion(entries: readonly Entry[]): string {
  const subcommandCases = Object.entries(SUBCOMMAND_WORDS).map(([name, words]) =>
    `      ${name}) compadd -- ${words}; return ;;`
  );
  const subcommands = SUBCOMMANDS.map(([name, , help]) => singleQuoted(`${name}:${help}`));
  return `#compdef dxvt dxvtc

_dxvt() {
  if ((CURRENT == 2)) && [[ $words[2] != [-+]* ]]; then
    local -a subcommands=(${subcommands.join(" ")})
    _describe subcommand subcommands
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
