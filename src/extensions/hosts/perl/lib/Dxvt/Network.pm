# Connections on `net=HOST`. The kernel cannot tell one host from another, so such an extension can
# make none itself. It gets a placeholder for a socket and a number for a name, and `connect` has
# the terminal make the real connection, which takes the placeholder's place.
package Dxvt::Network;

use strict;
use warnings;
no warnings qw(once redefine);
use Dxvt::Programs;

# Addresses from here on are reserved, so none is a real host's.
my $FIRST_NUMBER = 240 << 24;

my (@names, %numbers);

sub _address_of {
    my ($name) = @_;
    return pack 'C4', split /[.]/, $name if $name =~ /\A\d+(?:[.]\d+){3}\z/;
    return pack 'N', $FIRST_NUMBER + ($numbers{$name} //= push(@names, $name) - 1);
}

sub host_by_name {
    my ($name) = @_;
    return wantarray ? ($name, '', Socket::AF_INET(), 4, _address_of($name)) : _address_of($name);
}

# Call it before anything has imported from Socket.
sub replace_resolver {
    my $resolve = \&Socket::getaddrinfo;
    *Socket::inet_aton   = \&_address_of;
    *Socket::getaddrinfo = sub {
        my ($name, $service, $hints) = @_;
        $name = Socket::inet_ntoa(_address_of($name)) if length $name;
        return $resolve->(
            $name, $service, { %{ $hints // {} }, flags => 0, family => Socket::AF_INET() }
        );
    };
    return;
}

# `$handle` is a reference to the caller's variable or glob.
sub placeholder {
    my ($handle, $family, $type) = @_;
    require Socket;
    return socketpair $$handle, my $other, Socket::AF_UNIX(), $type, 0
        if ($type & 15) == Socket::SOCK_STREAM();

    # Modules try this to learn whether there is IPv6.
    return if $family == Socket::AF_INET6();
    return Dxvt::Builtins::lack('a socket for datagrams', 'net');
}

sub _received {
    my ($socket) = @_;
    my ($byte, $control) = ("\0", "\0" x 24);
    my $vector  = pack 'PL!', $byte, 1;
    my $message = pack 'x16PL!PL!x8', $vector, 1, $control, length $control;
    return if syscall($Dxvt::Link::SETUP{syscalls}{recvmsg}, fileno $socket, $message, 0) < 1;
    return unpack 'x16i', $control;
}

sub connect_through {
    my ($handle, $address) = @_;
    require Fcntl;
    require POSIX;
    my $is_six = Socket::sockaddr_family($address) == Socket::AF_INET6();
    my ($port, $packed) =
        $is_six ? Socket::unpack_sockaddr_in6($address) : Socket::unpack_sockaddr_in($address);
    my $number = unpack('N', $packed) - $FIRST_NUMBER;
    my $host =
          $is_six      ? Socket::inet_ntop(Socket::AF_INET6(), $packed)
        : $number >= 0 ? $names[$number] // ''
        :                Socket::inet_ntoa($packed);

    socketpair my $near, my $far, Socket::AF_UNIX(), Socket::SOCK_STREAM(), 0 or return;
    my $line = Dxvt::Programs::start([fileno $far, 2, 2], 'dxvt:connect', $host, $port) or return;
    close $far;
    my $fd = _received($near);
    $! = Dxvt::Programs::status_of($line) >> 8;
    return if !defined $fd;
    my $flags = fcntl $$handle, Fcntl::F_GETFL(), 0;
    POSIX::dup2($fd, fileno $$handle);
    POSIX::close($fd);
    return fcntl($$handle, Fcntl::F_SETFL(), 0 + $flags) && 1;
}

1;
