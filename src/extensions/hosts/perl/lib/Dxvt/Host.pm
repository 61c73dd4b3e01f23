# Runs one Perl extension for one terminal: loads it, then serves events and watchers in turn.

package urxvt;

# This comes before any variable or pragma of ours, so that the code sees only what urxvt shows it.
## no critic (RequireUseStrict, RequireUseWarnings, ProhibitStringyEval)
our ($TERM, $LIBDIR, $NOCHAR, $RESNAME, $RESCLASS, $RXVTNAME, %OPTION, @TERM_INIT, @TERM_EXT);

sub _evaluate {

    # urxvt lets these through by accident, and some extensions use them without declaring them.
    my ($fh, $path, $source, $pkg) = (undef, $_[1]);
    return eval $_[0];
}
## use critic

package Dxvt::Host;

use strict;
use warnings;
use urxvt;
use Dxvt::Builtins;

# The variables that we were started with.
our $ENVIRONMENT = {%ENV};

our %SETUP;
*SETUP = \%Dxvt::Link::SETUP;

my $package;

my $held = 1;

# Watchers that are made before `start` wait for it, as urxvt's do for its loop.
sub _hold_watchers {
    return if $held || !Dxvt::Watchers::any();
    $held = 1;
    return Dxvt::Hooks::subscribe($urxvt::TERM, 'start', 'start', sub { $held = 0 });
}

# Evaluates the bytes of an extension or of a setting, in the extension's package. Dies as they do.
sub evaluate {
    my ($source, $where) = @_;

    # Extensions take POSIX to be loaded, and that costs more than all the rest of a start.
    require POSIX if $source =~ /\bPOSIX\b/;
    my $code = join "\n",
        "package $package; use strict qw(vars subs); use utf8;",
        '#line 1 "' . $where =~ tr/"\n/??/r . '"',
        Dxvt::Builtins::respelt($source =~ s/\A\xef\xbb\xbf//r);
    my $result = urxvt::_evaluate($code, $where);
    die $@ if $@;
    return $result;
}

sub _load {
    my ($setup) = @_;
    %SETUP = %$setup;
    for (split /\n/, $SETUP{members}) {
        my ($name, $kind, $effect, @args) = split;
        $Dxvt::Link::MEMBER{$name} = { kind => $kind, effect => $effect, args => \@args };
    }
    chdir $SETUP{cwd} if defined $SETUP{cwd};
    urxvt::_define(\%SETUP);
    urxvt::term::_complete($SETUP{methods});
    Dxvt::Builtins::install();
    $urxvt::TERM = urxvt::term::_numbered(0);
    $package     = 'urxvt::ext::' . $SETUP{facts}{name} =~ s/\W/_/gr;
    utf8::encode(my $path = $SETUP{path});
    return evaluate($SETUP{source}, $path);
}

sub _run {
    my ($term, $facts) = ($urxvt::TERM, $SETUP{facts});
    my @argv = urxvt::term::_octets($term, @{ $facts->{argv} });
    urxvt::term::extension::_attach($term, $package, $facts->{name}, \@argv);
    $held = 0;
    _hold_watchers();

    # In urxvt the extension is in the process that gets the signal.
    Dxvt::Hooks::subscribe($term, 'sighup', 'SIGHUP', sub { !kill HUP => $$ })
        if $SETUP{source} =~ /\b(?:SIG)?HUP\b/;
    return;
}

sub _hook {
    my ($id, $hook, $args) = @_;
    local $urxvt::TERM = my $term = urxvt::term::_numbered($id);

    # The arguments of lineUpdate are rows, each of which is one event.
    my $consumed = grep { Dxvt::Hooks::emit($term, $hook, @$_) }
        $hook eq 'lineUpdate' ? map { [$_] } @$args : $args;
    _hold_watchers() if $id == 0 && ($hook eq 'attach' || $hook eq 'init');
    Dxvt::Widgets::offer_popup_hooks($term);

    # To consume `start` keeps our window hidden. urxvt takes no notice, so many return anything.
    return $consumed && $hook ne 'start';
}

my %MESSAGES = (
    hook     => \&_hook,
    callback => \&Dxvt::Link::callback,
    release  => sub { Dxvt::Link::release(@{ $_[0] }) && 0 },
    closed   => \&urxvt::term::_closed,
);
my %STEPS = (load => \&_load, run => \&_run);

sub _handle {
    my ($frame) = @_;
    my ($kind, @args) = @$frame;
    return Dxvt::Link::event($frame) if $kind eq 'event';
    my $step = $STEPS{$kind} or return;
    return Dxvt::Link::answer('done',
        eval { $step->(@args); 1 } ? () : Dxvt::Link::explained("$@" =~ s/\n\z//r));
}

# `$from` and `$to` are the descriptors of the wire. It never returns.
sub serve {
    my ($from, $to) = @_;
    local $|             = 1;
    local $SIG{PIPE}     = 'IGNORE';
    local $SIG{HUP}      = sub { };
    local $SIG{__WARN__} = sub {
        my ($text) = @_;
        utf8::encode($text) if utf8::is_utf8($text);
        print {*STDERR} $text;
    };
    Dxvt::Link::connect_to($from, $to);
    $Dxvt::Link::RECEIVE = sub { $MESSAGES{ $_[0] }->(@_[1 .. $#_]) };
    Dxvt::Link::answer('done');
    while (Dxvt::Link::connected()) {
        if (Dxvt::Link::pending() || $held || Dxvt::Watchers::turn(Dxvt::Link::fd())) {
            _handle(Dxvt::Link::next_frame());
        }
        Dxvt::Watchers::fire_due() if !$held;
        Dxvt::Link::flush();
    }
    return urxvt::_exit(0);
}

1;
