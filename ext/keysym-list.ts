// Binds a run of keys with one `keysym` resource, as old configurations do. After `list` come a
// prefix, one character for each key, and a suffix, parted by any character that is in none of them.
// This binds Ctrl-Meta-a to `<a>`, Ctrl-Meta-b to `<b>` and Ctrl-Meta-c to `<c>`:
//
//     URxvt.keysym.C-M-0x61: list|<|abc|>

//:META:DESCRIPTION:the list form of keysym resources
//:META:PERMISSION:keys to bind any key
//:META:PERMISSION:input to bind keys to strings

import type { Package, Terminal } from "dxvt";

export default function (term: Terminal, dxvt: Package): void {
  term.on("start", () => {
    for (const { key, action } of term.keyBindings()) {
      const [, delimiter, rest] = /^list([^\w\s])(.*)/s.exec(action) ?? [];
      if (!delimiter) continue;
      const [prefix, characters, suffix = "", ...extra] = rest.split(delimiter);
      const modifiers = key.slice(0, key.lastIndexOf("-") + 1);
      let keysym = term.XStringToKeysym(key.slice(modifiers.length));
      if (!characters || extra.length > 0 || keysym === 0) {
        dxvt.warn(`keysym.${key} is ignored: write a key, and list|PREFIX|CHARACTERS|SUFFIX`);
        continue;
      }
      for (const character of characters) {
        const text = prefix + character + suffix;
        term.bindAction(`${modifiers}0x${(keysym++).toString(16)}`, `string:${text}`);
      }
    }
  });
}
