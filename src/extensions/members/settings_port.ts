// A terminal's settings and selections, for extensions.

import { findOption, type OptionName, OPTIONS, parseBoolean } from "../../config/mod.ts";
import type { SelectionPort, SettingsPort } from "../port.ts";
import type { SelectionName } from "../../x11/selection_owner.ts";
import type { Terminal } from "../../terminal/terminal.ts";

function optionNamed(name: string): OptionName {
  const option = findOption(name);
  if (option) return option;
  throw new TypeError(`"${name}" is no built-in setting; read an extension's with xResource`);
}

/** Resources and options. */
export function settingsPort({ config, app }: Terminal): SettingsPort {
  return {
    xResource: (name) => config.resource(name),
    parseBoolean,
    get(name) {
      const option = optionNamed(name);
      const value = config.values[option];
      // A geometry or a list is given as it was written.
      return typeof value === "object" ? config.setting(option)?.text : value;
    },
    set(name, value, source) {
      config.set(optionNamed(name), value, source);
      app.loop.wake();
    },
    isHarmless(name) {
      const option = findOption(name);
      return option !== undefined && OPTIONS[option].access === "harmless";
    },
    reload() {
      config.reload();
      app.loop.wake();
    },
  };
}

/** PRIMARY and CLIPBOARD. */
export function selectionPort({ clipboard, app }: Terminal): SelectionPort {
  const named = (isClipboard: boolean): SelectionName => {
    // Whatever follows makes requests, and may come from a timer.
    app.loop.wake();
    return isClipboard ? "CLIPBOARD" : "PRIMARY";
  };
  return {
    text: (which) => clipboard.text[named(which)],
    setText: (text, which) => void (clipboard.text[named(which)] = text),
    grab: (time, which) => clipboard.grab(named(which), time),
    clear: (which) => clipboard.clear(named(which)),
    make: (time) => clipboard.make(time),
    read: (which) => new Promise((resolve) => clipboard.read(named(which), 0, resolve)),
    paste: (time, which) => clipboard.paste(named(which), time),
  };
}
