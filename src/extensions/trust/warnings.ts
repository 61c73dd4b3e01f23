// The scopes that allow more than they seem to. There are more such cases, which the docs say.

import { runtimePath } from "../../system/cache.ts";
import type { Places } from "../catalog/places.ts";
import { isWithin, ScopeSet, splitScope } from "./scopes.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Programs that run whatever they are told to, by kind. Each is a pattern for a name. */
const RUNNERS = words(String.raw`
  \w{0,3}sh nu elvish xonsh busybox
  [gmn]?awk sed perl ruby python pypy node nodejs deno bun php lua luajit tclsh wish expect guile
  R Rscript julia java gdb sqlite
  env xargs find fd fdfind parallel nice ionice nohup setsid stdbuf timeout time watch flock chroot
  script strace unshare setpriv bwrap taskset at crontab systemd-run systemctl entr fzf rg
  su sudo doas pkexec ssh scp sftp rsync socat nc ncat tar zip docker podman flatpak
  make cmake ninja gcc cc clang git hg npm npx yarn pnpm pip cargo go
  ed ex n?vi [gn]?vim view emacs emacsclient nano micro kak hx helix code editor sensible-\w+
  less more most man pager ranger lf nnn mc mpv
  tmux screen zellij xterm u?rxvt[cd]? dxvt[cd]? st kitty alacritty foot wezterm ghostty konsole
  [\w-]+-terminal x-terminal-emulator rofi dmenu_run gtk-launch
  xdotool ydotool xte xvkbd xrdb i3-msg swaymsg bspc herbstclient dbus-send gdbus busctl`);
/** With a version, as in python3.11, or a variant, as in vim.tiny. */
const RUNNER = new RegExp(String.raw`(^|/)(${RUNNERS.join("|")})[\d.-]*(\.\w+)?$`);

/** Files and folders in HOME whose content is run. */
const IN_HOME = words(`
  .profile .bashrc .bash_profile .bash_login .bash_logout .bash_aliases .inputrc .zshenv .zprofile
  .zshrc .zlogin .zlogout .oh-my-zsh .kshrc .mkshrc .cshrc .tcshrc .login .pam_environment
  .Xresources .Xdefaults .xinitrc .xserverrc .xsession .Xsession .xsessionrc .xprofile .xbindkeysrc
  .i3 .xmonad .ssh .gnupg .gitconfig .tmux.conf .screenrc .vimrc .vim .emacs .emacs.d .mailcap
  bin .local/bin .cargo/bin .local/lib .local/share/applications .local/share/dbus-1
  .local/share/systemd .local/share/bash-completion .local/share/nvim .cache/dxvt .cache/deno`);
/** The same in the folder of settings. */
const IN_CONFIG = words(`
  autostart systemd environment.d fish zsh nushell X11 i3 sway bspwm sxhkd awesome openbox xmonad
  git tmux nvim vim emacs mimeapps.list`);
/** The same for the whole machine. */
const IN_SYSTEM = words("/etc /usr /bin /sbin /lib /opt /boot /var/spool/cron");

/** `path`, and where it lies once links are followed, even if its end is yet to be made. */
function withRealPath(path: string): string[] {
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    try {
      return [path, Deno.realPathSync(path.slice(0, end)) + path.slice(end)];
    } catch {
      // Then the folder above.
    }
  }
  return [path];
}

/** Where the code of dxvt itself lies, and Deno's compiled form of it. */
function ownFiles(): string[] {
  const cache = Deno.env.get("XDG_CACHE_HOME");
  return [runtimePath(), import.meta.dirname, Deno.env.get("DENO_DIR"), cache && `${cache}/dxvt`]
    .flatMap((path) => path?.startsWith("/") ? path : []);
}

function commandFiles({ home, config }: Places): string[] {
  const settings = [`${home}/.config`, ...config ? [config.replace(/\/dxvt$/, "")] : []];
  return [
    ...IN_HOME.map((file) => `${home}/${file}`),
    ...settings.flatMap((folder) => IN_CONFIG.map((file) => `${folder}/${file}`)),
    ...IN_SYSTEM,
    ...Deno.env.get("PATH")?.split(":").filter((folder) => folder.startsWith("/")) ?? [],
  ];
}

/** What the user should know before granting `scope`, if anything. */
export function warningFor(scope: string, places: Places): string | undefined {
  const [name, value] = splitScope(scope);
  if (name === "run" && RUNNER.test(value ?? "")) return "this program can run any other";
  if (name !== "write") return undefined;
  const { home, config, searchPath } = places;
  const held = new ScopeSet([scope], home).permission("write");
  const written = Array.isArray(held) ? withRealPath(held[0]) : ["/"];
  const touches = (paths: readonly string[]): boolean =>
    paths.flatMap(withRealPath).some((path) =>
      written.some((each) => isWithin(path, each) || isWithin(each, path))
    );
  if (touches([...config ? [`${config}/grants.json`] : [], ...searchPath])) {
    return "this covers the grants or the extensions, so it can give itself any scope";
  }
  if (touches(commandFiles(places)) || touches(ownFiles())) {
    return "this covers a file that is run or names commands, so it can run any command";
  }
}
