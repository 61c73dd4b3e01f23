import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { NotificationReader } from "../../ext/lib/notification_reader.ts";
import { createHome, startTerminal, until, untilEqual } from "../support/mod.ts";

/** A terminal without the focus, whose notify-send is a script. */
async function startUnfocused(home, script) {
  home.write("bin/notify-send", `#!/bin/sh\n${script}\n`);
  Deno.chmodSync(`${home.path}/bin/notify-send`, 0o755);
  return await startTerminal({
    home,
    args: ["-geometry", "20x5+900+900"],
    env: { PATH: `${home.path}/bin:/usr/bin:/bin` },
    focus: false,
  });
}

const RECORD = `printf '%s\\n' "$(shift 2; printf '<%s>' "$@")" >>$HOME/shown`;
const shown = (home) => home.read("shown")?.trimEnd().split("\n").sort();

describe("notifications", () => {
  it("are plain text, few, and only for a window without the focus", async () => {
    using home = createHome();
    await using term = await startUnfocused(home, RECORD);
    await term.write("\x1b]777;notify;-u;<b>$(a)</b>; \\n\x07");
    const first = "<--><-u><&lt;b&gt;$(a)&lt;/b&gt;; \\\\n>";
    await untilEqual(() => shown(home), [first]);
    await term.focus();
    await term.sync();
    await term.write("\x1b]9;focused\x07");
    await using _other = await startTerminal();
    await term.sync();
    await term.write("\x1b]9;4;1;50\x07\x1b]99;;kitty\x07" + "\x1b]9;flood\x07".repeat(500));
    await until(() => shown(home).includes("<--><kitty>") && shown(home).includes("<--><flood>"));
    await term.sync();
    assert.ok(shown(home).length <= 5, `${shown(home)}`);
    assert.doesNotMatch(`${shown(home)}`, /focused|50/);
  });

  it("mark the window urgent if they cannot be shown", async () => {
    using home = createHome();
    await using term = await startUnfocused(home, "echo no server >&2; exit 1");
    await term.write("\x1b]9;done\x07");
    await until(async () => /urgency/.test(await term.property("WM_HINTS")));
    await until(() => /notify-send .*failed: no server/.test(term.stderr));
  });

  it("come from kitty's chunks, in base64 too, without controls", () => {
    const reader = new NotificationReader();
    const read = (...chunks) => chunks.map((chunk) => reader.read(99, chunk)).filter(Boolean);
    const encoded = Buffer.from("é\0\nb").toString("base64");
    assert.deepEqual(
      read(
        "i=9:d=0;abandoned",
        "i=1:d=0;a;",
        "i=1:d=0:e=1;Yg==",
        "i=1:d=0:e=1;Yw==",
        "i=1:p=?;",
        "i=1:d=0:p=icon;x",
        `i=1:d=0:p=body:e=1;${encoded.slice(0, 1)}`,
        `i=1:p=body:e=1;${encoded.slice(1)}`,
      ),
      [{ title: "a;bc", body: "é \nb" }],
    );
    assert.equal(read(`;${"x".repeat(9999)}`)[0].title.length, 1024);
  });
});
