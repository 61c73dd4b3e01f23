import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  createHome,
  isAlive,
  runDxvt,
  sharedDisplay,
  startDisplay,
  startTerminal,
  until,
  untilEqual,
} from "../support/mod.ts";
import { methodEnvironment, startMethod } from "../support/input_methods.ts";
import { extension, heard, install } from "../extensions/probe.ts";
import { itBothWays } from "./both_ways.ts";

/** Each tab's program says who it is, and copies the lines typed to it into one file. */
const PROGRAM = `echo "$$ $(tty) $WINDOWID $PWD" >>$HOME/tabs; n=$(wc -l <$HOME/tabs)
  printf '\\033]2;tab%s\\007' $n
  while read -r line; do case $line in cd*) $line;; esac; echo "$n:$line" >>$HOME/typed; done`;

const BAR_HEIGHT = 13;
const CURRENT = 0xff0000;

/** Opens a tabbed window whose cells are 6 by 13 pixels. */
async function openTabs(start, options = {}) {
  const { args = ["-pe", "tabbed"], resources = {}, managed = true, env } = options;
  const display = options.display ??
    await sharedDisplay(managed ? { windowManager: "openbox" } : {});
  const term = await start({
    display,
    env,
    args: ["-fn", "6x13", "-geometry", "60x10", ...args],
    resources: { color1: "#ff0000", ...resources },
    command: ["sh", "-c", PROGRAM],
    focus: false,
  });
  const window = await until(async () => {
    const tree = await display.run(["xwininfo", "-children", "-id", `${term.window}`]);
    return Number(/Parent window id: (\w+) "/.exec(tree)[1]);
  });
  const tabs = {
    term,
    window,
    display,
    [Symbol.asyncDispose]: () => term[Symbol.asyncDispose](),
    async tab(number) {
      const line = await until(() => term.home.read("tabs").split("\n")[number - 1]);
      const [pid, tty, window, folder] = line.split(" ");
      return { pid: Number(pid), tty, window: Number(window), folder };
    },
    size: async (number) =>
      (await display.run(["stty", "-F", (await tabs.tab(number)).tty, "size"])).trim(),
    print: async (number, text) => Deno.writeTextFileSync((await tabs.tab(number)).tty, text),
    shows: (title) => untilEqual(() => display.xdotool("getwindowname", window), title),
    async types(text, expected) {
      await term.type(`${text}\n`);
      await untilEqual(() => term.home.read("typed")?.split("\n").at(-2), expected);
    },
    bar: async (column, columns) =>
      (await display.picture(window)).crop({
        x: column * 6,
        y: 0,
        width: columns * 6,
        height: BAR_HEIGHT,
      }),
    /** The columns of the bar that have the current tab's colour, after the button for a new tab. */
    async current() {
      const bar = await tabs.bar(0, 60);
      const columns = Array.from({ length: 60 }, (_, i) => i).filter((i) =>
        i > 6 && bar.at(i * 6, 0) === CURRENT
      );
      return [columns[0], columns.length];
    },
    click: (column) =>
      display.xdotool("mousemove", "--window", window, column * 6 + 3, 6, "click", 1),
  };
  await tabs.shows("tab1");
  if (managed && !options.hidden) await display.xdotool("windowactivate", "--sync", window);
  return tabs;
}

describe("keys typed while a tab waits", () => {
  /** Opens tabs with an extension in which `stall()` reports, and then keeps its tab waiting. */
  async function openStalling(body, managed = true) {
    const stall = `const stall = () => {
      say("stalled");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    };`;
    const home = createHome();
    await install(home, "slow", extension(["keys"], stall + body));
    const start = (options) => startTerminal({ ...options, home });
    const tabs = await openTabs(start, { args: ["-pe", "tabbed,slow"], managed });
    return {
      ...tabs,
      async [Symbol.asyncDispose]() {
        using _ = home;
        await tabs[Symbol.asyncDispose]();
      },
    };
  }

  for (const by of ["that tab", "the bar"]) {
    it(`follow those typed ahead for a new tab, when they come by ${by}`, async () => {
      await using tabs = await openStalling('term.on("start", stall);', by === "that tab");
      const { term } = tabs;
      if (by === "the bar") {
        await tabs.display.xdotool("mousemove", "--window", tabs.window, 300, 6);
      }
      await tabs.types("x", "1:x");
      await term.key("--delay", "0", "shift+Down", "a", "b");
      await heard(term, 2);
      await tabs.types("c", "2:abc");
    });
  }

  it("go to the next tab once that has taken the place of one that is closing", async () => {
    // Listening only after the start puts it behind the listener that switches tabs.
    await using tabs = await openStalling(`let listens;
      term.on("keyPress", () => void (listens ??= term.on("destroy", stall)));`);
    await tabs.term.key("shift+Down");
    await tabs.shows("tab2");
    await tabs.types("x", "2:x");
    await tabs.term.key("ctrl+d");
    await tabs.shows("tab1");
    await tabs.types("a", "1:a");
  });

  it("follow those that went to the tab before", async () => {
    await using tabs = await openStalling(`term.on("keyRelease", ({ keysym }) => {
      if (/^(Control_L|Left)$/.test(term.XKeysymToString(keysym))) stall();
    });`);
    const { term } = tabs;
    await term.key("shift+Down");
    await tabs.shows("tab2");
    await tabs.types("x", "2:x");
    // The first stall has X address all these to the second tab, and the next follows the switch.
    await term.key("--delay", "0", "Control_L", "shift+Left", "a", "b");
    await heard(term, 2);
    await tabs.types("c", "1:abc");
  });
});

describe("tabbed", () => {
  itBothWays(
    "tabbed",
    "opens, switches and moves tabs by key, and closes them with their shells",
    async (start) => {
      await using tabs = await openTabs(start);
      const { term } = tabs;
      await untilEqual(() => tabs.size(1), "10 60");
      await tabs.types("cd /usr", "1:cd /usr");
      await term.key("--delay", "0", "shift+Down", "a", "Return");
      await untilEqual(() => term.home.read("typed"), "1:cd /usr\n2:a\n");
      await tabs.shows("tab2");
      assert.equal((await tabs.tab(2)).folder, "/usr");
      await tabs.types("b", "2:b");
      await untilEqual(tabs.current, [16, 8]);
      await term.key("shift+Left");
      await tabs.shows("tab1");
      await untilEqual(tabs.current, [7, 8]);
      await term.key("ctrl+Right");
      await untilEqual(tabs.current, [16, 8]);
      await tabs.types("c", "1:c");
      await term.key("ctrl+d");
      await tabs.shows("tab2");
      await tabs.types("d", "2:d");
      await term.key("ctrl+d");
      assert.equal((await term.process.result()).status, 0);
      assert.equal(term.stderr, "");
    },
  );

  it("takes clicks, shows titles and activity, and needs no window manager", async () => {
    await using tabs = await openTabs(startTerminal, { managed: false });
    await tabs.click(2);
    await tabs.shows("tab2");
    await tabs.types("a", "2:a");
    const mark = async () => (await tabs.bar(7, 1)).count((await tabs.bar(50, 1)).at(0, 0));
    await untilEqual(mark, 6 * BAR_HEIGHT);
    await tabs.print(1, "output");
    const star = await until(async () => await mark() < 6 * BAR_HEIGHT && await mark());
    await tabs.print(1, "\x07\x1b]2;日本語 title\x07");
    await until(async () => await mark() !== star);
    await untilEqual(tabs.current, [24, 8]);
    await tabs.click(10);
    await tabs.shows("日本語 title");
    await tabs.types("b", "1:b");
  });

  it("follows a resize, by whole cells, in hidden tabs too", async () => {
    await using tabs = await openTabs(startTerminal, {
      resources: { "keysym.F11": "fullscreen:switch" },
    });
    await tabs.term.key("shift+Down");
    await tabs.shows("tab2");
    await tabs.display.xdotool("windowsize", "--usehints", tabs.window, 90, 30);
    await untilEqual(() => tabs.size(2), "30 90");
    await tabs.term.key("shift+Right");
    await untilEqual(() => tabs.size(1), "30 90");
    await tabs.term.key("F11");
    await untilEqual(
      async () => (await tabs.display.bounds((await tabs.tab(1)).window)).width,
      1280,
    );
  });

  it("keeps its size when a tab's font changes, and between tabs of different fonts", async () => {
    await using tabs = await openTabs(startTerminal);
    await untilEqual(() => tabs.size(1), "10 60");
    const initial = await tabs.display.bounds(tabs.window);
    await tabs.term.key("ctrl+plus");
    const fewer = await until(async () => await tabs.size(1) !== "10 60" && await tabs.size(1));
    await tabs.term.key("shift+Down");
    await tabs.shows("tab2");
    await tabs.term.key("shift+Left");
    await tabs.types("a", "1:a");
    assert.deepEqual([await tabs.display.bounds(tabs.window), await tabs.size(1)], [
      initial,
      fewer,
    ]);
    await tabs.term.key("ctrl+0");
    await untilEqual(() => tabs.size(1), "10 60");
  });

  it("fills its tile under i3, and gives a tab the input method", async () => {
    await using display = await startDisplay({ windowManager: "i3" });
    await using _uim = await startMethod("uim", display);
    const [env, resources] = [await methodEnvironment("uim"), {
      "keysym.F5": "font-size:increase",
    }];
    await using tabs = await openTabs(startTerminal, { display, env, resources });
    await tabs.term.key("shift+Down");
    await tabs.shows("tab2");
    const { width, height } = await display.bounds(tabs.window);
    assert.ok(width > 1200);
    const tab = await display.bounds((await tabs.tab(2)).window);
    assert.deepEqual([tab.width, tab.height], [width, height - BAR_HEIGHT]);
    await until(async () => {
      await tabs.term.key("k", "a", "Return", "Return");
      return tabs.term.home.read("typed").includes("2:か");
    });
    const size = await tabs.size(2);
    await tabs.term.key("F5");
    await until(async () => await tabs.size(2) !== size);
    await untilEqual(async () => display.bounds((await tabs.tab(2)).window), tab);
  });

  it("comes and goes as one window with kuake, and takes tabbedex's actions", async () => {
    const resources = { "keysym.F1": "perl:tabbedex:new_tab", "kuake.hotkey": "F10" };
    await using tabs = await openTabs(startTerminal, { resources, hidden: true });
    const focus = async () => Number(await tabs.display.xdotool("getwindowfocus", "-f"));
    await tabs.term.key("F10");
    await untilEqual(focus, (await tabs.tab(1)).window);
    await tabs.term.key("F1");
    await tabs.shows("tab2");
    await tabs.types("a", "2:a");
    assert.equal(tabs.term.stderr, "");
  });

  it("says why, and fails, when the first tab's command cannot start", async () => {
    const display = await sharedDisplay();
    const { status, stderr } = await runDxvt(["-pe", "tabbed", "-e", "no-such-program"], {
      display,
    });
    assert.match(stderr, /no-such-program/);
    assert.notEqual(status, 0);
  });

  it("closes at once with a command that ends at once", async () => {
    const display = await sharedDisplay();
    const { status, stderr } = await runDxvt(["-pe", "tabbed", "-e", "true"], { display });
    assert.deepEqual([status, stderr], [0, ""]);
  });

  it("ends every tab when the window is closed", async () => {
    await using tabs = await openTabs(startTerminal);
    await tabs.term.key("shift+Down");
    const pids = [(await tabs.tab(1)).pid, (await tabs.tab(2)).pid];
    await tabs.shows("tab2");
    await tabs.term.key("alt+F4");
    await tabs.term.process.exited();
    await untilEqual(() => pids.filter(isAlive), []);
    assert.equal(tabs.term.stderr, "");
  });
});

describe("tabbedex", () => {
  itBothWays("tabbedex", "takes Meta-F keys, arguments to actions and names", async (start) => {
    await using tabs = await openTabs(start, {
      args: ["-pe", "tabbedex"],
      resources: {
        "tabbedex.new-button": true,
        "tabbedex.tab-bg": "rgb:ff/00/00",
        "color1": "#00ff00",
        "keysym.F5": `tabbedex:new_tab_before_this:-e sh -c 'echo %n >count; exec "$@"' sh %E`,
        "keysym.F6": "tabbedex:next_tab:nowrap",
        "keysym.F7": "tabbedex:newtab",
      },
    });
    const { term } = tabs;
    await until(() => term.stderr.includes('keysym.F7: there is no action "newtab"'));
    await term.key("F5");
    await tabs.shows("tab2");
    assert.equal(term.home.read("count"), "1\n");
    await term.key("F6", "F6");
    await tabs.types("a", "1:a");
    await term.key("alt+F1");
    await tabs.types("b", "2:b");
    await tabs.print(2, "\x1b]777;tabbedex;set_tab_name;my name\x07");
    await untilEqual(tabs.current, [7, " 1 my name ".length]);
  });

  it("marks no tab for a change in its ignored row", async () => {
    const resources = { "tabbedex.tabbar-timeouts": "0:██", "tabbedex.tabbar-fg": "#0000ff" };
    await using tabs = await openTabs(startTerminal, { args: ["-pe", "tabbedex"], resources });
    await tabs.print(1, "\x1b]777;tabbedex;ignore_line_activity;-1\x07");
    for (const title of ["tab2", "tab3"]) {
      await tabs.term.key("shift+Down");
      await tabs.shows(title);
    }
    const marked = async (column) => (await tabs.bar(column, 1)).at(0, 0) === 0x0000ff;
    await tabs.print(1, "\x1b[10Hclock");
    await tabs.print(2, "\x1b]777;tabbedex;ignore_line_activity;-1\x07\x1b[9Hnews");
    await untilEqual(() => Promise.all([9, 16].map(marked)), [true, true]);
    assert.equal(await marked(0), false);
  });

  it("colours titles and bells, ages its marks, and warns of what it lacks", async () => {
    const resources = { color2: "#00ff00", color4: "#0000ff", "tabbed.session": "S|M" };
    const own = { "title-bg": 2, "bell-bg": 4, "bell-tab-bg": 4, "tabbar-timeouts": "0.3:█" };
    for (const name in own) resources[`tabbedex.${name}`] = own[name];
    const args = ["-pe", "tabbedex", "-xrm", "URxvt*title: Mine"];
    await using tabs = await openTabs(startTerminal, { args, resources });
    const colour = async (column) => (await tabs.bar(column, 1)).colours()[0];
    await tabs.term.key("shift+Down");
    await untilEqual(() => Promise.all([9, 12].map(colour)), [CURRENT, 0x00ff00]);
    const plain = await colour(0);
    await tabs.print(1, "output");
    await until(async () => await colour(0) !== plain);
    await tabs.print(1, "\x07");
    await untilEqual(() => colour(2), 0x0000ff);
    await until(async () => await tabs.print(2, "\x07") ?? await colour(9) === 0x0000ff);
    await untilEqual(() => colour(9), CURRENT);
    assert.match(tabs.term.stderr, /tabbed\.session is not supported/);
  });

  it("with reopen-on-close replaces the last tab, yet lets the window be closed", async () => {
    const args = ["-pe", "tabbedex", "-xrm", "URxvt.tabbedex.reopen-on-close: yes"];
    await using tabs = await openTabs(startTerminal, { args });
    await tabs.term.key("ctrl+d");
    await tabs.shows("tab2");
    await tabs.types("a", "2:a");
    assert.equal(await tabs.size(2), "10 60");
    await tabs.term.key("alt+F4");
    await tabs.term.process.exited();
    const { status, stderr } = await runDxvt([...args, "-e", "true"], { display: tabs.display });
    assert.deepEqual([status, stderr], [0, ""]);
  });

  itBothWays(
    "tabbedex",
    "has actions to go to, rename and kill a tab, and hides a lone one's bar",
    async (start) => {
      await using tabs = await openTabs(start, {
        args: ["-pe", "tabbedex"],
        resources: {
          "tabbed.new-button": true,
          "keysym.F1": "perl:tabbedex:new_tab",
          "keysym.F2": "tabbedex:goto_tab_1",
          "keysym.F3": "tabbedex:kill_tab",
        },
      });
      const { term, display } = tabs;
      const top = async (number) =>
        (await display.bounds((await tabs.tab(number)).window)).y -
        (await display.bounds(tabs.window)).y;
      await untilEqual(() => top(1), 0);
      await term.key("F1");
      await tabs.shows("tab2");
      await untilEqual(() => top(2), BAR_HEIGHT);
      await term.key("F2");
      await tabs.shows("tab1");
      await term.key("shift+Up");
      await term.type("long namex");
      await term.key("BackSpace", "Return");
      await untilEqual(tabs.current, [7, " 1 long name ".length]);
      await tabs.types("a", "1:a");
      await term.key("F3");
      await tabs.shows("tab2");
      await untilEqual(() => top(2), 0);
    },
  );
});
