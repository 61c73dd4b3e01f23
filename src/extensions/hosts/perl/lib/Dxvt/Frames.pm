# The wire format of ../../../frames.ts. Bytes are a reference to a string, and text a string.
package Dxvt::Frames;

use strict;
use warnings;

my ($UNDEFINED, $FALSE, $TRUE, $INT, $FLOAT, $STRING, $BYTES, $INT32S, $ARRAY, $OBJECT) = 0 .. 9;

sub _value {
    my ($value) = @_;
    return pack 'C', $UNDEFINED if !defined $value;
    my $kind = ref $value;
    return join '', pack('CV', $ARRAY, scalar @$value), map { _value($_) } @$value
        if $kind eq 'ARRAY';
    return join '', pack('CV', $OBJECT, scalar keys %$value), map { _value($_) } %$value
        if $kind eq 'HASH';
    return pack 'CV/a*', $BYTES, $$value if $kind eq 'SCALAR';
    return pack 'C', $$value ? $TRUE : $FALSE if $kind eq 'Dxvt::Boolean';

    # On two strings `&` is as long as the shorter, so only a number leaves anything.
    no warnings 'numeric';
    if (!utf8::is_utf8($value) && length((my $nothing = '') & $value)) {
        return $value == int $value && abs $value < 2**31
            ? pack('Cl<', $INT,   $value)
            : pack('Cd<', $FLOAT, $value);
    }
    utf8::encode(my $octets = "$value");
    return pack 'CV/a*', $STRING, $octets;
}

sub boolean {
    my ($truth) = @_;
    return bless \$truth, 'Dxvt::Boolean';
}

# The bytes of one frame.
sub encode {
    return pack 'V/a*', _value([@_]);
}

my ($body, $at);

sub _next {
    my $tag = ord substr $body, $at++, 1;
    return $tag == $UNDEFINED ? undef : $tag == $TRUE if $tag <= $TRUE;
    return unpack 'd<', substr $body, ($at += 8) - 8, 8 if $tag == $FLOAT;
    my $number = unpack 'l<', substr $body, ($at += 4) - 4, 4;
    return $number                              if $tag == $INT;
    return [map { _next() } 1 .. $number]       if $tag == $ARRAY;
    return { map { _next() } 1 .. 2 * $number } if $tag == $OBJECT;
    my $data = substr $body, ($at += $number) - $number, $number;
    utf8::decode($data) if $tag == $STRING;
    return $data;
}

# Takes the first frame out of a buffer, if it is whole. Bytes and Int32Arrays come as they are.
sub take {
    my ($buffer) = @_;
    return if length $$buffer < 4;
    my $size = unpack 'V', $$buffer;
    return if length $$buffer < 4 + $size;
    ($body, $at) = (substr($$buffer, 0, 4 + $size, ''), 4);
    my $frame = _next();
    undef $body;
    return $frame;
}

1;
