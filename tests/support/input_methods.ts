// Real input methods. uim has Anthy, which turns "nihon" into にほん and then 日本; ibus and fcitx5
// have Hangul, which turns "gks" into 한. Each is in that mode from the first key.

import { localeEnvironment } from "./locales.ts";
import { createHome, type Display, type Files, type TestTerminal, until } from "./mod.ts";
import { descendants, signalIfAlive } from "./process.ts";

export type MethodName = "uim" | "ibus" | "fcitx";

const METHODS: Record<MethodName, { script: string; files: Files }> = {
  uim: {
    script: "LIBUIM_USER_SCM_FILE=$HOME/.uim exec uim-xim --engine=anthy-utf8",
    files: {
      ".uim": "(define default-widget_anthy_utf8_input_mode 'action_anthy_utf8_hiragana)\n",
    },
  },
  ibus: {
    script:
      `ibus-daemon --panel=disable --config=/usr/libexec/ibus-memconf --emoji-extension=disable &
      until ibus engine hangul; [ "$(ibus engine)" = hangul ]; do sleep 0.1; done
      /usr/libexec/ibus-x11 & wait`,
    files: {
      ".config/glib-2.0/settings/keyfile":
        "[org/freedesktop/ibus/engine/hangul]\ninitial-input-mode='hangul'\n",
    },
  },
  fcitx: {
    script: "exec fcitx5 --disable=all --enable=xcb,xim,keyboard,hangul,classicui",
    files: {
      ".config/fcitx5/config": "[Behavior]\nActiveByDefault=True\n",
      ".config/fcitx5/conf/xim.conf": "UseOnTheSpot=True\n",
      ".config/fcitx5/profile": "[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM=hangul\n" +
        "[Groups/0/Items/0]\nName=keyboard-us\n[Groups/0/Items/1]\nName=hangul\n" +
        "[GroupOrder]\n0=Default\n",
    },
  },
};

/** What a terminal needs in its environment to use a method. */
export async function methodEnvironment(
  name: MethodName,
  locale = "ja_JP.UTF-8",
): Promise<Record<string, string>> {
  return { ...await localeEnvironment(locale), XMODIFIERS: `@im=${name}` };
}

/** A running method. Disposing of it kills it. */
export interface Method extends AsyncDisposable {
  /** Sends a signal to all of its processes. */
  signal(signal: Deno.Signal): void;
}

/** Starts a method, and waits until it has announced itself. */
export async function startMethod(
  name: MethodName,
  display: Display,
  locale?: string,
): Promise<Method> {
  const { script, files } = METHODS[name];
  const home = createHome(files);
  // An earlier server's name would still be there.
  await display.run(["xprop", "-root", "-remove", "XIM_SERVERS"]);
  const server = display.spawn(["sh", "-c", script], {
    env: {
      ...await methodEnvironment(name, locale),
      HOME: home.path,
      XDG_RUNTIME_DIR: home.path,
      GSETTINGS_BACKEND: "keyfile",
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
    },
  });
  await until(
    async () => (await display.run(["xprop", "-root", "XIM_SERVERS"])).includes(`@server=${name}`),
    () => String(server),
  );
  return {
    signal(signal) {
      for (const pid of [server.pid, ...descendants(server.pid)]) signalIfAlive(pid, signal);
    },
    async [Symbol.asyncDispose]() {
      await server[Symbol.asyncDispose]();
      home[Symbol.dispose]();
    },
  };
}

/** Types `keys` and Return until the program gets `expected`: XIM connects in its own time. */
export async function untilTypingGives(term: TestTerminal, keys: string, expected: string) {
  let got = "";
  await until(async () => {
    // No method has a use for F12, so it arrives after all that the others gave.
    await term.key(...keys, "Return", "F12");
    got = "";
    await until(async () => (got += await term.read()).endsWith("\x1b[24~"), () => got);
    return got === `${expected}\x1b[24~`;
  }, () => `${JSON.stringify(expected)}, with ${JSON.stringify(got)} from ${term.process}`);
}
