// The options that change what the terminal does.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  createHome,
  isAlive,
  runDxvt,
  sharedDisplay,
  startTerminal,
  type TestTerminal,
  until,
  untilEqual,
} from "../support/mod.ts";

const start = (flags: string, resources = {}) =>
  startTerminal({ args: `-fn fixed -geometry 20x5 ${flags}`.trim().split(" "), resources });

const numbers = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, i) => `${from + i}\n`).join("");

/** The word at the top of the view, found by selecting it. */
async function topWord(term: TestTerminal): Promise<string> {
  await term.sync();
  await term.click([0, 0], { count: 2 });
  await term.sync();
  return await term.display.selection();
}

describe("options for the program", () => {
  it("set its folder, its TERM and a login shell's name", async () => {
    using home = createHome({
      ".profile": 'echo "$0 $TERM $(pwd)" >"$HOME/report"; exit',
      "work/file": "",
    });
    const args = ["-ls", "-tn", "vt100", "-cd", `${home.path}/work`];
    await runDxvt(args, { home, display: await sharedDisplay() });
    assert.equal(home.read("report"), `-sh vt100 ${home.path}/work\n`);
  });

  it("refuse a folder that does not exist, by name", async () => {
    const args = ["-cd", "/no/such/folder", "-e", "true"];
    const { status, stderr } = await runDxvt(args, { display: await sharedDisplay() });
    assert.notEqual(status, 0);
    assert.match(stderr, /^[^\n]*\/no\/such\/folder[^\n]*\n$/);
  });

  it("open the window on the -display, and tell the program so", async () => {
    const { name } = await sharedDisplay();
    using home = createHome();
    await runDxvt(["-display", name, "-e", "sh", "-c", "echo $DISPLAY >report"], { home });
    assert.match(home.read("report")!, new RegExp(`^${name}(\\.0)?\n$`));
  });

  it("keep the window and its text after the program with -hold", async () => {
    await using term = await start("-hold");
    await term.write("left");
    await term.child.exit(0);
    await until(() => !isAlive(term.child.pid));
    await term.click([0, 0], { count: 2 });
    await untilEqual(() => term.display.selection(), "left");
  });

  it("talk to an inherited descriptor with -pty-fd", async () => {
    using home = createHome();
    // The terminal's end is a socket, and the script at the other asks where the cursor is.
    const script = `use Socket; $^F = 100; socketpair my $ours, my $theirs, AF_UNIX, SOCK_STREAM, 0;
      if (!fork) { close $ours; exec @ARGV, "-pty-fd", fileno $theirs }
      syswrite $ours, "abc\\e[6n"; sysread $ours, my $reply, 99; print $reply; close $ours; wait`;
    const options = { home, display: await sharedDisplay(), wrapper: ["perl", "-e", script, "--"] };
    assert.equal((await runDxvt([], options)).stdout, "\x1b[1;4R");
  });

  it("answer ENQ with the answerbackString", async () => {
    await using term = await start("", { answerbackString: "a\\033b" });
    assert.equal(await term.query("\x05"), "a\x1bb");
  });

  it("report the title only with -insecure", async () => {
    for (const flag of ["+insecure", "-insecure"]) {
      await using term = await start(`${flag} -title secret`);
      assert.equal((await term.query("\x1b[21t")).includes("secret"), flag === "-insecure");
    }
  });
});

describe("options for the keyboard", () => {
  it("choose what Backspace, Delete and Meta send", async () => {
    await using term = await start("-mod super", { backspacekey: "B", deletekey: "D" });
    await term.key("BackSpace", "Delete", "super+x", "alt+y");
    await term.expectInput("BD\x1bxy");
  });

  it("set the eighth bit with meta8", async () => {
    await using term = await start("--meta8");
    await term.key("alt+a");
    await term.expectInput("á");
  });

  it("enter a character by its code with iso14755", async () => {
    await using term = await start("--iso14755");
    const held = ["Control_L", "Shift_L"];
    await term.display.xdotool("keydown", ...held, "key", "e", "a", "keyup", ...held);
    await term.expectInput("ê");
  });

  it("enter a key's symbol after a tap on Ctrl and Shift, unless iso14755_52 is off", async () => {
    for (const [flag, sent] of [["--iso14755_52", "←"], ["++iso14755_52", "\x1b[D"]]) {
      await using term = await start(`--iso14755 ${flag}`);
      await term.key("Control_L+Shift_L", "Left");
      await term.expectInput(sent);
    }
  });
});

describe("options for scrolling", () => {
  it("keep as many lines as -sl says, and with +si return to the bottom on output", async () => {
    await using term = await start("-sl 3 +si");
    await term.write(numbers(1, 20));
    await term.key("shift+Prior", "shift+Prior");
    await term.click([0, 0], { count: 2 });
    await untilEqual(() => term.display.selection(), "14");
    await term.write("x");
    assert.equal(await topWord(term), "17");
  });

  it("stay on the same lines with -si -sw, until a key with -sk", async () => {
    await using term = await start("-si -sw -sk --mouseWheelScrollPage");
    await term.write(numbers(1, 20));
    await term.click([0, 0], { button: 4 });
    assert.equal(await topWord(term), "13");
    await term.write(numbers(21, 30));
    assert.equal(await topWord(term), "13");
    await term.key("x");
    assert.equal(await topWord(term), "27");
  });

  it("leave a full-screen program's text behind with +ssc", async () => {
    await using term = await start("+ssc +ssr");
    await term.write("\x1b[?47hstays\x1b[?47l");
    assert.deepEqual(await term.lines(), ["stays"]);
  });

  it("save what scrolls off the second screen with -ssr", async () => {
    await using term = await start("-ssr -si");
    await term.write(`\x1b[?1049h${numbers(1, 6)}\x1b[?1049l`);
    await term.key("shift+Prior");
    assert.equal(await topWord(term), "1");
  });

  it("rewrap on a resize as -rm says", async () => {
    for (const [mode, second] of [["always", "klmno"], ["never", undefined]]) {
      await using term = await start(`-rm ${mode}`);
      await term.write("abcdefghijklmno\n");
      await term.resize(10, 5);
      assert.equal((await term.lines()).find((line) => line.startsWith("k")), second);
    }
  });
});

describe("options for selecting and pasting", () => {
  it("end words at cutchars, and lines as -tcw and -ptab say", async () => {
    await using term = await start("-tcw -ptab", { "cutchars": "x", "perl-ext-common": "" });
    await term.write("axb,cxd\te");
    await term.click([0, 2], { count: 2 });
    await untilEqual(() => term.display.selection(), "b,c");
    await term.click([0, 2], { count: 3 });
    await untilEqual(async () => (await term.display.selection()).trimEnd(), "b,cxd\te");
  });

  it("copy a tab as spaces with +ptab, and paste without brackets with -dpb", async () => {
    await using term = await start("+ptab -dpb");
    await term.write("\x1b[?2004ha\tb");
    await term.drag([0, -0.4], [0, 9]);
    await untilEqual(async () => (await term.display.selection()).trimEnd(), "a       b");
    await term.display.setSelection("pasted");
    await term.key("shift+Insert");
    await term.expectInput("pasted");
  });
});
