"""The part of Play that leads to class games."""

import streamlit as st

from newsboy.common.limits import MOST_GAMES
from newsboy.teaching.game.identity import device_of
from newsboy.ui import components
from newsboy.ui.pages.play import classroom
from newsboy.ui.shell import show
from newsboy.ui.state.examples import CLASSIC_PAIR
from newsboy.ui.state.visit import Visit

_ABOUT_THE_PAIR = (
    "Schweitzer and Cachon's experiment (2000): price 12, and demand from 1 to 300. The cost is 3, "
    "and “Play again” then offers a cost of 9."
)


def draw(visit: Visit, rounds: int) -> None:
    st.header("Play as a class", anchor=False)
    st.markdown(
        "Put a code on the projector, and everybody plays the sidebar's problem on their own "
        f"phone, for the {rounds} rounds set below. It ends with a leaderboard and a debrief."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        hosts_own = st.button("Host a class game", icon=":material/cast_for_education:")
        hosts_classic = st.button("Host the classic pair", help=_ABOUT_THE_PAIR)
        st.page_link(classroom.PAGE, label="Join with a code", icon=":material/login:")
    with st.container(), show.catching_refusals():
        if hosts_own or hosts_classic:
            entry = CLASSIC_PAIR["high margin"] if hosts_classic else visit.entry
            st.switch_page(classroom.PAGE, query_params=classroom.open_room(visit, rounds, entry))
        if device := _device(visit):
            _offer_next_game(visit, device, rounds)
            for code, label in classroom.ways_back(device).items():
                query = {"code": code}
                st.page_link(
                    classroom.PAGE, label=label, icon=":material/undo:", query_params=query
                )


def _device(visit: Visit) -> str | None:
    """Asking the browser costs a run, so it is asked once in a visit."""
    if visit.device is None and (secret := components.device_secret()):
        visit.device = device_of(secret)
    return visit.device


def _offer_next_game(visit: Visit, device: str, rounds: int) -> None:
    for room in classroom.own_rooms(device):
        can_go_on = device in room.hosts and room.phase == "over" and room.game_number < MOST_GAMES
        if can_go_on and st.button(f"Play this problem next in room {room.code}", type="primary"):
            classroom.play_again(room.code, device, room, visit.entry, rounds)
            st.switch_page(classroom.PAGE, query_params={"code": room.code})
