import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { isAlive, sharedDisplay, until, untilEqual } from "../../support/mod.ts";
import { extension, heard, said, startWith, warned } from "../probe.ts";

describe("a sandboxed listener", () => {
  it("consumes a key only by returning true, and every listener is still called", async () => {
    await using run = await startWith({
      a: extension(
        ["keys"],
        `
        term.on("keyPress", (e) => e.text === "a" ? true : "truthy");
        term.on("keyPress", (e) => { say([e.keysym, e.text]); });`,
      ),
    });
    await run.term.type("ab");
    assert.equal(await run.term.read(), "b");
    assert.deepEqual(await heard(run.term, 2), [[97, "a"], [98, "b"]]);
  });

  it("gets a key's classic code, even while the program wants kitty's", async () => {
    await using run = await startWith({
      a: extension(["keys"], `term.on("keyPress", (e) => { say(e.sequence); });`),
    });
    await run.term.write("\x1b[>31u");
    await run.term.key("Up", "alt+a", "Escape");
    assert.deepEqual(await heard(run.term, 4), ["\x1b[A", "", "\x1ba", "\x1b"]);
  });

  it("filters output from the child's first byte on", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read", "screen-write"],
        `
        term.on("addLines", (text) => { term.scrAddLines(text.toUpperCase()); return true; });`,
      ),
    }, { command: ["sh", "-c", "echo first 漢; exec cat"] });
    await run.term.waitForText("FIRST 漢");
  });

  it("sees the screen as it was at its event", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read"],
        `
        term.on("oscSeqExt", (args, end) => say([args, end, term.rowText(0).trim(), term.screenCur()]));
        term.on("scrollBack", (lines) => say(term.rowText(0).trim()));`,
      ),
    }, { args: ["-geometry", "20x3"] });
    await run.term.write("one\x1b]777;a\x07\rtwo2\x1b]777;b\x1b\\\nx\ny\nz\n");
    assert.deepEqual(await heard(run.term, 4), [
      ["a", "\x07", "one", [0, 3]],
      ["b", "\x1b\\", "two2", [0, 4]],
      "two2",
      "x",
    ]);
  });

  it("may call back in 200 deep, and gets an error for endless depth", async () => {
    await using run = await startWith({
      a: extension(
        ["keys", "input"],
        `
        let deepest = 0, limit = 200;
        term.on("ttWrite", (octets) => {
          const [, depth] = /^level (\\d+)/.exec(term.localeDecode(octets)) ?? [];
          if (!depth) return false;
          deepest = Number(depth);
          if (deepest < limit) term.ttWrite("level " + (deepest + 1));
          return true;
        });
        term.on("bell", () => { term.ttWrite("level 1"); say(deepest); limit = Infinity; });`,
      ),
    });
    await run.term.write("\x07");
    assert.deepEqual(await heard(run.term), [200]);
    await run.term.write("\x07");
    assert.deepEqual(await heard(run.term, 2), [200, 255]);
    await warned(run.term, /RangeError: .*nested 256 deep/);
  });

  it("gets the life-cycle hooks in order, and its last words are printed", async () => {
    await using run = await startWith({
      a: extension(
        [],
        `
        say("default");
        for (const hook of ["attach", "init", "start"]) term.on(hook, () => say(hook));
        term.on("childStart", (pid) => say(typeof pid));
        term.on("childExit", (status) => say(status >> 8));
        term.on("destroy", () => { console.log("bye", term.ncol); console.error("for now"); });`,
      ),
    });
    await run.term.child.exit(3);
    await run.term.process.result();
    assert.deepEqual(said(run.term), ["default", "attach", "init", "number", "start", 3]);
    assert.match(run.term.stderr, /^dxvt: a: bye 80\ndxvt: a: for now\n/m);
  });

  it("is removed by its guard or by disable, and replaced by enable", async () => {
    await using run = await startWith({
      a: extension(
        ["keys"],
        `
        const guard = term.on("keyPress", (e) => { say("on " + e.text); guard[Symbol.dispose](); });
        term.enable("keyPress", () => say("replaced"));
        term.enable({ keyPress(e) { say("enabled " + e.text); if (e.text === "b") term.disable("keyPress"); } });
        say(attempt(() => term.on("key_press", () => {})));`,
      ),
    });
    await run.term.type("abc");
    await run.term.expectInput("abc");
    const [mistake, ...events] = await heard(run.term, 4);
    assert.match(mistake, /no hook "key_press"; the hooks are .*keyPress/);
    assert.deepEqual(events, ["on a", "enabled a", "enabled b"]);
  });

  it("gets the mouse, paste, selection, view, focus and window hooks", async () => {
    await using run = await startWith({
      a: extension(
        ["keys", "selection", "window", "screen-read"],
        `
        term.vtEmaskAdd(dxvt.PointerMotionMask);
        const seen = new Set();
        const note = (text) => { if (!seen.has(text)) say(text); seen.add(text); };
        for (const hook of ["keyRelease", "buttonRelease", "motionNotify", "selMake", "selExtend",
          "focusIn", "reset", "refreshBegin", "refreshEnd", "ttyActivity", "configureNotify",
          "propertyNotify", "mapNotify", "unmapNotify", "xEvent", "resizeAllWindows"]) term.on(hook, () => note(hook));
        term.on("buttonPress", (e) => note(["press", e.button, e.row, e.col].join()));
        term.on("selGrab", () => note("grab " + term.selection()));
        term.on("ttPaste", (octets) => { note("paste " + term.localeDecode(octets)); return true; });
        term.on("viewChange", (offset) => note("view " + (offset > 0)));
        term.on("oscSeq", (op, args) => note(op + " " + args));`,
      ),
    }, { args: ["-geometry", "20x4"] });
    const { term } = run;
    await term.write("\n\n\n\n\n\x1b[Hhello world\x1b]2;title\x07");
    await term.click([0, 7], { count: 2 });
    await term.click([1, 2], { button: 2 });
    await term.key("shift+Prior");
    await term.resize(30, 5);
    await term.display.xdotool("windowunmap", term.window);
    const expected = "keyRelease,buttonRelease,motionNotify,selMake,selExtend,focusIn,reset," +
      "refreshBegin,refreshEnd,ttyActivity,configureNotify,propertyNotify,mapNotify,unmapNotify," +
      "xEvent,resizeAllWindows,grab world,paste world,view true,2 title";
    const missing = () =>
      [...expected.split(","), "press,1,0,7"].filter((each) => !said(term).includes(each));
    await untilEqual(missing, []);
    assert.equal(await term.read(), "");
  });
});

describe("rows and lines", () => {
  it("have one index a cell, and survive a read and write back", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read", "screen-write"],
        `
        term.on("bell", () => {
          const text = term.rowText(0);
          say([text.length, text.indexOf("x"), text[2] === dxvt.NOCHAR, term.rowLength(0)]);
          say([term.specialDecode(text).trim(), term.specialEncode(term.specialDecode(text)) === text]);
          say(term.strwidth("a漢e\\u0301👩‍💻"));
          term.setRowText(1, text);
          term.setRowText(2, "raw 漢e\\u0301!", 3);
        });`,
      ),
    });
    const text = "a漢e\u0301👩‍💻\ue0b0𝐀x";
    await run.term.write(`${text}\x07`);
    assert.deepEqual(await heard(run.term, 3), [[80, 8, true, 9], [text, true], 6]);
    assert.deepEqual(await run.term.lines(), [text, text, "   raw 漢e\u0301!"]);
  });

  it("join across a wrap, and map offsets to cells", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read", "screen-write"],
        `
        term.on("bell", () => {
          const line = term.line(1);
          say([line.beg, line.end, line.l, line.t(), line.offsetOf(1, 2), line.coordOf(12)]);
          say([term.isLonger(0), term.isLonger(1), term.rowText(99), line.r().length]);
          const { text, offsets } = term.rowsText(0, 2);
          say([text, [...offsets]]);
          line.setT(line.t().toUpperCase());
        });`,
      ),
    }, { args: ["-geometry", "10x4"] });
    await run.term.write("abcdefghijklm\nno\x07");
    assert.deepEqual(await heard(run.term, 3), [
      [0, 1, 13, "abcdefghijklm", 12, [1, 2]],
      [true, false, "", 13],
      ["abcdefghijklm\nno\n", [0, 10, 14]],
    ]);
    assert.deepEqual(await run.term.lines(), ["ABCDEFGHIJ", "KLM", "no"]);
  });

  it("keep true colour while lineUpdate sets bits, and show what it wrote", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-read", "screen-write"],
        `
        term.on("lineUpdate", (row) => {
          const line = term.line(row);
          if (!line.t().startsWith("ab")) return;
          line.setR(line.r().map((r) => dxvt.SET_CUSTOM(r | dxvt.RS_RVid, 21)));
          term.setRowText(row, "  ");
          const [first, second] = term.rowRend(row);
          say([term.rowText(row).trim(), dxvt.GET_BASEFG(first), dxvt.GET_BASEFG(second), dxvt.GET_CUSTOM(first)]);
        });`,
      ),
    });
    await run.term.write("\x1b[38;2;18;52;86ma\x1b[31mb\x1b[m\n");
    assert.deepEqual(await heard(run.term), [["", 0x1123456, 3, 21]]);
    await untilEqual(async () => (await run.term.cellPicture([0, 0])).colours(), [0x123456]);
  });
});

describe("an extension's calls", () => {
  it("work from timers, promises and watchers", async () => {
    await using run = await startWith({
      a: extension(
        ["input", "run=sh"],
        `
        term.on("start", async () => {
          await new Promise((done) => setTimeout(done));
          term.ttWrite("a");
          await new Promise((done) => {
            let beats = 0;
            dxvt.timer().after(0.01, 0.01).cb((timer) => ++beats === 3 && done(timer.stop()));
          });
          term.ttWrite(new Uint8Array([98]));
          await new Promise((done) => new dxvt.iw().cb((iw) => done(iw.stop())).start());
          await new Promise((done) => dxvt.iow().fd(new Response("c").body)
            .cb((_, chunk) => chunk ? term.ttWrite(chunk) : done()).start());
          const pid = term.execAsync("sh", "-c", "exit 5");
          await term.execCapture(["sh", "-c", "while kill -0 " + pid + "; do :; done"]);
          say(await new Promise((done) => dxvt.pw().start(pid).cb((_, status) => done(status >> 8))));
          say(await term.execCapture(["sh", "-c", "wc -c; echo é >&2; exit 2"], "x".repeat(300000)));
        });`,
      ),
    });
    await run.term.expectInput("abc");
    assert.deepEqual(await heard(run.term, 2), [5, { code: 2, stdout: "300000\n", stderr: "é\n" }]);
  });

  it("throw at the call for a bad argument, batched or not", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-write", "input"],
        `
        say(attempt(() => term.specialEncode("漢".repeat(2e6))));
        say([attempt(() => term.setRowText("0", "x")), attempt(() => term.ttWrite(5)),
          attempt(() => term.resource("nope")), attempt(() => term.setResource("color1", "nocolour"))]);`,
      ),
    });
    const [long, [row, write, name, colour]] = await heard(run.term, 2);
    assert.equal(long, "RangeError: specialEncode: argument 1 is over 1048576 characters");
    assert.equal(row, "TypeError: setRowText: argument 1 must be a number");
    assert.equal(write, "TypeError: ttWrite: argument 1 must be a string or a Uint8Array");
    assert.match(name, /"nope" is no built-in setting/);
    assert.match(colour, /color1: "nocolour" is not/);
  });

  it("read and change settings, state and the selection", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-write", "screen-read", "selection"],
        `
        term.on("init", () => term.setResource("color+1", "#204060"));
        term.on("bell", () => {
          say([term.xResource("%.word"), term.xResourceBoolean("%.flag"), term.xResource("%.no") ?? "unset"]);
          say([term.resource("saveLines"), term.totalRows, term.width / term.fwidth, term.option("hold")]);
          say([term.currentScreen, term.hiddenCursor, !!(term.privModes & dxvt.PrivMode_mouse_report)]);
          term.setSelectionBeg(0, 1);
          term.setSelectionEnd(0, 4);
          term.selectionMake(dxvt.CurrentTime);
          term.setSelection("copied", true);
          term.selectionGrab(dxvt.CurrentTime, true);
          term.selectionRead(true).then(say);
        });`,
      ),
    }, { resources: { "a.word": "hello", "a.flag": "on", "saveLines": 50 } });
    const { term } = run;
    await term.write("\x1b[?1049h\x1b[?25l\x1b[?1000habcdef\x07");
    assert.deepEqual(await heard(term, 4), [
      ["hello", true, "unset"],
      ["50", 74, 80, false],
      [1, true, true],
      "copied",
    ]);
    assert.equal(await term.display.selection(), "bcd");
    await untilEqual(async () => (await term.cellPicture([5, 5])).colours(), [0x204060]);
  });

  it("paste, fake keys and focus, and drive the cursor, the pen and the screens", async () => {
    await using run = await startWith({
      a: extension(
        ["input", "screen-read", "screen-write", "window"],
        `
        term.enable("bell", () => {
          term.disable("bell");
          term.ttPaste("a\\nb");
          term.keyPress(dxvt.ShiftMask, term.XKeysymToKeycode(term.XStringToKeysym("c")));
          term.focusOut();
          term.setUrgency(true);
          term.setScreenCur(1, 2);
          term.setRstyle(term.rstyle() | dxvt.RS_Bold);
          term.scrAddLines("long\\x1b[2J");
          term.setRowLength(1, 5);
          term.scrXorSpan(1, 3, 1, 4);
          term.scrXorRect(1, 4, 1, 6, dxvt.RS_Italic, dxvt.RS_Uline);
          const { RS_Bold: B, RS_RVid: R, RS_Italic: I, RS_Uline: U } = dxvt;
          say(String(term.rowRend(1).slice(1, 7)) === String([0, B, B | R, B | I, I | U, 0]));
          term.scrChangeScreen(1);
          say([term.currentScreen, term.rowText(1).trim(), term.XKeysymToString(0xff0d)]);
          term.scrChangeScreen(0);
        });`,
      ),
    });
    const { term } = run;
    await term.write("\x1b[?2004h\x1b[?1004h\x07");
    assert.deepEqual(await heard(term, 2), [true, [1, "", "Return"]]);
    assert.ok((await term.read()).endsWith("\x1b[200~a\rb\x1b[201~C\x1b[O"));
    assert.deepEqual(await term.lines(), ["", "  lon"]);
    assert.match(await term.display.run(["xprop", "-id", `${term.window}`, "WM_HINTS"]), /urgency/);
  });

  it("keep the window open against the window manager's close", async () => {
    await using run = await startWith({
      a: extension(
        ["window"],
        `
        const name = (atom) => term.XGetAtomName(atom);
        let closing = false;
        term.on("wmProtocols", (e) => void (closing = name(e.data[0]) === "WM_DELETE_WINDOW"));
        term.on("clientMessage", (e) => void (globalThis.type = name(e.messageType)));
        term.on("wmDeleteWindow", () => { say([globalThis.type, closing]); return true; });
        term.on("bell", () => term.sendWmMessage(term.XInternAtom("_NET_CLOSE_WINDOW"), []));`,
      ),
    }, { display: await sharedDisplay({ windowManager: "openbox" }) });
    await run.term.write("\x07");
    assert.deepEqual(await heard(run.term), [["WM_PROTOCOLS", true]]);
    await run.term.sync();
  });

  it("show, hide and destroy an overlay", async () => {
    await using run = await startWith({
      a: extension(
        ["keys"],
        `
        const box = term.overlay(-1, -1, 2, 1, dxvt.SET_BGCOLOR(dxvt.DEFAULT_RSTYLE, dxvt.RGB(1, 2, 3)), 0);
        term.on("keyPress", ({ text }) => { box[{ h: "hide", s: "show", d: "destroy" }[text]](); });`,
      ),
    });
    const shown = async () => (await run.term.cellPicture([23, 79])).count(0x010203) > 0;
    await untilEqual(shown, true);
    for (const [key, expected] of [["h", false], ["s", true], ["d", false]] as const) {
      await run.term.key(key);
      await untilEqual(shown, expected);
    }
  });

  it("build a menu that another extension adds to, with its own scopes", async () => {
    await using run = await startWith({
      owner: extension(
        ["keys"],
        `
        term.on("buttonPress", (event) => {
          const menu = term.popup(event);
          menu.addTitle("A menu");
          menu.addToggle("toggle", false, say);
          menu.addFromHook("optionPopup");
          menu.show();
          return true;
        });`,
      ),
      guest: extension(
        ["keys", "input"],
        `
        term.on("optionPopup", (menu) => menu.addButton("type", () => term.ttWrite("typed")));`,
      ),
    });
    const { term } = run;
    const choose = async (row: number) => {
      const before = await term.display.picture();
      await term.click([2, 5]);
      await until(async () => !(await term.display.picture()).equals(before));
      await term.click([2 + row, 7]);
    };
    await choose(1);
    assert.deepEqual(await heard(term), [true]);
    await choose(2);
    await term.expectInput("typed");
  });

  it("open, list and close another terminal", async () => {
    await using run = await startWith({
      a: extension(
        ["terminals", "screen-read"],
        `
        term.on("start", async () => {
          dxvt.TERM_INIT.push((other) => {
            other.setResource("pty_fd", undefined);
            other.on("childStart", say);
            other.on("addLines", (text) => {
              say([text, other.ncol, dxvt.termlist().includes(other), dxvt.TERM_INIT.length]);
              other.destroy();
            });
          });
          await term.new(undefined, "dxvt", "-pe", "a", "-geometry", "33x5", "-e", "sh", "-c", "printf hi; exec cat");
          say(await term.new(undefined, "dxvt", "-nonsense").catch((error) => error.message));
        });`,
      ),
    });
    const [pid, ...rest] = await heard(run.term, 3);
    assert.deepEqual(rest.find(Array.isArray), ["hi", 33, true, 0]);
    assert.match(rest.find((each) => typeof each === "string"), /unknown option -nonsense/);
    await until(() => !isAlive(pid));
    await run.term.sync();
  });
});
