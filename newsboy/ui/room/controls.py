"""The host's row of buttons."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from newsboy.game.room import Room
from newsboy.ui.room import wording
from newsboy.ui.room.attendee import Attendee
from newsboy.ui.room.download import orders_csv
from newsboy.ui.shell import show
from newsboy.ui.shell.classroom import ROOMS


def draw(me: Attendee, room: Room, title: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="controls"):
        st.title(title, anchor=False, width="stretch")
        _main_button(me, room)
        _hide_names_toggle(me, room)
        _remove_player_menu(me, room)
        _host_key_popover(me)
        if room.phase == "playing":
            warning = "The open round is not played, and the debrief covers those before it."
            _button_with_confirmation(me, "End the game", warning, "End it now", ROOMS.end)
        else:
            warning = "Its names and orders are deleted for good."
            _button_with_confirmation(me, "Delete the room", warning, "Delete it now", ROOMS.delete)


def _main_button(me: Attendee, room: Room) -> None:
    """Start the game, reveal the open round or, after the game, download the orders."""
    if room.phase == "lobby":
        start = partial(me.attempt, ROOMS.start)
        st.button("Start", type="primary", disabled=not room.players, on_click=start)
    elif room.open_round:
        _reveal_button(me, room)
    else:
        name = f"newsboy-class-{room.code}.csv"
        label = "Every order as CSV"
        if room.hides_names:
            label += ", with names"
        show.download(label, name, lambda: orders_csv(room, ROOMS.orders(room.code)))


def _reveal_button(me: Attendee, room: Room) -> None:
    """Ask for confirmation if nobody has ordered yet.

    A round reveals itself when its last order arrives. A click that was meant for that round could
    otherwise reveal the next one, which is still empty.
    """
    key = f"reveal_{room.open_round}"
    arguments = (ROOMS.reveal, room.open_round)
    button = partial(st.button, key=key, type="primary", on_click=me.attempt, args=arguments)
    if any(player.has_ordered for player in room.players.values()):
        button("Reveal now")
        return
    with st.popover("Reveal now", key=f"empty_{room.open_round}"):
        st.markdown(f"Nobody has ordered in round {room.open_round} yet.")
        button("Reveal it anyway")


def _hide_names_toggle(me: Attendee, room: Room) -> None:
    def store() -> None:
        me.attempt(ROOMS.hide_names, st.session_state["hide_names"])

    st.session_state["hide_names"] = room.hides_names
    st.toggle("Hide names", key="hide_names", on_change=store)


def _remove_player_menu(me: Attendee, room: Room) -> None:
    names = wording.names(room)
    # The key changes when the last player has gone, or the disabled popover would stay open.
    with st.popover("Remove a player", disabled=not names, key=f"can_remove_{bool(names)}"):
        player_id = st.selectbox("Player", names, None, names.__getitem__, key="removed")
        st.caption("Their orders go too. They may join again.")
        st.button(
            "Remove", disabled=not player_id, on_click=me.attempt, args=(ROOMS.remove, player_id)
        )


def _host_key_popover(me: Attendee) -> None:
    """The key is sent to the browser only while the host has chosen to show it."""
    section = st.popover("Host key", key="key_section", on_change="rerun")
    if section.open:
        with section:
            st.markdown(
                "To host from another device, open the room's link there and choose “I am the "
                "host”. **Whoever sees the key can run the room**, so blank the projector first."
            )
            if st.toggle("Show the key"):
                st.code(ROOMS.host_key(me.code, me.device), None)


def _button_with_confirmation(
    me: Attendee, label: str, warning: str, confirm_label: str, action: Callable[[str, str], None]
) -> None:
    with st.popover(label, key=action.__name__):
        st.markdown(warning)
        st.button(confirm_label, on_click=me.attempt, args=(action,))
