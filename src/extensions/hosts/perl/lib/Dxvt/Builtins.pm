# Stands in for those of Perl's own functions that the fence would refuse. Some then work through
# the terminal, and the others say which scope they lack. It is the kernel that refuses, not this.
package Dxvt::Builtins;

use strict;
use warnings;
no warnings qw(once uninitialized);

# The extension may send its stderr elsewhere, and so may a command's `2>/dev/null`.
my ($log, %told);
my $EACCES = 13;

sub refuse {
    my ($message) = @_;
    utf8::encode($message = Dxvt::Link::explained($message));
    syswrite $log, "$message\n" if !$told{$message}++;
    return;
}

sub lack {
    my ($what, $scope) = @_;
    refuse(qq{$what needs the scope "$scope"; declare it});
    $! = $EACCES;
    return;
}

sub _covered {
    my ($scope, $path) = @_;
    return grep { index("$path/", s{/?\z}{/}r) == 0 } @{ $Dxvt::Link::SETUP{paths}{$scope} };
}

# Says so if a file is about to be refused.
sub _foresee {
    my ($scope, $path) = @_;
    return if ref $path || !length $path || $path eq '/dev/null';
    $path = readlink('/proc/self/cwd') . "/$path" if $path !~ m{\A/};
    return                                        if _covered($scope, $path);
    local $! = 0;

    # Some files can be read with no scope, such as Perl's modules.
    return if $scope eq 'read' && (!-r $path || CORE::sysopen my $file, $path, oct 4000);
    return lack(($scope eq 'read' ? 'reading' : 'changing') . " $path", "$scope=$path");
}

# Finds a sub in a package that few extensions need, and that is loaded only for them.
sub _from {
    my ($package, $name) = @_;
    require "Dxvt/$package.pm";    ## no critic (RequireBarewordIncludes)
    return "Dxvt::$package"->can($name);
}

# A bare handle comes to a sub as its name. This puts its glob in its place among the arguments.
sub _with_glob {
    my ($arguments) = @_;
    my $name = $arguments->[0];
    return if ref $name || ref \$arguments->[0] eq 'GLOB' || !length $name;
    no strict 'refs';
    return splice @$arguments, 0, 1,
        \*{ $name =~ /::|\ASTD(?:IN|OUT|ERR)\z/ ? $name : (caller 1)[0] . "::$name" };
}

sub _open (*;$@) {
    _with_glob(\@_);
    my ($mode, @rest) = @_[1 .. $#_];
    if (!@rest) {
        ($mode, @rest) =
              $mode =~ /\A\s*(?:\|\s*-|-\s*\|)\s*\z/ ? ('fork')
            : $mode =~ /\A\s*\|(.*)/s   ? ('|-', $1)
            : $mode =~ /\A(.*)\|\s*\z/s ? ('-|', $1)
            :                             $mode =~ /\A\s*(\+?(?:<|>>?)&?|)\s*(.*?)\s*\z/s;
    }
    return _from(Programs => 'open_pipe')->(\$_[0], $mode, @rest) if $mode =~ /\|/;
    _foresee($mode =~ /[>+]/ ? 'write' : 'read', $rest[0])        if $mode !~ /&/;
    goto &CORE::open;
}

# The kernel does not let us see where the terminal's child works, but the terminal knows.
sub _readlink (_) {
    my $target = CORE::readlink $_[0];
    return $target // ($_[0] =~ m{\A/proc/(\d+)/cwd/?\z}
            && $1 == $urxvt::TERM->child_pid ? $urxvt::TERM->cwd : undef);
}

sub install {
    open $log, '>&', \*STDERR or die "cannot copy stderr: $!\n";
    *CORE::GLOBAL::exec     = sub { goto &{ _from(Programs => 'exec_program') } };
    *CORE::GLOBAL::system   = sub { goto &{ _from(Programs => 'system_program') } };
    *CORE::GLOBAL::readpipe = sub (_) { goto &{ _from(Programs => 'read_pipe') } };
    *CORE::GLOBAL::open     = \&_open;
    *CORE::GLOBAL::readlink = \&_readlink;
    *CORE::GLOBAL::sysopen  = sub (*$$;$) {
        _with_glob(\@_);
        _foresee($_[2] & 3 ? 'write' : 'read', $_[1]);
        goto &CORE::sysopen;
    };
    *CORE::GLOBAL::opendir = sub (*$) {
        _with_glob(\@_);
        _foresee('read', $_[1]);
        goto &CORE::opendir;
    };
    *CORE::GLOBAL::mkdir  = sub (_;$) { _foresee('write', $_[0]); goto &CORE::mkdir };
    *CORE::GLOBAL::unlink = sub (@) {
        my @paths = @_ ? @_ : $_;
        _foresee('write', $_) for grep { -e } @paths;
        return CORE::unlink @paths;
    };
    *CORE::GLOBAL::fork = sub () {
        lack('fork', 'run=PROGRAM') if !$Dxvt::Link::SETUP{forks};
        return CORE::fork;
    };
    _install_network() if !Dxvt::Link::holds('net');

    # After our own library, which is first.
    splice @INC, 1, 0, \&_module;
    return;
}

sub _install_network {
    my %is_internet = (2 => 1, 10 => 1);
    *CORE::GLOBAL::gethostbyname =
        sub ($) { require Socket; goto &{ _from(Network => 'host_by_name') } };
    *CORE::GLOBAL::socket = sub (*$$$) {
        _with_glob(\@_);
        goto &CORE::socket if !$is_internet{ $_[1] };
        return _from(Network => 'placeholder')->(\$_[0], @_[1, 2]);
    };
    *CORE::GLOBAL::connect = sub (*$) {
        _with_glob(\@_);
        goto &CORE::connect if !$is_internet{ unpack 'S', $_[1] };
        return _from(Network => 'connect_through')->(\$_[0], $_[1]);
    };
    return;
}

# What is done to a module before anything can import from it.
my %AFTER = (
    'POSIX.pm'  => \&_after_posix,
    'Socket.pm' => sub { Dxvt::Link::holds('net') || _from(Network => 'replace_resolver')->() },
);

# An entry of @INC. It gives the source of a module that cannot be loaded as it is.
sub _module {
    my (undef, $name) = @_;
    if (my $after = delete $AFTER{$name}) {
        require $name;
        $after->();
        return \'1;';
    }
    my ($path) = grep { -f } map { "$_/$name" } grep { !ref } @INC;
    CORE::open my $file, '<:raw', $path or return;
    my $source = do { local $/ = undef; readline $file };
    close $file;
    my $respelt = respelt($source);
    return if $respelt eq $source;
    CORE::open my $text, '<', \qq{#line 1 "$path"\n$respelt} or return;
    return $text;
}

# A function that stands in for another cannot have its special syntax, so that is respelt:
# `exec {$program} @argv`, and a bare handle after `>&`.
sub respelt {
    my ($source) = @_;
    for my $name (qw(exec system)) {
        $source =~ s/$name (?<![\$\@%>\w]$name) (?<!sub[ ]$name) \s* \(? \s* \K
            \{ ([^{}\n]+) \} (?= \s* [\@\$'"q] )/\\scalar($1),/gx;
    }
    $source =~ s/open \b [^;\n]* [<>]&=? ['"] \s* , \s* \K (?= [A-Z_]+ \b )/\\*/gx;
    return $source;
}

sub _after_posix {
    my ($close, $getattr) = (\&POSIX::close, \&POSIX::Termios::getattr);
    no warnings 'redefine';

    # A child does these before `exec`. Its program gets a session and no other descriptor anyway.
    *POSIX::setsid = sub { return $$ };
    *POSIX::close  = sub { return $_[0] == $Dxvt::Link::SETUP{starter} || $close->(@_) };

    # The pty stays with the terminal, but an extension may ask it whether the tty edits lines.
    *POSIX::Termios::getattr = sub {
        my ($termios, $fd) = @_;
        goto &$getattr if $fd < 0 || $fd != $urxvt::TERM->pty_fd;
        $termios->setlflag($urxvt::TERM->tty_canonical ? POSIX::ICANON() : 0);
        return '0 but true';
    };
    return;
}

1;
