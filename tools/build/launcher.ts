// The shell script at the head of the self-unpacking executable.

import {
  DENO_FLAGS,
  DETACHED_FLAGS,
  ENVIRONMENT_PART_LENGTH,
  LaunchVariable,
  RUNTIME_SETTINGS,
  RUNTIME_VARIABLES,
  V8_FLAGS,
} from "../../src/system/launch.ts";

/** A gzipped tar archive that follows the script. */
export interface Payload {
  /** The folder that it unpacks to, which holds a hash of its contents. */
  folder: string;
  bytes: Uint8Array;
}

/** Room for the script, which is padded so that it can hold the offsets of what follows it. */
export const SCRIPT_SIZE = 4096;

/**
 * The script for a file that goes on with `app` and then `runtime`. After the first run it starts
 * one small process, to record the environment (which a shell does not pass on intact), and execs.
 */
export function launcherScript(app: Payload, runtime: Payload): string {
  const place = ({ folder, bytes }: Payload, offset: number): string =>
    `${folder} ${offset + 1} ${bytes.length}`;
  return `#!/bin/sh
# dxvt, an X11 terminal. Archives of the program and of the Deno runtime follow this script.

block=$(PATH=$PATH:/usr/bin:/bin exec base64 -w ${ENVIRONMENT_PART_LENGTH} /proc/$$/environ) &&
  export ${LaunchVariable.environment}0=
n=0
for part in $block; do
  export "${LaunchVariable.environment}$n=$part"
  n=$((n + 1))
done

# The rename is atomic: of two that unpack at once, one wins and the other uses its folder.
unpack() (
  umask 077
  PATH=$PATH:/usr/bin:/bin
  work=$(mktemp -d "$cache/.unpacking.XXXXXX") || exit
  trap 'rm -rf "$work"' EXIT
  trap exit HUP INT TERM
  tail -c "+$2" <"$0" | head -c "$3" | tar -xzmof - -C "$work" || exit
  sync -f "$work"
  [ -f "$cache/$1/$4" ] || [ ! -e "$cache/$1" ] || rm -rf "$cache/$1"
  mv -T "$work" "$cache/$1"
) 2>/dev/null

# Returns only if the folder $1 cannot serve: not ours, read-only, full or mounted noexec.
run_from() {
  cache=$1
  shift
  [ -d "$cache" ] || (umask 077 && PATH=$PATH:/usr/bin:/bin mkdir -p "$cache") 2>/dev/null
  [ -O "$cache" ] && [ ! -L "$cache" ] || return
  app=$cache/${app.folder}
  runtime=$cache/${runtime.folder}
  [ -f "$app/main.js" ] || unpack ${place(app, SCRIPT_SIZE)} main.js
  [ -f "$runtime/dxvt" ] || unpack ${place(runtime, SCRIPT_SIZE + app.bytes.length)} dxvt
  [ -O "$app/main.js" ] && [ -O "$runtime/dxvt" ] && [ -x "$runtime/dxvt" ] || return
  unset ${RUNTIME_VARIABLES.join(" ")}
  export ${LaunchVariable.name}="$0" DENO_DIR="$app/deno" DENO_V8_FLAGS=${V8_FLAGS.join(",")}
  export ${Object.entries(RUNTIME_SETTINGS).map((entry) => entry.join("=")).join(" ")}
  exec "$runtime/dxvt" run ${[...DENO_FLAGS, ...DETACHED_FLAGS].join(" ")} "$app/main.js" "$@"
}

case $XDG_CACHE_HOME in
  /*) run_from "$XDG_CACHE_HOME/dxvt" "$@" ;;
  *) [ -O "$HOME" ] && run_from "$HOME/.cache/dxvt" "$@" ;;
esac
user=$(PATH=$PATH:/usr/bin:/bin exec id -u)
for folder in "\${TMPDIR:-/tmp}" /var/tmp; do
  run_from "$folder/dxvt-cache-$user" "$@"
done
echo "dxvt: cannot unpack itself; set XDG_CACHE_HOME to a folder of yours with 100 MB free, or replace $0 if it is damaged" >&2
exit 1
`;
}
