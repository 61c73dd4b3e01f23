import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { compileTransform } from "../../../../ext/lib/perl/transform.ts";
import { runInPerl } from "./real_perl.ts";

const r = String.raw;

const ORDINARY = [
  [r`s/^([^:[:space:]]+):(\d+):?$/vi +$2 \Q$1\E\x0d/`, "src/a-b.c:12:"],
  [r`s/^ at (.*?) line (\d+)[,.]$/:e \Q$1\E\x0d:$2\x0d/`, " at my file.pl line 3."],
  [r`s/(?i)hello/bye/`, "oh HELLO"],
  [r`s/a(?i:b)c/-/g`, "aBc aBC ABc"],
  [r`s/(?i)a(?-i)b/-/g`, "Ab AB"],
  ["s/(?x) a \\ b # comment\n c/-/", "a bc"],
  [r`s/ (\d) (?# note) + [ ] /<$1>/x`, "123 4"],
  [r`s/\Aa|b\z|c\Z/-/g`, "aabbc\n"],
  [r`s/^|$/|/mg`, "a\nb\n"],
  [r`s/a.b/-/s`, "a\nb"],
  [r`s/\Qa.b*\E+/-/g`, "a.b** axb"],
  [r`s/\x{65e5}\x2e\101\o{102}\cI\e\N{U+1F600}/\x{263a}\t\033\n/`, "日.AB\t\x1b😀"],
  [r`s/[[:upper:][:digit:]]+|[[:^alpha:]]/<$&>/g`, "aB1c-é"],
  [r`s/[[:punct:]]/_/g`, "a$b+c¿d€"],
  [r`s/[]a]|[^]\w-]|[x-\d]/_/g`, "]a b-x1y"],
  [r`s/\w+/<$&>/g`, "naïve e\u0301té 日本語 a_b".replace(r`\u0301`, "\u0301")],
  [r`s/\p{Han}+|\p{Lu}|\P{L}/<$&>/g`, "aB日本1"],
  [r`s/./<$&>/g`, "😀é"],
  [r`s/\h+|\R/_/g`, "a \tb\r\nc"],
  [r`s/É/-/gi`, "éÉe"],
  [r`s/(\w)\1/<$1>/gi`, "aAbcc"],
  [r`s/(?<x>\w)(?P<y>.)\k<x>\g{-1}/$+{y}/`, "ababc"],
  [r`s/(a)(b)/$1(?:)\2/n`, "ab"],
  [r`s/(?<=a|bc)x(?!y)/-/g`, "ax bcx cx axy"],
  [r`s/(?<!\d)x(?=y)/-/g`, "1xy xy"],
  [r`s/a++a|(?>b+)b|c+?/-/g`, "aaa bbb cc"],
  [r`s/a\Kb/-/g`, "abab"],
  [r`s/x{2}|y{2,}|z{,2}w|a{b/-/g`, "xxx yyy zzzw a{b"],
  [r`s/\b|x*/-/g`, "ab xx"],
  ["s/b/[$`|$'|${1}0]/", "abc"],
  [r`s/(\w+) (\w+)/\u$1 \U$2\E! \L\u$2/`, "one tWo"],
  [r`s/(.+)/\Q\U$1\E.\E.\Ua\LB/`, "a-b"],
  [r`s#/usr/(\w+)#/opt/$1\##`, "/usr/bin"],
  [r`s{a{2}} {\{b\}}g`, "aaaa"],
  [r`s(a)/b/`, "a"],
  [r`s/\//\\/g`, "a/b"],
  [r`s'(a)'$1\n'`, "a"],
  [r`$_ =~ s/a/b/; s/b/\$\@/g;`, "ab"],
  [r`tr/a-zA-Z/n-za-mN-ZA-M/`, "Hello, 日本"],
  [r`y/a-c/X/`, "abcd"],
  [r`tr/a-c/X/d`, "abcd"],
  [r`tr/a-z//s`, "aabb  cc"],
  [r`tr/a-z/_/cs`, "a  1b😀"],
  [r`tr/0-9//cd`, "a1b2"],
  [r`tr[\n\-x-][ _yz]`, "a\n-x"],
];

const REFUSED = [
  ["s/a/uc $&/e", /the flag e/],
  ["s/a/b/r", /the flag r/],
  ["s/(?{ 1 })/b/", /\(\?\{/],
  ["s/(a)(?1)/b/", /\(\?1/],
  ["s/(?(1)a|b)/b/", /\(\?\(/],
  ["s/a(*FAIL)/b/", /\(\*FAIL/],
  [r`s/\Ga/b/`, /the escape \\G/],
  [r`s/\p{Nonsense}/b/`, /\\p\{Nonsense\}/],
  ["s/[[:nonsense:]]/b/", /\[:nonsense:\]/],
  ["s/(?<=a+)b/c/", /look-behind/],
  ["s/(a{1000}){1000}/b/", /a pattern of over/],
  ["s/$name/b/", /the variable \$name/],
  ["s/a/$ENV{HOME}/", /the variable \$ENV/],
  ["s/a/@{[ `id` ]}/", /the variable @\{/],
  ["s/a/b/ if /c/", /if \/c\//],
  ["$_ = lc", /other than s\/\/\/ and tr\/\/\/ \(\$_ = lc\)/],
  ["s/(a/b/", /\( is never closed/],
  ["s/[a/b/", /\[ is never closed/],
  ["s/a/b", /closing \/ is missing/],
  [r`s/(a)\2/b/`, /\\2 refers to a group that does not exist/],
  ["tr/z-a/b/", /z-a runs backwards/],
];

describe("compileTransform", () => {
  it("edits text as Perl does", async () => {
    const expected = await runInPerl(ORDINARY);
    ORDINARY.forEach(([statement, text], at) =>
      assert.equal(compileTransform(statement)(text), expected[at], statement)
    );
  });

  it("gives undefined when nothing matched", () => {
    assert.equal(compileTransform("s/x/y/; tr/q/r/")("abc"), undefined);
  });

  it("names the construct that it cannot translate", () => {
    for (const [statement, message] of REFUSED) {
      assert.throws(() => compileTransform(statement), { name: "PerlError", message }, statement);
    }
  });

  it("stops a replacement that would fill the memory", () => {
    assert.throws(() => compileTransform("s/x/$`/g")("x".repeat(100_000)), {
      name: "PatternTooSlow",
    });
  });
});
