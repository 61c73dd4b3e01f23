import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { type TestTerminal, until, untilEqual } from "../../../support/mod.ts";
import { choose } from "../../../ext/text_helpers.ts";
import { warned } from "../../probe.ts";
import { onKey, type PerlOptions, reports, startPerl } from "./probe.ts";

const perl = String.raw;
const SMALL = { args: ["-geometry", "20x6"] };

/** Runs the same test in both terminals, so that what is expected is what urxvt does. */
function itBoth(
  name: string,
  source: string,
  options: PerlOptions,
  test: (term: TestTerminal) => Promise<void>,
) {
  for (const executable of [undefined, "urxvt"]) {
    it(`${name}, in ${executable ?? "dxvt"}`, async () => {
      await using run = await startPerl(source, { ...options, executable });
      await test(run.term);
    });
  }
}

describe("a Perl extension", () => {
  itBoth(
    "is compiled as urxvt does, and gets the hooks of a start in order",
    perl`
      use urxvt;
      report(__PACKAGE__, ref $TERM, length "é", List::Util::max(1, 2), eval '$stray = 1' // "strict");
      sub on_attach { report("attach"); 1 }
      sub on_init { report("init", $_[0]{term} == $TERM, $_[0]{_name}, @{ $_[0]{argv} }) }
      sub on_child_start { report("child", $_[1] > 0) }
      sub on_start { report("start", $_[0]->ncol, $_[0]->{term}->nrow, $_[0]->current_screen); 1 }
      sub undeclared { open $fh, $path }`,
    { ...SMALL, resources: { "perl-ext-common": "probe<one>" } },
    async (term) => {
      assert.deepEqual(await reports(term, 5), [
        "urxvt::ext::probe|urxvt::term|1|2|strict",
        "attach",
        "init|1|probe|one",
        "child|1",
        "start|20|6|0",
      ]);
    },
  );

  itBoth(
    "reads and writes rows and lines",
    onKey(perl`
      report(map { $self->ROW_t($_) =~ s/ +$//r, $self->ROW_l($_), $self->ROW_is_longer($_) } 0, 1, 3);
      my $line = $self->line(2);
      report($line->beg, $line->end, $line->l, $line->offset_of(2, 1), $line->coord_of(23));
      report(scalar(() = $self->ROW_t(99)), $self->special_decode($self->line(3)->t));
      report(substr($self->ROW_t(1, "new", 2), 0, 6), substr($self->ROW_t(1), 0, 6));
      my $rend = $line->r;
      $_ = urxvt::SET_CUSTOM(urxvt::SET_FGCOLOR($_ | urxvt::RS_Bold, 5), 3) for @$rend;
      $line->r($rend);
      report(map { urxvt::GET_BASEFG($_), urxvt::GET_BASEBG($_), urxvt::GET_CUSTOM($_), !!($_ & urxvt::RS_Bold) }
        $self->ROW_r(2)->[0]);
      $self->screen_cur(2, 3);
      report($self->screen_cur, $self->strwidth("a漢"))`),
    SMALL,
    async (term) => {
      await term.write(`a\tb\n${"x".repeat(25)}\n漢e\u0301😀z\n`);
      await term.key("F5");
      assert.deepEqual(await reports(term, 6), [
        `a<9>${"<ffff>".repeat(6)}b|9||${"x".repeat(20)}|20|1|<6f22><ffff><e9><1f600><ffff>z|6|`,
        "1|2|25|21|2|3",
        "0|<6f22><e9><1f600>z",
        "xxxxxx|xxnewx",
        "5|1|3|1",
        "2|3|3",
      ]);
    },
  );

  itBoth(
    "gets octets where urxvt gives octets, and each command once",
    perl`
      sub on_key_press { report("key", $_[1]{type}, $_[2], $_[3]) if $_[2] == 0xff52; () }
      sub on_osc_seq_perl { report("osc", $_[1], $_[0]->locale_decode($_[1])) }
      sub on_init { $_[0]->parse_keysym("F6", "perl:own"); () }
      sub on_user_command { report("command", $_[1]) }
      sub on_action { report("action", $_[1]); $_[0]->tt_write($_[0]->locale_encode("é")); () }
      sub on_start {
        report($_[0]->x_resource("%.word"), $_[0]->x_resource_boolean("%.word"),
          map { $_[0]->resource($_) } qw(cursorBlink visualBell pointerBlank));
      }`,
    {
      args: ["+bc", "-vb"],
      resources: { "probe.word": "é", "keysym.F7": "perl:probe:a", "keysym.F8": "probe:b" },
    },
    async (term) => {
      await term.write("\x1b]777;é\x07");
      await term.key("Up", "F6", "F7", "F8");
      await term.expectInput("\x1b[Aé");
      assert.deepEqual(await reports(term, 6), [
        "<c3><a9>|0|off|on|undef",
        "osc|<c3><a9>|<e9>",
        "key|2|65362|<1b>[A",
        "command|own",
        "command|probe:a",
        "action|b",
      ]);
    },
  );

  itBoth(
    "loses a timer, a guard and an overlay with their last references",
    onKey(perl`
      return delete @$self{qw(guard overlay)} && report("dropped") if $self->{guard};
      urxvt::timer->new->after(0)->cb(sub { report("never") });
      $self->{guard} = $self->on(bell => sub { report("bell"); 1 });
      $self->{overlay} = $self->overlay(0, 1, 5, 1, urxvt::SET_BGCOLOR(urxvt::DEFAULT_RSTYLE, 3), 0);
      my $beats;
      $self->{timer} = urxvt::timer->new->interval(0.01)->cb(sub {
        delete $self->{timer}, report("beaten", $_[0]->at > 0) if ++$beats == 3;
      })`),
    { resources: { color1: "#ff0000" } },
    async (term) => {
      const red = async () => (await term.cellPicture([1, 2])).colours()[0] === 0xff0000;
      await term.key("F5");
      await reports(term);
      await until(red);
      await term.write("\x07");
      await term.key("F5");
      await untilEqual(red, false);
      await term.write("\x07");
      assert.deepEqual(await reports(term, 3), ["beaten|1", "bell", "dropped"]);
    },
  );

  itBoth(
    "watches descriptors and idle time, also through AnyEvent",
    onKey(perl`
      require AnyEvent;
      pipe my $from, my $to;
      $self->{idle} = urxvt::iw->new->start->cb(sub { $_[0]->stop; syswrite $to, "a" });
      $self->{io} = urxvt::iow->new->fd(fileno $from)->events(urxvt::EV_READ)->start->cb(sub {
        sysread $from, my $got, 1;
        report($got, $_[1]);
        $self->{io} = AnyEvent->io(fh => $from, poll => "r", cb => sub { delete $self->{io}; report("b") });
        $self->{later} = AnyEvent->timer(after => 0.01, cb => sub { syswrite $to, "b" });
      })`),
    {},
    async (term) => {
      await term.key("F5");
      assert.deepEqual(await reports(term, 2), ["a|1", "b"]);
    },
  );

  itBoth(
    "changes the selection and a property, and rebinds keys",
    perl`
      sub on_sel_grab { $_[0]->selection(uc $_[0]->selection); () }
      sub on_register_command {
        my ($self, $keysym, $state, $action) = @_;
        $action eq "twice" and $self->register_command($keysym + 1, $state, "string:next");
        ()
      }
      sub on_start {
        my ($self) = @_;
        my @where = ($self->parent, $self->XInternAtom("PROBE"));
        $self->XChangeProperty(@where, 6, 32, pack "l!*", 7, 8);
        my ($type, $format, $octets) = $self->XGetWindowProperty(@where);
        report($type, $format, unpack "l!*", $octets);
      }`,
    { resources: { "keysym.M-C-1": "twice" } },
    async (term) => {
      assert.deepEqual(await reports(term), ["6|32|7|8"]);
      await term.write("wörd here");
      await term.click([0, 1], { count: 2 });
      await untilEqual(() => term.display.selection(), "WÖRD");
      await term.key("ctrl+alt+2");
      await term.expectInput("next");
    },
  );

  it("goes through 10,000 rows in one listener, both ways", async () => {
    await using run = await startPerl(onKey(perl`
      my ($sum, $cells);
      for (my $row = $self->top_row; $row < $self->nrow; $row++) { $sum += $self->line($row)->t }
      $cells += @{ $self->ROW_r($_) } for reverse $self->top_row .. -1;
      report($sum, $cells == $self->nsaved * $self->ncol)`));
    await run.term.write(Array.from({ length: 10_000 }, (_, i) => `${i}\n`).join(""));
    await run.term.key("F5");
    assert.deepEqual(await reports(run.term), [`${9_999 * 10_000 / 2}|1`]);
  });

  it("has the names of early releases", async () => {
    await using run = await startPerl(onKey(perl`
      $self->scr_overlay_new(0, 0, 3, 1);
      $self->scr_overlay_set(0, 0, "abc");
      $self->scr_overlay_off;
      $self->XChangeWindowProperty($self->parent, $self->XInternAtom("PROBE"), 31, 8, "old");
      report(urxvt::safe, $self->wcswidth("漢"), urxvt::EVENT_WRITE, $self->nsaved)`));
    await run.term.key("F5");
    assert.deepEqual(await reports(run.term), ["1|2|2|0"]);
    await untilEqual(() => run.term.property("PROBE"), '"old"');
  });

  it("adds to a bundled extension's popup", async () => {
    await using run = await startPerl(
      `sub on_start { push @{ $_[0]{term}{selection_popup_hook} }, sub { ("up $_" => sub { $_ = uc }) }; () }`,
      { resources: { "perl-ext-common": "probe,selection-popup" } },
    );
    const { term } = run;
    await term.write("word here");
    await term.click([0, 1], { count: 2 });
    await choose(term, 3, -1);
    await untilEqual(() => term.display.selection(), "WORD");
  });

  it("shows a popup of its own, with the entries of other extensions", async () => {
    await using run = await startPerl(
      perl`
      sub on_button_press {
        my ($self, $event) = @_;
        $event->{button} == 2 or return;
        my $popup = $self->popup($event);
        $popup->add_toggle(bell => 0, sub { $self->option($urxvt::OPTION{visualBell}, $_[0]);
          report($self->option($urxvt::OPTION{visualBell})) });
        $_->($popup) for @{ $self->{term}{option_popup_hook} };
        $popup->show;
        1
      }`,
      { resources: { "perl-ext-common": "probe,readline" } },
    );
    const { term } = run;
    await choose(term, 2, -2);
    assert.deepEqual(await reports(term), ["1"]);
  });

  it("sets a background from an image that it has made", async () => {
    await using run = await startPerl(onKey(perl`
      my $image = $self->new_img(urxvt::PictStandardARGB32, 0, 0, 4, 4);
      $image->fill("white");
      $self->set_background($image->tint([0, 1, 0])->scale(8, 8));
      report($image->geometry)`));
    await run.term.key("F5");
    assert.deepEqual(await reports(run.term), ["0|0|4|4"]);
    await untilEqual(async () => (await run.term.cellPicture([5, 5])).colours(), [0x00ff00]);
  });

  it("is told of its errors by line, and goes on", async () => {
    await using run = await startPerl(`sub on_bell { die "boom" }\n${onKey("report('alive')")}`);
    await run.term.write("\x07");
    await warned(run.term, /probe: error in on_bell: boom at \S+\/probe line 1\./);
    await run.term.key("F5");
    assert.deepEqual(await reports(run.term), ["alive"]);
  });

  it("keeps data in its store", async () => {
    await using run = await startPerl(onKey(perl`
      urxvt::store_set($_, { list => ["é", 2] }) for qw(a b);
      urxvt::store_delete("a");
      report(urxvt::store_keys(), urxvt::store_get("a"), @{ urxvt::store_get("b")->{list} })`));
    await run.term.key("F5");
    assert.deepEqual(await reports(run.term), ["b|undef|<e9>|2"]);
  });

  it("gets SIGHUP when the terminal does", async () => {
    await using run = await startPerl(`$SIG{HUP} = sub { report("hup") };`);
    run.term.process.kill("SIGHUP");
    assert.deepEqual(await reports(run.term), ["hup"]);
  });
});
