# The plainest part of the shell's language: words, quotes, pipes, lists and redirections. Doing it
# here, behind the fence, lets `a | b 2>/dev/null` run on `run=a` and `run=b`, without `run=sh`.
package Dxvt::Shell;

use strict;
use warnings;

my $WORD = qr{ (?!\#|~) (?: [^\s|&;<>()\$`\\"'*?\[\{] | \\[^\n] | '[^']*' | "[^"\$`\\]*" )+ }x;

# What only a shell can run, as a command's first word.
my $BUILT_IN = qr{ \A (?: \w+= | (?: [.:!] | alias | case | cd | command | eval | exec | exit
    | export | for | if | read | set | source | trap | type | ulimit | umask | unset | until
    | wait | while ) \z ) }x;

my @STANDARD = (\*STDIN, \*STDOUT, \*STDERR);

sub _unquoted {
    my ($word) = @_;
    return $word =~ s{ \\(.) | '([^']*)' | "([^"]*)" }{$+}gxr;
}

# Gives the commands, each with its `words`, its `redirections` and the operator that `ends` it.
# Gives nothing if the text takes a real shell.
sub parse {
    my ($text) = @_;
    my @commands = ({});
    while ($text =~ /\G [ \t]* (?=[^ \t])/gcx) {
        if ($text =~ /\G ([012]?) (>&(?=[012]\b) | >> | [<>]) [ \t]* ($WORD)/gcx) {
            my ($fd, $mode, $target) = ($1, $2, $3);
            $fd = $mode eq '<' ? 0 : 1 if $fd eq '';
            push @{ $commands[-1]{redirections} }, [$fd, $mode, _unquoted($target)];
        }
        elsif ($text =~ /\G (&& | \|\| | [|;&\n]) \s*/gcx) {
            $commands[-1]{ends} = $1;
            push @commands, {};
        }
        elsif ($text =~ /\G ($WORD)/gcx) { push @{ $commands[-1]{words} }, _unquoted($1) }
        else                             { return }
    }
    pop @commands if @commands > 1 && !%{ $commands[-1] } && $commands[-2]{ends} =~ /\A[;&\n]\z/;
    return        if grep { !$_->{words} || $_->{words}[0] =~ $BUILT_IN } @commands;
    return @commands;
}

sub _become {
    my ($command, $exec) = @_;
    for (@{ $command->{redirections} }) {
        my ($fd, $mode, $target) = @$_;
        next if open $STANDARD[$fd], $mode, $target;
        warn "$target: $!\n";
        urxvt::_exit(2);
    }
    $exec->(@{ $command->{words} });
    return urxvt::_exit(127);
}

# Runs a pipeline, and gives the exit code of its last command.
sub _pipeline {
    my ($exec, @commands) = @_;
    my ($input, @pids);
    while (my $command = shift @commands) {
        my ($next, $output);
        pipe $next, $output or return 2 if @commands;
        push @pids, fork // return 2;
        if (!$pids[-1]) {
            open STDIN,  '<&', $input  or urxvt::_exit(2) if $input;
            open STDOUT, '>&', $output or urxvt::_exit(2) if $output;
            _become($command, $exec);
        }
        $input = $next;
    }
    waitpid $_, 0 for @pids;
    return $? & 127 ? 128 + ($? & 127) : $? >> 8;
}

# Runs what `parse` gave, and ends the process. `exec` turns a process into a program.
sub run {
    my ($exec, @commands) = @_;
    _become($commands[0], $exec) if @commands == 1 && !$commands[0]{ends};
    my ($code, $before, @pipeline) = (0, ';');
    for my $command (@commands) {
        push @pipeline, $command;
        my $ends = $command->{ends} // ';';
        next if $ends eq '|';
        if ($before ne ($code ? '&&' : '||')) {
            if ($ends ne '&') { $code = _pipeline($exec, @pipeline) }
            else {
                urxvt::_exit(_pipeline($exec, @pipeline)) if !(fork // 1);
                $code = 0;
            }
        }
        ($before, @pipeline) = $ends;
    }
    return urxvt::_exit($code);
}

1;
