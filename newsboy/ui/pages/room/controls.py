"""The host's row of buttons."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import streamlit as st

from newsboy.common.limits import MOST_GAMES
from newsboy.teaching.game.room import Room
from newsboy.ui.classroom import hosting
from newsboy.ui.classroom.guesses import guesses_button
from newsboy.ui.classroom.hosting import POLLS, ROOMS
from newsboy.ui.classroom.problem_json import (
    entry_as_json,
    entry_from_json,
    query_of,
    rounding_of,
    story_of,
)
from newsboy.ui.pages.room import wording
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.pages.room.download import orders_csv
from newsboy.ui.shell import download
from newsboy.ui.state.examples import CLASSIC_PAIR

# The times that a host can allow for a round. 0 is no limit.
_ROUND_SECONDS = (0, 10, 15, 20, 30, 45, 60, 90, 120)


def draw(me: Attendee, room: Room, title: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="controls"):
        st.title(title, anchor=False, width="stretch")
        if room.question:
            _buttons_of_a_question(me, room)
        else:
            _main_button(me, room)
            if room.phase != "over":
                _round_time_menu(me, room)
            _hide_names_toggle(me, room)
            _remove_player_menu(me, room)
        if room.phase != "playing" and not room.question:
            _link_to_explore("Ask a question", room)
        _host_key_popover(me)
        if room.phase == "playing":
            warning = "The open round is not played, and the debrief covers those before it."
            _button_with_confirmation(me, "End the game", warning, "End it now", ROOMS.end)
        else:
            warning = "Its names and orders are deleted for good."
            _button_with_confirmation(me, "Delete the room", warning, "Delete it now", ROOMS.delete)


def _buttons_of_a_question(me: Attendee, room: Room) -> None:
    _link_to_explore("Show the question", room)
    _play_again_menu(me, room)
    if room.phase == "over":
        st.button("Back to the debrief", on_click=me.attempt, args=(POLLS.put_away,))
    guesses_button(me.visit, room.code)


def _link_to_explore(label: str, room: Room) -> None:
    query = query_of((room.question or room).problem_json)
    if not (room.question and room.question.is_revealed):
        query["answer"] = "hidden"
    st.page_link("app.py", label=label, query_params=query | {"room": room.code})


def _main_button(me: Attendee, room: Room) -> None:
    """Start the game or reveal the open round. After the game, play again or download it."""
    if room.phase == "lobby":
        start = partial(me.attempt, ROOMS.start)
        st.button("Start", type="primary", disabled=not room.players, on_click=start)
    elif room.open_round:
        _reveal_button(me, room)
    else:
        _play_again_menu(me, room)
        name = f"newsboy-class-{room.code}.csv"
        label = "Every order as CSV"
        if room.hides_names:
            label += ", with names"
        download.button(me.visit, "orders", label, name, lambda: orders_csv(room))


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


def _play_again_menu(me: Attendee, room: Room) -> None:
    def offer(label: str, problem_json: str, is_suggested: bool = False) -> None:
        step = partial(hosting.play_again, room=room, problem_json=problem_json, rounds=room.rounds)
        kind: Literal["primary", "secondary"] = "primary" if is_suggested else "secondary"
        st.button(label, type=kind, width="stretch", on_click=me.attempt, args=(step,))

    label = "Play a game" if room.question else "Play again"
    with st.popover(label, type="primary", key=f"again_{room.game_number}"):
        if not room.takes_a_new_game:
            st.markdown(f"A room holds {MOST_GAMES} games. Host a new room for more.")
            return
        st.markdown("The code and the seats stay, and the phones follow by themselves.")
        last = (room.question or room).problem_json
        current = entry_from_json(last)
        offer("The same problem", entry_as_json(current, rounding_of(last) or True, story_of(last)))
        for name, entry in CLASSIC_PAIR.items():
            if entry != current:
                label = f"The classic {name}: price {entry['price']}, cost {entry['cost']}"
                offer(label, entry_as_json(entry), is_suggested=current in CLASSIC_PAIR.values())
        label = "Another problem: set it on Play, and send it here"
        query = query_of(last) | {"rounds": str(room.rounds)}
        st.page_link("pages/play.py", label=label, query_params=query)


def _round_time_menu(me: Attendee, room: Room) -> None:
    def store() -> None:
        me.attempt(ROOMS.set_round_time, st.session_state["round_seconds"] or None)

    st.session_state["round_seconds"] = room.round_seconds or 0
    st.selectbox(
        "Time for each round",
        _ROUND_SECONDS,
        format_func=lambda seconds: f"{seconds} s a round" if seconds else "No time limit",
        key="round_seconds",
        on_change=store,
        label_visibility="collapsed",
        filter_mode=None,
        width=145,
    )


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
