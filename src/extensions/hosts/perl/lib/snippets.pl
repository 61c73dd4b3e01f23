# The extension that runs the Perl of settings, for `term.runPerl`. Its subs are those that an
# `eval:` binding can call.

use strict;
use warnings;

our $self;

sub scroll_up ($)         { return $self->view_start($self->view_start - $_[0]) }
sub scroll_down ($)       { return scroll_up(-$_[0]) }
sub scroll_up_pages ($)   { return scroll_up($_[0] * ($self->nrow - 1)) }
sub scroll_down_pages ($) { return scroll_up_pages(-$_[0]) }
sub scroll_to_top ()      { return $self->view_start($self->top_row) }
sub scroll_to_bottom ()   { return $self->view_start(0) }
sub paste_primary ()      { return $self->selection_request(0, 1) }
sub paste_clipboard ()    { return $self->selection_request(0, 3) }

sub selection_to_clipboard () {
    $self->selection($self->selection, 1);
    return $self->selection_grab(0, 1);
}

my %compiled;

# Each answer also hands over the callback for the next request.
sub _serve {
    my ($code, $text) = @_;
    local $_ = $text;
    my $ran = eval {
        utf8::encode($code);
        ($compiled{$code} //= Dxvt::Host::evaluate("our \$self; sub { $code\n}", 'the setting'))
            ->();
        1;
    };
    return Dxvt::Link::call(0, 'perl.answer', \&_serve, $ran ? ($_) : (undef, $@));
}

sub on_attach {
    ($self) = @_;
    return Dxvt::Link::call(0, 'perl.answer', \&_serve);
}

1;
