// The shell scripts that start the runtime: the head of the self-unpacking executable, and the
// installed `dxvt`. Once all is in place, either starts one small process and then execs.

import {
  DENO_FLAGS,
  DETACHED_FLAGS,
  ENVIRONMENT_PART_LENGTH,
  LaunchVariable,
  RUNTIME_SETTINGS,
  RUNTIME_VARIABLES,
  V8_FLAGS,
} from "../../system/launch.ts";
import { shellWord } from "../shell_word.ts";

/** A gzipped tar archive that follows the script. */
export interface Payload {
  /** The folder that it unpacks to, which holds a hash of its contents. */
  folder: string;
  bytes: Uint8Array;
}

/** Room for the script, which is padded so that it can hold the offsets of what follows it. */
export const SCRIPT_SIZE = 8192;

/**
 * Defines `prune FOLDER…`, which removes those that no process was started from, except for `$app`,
 * `$runtime` and `$code`. A process's command line holds the names of the folders that it needs.
 */
export const PRUNE = `prune() (
  PATH=/usr/bin:/bin:$PATH
  for folder; do
    case $folder in "$app" | "$runtime" | "$code") continue ;; esac
    [ ! -d "$folder" ] || grep -qsF "/\${folder##*/}/" /proc/[0-9]*/cmdline || rm -rf "$folder"
  done
)`;

/** What both scripts begin with. They define `run_from CACHE ARGUMENT…`, which execs if it can. */
const PROLOGUE =
  `# A shell does not pass the environment on intact, and Deno raises the limit on open files.
block=$(ulimit -Sn; LC_ALL=C PATH=/usr/bin:/bin:$PATH exec base64 -w ${ENVIRONMENT_PART_LENGTH} /proc/$$/environ) &&
  export ${LaunchVariable.environment}0=
name=${LaunchVariable.fileLimit} n=0
for part in $block; do
  export "$name=$part"
  name=${LaunchVariable.environment}$n n=$((n + 1))
done
unset ${RUNTIME_VARIABLES.join(" ")}
export ${LaunchVariable.name}="$0" DENO_V8_FLAGS=${V8_FLAGS.join(",")}
export ${Object.entries(RUNTIME_SETTINGS).map((entry) => entry.join("=")).join(" ")}

# Deno does not start in a folder that has been deleted.
[ "$PWD" -ef . ] && [ -x . ] || cd /

${PRUNE}

# Makes $cache if need be, and fails unless it is ours alone.
own_cache() {
  [ -d "$cache" ] || (umask 077 && PATH=/usr/bin:/bin:$PATH mkdir -p "$cache") 2>/dev/null
  [ -O "$cache" ] && [ ! -L "$cache" ]
}`;

/** Tries each place for the cache in turn. */
const SEARCH = `case $XDG_CACHE_HOME in
  /*) run_from "$XDG_CACHE_HOME/dxvt" "$@" ;;
  *) [ -O "$HOME" ] && { [ -w "$HOME" ] || [ -d "$HOME/.cache/dxvt" ]; } &&
    run_from "$HOME/.cache/dxvt" "$@" ;;
esac
while read -r name _ user _ && [ "$name" != Uid: ]; do :; done </proc/$$/status
for place in "\${TMPDIR:-/tmp}" /var/tmp; do
  case $place in /*) run_from "$place/dxvt-cache-$user" "$@" ;; esac
done`;

const RUN_BUNDLE = `run ${[...DENO_FLAGS, ...DETACHED_FLAGS].join(" ")} "$app/main.js"`;

/** The script for a file that goes on with `app`, which has `fileCount` files, and `runtime`. */
export function unpackingLauncher(app: Payload, fileCount: number, runtime: Payload): string {
  return `#!/bin/sh
# dxvt, an X11 terminal. Archives of the program and of the Deno runtime follow this script.

${PROLOGUE}

# Renames are atomic and replace nothing, so several can unpack at once, and under a running dxvt.
unpack() (
  umask 077
  PATH=/usr/bin:/bin:$PATH
  # Deno runs nothing from a path that is not UTF-8.
  printf %s "$cache" | iconv -f UTF-8 -t UTF-16 >/dev/null || [ $? = 127 ] || exit
  find "$cache/" -maxdepth 1 -name '.unpacking.*' -mmin +60 -exec rm -rf {} +
  work=$(mktemp -d "$cache/.unpacking.XXXXXX") || exit
  trap 'rm -rf "$work"' EXIT
  trap exit HUP INT TERM
  tail -c "+$2" <"$0" | head -c "$3" | tar -xzmof - -C "$work" || exit
  sync -f "$work"
  mv -T "$work" "$1" || mv -n "$work"/* "$1"
) 2>/dev/null

count() { n=$#; }

is_whole() {
  count "$app"/*.js*
  [ $n -ge ${fileCount} ]
}

# Returns only if the folder $1 cannot serve: not ours, read-only, full or mounted noexec.
run_from() {
  cache=$1
  shift
  own_cache || return
  app=$cache/${app.folder}
  runtime=$cache/${runtime.folder}
  [ -f "$runtime/dxvt" ] || unpack "$runtime" ${
    SCRIPT_SIZE + app.bytes.length + 1
  } ${runtime.bytes.length}
  is_whole || { unpack "$app" ${SCRIPT_SIZE + 1} ${app.bytes.length}; is_whole; } || return
  [ -O "$app/main.js" ] && [ -O "$runtime/dxvt" ] && [ -x "$runtime/dxvt" ] || return
  count "$cache"/app-* "$cache"/runtime-*
  [ $n = 2 ] || (prune "$cache"/app-* "$cache"/runtime-* &) >/dev/null 2>&1
  export DENO_DIR="$app/deno" ${LaunchVariable.cachedFiles}=${fileCount}
  exec "$runtime/dxvt" ${RUN_BUNDLE} "$@"
}

${SEARCH}
echo "dxvt: cannot unpack itself; set XDG_CACHE_HOME to a folder of yours with 100 MB free, or replace $0 if it is damaged" >&2
exit 1
`;
}

/**
 * The script for a build that lies unpacked in `folder`, or in `standIn` until that is made. Only
 * its compiled code goes into the user's cache.
 */
export function installedLauncher(folder: string, compiled: boolean, standIn?: string): string {
  const exec = `exec "$app/dxvt" ${compiled ? "" : `${RUN_BUNDLE} `}"$@"`;
  return `#!/bin/sh
# Starts dxvt, an X11 terminal.

${PROLOGUE}

app=${shellWord(folder)}
build=\${app##*/}
${standIn ? `[ -d "$app" ] || app=${shellWord(standIn)}\n` : ""}
run_from() {
  cache=$1
  shift
  own_cache && [ -w "$cache" ] || return
  code=$cache/$build
  [ -d "$code" ] || (prune "$cache"/app-* "$cache"/runtime-* "$cache"/build-* &) >/dev/null 2>&1
  # What an upgrade had to leave for the windows that were open then.
  for old in "\${app%/*}"/build-*; do
    [ "$old" -ot "$app" ] && [ -w "$old" ] && (prune "$old" "$cache/\${old##*/}" &) >/dev/null 2>&1
  done
  export DENO_DIR="$code"
  ${exec}
}

${SEARCH}
# With nowhere to write, it compiles at each start.
export DENO_DIR=/dev/null/dxvt
${exec}
`;
}
