// Asks the system's Perl what a statement does, as the reference for our translation.

const DRIVER = String.raw`
  no warnings;
  use feature "unicode_strings";
  while (my $line = <STDIN>) {
    my ($code, $text) = map { utf8::decode(my $s = pack "H*", $_); $s } $line =~ /(\w*) (\w*)/;
    # On a byte string, Perl 5.36 lets the laziness of b??😀 spill into the next quantifier.
    utf8::upgrade($_) for $code, $text;
    local $_ = $text;
    eval "$code; 1" or $_ = "error: $@";
    utf8::encode($_);
    print unpack("H*", $_), "\n";
  }`;

/** What each text becomes under its statement, as `$_`. */
export async function runInPerl(cases: [statement: string, text: string][]): Promise<string[]> {
  const hex = (text: string) => new TextEncoder().encode(text).toHex();
  const perl = new Deno.Command("perl", { args: ["-e", DRIVER], stdin: "piped", stdout: "piped" })
    .spawn();
  const input = new Blob(cases.map((pair) => `${pair.map(hex).join(" ")}\n`));
  const [{ stdout }] = await Promise.all([perl.output(), input.stream().pipeTo(perl.stdin)]);
  const decoder = new TextDecoder();
  return decoder.decode(stdout).split("\n").slice(0, -1)
    .map((line) => decoder.decode(Uint8Array.fromHex(line)));
}
