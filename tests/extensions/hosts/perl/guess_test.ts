import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { perlMeta } from "../../../../src/extensions/hosts/perl/guess.ts";
import { declaredScopes } from "../../../../src/extensions/trust/meta.ts";
import { scopeProblem } from "../../../../src/extensions/trust/scopes.ts";
import { check } from "../../../support/property.ts";

const guess = (source: string) => declaredScopes(perlMeta(source, "mine")).join(" ");

const CASES = {
  "sub on_start { $_[0]->overlay_simple(0, 0, $_[0]->ncol) }": "",
  "sub on_key_press { }\nsub on_sel_grab { }": "keys selection",
  "$self->enable(line_update => \\&mark)": "screen-read",
  "# $self->tt_write(1)\n=pod\n\n`rm`\n\n=cut\n1; # ->cmd_parse\n__END__\nsystem 'x'": "",
  "$self->view_start; $self->ROW_t($rows{a}, )": "screen-read",
  "$self->view_start(min(0, $a))": "screen-write",
  "$line->r($rend)": "screen-read screen-write",
  "sub tt_write { 1 } sub on_bell { $self->tt_write }": "",
  '$self->resource("font", $new)': "screen-write",
  "$self->resource(print_pipe => $new)": "terminals",
  '$self->bind_action("M-s", "%:go"); $self->parse_keysym("F5", "perl:go")': "",
  '$self->bind_action("j", "string:x")': "keys input",
  "$self->XMapWindow($self->parent); $self->XListProperties($self->DefaultRootWindow)": "x11",
  "my $text = `xclip -o 2>/dev/null | head -n $count`": "run=xclip run=head",
  "system { 'a' } 'b'; exec('/bin/c', $x); $self->exec_async(\"d 'e|f'\")":
    "run=b run=/bin/c run=d",
  'open(OUT, "| xsel -i") or die; open my $in, "-|", "date", "+%s"': "run=xsel run=date",
  "@patterns = (qr{ (` [^']* ') }x, qr{ (` [^']* ') }x)": "",
  "system 'ls *.txt'": "run=sh",
  '$self->{launcher} = $self->x_resource("%.x") || "firefox -P";\nsystem $self->{launcher}':
    "run=firefox",
  'open my $log, ">>", "$ENV{HOME}/.logs/$name"': "read=~/.logs write=~/.logs env=HOME",
  'use HTTP::Tiny; HTTP::Tiny->new->get("https://paste.example/new")': "net=paste.example",
};

describe("the scopes of a Perl file", () => {
  for (const [source, scopes] of Object.entries(CASES)) {
    it(`are "${scopes}" for ${JSON.stringify(source)}`, () => assert.equal(guess(source), scopes));
  }

  it("say which line shows each", () => {
    assert.deepEqual(perlMeta("=pod\n\n=cut\n$self->tt_paste(1)", "mine").permissions, [
      { scope: "input", reason: "line 4 has tt_paste" },
    ]);
  });

  it("are not guessed if it declares any", () => {
    assert.equal(guess("#:META:PERMISSION:keys to see\n$self->tt_write(1)"), "keys");
  });

  it("are well spelt, whatever the text", () => {
    const pieces = [...Object.keys(CASES).flatMap((source) => source.split(/\b/)), "\0", "\x1b"];
    check(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 60 }), (chosen) => {
        assert.deepEqual(
          declaredScopes(perlMeta(chosen.join(""), "mine")).filter(scopeProblem),
          [],
        );
      }),
      300,
    );
  });
});
