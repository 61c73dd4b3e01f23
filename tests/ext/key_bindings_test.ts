import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { startTerminal } from "../support/mod.ts";
import { itBothWays } from "./both_ways.ts";
import { numberedLines, selects } from "./text_helpers.ts";

describe("keysym-list", () => {
  itBothWays("keysym-list", "binds a run of keys", async (start) => {
    await using term = await start({
      args: ["-pe", "keysym-list"],
      resources: {
        "keysym.M-C-0x61": String.raw`list|\033<|abc|>`,
        "keysym.F1": "list.f.12",
        "keysym.F5": "list|only a prefix",
      },
    });
    await term.key("ctrl+alt+a", "ctrl+alt+c", "F2");
    await term.expectInput("\x1b<a>\x1b<c>f2");
    assert.match(term.stderr, /keysym\.F5 is ignored/);
  });
});

describe("eval", () => {
  itBothWays("eval", "runs urxvt's Perl for the clipboard and scrolling", async (start) => {
    await using term = await start({
      args: ["-geometry", "20x5"],
      resources: {
        "keysym.F1": "eval:scroll_to_top",
        "keysym.F2": "eval:scroll_down_pages 2; scroll_up(1)",
        "keysym.F3": "eval:selection_to_clipboard",
        "keysym.F4": "eval:$self->scroll_to_bottom; scroll_up_pages 1; scroll_down 1",
        "keysym.F5": "eval:paste_clipboard",
        "keysym.F6": "eval:paste_primary",
      },
    });
    await term.write(numberedLines(50));
    await term.key("F1", "F2");
    await selects(term, [0, 5], 2, "7");
    await term.key("F3", "F4");
    await selects(term, [0, 5], 2, "43");
    await term.key("F5");
    await term.expectInput("7");
    await term.key("F6");
    await term.expectInput("43");
  });

  it("calls the terminal's methods, runs JavaScript, and says what it cannot run", async () => {
    await using term = await startTerminal({
      resources: {
        "keysym.F1": String.raw`eval:$self->tt_write ("a;\\x41\\n"); tt_write 'b\\n'`,
        "keysym.F2": "eval:term.ttWrite(`${term.ncol}`)",
        "keysym.F3": "eval:my $x = 1; $self->tt_write($x)",
        "keysym.F4": "eval:scroll_sideways 1",
      },
    });
    await term.key("F3", "F4", "F1", "F2");
    await term.expectInput("1a;A\nb\\n80");
    assert.match(term.stderr, /eval:scroll_sideways 1 failed: .*"scroll_sideways 1"/s);
  });
});
