# Rows and lines. They are read in blocks that grow while a loop goes through them, as
# deno/read_ahead.ts does for TypeScript.
package Dxvt::Rows;

use strict;
use warnings;
no warnings qw(numeric once uninitialized);

our %KNOWN;
*KNOWN = \%Dxvt::Link::KNOWN;

# Each block is four times the last, up to this many rows.
my $MAX_BLOCK_ROWS = 1024;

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
    return $text =~ s{([\x{e000}-\x{f8ff}])}{ $KNOWN{$id}{plain}{$1} //= $plain->("$1") }ger;
}

# Remembers a block from `rows.text`. Splitting is most of the cost, so the shapes stay packed.
sub keep {
    my ($id, $given) = @_;
    my ($first, $ncol, $text, $shapes) = @$given;
    $text = without_stand_ins($id, $text) if utf8::is_utf8($text);
    my %block = (texts => [split /\n/, $text, -1], shapes => $shapes, ncol => $ncol);
    return _add($id, text => $first, length($shapes) / 16, \%block);
}

# The newest block comes first.
sub _add {
    my ($id, $kind, $first, $count, $block) = @_;
    @$block{qw(first end)} = ($first, $first + $count);
    unshift @{ $KNOWN{$id}{$kind}{blocks} }, $block;
    return $block;
}

# The block of `text` or `renditions` that holds a row. Gives nothing if there is no such row.
sub _block {
    my ($id, $kind, $row) = @_;
    my $known = $KNOWN{$id}{$kind} //= {};
    for (@{ $known->{blocks} }) { return $_ if $_->{first} <= $row && $row < $_->{end} }

    my $more  = List::Util::min(4**$known->{misses}++, $MAX_BLOCK_ROWS) - 1;
    my @range = $row < $known->{last} ? ($row - $more, $row) : ($row, $row + $more);
    $known->{last} = $row;
    my $given = Dxvt::Link::call($id, "rows.$kind", @range);
    my ($first, $ncol, $cells) = @$given;
    my $block =
        $kind eq 'text'
        ? keep($id, $given)
        : _add($id, $kind, $first, length($cells) / 4 / $ncol, { cells => $cells, ncol => $ncol });
    return $block->{first} <= $row && $row < $block->{end} ? $block : ();
}

# A row's length, and its line's first row, last row and length.
sub _shape {
    my $block = _block($_[0], text => $_[1]) // return;
    return unpack 'l<4', substr $block->{shapes}, 16 * ($_[1] - $block->{first}), 16;
}

sub _renditions {
    my $block = _block($_[0], renditions => $_[1]) // return;
    my $bytes = 4 * $block->{ncol};
    return [unpack 'l<*', substr $block->{cells}, $bytes * ($_[1] - $block->{first}), $bytes];
}

package urxvt::term;

# Each gives what was there before. Where that is not wanted, it takes no `screen-read`.

sub ROW_t {
    my ($id, $row) = ($_[0]{_id}, int $_[1]);
    my $block = defined wantarray ? Dxvt::Rows::_block($id, text => $row) // return : {};
    Dxvt::Link::call($id, 'setRowText', @_[1 .. 3]) if defined $_[2];
    return sprintf '%-*s', $block->{ncol}, $block->{texts}[$row - $block->{first}];
}

sub ROW_r {
    my $old = defined wantarray && Dxvt::Rows::_renditions($_[0]{_id}, int $_[1]);
    Dxvt::Link::call($_[0]{_id}, 'setRowRend', @_[1 .. 3]) if $_[2];
    return $old || ();
}

sub ROW_l {
    my ($self, $row, @new) = @_;
    my ($old) = defined wantarray ? Dxvt::Rows::_shape($self->{_id}, int $row) : ();
    Dxvt::Link::call($self->{_id}, 'setRowLength', $row, @new) if @new;
    return $old // ();
}

sub is_longer {
    my ($self, $row,  @new) = @_;
    my (undef, undef, $end) = defined wantarray ? Dxvt::Rows::_shape($self->{_id}, int $row) : ();
    Dxvt::Link::call($self->{_id}, 'setIsLonger', $row, @new) if @new;
    return defined $end ? int($row) < $end : ();
}

sub line {
    my ($term, $row) = ($_[0]{term} // $_[0], int $_[1]);
    my $block = Dxvt::Rows::_block($term->{_id}, text => $row);
    my ($beg, $end, $length) =
        $block
        ? unpack 'x4l<3', substr $block->{shapes}, 16 * ($row - $block->{first}), 16
        : ($row, $row, 0);
    my $ncol = $block ? $block->{ncol} : $term->ncol;
    return bless { term => $term, beg => $beg, end => $end, len => $length, ncol => $ncol },
        'urxvt::line';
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
    my ($self, $new)  = @_;
    my ($id,   $text) = ($self->{term}{_id}, '');
    if (defined $new) {
        my @parts = unpack "(a$self->{ncol})*", $new;
        for my $row ($self->{beg} .. $self->{end}) {
            Dxvt::Link::call($id, 'setRowText', $row, shift @parts // last);
        }
        return if !defined wantarray;
    }
    for my $row ($self->{beg} .. $self->{end}) {
        my $block = Dxvt::Rows::_block($id, text => $row) // next;
        $text .= $block->{texts}[$row - $block->{first}];
    }
    return $text;
}

sub r {
    my ($self, $new)  = @_;
    my ($id,   @rows) = ($self->{term}{_id}, $self->{beg} .. $self->{end});
    my @rest = @{ $new // [] };
    for my $row (@rest ? @rows : ()) {
        Dxvt::Link::call($id, 'setRowRend', $row, [splice @rest, 0, $self->{ncol}]);
    }
    return if !defined wantarray;
    my @renditions = map { @{ Dxvt::Rows::_renditions($id, $_) // [] } } @rows;
    $#renditions = $self->{len} - 1;
    return \@renditions;
}

1;
