# `exec`, `system`, backticks and piped `open`. Nothing behind the fence can become another program,
# so `exec` has the terminal start it, hands over its descriptors, and stands in for it until it
# ends. The rest are `fork` and `exec`, as ever.
package Dxvt::Programs;

use strict;
use warnings;
no warnings 'once';
use Dxvt::Shell;

my ($AF_UNIX, $SOCK_STREAM, $SOL_SOCKET, $SCM_RIGHTS, $EACCES) = (1, 1, 1, 1, 13);
my %PASSED_ON = (HUP => 1, INT => 2, QUIT => 3, USR1 => 10, USR2 => 12, ALRM => 14, TERM => 15);

our %SETUP;
*SETUP = \%Dxvt::Link::SETUP;

# Sends bytes and descriptors in one message, which Perl has no function for.
sub send_with {
    my ($socket, $bytes, @fds) = @_;
    my $control = pack 'L!iii*x![L!]', 16 + 4 * @fds, $SOL_SOCKET, $SCM_RIGHTS, @fds;
    my $vector  = pack 'PL!',          $bytes,  length $bytes;
    my $message = pack 'x16PL!PL!x8',  $vector, 1, $control, length $control;
    return syscall($SETUP{syscalls}{sendmsg}, 0 + $socket, $message, 0) >= 0;
}

sub _answer {
    my ($line) = @_;
    my $text = '';
    until ($text =~ /\n\z/) {
        my $count = sysread $line, $text, 1, length $text;
        return 'failed 5' if defined $count && !$count;
    }
    chomp $text;
    return $text;
}

# Asks for a program, as fence/starter_protocol.ts says. Gives the line to it, or else sets `$!`.
sub start {
    my ($fds, $program, @argv) = @_;
    my $before = $Dxvt::Host::ENVIRONMENT;
    my @fields = (
        "p$program",
        (map { "a$_" } @argv),
        'd' . (readlink('/proc/self/cwd') // '/'),
        (
            map  { "e$_=$ENV{$_}" }
            grep { !exists $before->{$_} || $before->{$_} ne $ENV{$_} } keys %ENV
        ),

        # Without `env`, `local %ENV = %{$self->env}` would take away what was never shown.
        (map { "e$_" } grep { !exists $ENV{$_} } Dxvt::Link::holds('env') ? keys %$before : ()),
    );
    for (@fields) {
        utf8::encode($_) if utf8::is_utf8($_);
        s/\0.*//s;
    }
    socketpair my $line, my $far, $AF_UNIX, $SOCK_STREAM, 0 or return;
    send_with($SETUP{starter}, join("\0", @fields, ''), fileno $far, @$fds) or return;
    close $far;
    my ($outcome, $rest) = split / /, _answer($line), 2;
    return $line                  if $outcome eq 'started';
    Dxvt::Builtins::refuse($rest) if $outcome eq 'refused';
    $! = $outcome eq 'refused' ? $EACCES : ($rest =~ /(\d+)/)[0];
    return;
}

# Waits for a program that `start` gave the line to, and gives its status.
sub status_of { return _answer($_[0]) =~ /\Aexited (\d+)/ ? $1 : 9 }

sub _stand_in {
    my ($program, @argv) = @_;
    my $line = start([0, 1, 2], $program, @argv) or return 0;

    # Whoever is at the other end of our pipes must see them close when the program closes them.
    syscall $SETUP{syscalls}{close}, $_ for grep { $_ != fileno $line } 0 .. 255;
    local @SIG{ keys %PASSED_ON } =
        (sub { syswrite $line, chr $PASSED_ON{ $_[0] } }) x keys %PASSED_ON;
    my $status = status_of($line);
    local @SIG{ 'PIPE', keys %PASSED_ON } = ('DEFAULT') x (1 + keys %PASSED_ON);
    kill $status & 127, $$ if $status & 127;
    return urxvt::_exit($status >> 8);
}

sub _exec_words { return _stand_in($_[0], @_) }

# The program and its argv, or else the commands for our own shell. A reference names the program.
sub _plan {
    my (@command) = @_;
    return [${ shift @command }, @command] if ref $command[0] eq 'SCALAR';
    return [$command[0] // '', @command] if @command != 1;
    my @parsed = Dxvt::Shell::parse($command[0]);
    my $words  = @parsed == 1 && keys %{ $parsed[0] } == 1 && $parsed[0]{words};
    return [$words->[0], @$words] if $words;
    return ['sh', 'sh', '-c', $command[0]]
        if !@parsed || grep { Dxvt::Link::holds($_) } qw(run run=sh);
    return (undef, @parsed);
}

sub exec_program {
    my (@command) = @_;
    my ($argv, @commands) = _plan(@command);
    return $argv ? _stand_in(@$argv) : Dxvt::Shell::run(\&_exec_words, @commands);
}

# Runs a command in the child that `$fork` makes. Gives its pid, or sets `$!` if it cannot start.
sub _spawn {
    my ($fork, @command)  = @_;
    my ($argv, @commands) = _plan(@command);
    if (!$SETUP{forks}) {
        my $program = $argv ? $argv->[0] : $commands[0]{words}[0];
        return Dxvt::Builtins::lack("running $program", "run=$program");
    }
    pipe my $failure, my $report or return;
    my $pid = $fork->() // return;
    if (!$pid) {
        Dxvt::Link::leave();
        close $report if !$argv;
        $argv ? _stand_in(@$argv) : Dxvt::Shell::run(\&_exec_words, @commands);
        syswrite $report, 0 + $!;
        urxvt::_exit(127);
    }
    close $report;
    my $errno = readline($failure) // return $pid;
    waitpid $pid, 0;
    $! = $errno;
    return;
}

sub _fork { return CORE::fork }

sub system_program {
    my (@command) = @_;
    my $pid = _spawn(\&_fork, @command) // return $? = -1;
    waitpid $pid, 0;
    return $?;
}

# `$handle` refers to the caller's variable or glob, and `$mode` is `|-` or `-|` with layers.
sub open_pipe {
    my ($handle, $mode, @command) = @_;
    my ($direction, $layers) = $mode =~ /\A\s*(\|-|-\|)\s*(.*)/s;
    my $pid = _spawn(sub { CORE::open $$handle, $direction }, @command);
    binmode $$handle, $layers if $pid && $layers;
    return $pid;
}

sub read_pipe {
    my ($command) = @_;
    my $pipe;
    if (!open_pipe(\$pipe, '-|', $command)) {
        $? = -1;
        return;
    }
    my @lines = wantarray ? readline $pipe : do { local $/ = undef; readline($pipe) // '' };
    close $pipe;
    return wantarray ? @lines : $lines[0];
}

# For `exec_async`. Gives a pid, or else the words of a program that the terminal can start as its
# own child. That one outlives the window, as a browser should.
sub in_background {
    my (@command) = @_;
    my ($argv)    = _plan(@command);
    return $argv ? (undef, @$argv[1 .. $#$argv]) : scalar _spawn(\&_fork, @command);
}

1;
