// An X server of the test's own, and a user's hands and eyes on it.

import { fileURLToPath } from "node:url";
import { ENVIRONMENT } from "./environment.ts";
import { Picture, type Rectangle } from "./picture.ts";
import { type Process, type ProcessOptions, run, spawn } from "./process.ts";
import { until } from "./until.ts";

export interface DisplayOptions {
  /** By default there is none, and windows open at the top left. */
  windowManager?: "openbox" | "i3";
  /** Xvfb's WIDTHxHEIGHTxDEPTH. */
  screen?: string;
}

type Selection = "primary" | "clipboard";

const CORE_FONTS = "/usr/share/fonts/X11/misc,built-ins";

const WINDOW_MANAGERS = {
  openbox: ["openbox", "--sm-disable"],
  i3: ["i3", "-c", fileURLToPath(new URL("i3.conf", import.meta.url))],
};

export class Display {
  readonly #clients: Process[] = [];

  constructor(readonly name: string, readonly server: Process, readonly managed: boolean) {}

  get #env(): Record<string, string> {
    // Without HOME, a window manager finds the user's own configuration through /etc/passwd.
    return { ...ENVIRONMENT, HOME: "/nonexistent", DISPLAY: this.name };
  }

  /** Runs an X client, such as xprop or xrdb, and gives its output. */
  run(argv: string[], input?: string | Uint8Array): Promise<string> {
    return run(argv, { env: this.#env, input });
  }

  /** Starts an X client that lives, at most, as long as the display. */
  spawn(argv: string[], options: ProcessOptions = {}): Process {
    const client = spawn(argv, { ...options, env: { ...this.#env, ...options.env } });
    this.#clients.push(client);
    return client;
  }

  async xdotool(...args: (string | number)[]): Promise<string> {
    return (await this.run(["xdotool", ...args.map(String)])).trim();
  }

  /** Where a window is on the screen. */
  async bounds(window: number): Promise<Rectangle> {
    const info = await this.run(["xwininfo", "-id", String(window)]);
    const [x, y, width, height] = [
      "Absolute upper-left X",
      "Absolute upper-left Y",
      "Width",
      "Height",
    ]
      .map((label) => Number(new RegExp(`${label}: +(-?\\d+)`).exec(info)![1]));
    return { x, y, width, height };
  }

  /** The pixels of a window, or of the whole screen with its popups. */
  async picture(window?: number): Promise<Picture> {
    const target = window ? ["-nobdrs", "-id", String(window)] : ["-root"];
    await using xwd = spawn(["xwd", "-silent", ...target], { env: this.#env });
    if ((await xwd.result()).status !== 0) throw new Error(`no picture from ${xwd}`);
    return Picture.fromXwd(xwd.stdoutBytes);
  }

  /** A selection's text; "" when it has no owner. */
  async selection(selection: Selection = "primary"): Promise<string> {
    await using xclip = spawn(["xclip", "-o", "-selection", selection], { env: this.#env });
    return (await xclip.result()).stdout;
  }

  /** Has another client own a selection, and gives that client. */
  async setSelection(text: string, selection: Selection = "primary"): Promise<Process> {
    const owner = this.spawn(["xclip", "-quiet", "-selection", selection], { input: text });
    await until(async () => owner.stderr && await this.selection(selection) === text, "xclip");
    return owner;
  }

  /** Ends the server and the clients started here. */
  stop(): void {
    for (const client of this.#clients) client.kill("SIGKILL");
    this.server.kill();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.stop();
    await this.server.exited();
  }
}

/** Starts an Xvfb for one test alone: to kill it, or to change its resources or root window. */
export async function startDisplay(options: DisplayOptions = {}): Promise<Display> {
  const { windowManager, screen = "1280x1024x24" } = options;
  // -r turns auto-repeat off, which on a loaded machine would double a key.
  const flags = ["-displayfd", "1", "-screen", "0", screen, "-nolisten", "tcp", "-noreset", "-r"];
  const server = spawn(["Xvfb", ...flags, "-fp", CORE_FONTS]);
  const number = await until(() => /^(\d+)\n/.exec(server.stdout)?.[1], () => String(server));
  const display = new Display(`:${number}`, server, windowManager !== undefined);
  addEventListener("unload", () => display.stop());
  if (windowManager) {
    display.spawn(WINDOW_MANAGERS[windowManager]);
    await until(async () =>
      (await display.run(["xprop", "-root", "_NET_CLIENT_LIST"])).includes("(WINDOW)")
    );
  }
  return display;
}

const shared = new Map<string, Promise<Display>>();

/** The test file's display with these options, started on first use and ended with the file. */
export function sharedDisplay(options: DisplayOptions = {}): Promise<Display> {
  const key = `${options.windowManager} ${options.screen}`;
  if (!shared.has(key)) shared.set(key, startDisplay(options));
  return shared.get(key)!;
}
