# Listening to hooks, and urxvt::term::extension, the object that a hook is called on.
package Dxvt::Hooks;

use strict;
use warnings;
use Dxvt::Term;

# An event with Xlib's own names for its fields.
sub _event {
    my ($given) = @_;
    my %event = map { s/([A-Z])/_\l$1/gr => $given->{$_} } keys %$given;
    @event{qw(format l0 l1 l2 l3 l4)} = (32, @{ delete $event{data} }) if $event{data};
    $event{send_event} ||= 0;
    delete @event{qw(keysym text sequence latin_keysym)};
    return \%event;
}

sub _octets { return [urxvt::term::_octets($urxvt::TERM, @_)] }

# Says whether something differs from when this was last called with `$last`.
sub _changed {
    my ($last, @now) = @_;
    return if "@now" eq ($$last // '');
    $$last = "@now";
    return \@now;
}

# Each turns the terminal's arguments into urxvt's, or gives nothing to skip the event. The first
# argument is a place that lasts from one event to the next.
my %ARGUMENTS = (
    key_press   => sub { [_event($_[1]), $_[1]{keysym}, @{ _octets($_[1]{sequence}) }] },
    key_release => sub { [_event($_[1]), $_[1]{keysym}] },
    view_change => sub { [-$_[1]] },
    action      => sub { $_[1] !~ /\Aperl:/ && _octets($_[1]) },
    map({ $_ => sub { shift; _octets(@_) } }
        qw(user_command keyboard_command osc_seq osc_seq_perl)),
    xim_preedit_draw => sub { [@_[1 .. 3], pack('l!*', @{ $_[4] }), $_[5]] },
    size_change      => sub { _changed($_[0], $urxvt::TERM->width,    $urxvt::TERM->height) },
    position_change  => sub { _changed($_[0], $urxvt::TERM->parent_x, $urxvt::TERM->parent_y) },
    rootpmap_change  => sub {
        my $name = $_[1]{atom} && $urxvt::TERM->XGetAtomName($_[1]{atom});
        return
               ($name // '') =~ /\A(?:_XROOTPMAP_ID|ESETROOT_PMAP_ID)\z/
            && ++$urxvt::TERM->{_wallpapers}
            && [];
    },
);

# Calls `$deliver` with the arguments of one of the terminal's hooks, and gives the entry for that.
sub subscribe {
    my ($term, $hook, $name, $deliver) = @_;
    Dxvt::Link::call($term->{_id}, 'hooks.listen', $hook) if !$term->{_hooks}{$hook};
    my $entry = { hook => $hook, name => $name, deliver => $deliver };

    # The lists are replaced, never changed, so that a listener may add or remove listeners.
    $term->{_hooks}{$hook} = [@{ $term->{_hooks}{$hook} // [] }, $entry];
    return $entry;
}

sub _unsubscribe {
    my ($term, $entry) = @_;
    my $hook = $entry->{hook};
    delete $entry->{deliver};
    my @rest = grep { $_->{deliver} } @{ $term->{_hooks}{$hook} };
    return $term->{_hooks}{$hook} = \@rest if @rest;
    delete $term->{_hooks}{$hook};
    return Dxvt::Link::call($term->{_id}, 'hooks.unlisten', $hook);
}

# Calls every listener of one of the terminal's hooks, and says whether any consumed the event.
sub emit {
    my ($term, $hook, @args) = @_;
    my $consumed;
    for my $entry (@{ $term->{_hooks}{$hook} // [] }) {
        next          if !$entry->{deliver};
        $consumed = 1 if Dxvt::Link::run($entry->{name}, $entry->{deliver}, @args);
    }
    return $consumed;
}

# urxvt calls this hook as it reads each binding, but by then ours have been read.
sub _for_each_binding {
    my ($term, $listener) = @_;
    for my $binding (urxvt::term::_list($term, 'keyBindings')) {
        my @chord = urxvt::term::_list($term, 'keys.parse', $binding->{key});
        $listener->(@chord, @{ _octets($binding->{action}) });
    }
    return;
}

# Listens to one of urxvt's hooks, for as long as the result is held.
sub guard {
    my ($self, $name, $code) = @_;
    my $term = $self->{term} // $self;
    my $hook = $Dxvt::Link::SETUP{hooks}{$name}
        // Dxvt::Link::fail("unsupported hook type '$name'");
    Scalar::Util::weaken($self);
    my ($convert, $memory) = $ARGUMENTS{$name};
    my $deliver = sub {
        my $args = $convert ? $convert->(\$memory, @_) : [map { ref ? _event($_) : $_ } @_];
        return $args && $code->($self, @$args);
    };
    my %ways = ($hook => $deliver);
    if ($name eq 'register_command') {
        $ways{$hook} = sub {
            _for_each_binding($term, sub { $code->($self, @_) });
        };
    }
    elsif ($name eq 'user_command') {

        # The terminal makes `NAME:x` an action if nobody consumes it, and it would then run twice.
        $ways{$hook} =
            sub { $deliver->(@_) || index($_[0], "$Dxvt::Link::SETUP{facts}{name}:") == 0 };

        # See bind_action.
        $ways{action} = sub { $_[0] =~ /\Aperl:(.*)/s && $deliver->("$1") };
    }
    elsif ($name eq 'rootpmap_change') {
        $term->XChangeInput($term->DefaultRootWindow, urxvt::PropertyChangeMask());
    }
    return bless [$term, map { subscribe($term, $_, "on_$name", $ways{$_}) } keys %ways],
        'Dxvt::Guard';
}

sub Dxvt::Guard::DESTROY {
    my ($term, @entries) = @{ $_[0] };
    _unsubscribe($term, $_) for $term && Dxvt::Link::can_undo($term->{_id}) ? @entries : ();
    return;
}

sub urxvt::term::on {
    my ($self, @pairs) = @_;
    return [List::Util::pairmap { guard($self, $a, $b) } @pairs];
}

package urxvt::term::extension;

# The object holds its terminal's number too, so it needs no methods that only pass a call on.
our @ISA = 'urxvt::term';

sub enable {
    my ($self, @pairs) = @_;
    while (my ($name, $code) = splice @pairs, 0, 2) {
        $self->{_enabled}{$name} = Dxvt::Hooks::guard($self, $name, $code);
    }
    return;
}

sub disable {
    my ($self, @names) = @_;
    delete @{ $self->{_enabled} }{@names};
    return;
}

# Makes a package's object for a terminal, and has its `on_` subs listen.
sub _attach {
    my ($term, $package, $name, $argv) = @_;
    {
        no strict 'refs';
        push @{"${package}::ISA"}, __PACKAGE__ if !$package->isa(__PACKAGE__);
    }
    my %fields = (term => $term, argv => $argv, _id => $term->{_id}, _name => $name);
    my $self   = $term->{_pkg}{$package} = bless { %fields, _pkg => $package }, $package;
    for my $hook (sort keys %{ $Dxvt::Link::SETUP{hooks} }) {
        my $code = $package->can("on_$hook") or next;
        Dxvt::Link::run("on_$hook", \&enable, $self, $hook, $code);
    }
    return $self;
}

1;
