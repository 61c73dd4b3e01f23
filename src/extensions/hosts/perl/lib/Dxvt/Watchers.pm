# urxvt's watchers, and the loop that serves them. A watcher ends with its last reference.
package Dxvt::Watchers;

use strict;
use warnings;
no warnings 'once';
use List::Util   ();
use Scalar::Util ();

my ($READ, $WRITE) = (1, 2);
my $WNOHANG = 1;

# The watchers that are started, by class and then by number. The references are weak.
my %started;
my $count = 0;

# The statuses of children that have ended, by pid. One may end before its watcher starts.
my %ended;

# The pids that `exec_async` gave, which are the terminal's children and not ours.
our %FOREIGN;

sub _started {
    my $all = $started{ $_[0] } or return;
    return grep { defined } @$all{ sort { $a <=> $b } keys %$all };
}

# Fires those of a class that `ready` picks. Any callback may stop or free the later ones.
sub _fire {
    my ($class, $ready) = @_;
    for my $number (map { $_->{_number} } _started($class)) {
        my $watcher = $started{$class}{$number} or next;
        my $args    = $ready->($watcher)        or next;
        Dxvt::Link::run('a watcher', $watcher->{_cb}, $watcher, @$args) if $watcher->{_cb};
        %Dxvt::Link::KNOWN = ();
    }
    return;
}

sub _timeout {
    return 0 if _started('urxvt::iw');
    my @times = map { $_->{_at} } _started('urxvt::timer');

    # Perl runs a handler of SIGCHLD too late to end a `select` that is about to begin.
    push @times, map { urxvt::NOW() + List::Util::min(0.5, (urxvt::NOW() - $_->{_since}) / 10) }
        grep { !$FOREIGN{ $_->{_pid} } } _started('urxvt::pw');
    return @times ? List::Util::max(0, List::Util::min(@times) - urxvt::NOW()) : undef;
}

sub any {
    return grep { %$_ } values %started;
}

# Notes that a child has ended, for the next turn of the loop.
sub child_ended {
    my ($pid, $status) = @_;
    $ended{$pid} = $status;
    return;
}

# Waits until `$fd` can be read or a watcher is due, and says whether it can be read.
sub turn {
    my ($fd) = @_;
    my ($readable, $writable) = ('', '');
    vec($readable, $fd, 1) = 1;
    for my $watcher (_started('urxvt::iow')) {
        vec($readable, $watcher->{_fd}, 1) = 1 if $watcher->{_events} & $READ;
        vec($writable, $watcher->{_fd}, 1) = 1 if $watcher->{_events} & $WRITE;
    }
    my $due   = grep { exists $ended{ $_->{_pid} } } _started('urxvt::pw');
    my $ready = select $readable, $writable, undef, $due ? 0 : _timeout();
    if ($ready < 0) {
        $_->stop for grep { !-e "/dev/fd/$_->{_fd}" } _started('urxvt::iow');
        return 0;
    }

    # The terminal waits for the answer to what it sends.
    return 1 if vec $readable, $fd, 1;
    _fire(
        'urxvt::iow',
        sub {
            my $events = $_[0]{_events} &
                vec($readable, $_[0]{_fd}, 1) * $READ + vec($writable, $_[0]{_fd}, 1) * $WRITE;
            return $events && [$events];
        }
    );
    return 0;
}

# Fires the watchers that wait for no descriptor.
sub fire_due {
    while ((my $pid = waitpid -1, $WNOHANG) > 0) { $ended{$pid} = $? }
    _fire('urxvt::timer', \&urxvt::timer::_due);
    _fire(
        'urxvt::pw',
        sub {
            my ($watcher) = @_;
            my $status = delete $ended{ $watcher->{_pid} } // return;
            return [$watcher->stop->{_status} = $status];
        }
    );
    _fire('urxvt::iw', sub { [] });
    return;
}

package urxvt::watcher;

sub _new {
    my ($class, %fields) = @_;
    return bless { %fields, _number => ++$count }, $class;
}

sub cb {
    my ($self, $cb) = @_;
    $self->{_cb} = $cb;
    return $self;
}

sub start {
    my ($self) = @_;
    Scalar::Util::weaken($started{ $self->{_class} }{ $self->{_number} } = $self);
    return $self;
}

sub stop {
    my ($self) = @_;
    delete $started{ $self->{_class} }{ $self->{_number} };
    return $self;
}

sub DESTROY { return $_[0]->stop }

package urxvt::timer;

our @ISA = 'urxvt::watcher';

sub new { return $_[0]->_new(_class => __PACKAGE__, _at => urxvt::NOW(), _interval => 0)->start }

sub set {
    my ($self, $at, $interval) = @_;
    @$self{qw(_at _interval)} = ($at // $self->{_at}, $interval // $self->{_interval});
    return $self;
}

sub at       { return $_[0]{_at} }
sub interval { return $_[0]->set(undef, $_[1]) }
sub start    { return shift->set(@_)->SUPER::start }
sub after    { return $_[0]->start(urxvt::NOW() + $_[1], $_[2]) }

sub _due {
    my ($self) = @_;
    my ($late, $interval) = (urxvt::NOW() - $self->{_at}, $self->{_interval});
    return if $late < 0;

    # Beats that were missed are skipped, and the rest keep their phase.
    if ($interval > 0) { $self->{_at} += $interval * (1 + int $late / $interval) }
    else               { $self->stop }
    return [];
}

package urxvt::iow;

our @ISA = 'urxvt::watcher';

sub new { return $_[0]->_new(_class => __PACKAGE__, _fd => 0, _events => 0) }

sub fd {
    my ($self, $fd) = @_;
    $self->{_fd} = $fd;
    return $self;
}

sub events {
    my ($self, $events) = @_;
    $self->{_events} = $events;
    return $self;
}

package urxvt::iw;

our @ISA = 'urxvt::watcher';

sub new { return $_[0]->_new(_class => __PACKAGE__) }

package urxvt::pw;

our @ISA = 'urxvt::watcher';

sub new { return $_[0]->_new(_class => __PACKAGE__) }

sub start {
    my ($self, $pid) = @_;
    @$self{qw(_pid _since)} = ($pid //= 0, urxvt::NOW());
    if ($Dxvt::Watchers::FOREIGN{$pid}) {
        my $ended = sub { Dxvt::Watchers::child_ended($pid, $_[0]) };
        Dxvt::Link::call(0, 'pw.start', $pid, $ended);
    }
    return $self->SUPER::start;
}

sub rpid    { return $_[0]{_pid} }
sub rstatus { return $_[0]{_status} }

1;
