// A real input method: uim's XIM server with Anthy, which turns "nihon" into にほん and then 日本.

import { createHome, type Display, type TestTerminal, until } from "./mod.ts";
import { localeEnvironment } from "./locales.ts";

/** What a terminal needs in its environment to use the server. */
export async function uimEnvironment(locale = "ja_JP.UTF-8"): Promise<Record<string, string>> {
  return { ...await localeEnvironment(locale), XMODIFIERS: "@im=uim" };
}

/** A running server. Disposing of it kills it. */
export interface Uim extends AsyncDisposable {
  /** The names of the packets that it has sent and received, in order, without `XIM_`. */
  packets(): string[];
}

/** Starts the server, in Japanese mode from the first key. */
export async function startUim(display: Display, locale?: string): Promise<Uim> {
  const home = createHome({
    ".uim": `(define default-widget_anthy_utf8_input_mode 'action_anthy_utf8_hiragana)\n`,
  });
  const server = display.spawn(["stdbuf", "-oL", "uim-xim", "--engine=anthy-utf8", "--trace-xim"], {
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
    packets: () => [...server.stdout.matchAll(/: XIM_(\w+)/g)].map((match) => match[1]),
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
