# Runs outside the fence, for Dxvt::Network: connects to a host and a port that the terminal has
# checked, and sends the socket down its stdin. Its exit code is an errno.

use strict;
use warnings;
use Errno  qw(EHOSTUNREACH);
use Socket qw(getaddrinfo SCM_RIGHTS SOCK_STREAM SOL_SOCKET);

my ($sendmsg, $host, $port) = @ARGV;
my (undef, @addresses) = getaddrinfo($host, $port, { socktype => SOCK_STREAM });
my $errno = EHOSTUNREACH;
for my $address (@addresses) {
    socket my $socket, $address->{family}, SOCK_STREAM, 0 or next;
    if (connect $socket, $address->{addr}) {
        my ($byte, $control) = ('.', pack 'L!iiix4', 20, SOL_SOCKET, SCM_RIGHTS, fileno $socket);
        my $vector  = pack 'PL!', $byte, 1;
        my $message = pack 'x16PL!PL!x8', $vector, 1, $control, length $control;
        exit 0 if syscall(0 + $sendmsg, 0, $message, 0) > 0;
    }
    $errno = 0 + $!;
}
exit $errno;
