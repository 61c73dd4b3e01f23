# Rows and lines. They are read in blocks that grow while a loop goes through them, as
# api/read_ahead.ts does for TypeScript.
package Dxvt::Rows;

use strict;
use warnings;
no warnings 'once';

our %KNOWN;
*KNOWN = \%Dxvt::Link::KNOWN;

# A string in Perl holds any one character, so only a sequence of several needs a stand-in.
sub without_stand_ins {
    my ($id, $text) = @_;
    my $plain = sub {
        my $meant = Dxvt::Link::call($id, 'specialDecode', $_[0]);
        return $meant if length $meant == 1;
        require Unicode::Normalize;
        $meant = Unicode::Normalize::NFC($meant);
        return length $meant == 1 ? $meant : $_[0];
    };
    return $text =~ s/([\x{e000}-\x{f8ff}])/$KNOWN{$id}{plain}{$1} \/\/= $plain->("$1")/ger;
}

# Remembers what `rows.text` gave.
sub keep {
    my ($id, $block) = @_;
    my ($first, $ncol, $text, $shapes) = @$block;
    my @rows = $first .. $first + length($shapes) / 16 - 1;
    $text = without_stand_ins($id, $text) if $text =~ /[\x{e000}-\x{f8ff}]/;
    my $known = $KNOWN{$id} //= {};
    $known->{ncol} = $ncol;
    @{ $known->{texts} }{@rows}  = split /\n/, $text, -1 if length $text;
    @{ $known->{shapes} }{@rows} = unpack '(a16)*', $shapes;
    return;
}

# The rows to read for `$row`: more each time, in the direction that the loop goes.
sub _block {
    my ($id, $what, $row) = @_;
    my $last = $KNOWN{$id}{"last_$what"} //= { row => $row, size => 0.25 };
    my $size = int($last->{size} = List::Util::min(4 * $last->{size}, 1024));
    my @block = $row < $last->{row} ? ($row - $size + 1, $row) : ($row, $row + $size - 1);
    $last->{row} = $row;
    return @block;
}

# A row's length and its line's first row, last row and length, packed; undef if there is none.
sub _shape {
    my ($id, $row) = @_;
    return $KNOWN{$id}{shapes}{$row} // do {
        keep($id, Dxvt::Link::call($id, 'rows.text', _block($id, 'text', $row)));
        $KNOWN{$id}{shapes}{$row};
    };
}

# The cells of a row that are in use.
sub _text {
    my ($id, $row) = @_;
    return $KNOWN{$id}{texts}{$row} // (_shape($id, $row) && ($KNOWN{$id}{texts}{$row} // ''));
}

sub _renditions {
    my ($id, $row) = @_;
    if (!$KNOWN{$id}{renditions}{$row}) {
        my ($first, $ncol, $cells)
            = @{ Dxvt::Link::call($id, 'rows.renditions', _block($id, 'renditions', $row)) };
        $KNOWN{$id}{renditions}{ $first++ } = $_ for unpack '(a' . 4 * $ncol . ')*', $cells;
    }
    return unpack 'l<*', $KNOWN{$id}{renditions}{$row} // '';
}

package urxvt::term;

no warnings qw(numeric uninitialized);

# Each gives what was there before. Where that is not wanted, it takes no `screen-read`.

sub ROW_t {
    my ($self, $row, @new) = @_;
    my $id   = $self->{_id};
    my $text = defined wantarray ? Dxvt::Rows::_text($id, int $row) // return : undef;
    $text .= ' ' x ($KNOWN{$id}{ncol} - length $text);
    Dxvt::Link::call($id, 'setRowText', $row, @new) if defined $new[0];
    return $text;
}

sub ROW_r {
    my ($self, $row, @new) = @_;
    my @old = defined wantarray ? Dxvt::Rows::_renditions($self->{_id}, int $row) : ();
    Dxvt::Link::call($self->{_id}, 'setRowRend', $row, @new) if $new[0];
    return @old ? \@old : ();
}

sub ROW_l {
    my ($self, $row, @new) = @_;
    my $shape = defined wantarray ? Dxvt::Rows::_shape($self->{_id}, int $row) // return : '';
    Dxvt::Link::call($self->{_id}, 'setRowLength', $row, @new) if @new;
    return scalar unpack 'l<', $shape;
}

sub is_longer {
    my ($self, $row, @new) = @_;
    my $shape = defined wantarray ? Dxvt::Rows::_shape($self->{_id}, int $row) // return : '';
    Dxvt::Link::call($self->{_id}, 'setIsLonger', $row, @new) if @new;
    return int($row) < (unpack 'l<3', $shape)[2];
}

sub line {
    my ($id, $row) = ($_[0]{_id}, int $_[1]);
    my $shape = $KNOWN{$id}{shapes}{$row} // Dxvt::Rows::_shape($id, $row);
    my %line  = (term => $_[0]{term} // $_[0], ncol => $KNOWN{$id}{ncol});
    @line{qw(beg end len)} = $shape ? unpack 'x4l<3', $shape : ($row, $row, 0);
    return bless \%line, 'urxvt::line';
}

package urxvt::line;

sub beg { return $_[0]{beg} }
sub end { return $_[0]{end} }
sub l   { return $_[0]{len} }

sub offset_of { return (int($_[1]) - $_[0]{beg}) * $_[0]{ncol} + int $_[2] }

sub coord_of {
    my ($self, $offset) = @_;
    my $rows = int($offset / $self->{ncol});
    return ($self->{beg} + $rows, int($offset) - $rows * $self->{ncol});
}

sub t {
    my ($self, $new) = @_;
    my $id = $self->{term}{_id};
    if (defined $new) {
        my @parts = unpack "(a$self->{ncol})*", $new;
        Dxvt::Link::call($id, 'setRowText', $_, shift @parts // last) for $self->{beg} .. $self->{end};
        return if !defined wantarray;
    }
    my $text = '';
    $text .= $KNOWN{$id}{texts}{$_} // Dxvt::Rows::_text($id, $_) for $self->{beg} .. $self->{end};
    return $text;
}

sub r {
    my ($self, $new) = @_;
    my ($id, @rows) = ($self->{term}{_id}, $self->{beg} .. $self->{end});
    my @rest = @{ $new // [] };
    Dxvt::Link::call($id, 'setRowRend', $_, [splice @rest, 0, $self->{ncol}]) for @rest ? @rows : ();
    return if !defined wantarray;
    my @renditions = map { Dxvt::Rows::_renditions($id, $_) } @rows;
    $#renditions = $self->{len} - 1;
    return \@renditions;
}

1;
