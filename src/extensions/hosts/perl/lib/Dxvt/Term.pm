# urxvt::term. Most methods are made from the table of members. Those written out here differ from
# their member by more than the spelling.
package urxvt::term;

use strict;
use warnings;
no warnings qw(numeric once uninitialized);
use Dxvt::Rows;
use Dxvt::Widgets;

# The members whose strings are octets in urxvt, both ways.
my %IN_OCTETS = map { $_ => 1 }
    qw(xResource setResource bindAction parseKeysym lookupKeysym putOptionDb argv envv cwd);

my %terminals;

# The object for a terminal; always the same one.
sub _numbered {
    my ($id) = @_;
    return $terminals{$id} //= Dxvt::Widgets::with_popup_hooks(bless { _id => $id }, __PACKAGE__);
}

# Empties the object of a terminal that has closed, which ends what is kept in it.
sub _closed {
    my ($id) = @_;
    my $term = delete $terminals{$id} or return;
    $Dxvt::Link::CLOSED{$id} = 1;
    %$term = (_id => $id);
    return;
}

sub _call {
    my $self = shift;
    return scalar Dxvt::Link::call($self->{_id}, @_);
}

sub _octets {
    my ($self, @texts) = @_;
    return map { /[^\0-\x7f]/ ? _call($self, 'localeEncode', $_) : $_ } @texts;
}

sub _texts {
    my ($self, @octets) = @_;
    return
        map { utf8::is_utf8($_) || !/[^\0-\x7f]/ ? $_ : _call($self, 'localeDecode', $_) } @octets;
}

sub _list {
    my ($self, $member, @args) = @_;
    my $result = _call($self, $member, $IN_OCTETS{$member} ? _texts($self, @args) : @args);
    my @list   = ref $result eq 'ARRAY' ? @$result : $result;
    @list = _octets($self, @list) if $IN_OCTETS{$member};
    return wantarray ? @list : $list[-1];
}

# Given more than `$getter` takes, the method also sets. It gives what was there before.
sub _method {
    my ($name, $getter, $setter) = @_;
    my $count = @{ $Dxvt::Link::MEMBER{$getter}{args} };
    return sub {
        my ($self, @args) = @_;
        return _list($self, $getter, @args) if @args <= $count;
        my @old = defined wantarray ? _list($self, $getter, @args) : ();
        _list($self, $setter, @args);
        return wantarray ? @old : $old[-1];
        }
        if $setter;
    return sub { _list($_[0], $getter, @_[1 .. $#_]) }
        if $Dxvt::Link::MEMBER{$getter}{kind} ne 'value';
    return sub { _list($_[0], $getter) }
        if $IN_OCTETS{$getter};

    # Loops ask for such a value at each turn.
    return sub {
        Dxvt::Link::fail("$name cannot be set in dxvt") if @_ > 1;
        return $Dxvt::Link::KNOWN{ $_[0]{_id} }{$getter} || _call($_[0], $getter) || 0;
    };
}

# Makes the methods that are not written out. `$methods` has a name, a member and its setter a line.
sub _complete {
    my ($methods) = @_;
    no strict 'refs';
    for (split /\n/, $methods) {
        my ($name, $getter, $setter) = split;
        next if defined &$name;
        *$name = _method($name, $getter, $setter);
    }
    return;
}

sub new {
    my (undef, $env, @argv) = @_;
    my $home    = _numbered(0);
    my @init    = splice @urxvt::TERM_INIT;
    my @more    = splice @urxvt::TERM_EXT;
    my $prepare = sub {
        local $urxvt::TERM = my $term = _numbered($_[0]);
        Dxvt::Link::run('TERM_INIT', $_, $term) for @init;
        urxvt::term::extension::_attach($term, $_, $_, []) for @more;
    };
    my $opened = sub { die "cannot open a terminal: $_[0][1]\n" if $_[0] };
    _call(
        $home, 'new', $opened, $prepare,
        { map { "$_" } _texts($home, %$env) },
        _texts($home, @argv)
    );

    # It opens once this hook has returned. urxvt too gives nothing for a terminal without Perl.
    return;
}

sub env {
    my ($self) = @_;
    return { map { split /=/, $_, 2 } _list($self, 'envv') };
}

sub exec_async {
    my ($self, @command) = @_;
    require Dxvt::Programs;
    my ($pid, @words) = Dxvt::Programs::in_background(@command);
    return $pid if !@words;
    $pid = _call($self, 'execAsync', _texts($self, @words));
    $Dxvt::Watchers::FOREIGN{$pid} = 1 if $pid;
    return $pid;
}

sub resource {
    my ($self, $name, @new) = @_;
    my ($old) = _octets($self, _call($self, 'settings.asWritten', $name));
    _list($self, 'setResource', $name, @new) if @new;
    return $old;
}

sub option {
    my ($self, $number, @new) = @_;
    my $name = $Dxvt::Link::SETUP{options}[$number - 1];
    return ''                                                       if $number < 1 && !@new;
    Dxvt::Link::fail('option: no such option is in %urxvt::OPTION') if $number < 1 || !$name;
    my $old = _call($self, 'option', $name);
    _call($self, 'setOption', $name, @new) if @new;
    return $old;
}

sub x_resource_boolean {
    my $value = _call($_[0], 'xResourceBoolean', $_[1]);
    return defined $value ? 0 + $value : $value;
}

# Any binding but to its own action takes `input`, so a `perl:` command is made one of those.
sub bind_action {
    my ($self, $key, $action) = @_;
    $action = "%:$action" if $action =~ /\Aperl:/ && !Dxvt::Link::holds('input');
    return _list($self, 'bindAction', $key, $action);
}

sub parse_keysym { return bind_action(@_) }

sub register_command {
    my ($self, $keysym, $state, $action) = @_;
    my $bits = $Dxvt::Link::SETUP{modifiers};
    my @held = grep { $state & $bits->{$_} } sort keys %$bits;
    return bind_action($self, join('-', @held, sprintf '0x%x', $keysym), $action);
}

sub top_row {
    my ($self, @new) = @_;
    my $old = _call($self, 'topRow');
    Dxvt::Link::fail('top_row can be set only to 0 in dxvt') if $new[0];
    _call($self, 'cmdParse', "\e[3J")                        if @new;
    return $old;
}

sub selection {
    my ($self, $text, $clipboard) = @_;
    my $old = defined wantarray ? _call($self, 'selection', $clipboard) : undef;
    _call($self, 'setSelection', $text, $clipboard) if defined $text;
    return $old;
}

# 1 is PRIMARY, 2 SECONDARY and 3 CLIPBOARD.
sub selection_request { return _call($_[0], 'selectionRequest', $_[1], $_[2] == 3) }

my $PLAIN = qr/\A[ -~]*\z/;

sub strwidth { return $_[1] =~ $PLAIN ? length "$_[1]" : _call($_[0], 'strwidth', $_[1]) }

sub special_encode {
    my ($self, $string) = @_;
    return "$string" if $string =~ $PLAIN;
    return Dxvt::Rows::without_stand_ins($self->{_id}, _call($self, 'specialEncode', $string));
}

sub special_decode {
    my ($self, $text) = @_;
    return "$text" if $text !~ /[^\0-\x7f]/;
    return $text =~ tr/\x{ffff}//dr =~
        s/([\x{e000}-\x{f8ff}]+)/_call($self, 'specialDecode', "$1")/ger;
}

sub locale_encode { return (_octets(@_[0, 1]))[0] }

sub locale_decode {
    my ($self, $octets) = @_;
    return $octets =~ /[^\0-\x7f]/ ? _call($self, 'localeDecode', $octets) : $octets;
}

# Xlib holds a property's items as C's char, short and long.
my %ITEMS = (16 => 'S*', 32 => 'L!*');

sub XGetWindowProperty {
    my ($self, @which) = @_;
    my ($type, $format, $data) = @{ _call($self, 'XGetWindowProperty', @which) // return };
    return ($type, $format, ref $data ? pack $ITEMS{$format}, @$data : $data);
}

sub XChangeProperty {
    my ($self, $window, $property, $type, $format, $octets) = @_;
    utf8::downgrade($octets .= '', 1) or utf8::encode($octets);
    my $data =
        $ITEMS{$format} ? [map { $_ & 0xffff_ffff } unpack $ITEMS{$format}, $octets] : \$octets;
    return _call($self, 'XChangeProperty', $window, $property, $type, $format, $data);
}

sub background_geometry {
    my ($self, $text_area) = @_;
    my $window = _call($self, $text_area ? 'vt' : 'parent');
    my @origin = ($window, _call($self, 'DefaultRootWindow'), 0, 0);
    return (
        (_list($self, 'XTranslateCoordinates', @origin))[0, 1],
        (_list($self, 'XGetGeometry',          $window))[2, 3]
    );
}

sub _image {
    my ($self, @recipe) = @_;
    require Dxvt::Image;
    return urxvt::img->_new($self, @recipe);
}

sub new_img_from_file { return _image($_[0], op => 'load', path => '' . (_texts(@_[0, 1]))[0]) }

sub new_img_from_root {
    return _image($_[0], op => 'root', version => 0 + $urxvt::TERM->{_wallpapers});
}

sub new_img {
    my ($self, undef, $x, $y, $width, $height) = @_;
    my @size = (width => 0 + ($width // 1), height => 0 + ($height // 1));
    return _image($self, op => 'solid', color => [0, 0, 0, 0], @size)->move($x // 0, $y // 0);
}

sub set_background {
    my ($self, $image, $text_area) = @_;
    $image = $image->clone->move(_list($self, 'XGetGeometry', _call($self, 'vt'))) if $text_area;
    my %options = (textAreaOnly => Dxvt::Frames::boolean($text_area));
    return _call($self, 'setBackground', $image->{_recipe}, \%options);
}

sub clr_background { return _call($_[0], 'setBackground') }
sub has_render     { return 1 }
sub int_bwidth     { return 0 + _call($_[0], 'resource', 'internalBorder') }
sub ext_bwidth     { return 0 + _call($_[0], 'resource', 'externalBorder') }
sub lineSpace      { return 0 + _call($_[0], 'resource', 'lineSpace') }
sub letterSpace    { return 0 + _call($_[0], 'resource', 'letterSpace') }

# Names from early releases of urxvt.
sub nsaved                { return -_call($_[0], 'topRow') }
sub wcswidth              { return strwidth(@_) }
sub ROW_is_longer         { return is_longer(@_) }
sub XChangeWindowProperty { return XChangeProperty(@_) }

1;
