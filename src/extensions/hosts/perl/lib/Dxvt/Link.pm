# Our end of the wire: calls, posts and callbacks. Nothing here guards anything, since the terminal
# checks it all again.
package Dxvt::Link;

use strict;
use warnings;
use Dxvt::Frames;

# What the terminal said at the start: see ../../setup.ts.
our %SETUP;

# Each member's `kind`, `effect` and `args`.
our %MEMBER;

# What has been read of each terminal, since its state last may have changed.
our %KNOWN;

# Handles a message from the terminal, and says whether it consumed an event.
our $RECEIVE;

# Posts are sent early once they come to this much.
my $BATCH_BYTES = 32 * 1024;

my ($input,    $output, $pid);
my ($received, $unsent, $sent) = ('', '', 0);

# Frames that came during a call from a watcher, which must run to its end first.
my @deferred;
my %callbacks;
my $callback_count = 0;

sub connect_to {
    my ($from, $to) = @_;
    open $input,  '<&=', $from or die "cannot read from the terminal: $!\n";
    open $output, '>&=', $to   or die "cannot write to the terminal: $!\n";
    binmode $_ for $input, $output;
    $pid = $$;
    return;
}

# False in a child, and in a thread, where the terminal cannot be called.
sub connected { return $pid == $$ && !($INC{'threads.pm'} && threads->tid) }

# The terminals that have closed, by number.
our %CLOSED;

# Whether a destructor has anything left to undo on a terminal.
sub can_undo { return ${^GLOBAL_PHASE} ne 'DESTRUCT' && connected() && !$CLOSED{ $_[0] } }

# Lets go of the wire in a child, so that the terminal sees it close when we end.
sub leave { return close($input) && close $output }

sub fd { return fileno $input }

sub flush {
    while (length $unsent) {
        my $count = syswrite $output, $unsent;
        urxvt::_exit(0) if !defined $count && !_interrupted();
        substr $unsent, 0, $count // 0, '';
    }
    return;
}

# Naming `%!` would load Errno at every start.
sub _interrupted { return $! == 4 }

sub answer {
    $unsent .= Dxvt::Frames::encode(@_);
    return flush();
}

sub _read {
    my $frame;
    until ($frame = Dxvt::Frames::take(\$received)) {
        my $count = sysread $input, $received, 256 * 1024, length $received;
        urxvt::_exit(0) if defined $count ? !$count : !_interrupted();
    }
    return $frame;
}

# Whether a frame, or part of one, has been read and not yet handled.
sub pending { return @deferred || length $received }

sub next_frame { return shift @deferred // _read() }

sub event {
    my (undef, $message, $served, $blocks) = @{ $_[0] };
    %KNOWN = ();

    # A call that crossed the event on its way may have changed the screen since.
    Dxvt::Rows::keep($message->[1], $_) for $served == $sent ? @$blocks : ();
    my $consumed = $RECEIVE->(@$message);
    %KNOWN = ();
    return answer('result', Dxvt::Frames::boolean($consumed));
}

# Calls the extension's code, and gives what it returns. A failure is reported.
sub run {
    my ($where, $code, @args) = @_;
    my $result;
    local ($@, $_);
    my $returned = eval { $result = $code->(@args); 1 };
    my $error    = $@;

    # A child that comes back here has failed to exec, and must not go on as a second host.
    if ($$ != $pid) {
        warn $error if !$returned;
        urxvt::_exit(255);
    }
    return $result                                               if $returned;
    call(0, 'hooks.fault', explained("error in $where: $error")) if ref $error ne 'Dxvt::Fatal';
    return;
}

sub callback {
    my ($id, $args) = @_;
    my $code = delete $callbacks{$id} or return;
    return run('a callback', $code, @$args);
}

sub release { return delete @callbacks{@_} }

sub holds {
    return grep { $_ eq $_[0] } @{ $SETUP{scopes} };
}

# A refusal, as the user of a Perl file can mend it.
sub explained {
    my ($message) = @_;
    my ($folder)  = $message =~ m{Can't locate \S+: +(\S+)/[^/]+: Permission denied};
    $message .= qq{That needs the scope "read=$folder"; declare it} if $folder;

    # The Perl of settings has no grant to add to.
    return $message =~ s/(the scope ".+?"); declare it.*/$1/r if $SETUP{path} =~ m{\A/dxvt/};
    my $grant = "dxvt ext grant $SETUP{facts}{name}";
    return $message =~ s/(the scope "(.+?)"); declare it.*/$1; to allow it: $grant $2/r;
}

# Dies at the line of the extension that made the call.
sub fail {
    my ($message) = @_;
    my $depth = 0;
    $depth++ while (caller $depth + 1) && (caller $depth)[1] =~ m{\A/dxvt/};
    die sprintf "%s at %s line %d.\n", explained($message), (caller $depth)[1, 2];
}

{
    # Perl takes anything for a number or a string, and so must we.
    no warnings qw(numeric uninitialized);

    # `~0` is the mask of all bits, however wide.
    my $int = sub { $_[0] >= 2**32 ? $_[0] & 0xffff_ffff : int $_[0] };
    my %AS  = (
        int     => $int,
        uint    => $int,
        boolean => sub { $_[0] ? 1 : 0 },
        ints    => sub {
            [map { int } @{ $_[0] }]
        },
        strings => sub {
            [map { "$_" } @{ $_[0] }]
        },
        data   => sub { $_[0] },
        octets => sub {
            my $octets = "$_[0]";
            utf8::downgrade($octets, 1) or utf8::encode($octets);
            \$octets;
        },
        callback => sub {
            $callbacks{ ++$callback_count } = $_[0];
            0 + $callback_count;
        },
        map {
            $_ => sub { "$_[0]" }
        } qw(string text scalar),
    );

    sub _arguments {
        my ($specs, @given) = @_;
        my @args;
        for my $spec (@$specs) {
            my ($type, $mark) = $spec =~ /(\w+)(.?)/;
            push @args,
                map { $mark eq '?' && !defined ? undef : $AS{$type}->($_) }
                $mark eq '*' ? splice @given : scalar shift @given;
        }
        return \@args;
    }
}

# Calls a member on terminal number `$id`. One that answers later takes a callback first.
sub call {
    my ($id, $name, @given) = @_;
    fail("$name: only the extension's own process and thread can call the terminal")
        if !connected();
    my $member = $MEMBER{$name};
    my $effect = $member->{effect};
    return $KNOWN{$id}{$name}      if $effect eq 'constant' && exists $KNOWN{$id}{$name};
    %KNOWN = ()                    if $effect eq 'changes';
    delete $KNOWN{$id}{renditions} if $effect eq 'restyles';

    my $kind = $member->{kind} eq 'post' ? 'post' : 'call';
    $unsent .= Dxvt::Frames::encode($kind, 0 + $id, $name, _arguments($member->{args}, @given));
    my $number = ++$sent;
    return if $kind eq 'post' && length $unsent < $BATCH_BYTES;
    local $! = 0;
    flush();
    while ($kind eq 'call') {
        my $frame = _read();
        my ($type, $value, $served) = @$frame;
        if    ($type eq 'nested')                    { event($frame) }
        elsif ($type ne 'reply' && $type ne 'error') { push @deferred, $frame }

        # A signal's handler that died may have left an earlier call's answer unread.
        elsif ($served != $number)    { next }
        elsif ($type eq 'error')      { fail($value->[1]) }
        elsif ($effect eq 'constant') { return $KNOWN{$id}{$name} = $value }
        else                          { return $value }
    }
    return;
}

1;
