# AnyEvent's watchers, made of urxvt's. AnyEvent loads this, where it is installed.
package Dxvt::AnyEvent;

use strict;
use warnings;

sub timer {
    my (undef, %with) = @_;
    return urxvt::timer->new->after(@with{qw(after interval)})->cb(sub { $with{cb}->() });
}

sub io {
    my (undef, %with) = @_;
    return urxvt::iow->new->fd(fileno($with{fh}) // $with{fh})
        ->events($with{poll} eq 'r' ? urxvt::EV_READ() : urxvt::EV_WRITE())
        ->cb(sub { $with{cb}->() })->start;
}

sub idle {
    my (undef, %with) = @_;
    return urxvt::iw->new->cb(sub { $with{cb}->() })->start;
}

sub child {
    my (undef, %with) = @_;
    return urxvt::pw->new->cb(sub { $with{cb}->($with{pid}, $_[1]) })->start($with{pid});
}

sub _poll { die "a condition variable cannot be waited for in a terminal; give it a callback\n" }

1;
