import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { HOOK_SCOPES } from "../../../src/extensions/trust/hook_scopes.ts";
import { MEMBERS } from "../../../src/extensions/members/mod.ts";
import { FrameWriter } from "../../../src/extensions/hosts/frames.ts";
import { createHome, startDisplay } from "../../support/mod.ts";
import { EXT, extension, heard, rawWrite, startWith, warned } from "../probe.ts";

const TERMINAL_SCOPES = "screen-read screen-write keys input selection window x11 terminals run"
  .split(" ");

/** Tries each expression in one extension, and gives its result or the scope that it lacked. */
async function outcomes(scopes: string[], expressions: string[], options = {}) {
  const calls = expressions.map((each) =>
    `await (async () => ${each})().then((r) => r ?? "done", refusal)`
  );
  await using run = await startWith({
    a: extension(
      scopes,
      `
      const refusal = (e) => e.name !== "NotCapable" && !/Requires/.test(e.message) ? e.message
        : "needs " + /scope "(.*?)"|Requires (\\w+)|no scope gives an extension (\\w+)/.exec(e.message).slice(1).join("");
      const atom = (name) => term.XInternAtom(name);
      const root = term.DefaultRootWindow;
      term.on("start", async () => say([${calls}]));`,
    ),
  }, options);
  const [results] = await heard(run.term);
  return Object.fromEntries(expressions.map((each, i) => [each, results[i]]));
}

async function expectOutcomes(scopes: string[], expected: Record<string, unknown>, options = {}) {
  assert.deepEqual(await outcomes(scopes, Object.keys(expected), options), expected);
}

describe("without its scope", () => {
  const SAMPLES: Record<string, string> = { string: '"font"', strings: '["true"]', ints: "[]" };
  const sample = (spec: string) => SAMPLES[spec] ?? (spec === "octets" ? '""' : "term.parent");

  for (const scope of TERMINAL_SCOPES) {
    it(`all that needs ${scope} is refused, even with every other scope`, async () => {
      const others = TERMINAL_SCOPES.filter((each) =>
        each !== scope && !(scope === "window" && each === "x11")
      );
      const members = Object.entries(MEMBERS)
        .filter(([name, { scopes }]) => scopes.includes(scope as never) && !name.includes("."))
        .map(([name, { kind, args }]) => {
          const given = name === "vtEmaskAdd"
            ? "0"
            : args.filter((spec) => !/[?*]$/.test(spec)).map(sample);
          return kind === "value" ? `term.${name}` : `term.${name}(${given})`;
        })
        .map((call) => call.startsWith("term.new") ? 'term.new(undefined, "dxvt")' : call)
        .map((call) => call.replace('setOption("font"', 'setOption("hold"'));
      const hooks = Object.entries(HOOK_SCOPES)
        .filter(([, scopes]) => scopes.includes(scope as never))
        .map(([hook]) => `term.on("${hook}", () => {})`);
      const results = await outcomes(others, [...members, ...hooks]);
      const allowed = Object.entries(results).filter(([, result]) =>
        !result.startsWith(`needs ${scope}`)
      );
      assert.ok(members.length > 0);
      assert.deepEqual(allowed, []);
    });
  }

  it("files, the network, programs, variables and C are refused", async () => {
    await expectOutcomes([], {
      'Deno.readTextFile("/etc/passwd")': "needs read=/etc/passwd",
      'Deno.writeTextFile("/tmp/dxvt-never", "")': "needs write=/tmp/dxvt-never",
      'Deno.listen({ hostname: "127.0.0.1", port: 0 })': "needs net=127.0.0.1:0",
      'new Deno.Command("/bin/true").output()': "needs run=/bin/true",
      'Deno.env.get("HOME")': "needs env=HOME",
      "Deno.hostname()": "needs sys",
      'Deno.dlopen("libc.so.6", {})': "needs ffi",
      "term.env": {},
      "dxvt.termlist()": "needs terminals",
      '(await Deno.permissions.request({ name: "read" })).state !== "granted"': true,
    });
  });

  it("a call sent past the API's objects is refused by the terminal", async () => {
    const writer = new FrameWriter();
    writer.add(["post", 0, "setRowText", [0, "forged"]]);
    writer.add(["call", 0, "ttWrite", ["forged"]]);
    const forged = writer.bytes.subarray(0, writer.length);
    await using run = await startWith({
      a: extension([], `term.on("start", () => ${rawWrite(forged)});`),
    });
    await warned(run.term, /setRowText needs the scope "screen-write"/);
    assert.equal(await run.term.read(), "");
    assert.equal(await run.term.text(), "");
  });
});

describe("no scope leads to a stronger one:", () => {
  it("with none, only a chord or function key can be bound, and only to its own action", async () => {
    await expectOutcomes([], {
      'term.bindAction("C-x", "%:go")': true,
      'term.bindAction("Mod4-x", "a:go")': true,
      'term.bindAction("S-F5", "%:go")': true,
      'term.bindAction("C-nokey", "%:go")': false,
      'term.bindAction("x", "%:go")': "needs keys",
      'term.bindAction("S-Return", "%:go")': "needs keys",
      'term.bindAction("C-x", "rm -r ~\\n")': "needs input",
      'term.bindAction("C-x", "string:a:b")': "needs input",
      'term.bindAction("C-x", "command:\\x1b[6n")': "needs input",
      'term.bindAction("C-x", "clipboard:paste")': "needs input",
      'term.parseKeysym("C-x", "perl:clipboard:paste")': "needs input",
      'term.bindAction("C-x", "dxvt:paste")': "needs input",
    });
  });

  it("screen-write sets how things look, but no command and no safeguard", async () => {
    await expectOutcomes(["screen-write"], {
      'term.setResource("foreground", "red")': "done",
      'term.setOption("cursorBlink", true)': "done",
      'term.setOption("insecure", true)': "needs terminals",
      'term.setOption("clipboardRead", true)': "needs terminals",
      'term.setOption("disablePasteBrackets", true)': "needs terminals",
      'term.setResource("print_pipe", "sh")': "needs terminals",
      'term.setResource("answerbackstring", "ls\\n")': "needs terminals",
      'term.setResource("backspace_key", "ls\\n")': "needs terminals",
      'term.setResource("ext-eval", "1")': "needs terminals",
      'term.setResource("perl_lib", "/tmp")': "needs terminals",
      'term.setResource("url-launcher", "sh")': "needs terminals",
      'term.setBackground({ op: "load", path: "/etc/passwd" })': "needs read=/etc/passwd",
    });
  });

  it("cmdParse does not type, copy, print or drive another extension", async () => {
    await using display = await startDisplay();
    await display.setSelection("kept", "clipboard");
    await using run = await startWith({
      a: extension(
        ["screen-write"],
        `term.on("bell", () => {
        term.cmdParse("\\x1b[6n\\x1b[c\\x05\\x1b[21t\\x1b]52;c;ZXZpbA==\\x07\\x1b]52;c;?\\x07\\x1b[i");
        term.cmdParse("\\x1b]777;b;from a\\x07shown\\x1b[6");
      });`,
      ),
      b: extension(["screen-read", "input"], `term.on("oscSeqExt", (args) => say(args));`),
    }, { display, args: ["-insecure"], resources: { clipboardRead: true } });
    const { term } = run;
    await term.write("\x07n\x1b]777;b;from the child\x07");
    assert.deepEqual(await heard(term), ["b;from the child"]);
    assert.equal(await display.selection("clipboard"), "kept");
    assert.equal(await term.read(), "");
    assert.equal(await term.text(), "shownn");
  });

  it("cmdParse's replies do reach the child with input", async () => {
    await using run = await startWith({
      a: extension(
        ["screen-write", "input"],
        `term.on("start", () => term.cmdParse("ab\\x1b[6n"));`,
      ),
    });
    await run.term.expectInput("\x1b[1;3R");
  });

  it("selection neither reads the screen nor pastes", async () => {
    await expectOutcomes(["selection"], {
      'term.setSelection("text")': "done",
      "term.selection()": "text",
      "term.setSelectionEnd(5, 0)": "needs screen-read",
      "term.selectionMake()": "needs screen-read",
      "term.selectionRequest()": "needs input",
    });
  });

  it("keys and input do not reach each other, nor other windows", async () => {
    await expectOutcomes(["keys"], {
      'term.bindAction("x", "%:go")': true,
      'term.bindAction("x", "y")': "needs input",
      "term.grabButton(1, 0)": true,
      "term.grabButton(1, 0, root)": "needs x11",
    });
    await expectOutcomes(["input"], {
      'term.bindAction("F1", "text")': true,
      'term.bindAction("x", "text")': "needs keys",
    });
  });

  it("window covers the terminal's own windows, and none of their keys", async () => {
    await expectOutcomes(["window"], {
      'term.XChangeProperty(term.parent, atom("MINE"), atom("CARDINAL"), 32, [1, 4294967295])':
        "done",
      'term.XGetWindowProperty(term.parent, atom("MINE"))': [6, 32, [1, 4294967295]],
      'term.XListProperties(term.parent).map((a) => term.XGetAtomName(a)).includes("MINE")': true,
      'term.XChangeProperty(term.parent, atom("WM_COMMAND"), 31, 8, "sh")': "needs terminals",
      'term.XGetWindowProperty(root, atom("MINE"))': "needs x11",
      "term.XUnmapWindow(term.parent + 1000)": "needs x11",
      "term.XReparentWindow(term.parent, root)": "needs x11",
      "term.XChangeInput(term.parent, dxvt.KeyPressMask)": "needs keys",
      "term.vtEmaskAdd(dxvt.PointerMotionMask)": "needs keys",
    });
    await using run = await startWith({
      a: extension(
        ["window"],
        `term.on("xEvent", ({ type }) => { say(type); return type <= dxvt.MotionNotify; });`,
      ),
    });
    await run.term.type("x");
    await run.term.click([1, 1]);
    await run.term.expectInput("x");
    assert.deepEqual((await heard(run.term)).filter((type) => type <= 6), []);
  });

  it("x11 covers other windows, but not the resources, the cut buffer or all keys", async () => {
    await expectOutcomes(["x11"], {
      'term.XChangeProperty(root, atom("DXVT_TEST"), 31, 8, "hi")': "done",
      'term.localeDecode(term.XGetWindowProperty(root, atom("DXVT_TEST"))[2])': "hi",
      'term.XDeleteProperty(root, atom("DXVT_TEST"))': "done",
      'term.XChangeProperty(root, atom("RESOURCE_MANAGER"), 31, 8, "x")': "needs terminals",
      'term.XGetWindowProperty(root, atom("CUT_BUFFER0"))': "needs selection",
      "term.XChangeInput(root, dxvt.KeyPressMask)": "needs keys",
      "term.XGrabKey(0, dxvt.AnyModifier)": "needs keys",
    });
    await using run = await startWith({
      a: extension(
        ["x11"],
        `
        term.XGrabKey(term.XKeysymToKeycode(term.XStringToKeysym("F9")), 0);
        term.on("rootEvent", ({ type }) => say(type));`,
      ),
    });
    await run.term.key("F9");
    assert.equal((await heard(run.term))[0], 2);
  });
});

describe("Deno's scopes", () => {
  it("cover just the paths, programs and variables that they name", async () => {
    using home = createHome({ "open/a": "A", "open-not/b": "B", "out/.keep": "" });
    const at = (path: string) => JSON.stringify(`${home.path}/${path}`);
    const scopes = [
      "read=~/open",
      "write=~/out",
      "run=echo",
      "env=SEEN",
      "env=PRE_*",
      "env=DXVT_*",
      "sys",
    ];
    await expectOutcomes(scopes, {
      [`Deno.readTextFile(${at("open/a")})`]: "A",
      [`Deno.readTextFile(${at("open/../open-not/b")})`]: `needs read=${home.path}/open-not/b`,
      [`Deno.writeTextFile(${at("out/c")}, "C")`]: "done",
      [`Deno.writeTextFile(${at("open/a")}, "")`]: `needs write=${home.path}/open/a`,
      [`Deno.symlink(${at("open-not")}, ${at("out/link")}).catch(() => "refused")`]: "refused",
      '(await term.execCapture(["echo", "hi"])).stdout': "hi\n",
      '(await new Deno.Command("echo").output()).code': 0,
      'term.execAsync("sh", "-c", "true")': "needs run=sh",
      'term.execAsync("/tmp/echo")': "needs run=/tmp/echo",
      'new Deno.Command("/bin/sh").output()': "needs run",
      "term.envv.toSorted()": ["PRE_X=2", "SEEN=1"],
      'Deno.env.get("SEEN")': "1",
      'Deno.env.has("DXVT_LAUNCH_ENVIRONMENT")': false,
      'Deno.env.get("SECRET")': "needs env=SECRET",
      "typeof Deno.hostname()": "string",
    }, { home, env: { SEEN: "1", PRE_X: "2", SECRET: "3" } });
    assert.equal(home.read("out/c"), "C");
  });

  it("net= reaches the one server that it names, and imports nothing from it", async () => {
    const requests: string[] = [];
    const serve = () =>
      Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
        requests.push(request.url);
        return new Response("export default 1", { headers: { "content-type": "text/javascript" } });
      });
    await using named = serve();
    await using other = serve();
    const [near, far] = [named, other].map(({ addr }) => `127.0.0.1:${addr.port}`);
    await expectOutcomes([`net=${near}`], {
      [`(await fetch("http://${near}/")).text()`]: "export default 1",
      [`fetch("http://${far}/")`]: `needs net=${far}`,
      [`import("http://${near}/mod.js").catch(() => "refused")`]: "refused",
      'import("npm:fast-check").catch((error) => /no-npm/.test(error.message))': true,
    }, { env: { NPM_CONFIG_REGISTRY: `http://${far}/` } });
    assert.deepEqual(requests, [`http://${near}/`]);
  });

  it("let an extension import its own files, and no other", async () => {
    using home = createHome({
      [`${EXT}/lib/used.ts`]: "export default 'used';",
      [`${EXT}/lib/unused.ts`]: "export default 'unused';",
      [`${EXT}/neighbour.json`]: "1",
      "secret.json": "2",
    });
    await expectOutcomes([], {
      '(await import("./lib/used.ts")).default': "used",
      'import("./lib/" + "unused.ts")': "needs read",
      'import("./neighbour.json", { with: { type: "json" } })': "needs read",
      'import("../../../secret.json", { with: { type: "json" } })': "needs read",
    }, { home });

    await using run = await startWith({
      b: `import secret from "../../../secret.json" with { type: "json" };
        console.log("leaked", secret); export default () => {};`,
    }, { home });
    await warned(run.term, /b: cannot load: .*Requires read access/);
    assert.doesNotMatch(run.term.stderr, /leaked/);
  });
});
