// `dxvt shell-integration SHELL`: what makes a shell mark its prompts (OSC 133) and tell its folder
// (OSC 7). Each script may be read twice, and leaves the prompt and the exit status as they are.

import { UsageError } from "../config/command_line.ts";

const BASH = String.raw`# In ~/.bashrc: eval "$(dxvt shell-integration bash)"
__dxvt_before_prompt() {
  local status=$? LC_ALL=C folder= byte i
  for ((i = 0; i < #{#PWD}; i++)); do
    byte=#{PWD:i:1}
    [[ $byte == [[:alnum:]/._~-] ]] || printf -v byte %%%02X "'$byte"
    folder+=$byte
  done
  printf '\e]133;D;%s\a\e]7;file://%s%s\a' "$status" "$HOSTNAME" "$folder"
  return "$status"
}

# Last, since other commands may set the prompt afresh each time.
__dxvt_mark_prompt() {
  local status=$?
  [[ $PS1 == *'133;A'* ]] || PS1='\[\e]133;A\a\]'$PS1'\[\e]133;B\a\]'
  [[ #{PS0-} == *'133;C'* ]] || PS0=#{PS0-}'\e]133;C\a'
  return "$status"
}

if [[ $- == *i* && #{PROMPT_COMMAND[*]-} != *__dxvt_* ]]; then
  if ((#{#PROMPT_COMMAND[@]} > 1)); then
    PROMPT_COMMAND=(__dxvt_before_prompt "#{PROMPT_COMMAND[@]}" __dxvt_mark_prompt)
  else
    PROMPT_COMMAND=$'__dxvt_before_prompt\n'#{PROMPT_COMMAND-}$'\n__dxvt_mark_prompt'
  fi
fi`;

const ZSH = String.raw`# In ~/.zshrc: eval "$(dxvt shell-integration zsh)"
__dxvt_before_prompt() {
  local code=$? LC_ALL=C
  emulate -L zsh -o extended_glob
  local folder=#{PWD//(#m)[^[:alnum:]\/._~-]/%#{(l:2::0:)$(([##16] #MATCH))}}
  printf '\e]133;D;%s\a\e]7;file://%s%s\a' $code $HOST $folder
  # In the prompt itself, since zsh erases the line before it draws one.
  [[ $PS1 == *'133;A'* ]] || PS1=$'%{\e]133;A\a%}'$PS1$'%{\e]133;B\a%}'
}

__dxvt_before_command() {
  printf '\e]133;C\a'
}

autoload -Uz add-zsh-hook
add-zsh-hook precmd __dxvt_before_prompt
add-zsh-hook preexec __dxvt_before_command`;

const FISH = String.raw`# In ~/.config/fish/config.fish: dxvt shell-integration fish | source
# From version 4, fish does all this by itself.
if status is-interactive; and string match -qr '^[23]\.' $version
    function __dxvt_before_prompt --on-event fish_prompt
        printf '\e]7;file://%s%s\a' $hostname (string escape --style=url -- $PWD)
        printf '\e]133;A\a'
    end

    function __dxvt_before_command --on-event fish_preexec
        printf '\e]133;C\a'
    end

    function __dxvt_after_command --on-event fish_postexec
        printf '\e]133;D;%s\a' $status
    end
end`;

/** In these, `#{` stands for a dollar sign and a brace, which would end the template's text. */
const SCRIPTS = new Map([["bash", BASH], ["zsh", ZSH], ["fish", FISH]]);

/** Prints the script for the shell that `args` names. */
export function runShellIntegration(args: readonly string[]): number {
  const script = SCRIPTS.get(args.join(" "));
  if (!script) throw new UsageError("shell-integration needs a shell: bash, zsh or fish");
  console.log(script.replaceAll("#{", "${"));
  return 0;
}
