# Overlays and popups, and the lists through which extensions add to each other's popups.
package Dxvt::Widgets;

use strict;
use warnings;

my %LISTS = (optionPopup => 'option_popup_hook', selectionPopup => 'selection_popup_hook');

# Each extension has its own process, and so its own lists. One that shows a popup goes through its
# list, so the first entry there fetches the entries of all the others.
sub with_popup_hooks {
    my ($term) = @_;
    for my $hook (keys %LISTS) {
        $term->{ $LISTS{$hook} } = [
            sub {
                my ($popup) = @_;
                local $urxvt::TERM->{_gathering} = 1;
                $popup->_call('addFromHook', $hook) if $popup;
                return;
            }
        ];
    }
    return $term;
}

sub _add_options {
    my ($popup, @hooks) = @_;
    for my $hook (@hooks) {
        my @toggle = $hook->($popup) or next;
        $popup->add_toggle(@toggle);
    }
    return;
}

# Such a hook finds the text in `$_`, and its callback may change it there.
sub _add_conversions {
    my ($popup, $text, @hooks) = @_;
    for my $hook (@hooks) {
        local $_ = $text;
        my ($title, $convert) = $hook->($popup) or next;
        $popup->add_button(
            $title,
            sub {
                local $_ = $text;
                $convert->();
                urxvt::term::selection($popup, $_) if $_ ne $text;
            }
        );
    }
    return;
}

# Offers what the extension has put on the lists to the popups of others.
sub offer_popup_hooks {
    my ($term) = @_;
    for my $hook (grep { @{ $term->{ $LISTS{$_} } // [] } > 1 } keys %LISTS) {
        next if $term->{_offered}{$hook}++;
        Dxvt::Link::run(
            $LISTS{$hook},
            \&Dxvt::Hooks::subscribe,
            $term, $hook,
            $LISTS{$hook},
            sub {
                my ($number, $text) = @_;
                return if $term->{_gathering};
                my (undef, @hooks) = @{ $term->{ $LISTS{$hook} } };
                my $popup = bless { _id => $term->{_id}, _number => $number }, 'urxvt::popup';
                return
                    defined $text
                    ? _add_conversions($popup, $text, @hooks)
                    : _add_options($popup, @hooks);
            }
        );
    }
    return;
}

package urxvt::term;

sub _widget {
    my ($self, $class, @call) = @_;
    return bless { _id => $self->{_id}, _number => _call($self, @call) }, $class;
}

# Only a border of 2 is one in urxvt.
sub overlay {
    my ($self, @area) = @_;
    $area[5] = 0 if ($area[5] // 2) ne '2';
    return _widget($self, 'urxvt::overlay', 'overlay', @area);
}

sub overlay_simple { return _widget(shift, 'urxvt::overlay', 'overlaySimple', @_) }

sub popup {
    my ($self, $event) = @_;
    my %press = (xRoot => $event->{x_root}, yRoot => $event->{y_root}, time => $event->{time});
    $_ += 0 for values %press;
    return _widget($self, 'urxvt::popup', 'popup', \%press);
}

# Early releases of urxvt had one overlay for each terminal.
sub scr_overlay     { return $urxvt::TERM->{_overlay} = overlay_simple(@_) }
sub scr_overlay_new { return $urxvt::TERM->{_overlay} = overlay(@_) }
sub scr_overlay_off { return delete $urxvt::TERM->{_overlay} && () }
sub scr_overlay_set { return $urxvt::TERM->{_overlay}->set(@_[1 .. 3]) }

sub scr_overlay_set_char {
    my (undef, $x, $y, $code, @rendition) = @_;
    return $urxvt::TERM->{_overlay}->set($x, $y, chr $code, @rendition ? \@rendition : ());
}

package urxvt::overlay;

sub _call {
    my ($self, $member, @args) = @_;
    return Dxvt::Link::call($self->{_id}, "overlay.$member", $self->{_number}, @args);
}

sub set  { return shift->_call('set', @_) }
sub hide { return $_[0]->_call('hide') }
sub show { return $_[0]->_call('show') }

sub DESTROY {
    my ($self) = @_;
    return Dxvt::Link::can_undo($self->{_id}) && $self->_call('destroy');
}

package urxvt::popup;

sub _call {
    my ($self, $member, @args) = @_;
    return Dxvt::Link::call($self->{_id}, "popup.$member", $self->{_number}, @args);
}

sub add_title     { return shift->_call('addTitle',     @_) }
sub add_separator { return shift->_call('addSeparator', @_) }
sub add_button    { return shift->_call('addButton',    @_) }
sub add_toggle    { return shift->_call('addToggle',    @_) }
sub show          { return $_[0]->_call('show') }

1;
