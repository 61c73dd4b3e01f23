// A real input method: uim's XIM server with Anthy, which turns "nihon" into にほん and then 日本.

import { createHome, type Display, type TestTerminal, until } from "../support/mod.ts";
import { localeEnvironment } from "./locales.ts";

/** What a terminal needs in its environment to use the server. */
export async function uimEnvironment(locale = "ja_JP.UTF-8"): Promise<Record<string, string>> {
  return { ...await localeEnvironment(locale), XMODIFIERS: "@im=uim" };
}

/** Starts the server, in Japanese mode from the first key. Disposing of the result kills it. */
export async function startUim(display: Display, locale?: string): Promise<AsyncDisposable> {
  const home = createHome({
    ".uim": `(define default-widget_anthy_utf8_input_mode 'action_anthy_utf8_hiragana)\n`,
  });
  const server = display.spawn(["uim-xim", "--engine=anthy-utf8"], {
    env: {
      ...await uimEnvironment(locale),
      HOME: home.path,
      XDG_RUNTIME_DIR: home.path,
      LIBUIM_USER_SCM_FILE: `${home.path}/.uim`,
    },
  });
  await until(
    async () => (await display.run(["xprop", "-root", "XIM_SERVERS"])).includes("@server=uim"),
    () => String(server),
  );
  return {
    async [Symbol.asyncDispose]() {
      await server[Symbol.asyncDispose]();
      home[Symbol.dispose]();
    },
  };
}

/** Types, and commits with Return. */
export async function compose(term: TestTerminal, romaji: string): Promise<void> {
  await term.type(romaji);
  await term.key("Return");
}
