"""The part of Play that leads to class games."""

import streamlit as st

from newsboy.ui.classroom import hosting
from newsboy.ui.classroom.problem_json import entry_as_json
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
        st.page_link(hosting.PAGE, label="Join with a code", icon=":material/login:")
    with st.container(), show.catching_refusals():
        if hosts_own or hosts_classic:
            classic = entry_as_json(CLASSIC_PAIR["high margin"])
            problem = classic if hosts_classic else hosting.problem_of(visit)
            st.switch_page(hosting.PAGE, query_params=hosting.open_room(visit, rounds, problem))
        if device := hosting.device_in_use(visit):
            _offer_next_game(visit, device, rounds)
            for code, label in hosting.ways_back(device).items():
                query = {"code": code}
                st.page_link(hosting.PAGE, label=label, icon=":material/undo:", query_params=query)


def _offer_next_game(visit: Visit, device: str, rounds: int) -> None:
    for room in hosting.own_rooms(device):
        can_go_on = device in room.hosts and room.takes_a_new_game
        if can_go_on and st.button(f"Play this problem next in room {room.code}", type="primary"):
            hosting.play_again(room.code, device, room, hosting.problem_of(visit), rounds)
            st.switch_page(hosting.PAGE, query_params={"code": room.code})
