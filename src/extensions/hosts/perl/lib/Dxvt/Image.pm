# urxvt::img. An image here is a recipe, as api/types/image.d.ts has it; the terminal draws it.
package urxvt::img;

use strict;
use warnings;

# In the order of urxvt::RepeatNone and its kin.
my @REPEATS = qw(pad tile extend mirror);

sub _new {
    my ($class, $term, %recipe) = @_;
    return bless { _id => $term->{_id}, _recipe => \%recipe, _repeat => 1 }, $class;
}

sub _color {
    my ($color) = @_;
    return "$color" if !ref $color;
    return [map { 0 + $_ } @$color == 1 ? ((@$color) x 3, 1) : (@$color, 1)[0 .. 3]];
}

# Adds a step to this image. `%numbers` are made numbers, and `%$rest` stay as they are.
sub _apply {
    my ($self, $op, $rest, %numbers) = @_;
    $_ += 0 for values %numbers;
    $self->{_recipe} = { op => $op, image => $self->{_recipe}, %$rest, %numbers };
    delete $self->{_bounds};
    return $self;
}

sub _levels {
    my ($self, $multiply, $add) = @_;
    return $self->_apply(levels => { multiply => _color($multiply), add => _color($add) });
}

sub geometry {
    my ($self) = @_;
    $self->{_bounds} //= Dxvt::Link::call($self->{_id}, 'imageBounds', $self->{_recipe});
    return @{ $self->{_bounds} }{qw(x y width height)};
}

sub x { return ($_[0]->geometry)[0] }
sub y { return ($_[0]->geometry)[1] }
sub w { return ($_[0]->geometry)[2] }
sub h { return ($_[0]->geometry)[3] }

sub repeat_mode {
    my ($self, $mode) = @_;
    if (defined $mode && $mode != $self->{_repeat}) {
        $self->_apply(repeat => { mode => $REPEATS[$mode] })->{_repeat} = $mode;
    }
    return $self->{_repeat};
}

# These change the image.

sub move       { return $_[0]->_apply(move => {}, dx => $_[1], dy => $_[2]) }
sub contrast   { return $_[0]->_levels([@_[1 .. $#_]], [0, 0, 0, 0]) }
sub brightness { return $_[0]->_levels([1],            [@_[1 .. $#_]]) }

sub fill {
    my ($self, $color, @area) = @_;
    my ($x, $y, $width, $height) = $self->geometry;
    my $solid = ref($self)->_new(
        $self,
        op     => 'solid',
        color  => _color($color),
        width  => 0 + ($area[2] // $width),
        height => 0 + ($area[3] // $height),
    )->move($x + ($area[0] // 0), $y + ($area[1] // 0));
    $solid->repeat_mode(@area ? 0 : $self->{_repeat});
    return $self->draw($solid) if @area;
    %$self = %$solid;
    return $self;
}

sub draw {
    my ($self, $other, $operator, $opacity) = @_;
    die "draw: dxvt draws only with PictOpOver\n" if ($operator // 3) != urxvt::PictOpOver();
    $other = $other->tint([1, 1, 1, $opacity]) if ($opacity // 1) != 1;
    my %bounds;
    @bounds{qw(x y width height)} = $self->geometry;
    $self->{_recipe} = { op => 'merge', images => [$self->{_recipe}, $other->{_recipe}] };
    return $self->_apply(clip => {}, %bounds);
}

# Every image has alpha, and none shares anything that can change.
sub add_alpha { return }
sub unshare   { return }

# These make another.

sub clone  { return bless { %{ $_[0] } }, ref $_[0] }
sub reify  { return $_[0]->clone }
sub tint   { return $_[0]->clone->_apply(tint   => { color => _color($_[1]) }) }
sub blur   { return $_[0]->clone->_apply(blur   => {}, horizontal => $_[1], vertical => $_[2]) }
sub scale  { return $_[0]->clone->_apply(resize => {}, width      => $_[1], height   => $_[2]) }
sub muladd { return $_[0]->clone->_levels([$_[1]], [($_[2]) x 3, 0]) }

sub shade {
    my ($self, $factor) = @_;
    my $color = _color([$factor < 0 ? 0 : 1]);
    return $self->clone->_apply(fade => { color => $color }, amount => abs $factor);
}

sub sub_rect {
    my ($self, $x, $y, $width, $height) = @_;
    return $self->clone->_apply(clip => {}, x => $x, y => $y, width => $width, height => $height);
}

sub rotate {
    my ($self, $x, $y, $radians) = @_;
    return $self->clone->_apply(
        rotate  => {},
        x       => ($x - $self->x) / $self->w,
        y       => ($y - $self->y) / $self->h,
        degrees => $radians * 45 / atan2(1, 1),
    );
}

1;
