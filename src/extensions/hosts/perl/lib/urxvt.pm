# The `urxvt` package: its variables, functions and constants, as `man urxvtperl` describes them.
package urxvt;

use strict;
use warnings;
no warnings qw(numeric once uninitialized);
use List::Util   ();
use Scalar::Util ();
use Dxvt::Link;
use Dxvt::Hooks;
use Dxvt::Watchers;

our ($TERM, $LIBDIR, $RESNAME, $RESCLASS, $RXVTNAME, %OPTION, @TERM_INIT, @TERM_EXT);
our $NOCHAR  = "\x{ffff}";
our $VERSION = 1;

push @AnyEvent::REGISTRY, [urxvt => 'Dxvt::AnyEvent'];

# The layout of a rendition: see api/rendition_bits.ts.
my %BITS;

sub _define {
    my ($setup) = @_;
    ($LIBDIR, $RESNAME, $RESCLASS, $RXVTNAME) =
        @{ $setup->{facts} }{qw(LIBDIR RESNAME RESCLASS RXVTNAME)};
    @OPTION{ @{ $setup->{options} } } = 1 .. @{ $setup->{options} };
    %BITS = split ' ', $setup->{bits};
    my %constants = split ' ', $setup->{constants};
    for my $name (keys %constants) {
        my $value = 0 + $constants{$name};
        no strict 'refs';
        *$name = sub () { $value };
    }
    return;
}

sub NOW () {
    require Time::HiRes;
    return Time::HiRes::time();
}

sub fatal ($) {
    Dxvt::Link::call(0, 'dxvt.fatal', $_[0]);
    die bless [], 'Dxvt::Fatal';
}

sub warn ($) { return CORE::warn $_[0] =~ s/\n?\z/\n/r }

sub termlist () {
    return map { urxvt::term::_numbered($_) } @{ Dxvt::Link::call(0, 'dxvt.termlist') };
}

# The extension's store, which urxvt does not have. Its values pass as JSON.

sub _json {
    require JSON::PP;
    return JSON::PP->new->allow_nonref;
}

sub store_get {
    my $text = Dxvt::Link::call(0, 'store.get', $_[0]);
    return defined $text ? _json()->decode($text) : undef;
}

sub store_set    { return Dxvt::Link::call(0, 'store.put', $_[0], _json()->encode($_[1])) }
sub store_delete { return Dxvt::Link::call(0, 'store.put', $_[0]) }
sub store_keys   { return @{ Dxvt::Link::call(0, 'store.keys') } }

# Early releases of urxvt said by this that they had given up their privileges. We have none.
sub safe () { return 1 }

# Ends the process at once. POSIX has this too, but takes longer to load than all the rest.
sub _exit { return syscall $Dxvt::Link::SETUP{syscalls}{exit_group}, 0 + $_[0] }

sub _colors {
    my ($rendition) = @_;
    return @{ Dxvt::Link::call(0, 'rendition.colors', $rendition) } if $rendition & $BITS{IN_TABLE};
    my $body = ($rendition & $BITS{IN_TABLE} - 1) >> $BITS{BODY_SHIFT};
    return ($body % $BITS{DIRECT_COLORS}, int($body / $BITS{DIRECT_COLORS}) ^ 1);
}

sub SET_COLOR ($$$) {
    my ($rendition, $fg, $bg) = @_;
    return Dxvt::Link::call(0, 'rendition.recolor', $rendition, $fg, $bg)
        if $rendition & $BITS{IN_TABLE} || (int($fg) | int $bg) >= $BITS{DIRECT_COLORS};
    my @old  = _colors($rendition);
    my $body = int($fg // $old[0]) + (int($bg // $old[1]) ^ 1) * $BITS{DIRECT_COLORS};
    return $rendition & $BITS{FLAG_BITS} | $body << $BITS{BODY_SHIFT};
}

sub SET_FGCOLOR ($$) { return SET_COLOR($_[0], 0 + $_[1], undef) }
sub SET_BGCOLOR ($$) { return SET_COLOR($_[0], undef,     0 + $_[1]) }
sub GET_BASEFG ($)   { return (_colors(0 + $_[0]))[0] }
sub GET_BASEBG ($)   { return (_colors(0 + $_[0]))[1] }
sub GET_CUSTOM ($)   { return int($_[0]) & $BITS{CUSTOM_BITS} }
sub SET_CUSTOM ($$)  { return int($_[0]) - GET_CUSTOM($_[0]) + GET_CUSTOM($_[1]) }

sub rend2mask {
    my ($description, $mask) = @_;
    my (%colors, @failed);
    $mask //= 0;
    for my $word (split ' ', $description) {
        my ($off, $style) = $word =~ /\A([-^]?)(?:RS_)?(.*)/i;
        my ($name) = grep { lc eq lc $style } qw(Bold Italic Blink RVid Uline);
        my $bit = $name && __PACKAGE__->can("RS_$name")->();
        if    ($word =~ /\A([fb]g)[_:-]?(\d+)\z/i) { $colors{ lc $1 } = $2 }
        elsif ($bit)                               { $mask = $off ? $mask & ~$bit : $mask | $bit }
        else                                       { push @failed, $word }
    }
    return ($mask, @colors{qw(fg bg)}, \@failed);
}

1;
