"""Getting into a room: its code, and then a name or the host's key."""

import time

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.common.limits import ROOM_DAYS
from newsboy.teaching.game.identity import CODE_LENGTH, as_code
from newsboy.teaching.game.rate_limit import Caller, RateLimit
from newsboy.teaching.game.room import Room
from newsboy.teaching.game.rooms import GAME_OVER
from newsboy.ui.classroom import hosting
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.pages.room.state import Attendance
from newsboy.ui.shell import show
from newsboy.ui.shell.turns import end_turn
from newsboy.ui.state.visit import Visit

_RATE_LIMIT = RateLimit()
_MOST_CODE_CHARACTERS_SHOWN = 12


def choose_code(visit: Visit, device: str) -> str:
    """The room code in the link. If it is missing or wrong, ask for one and stop the page."""
    code = as_code(st.query_params.get("code", ""))
    attendance = visit.page_state(Attendance)
    if code and (attendance.last_lookup is None or attendance.last_lookup[0] != code):
        attendance.last_lookup = (code, _try_code(code, device))
        attendance.refusal = None
    if attendance.last_lookup == (code, True):
        return code

    def look_up(chosen: str | None = None) -> None:
        attendance.last_lookup = None
        st.query_params.from_dict({"code": chosen or as_code(st.session_state["code"])})

    st.title("Join a class", anchor=False)
    with st.container():
        # A link to this same page would leave the address as it is, and a reconnection reads that.
        for own_code, label in hosting.ways_back(device).items():
            st.button(label, icon=":material/undo:", on_click=look_up, args=(own_code,))
    with st.form("door", border=False):
        st.text_input("Room code", code, key="code", autocomplete="off")
        st.form_submit_button("Find the room", type="primary", on_click=look_up)
    if code:
        st.error(
            f"No room has the code {code[:_MOST_CODE_CHARACTERS_SHOWN]}. A code is the "
            f"{CODE_LENGTH} letters on the projector, and lasts {ROOM_DAYS} days."
        )
    _link_to_play()
    raise show.StopPage


def join(me: Attendee, room: Room) -> None:
    """The forms for a browser that is not in the room: a player's name, or the host's key."""

    def join_room() -> None:
        me.visit.refused_texts.clear()
        me.attempt(ROOMS.join, st.session_state["name"])

    st.title(f"Room {room.code}", anchor=False)
    with st.container():
        if room.phase == "over":
            st.info(GAME_OVER)
        elif room.code in me.attendance.seats:
            st.warning("The host removed you from this game. You may join again, and start afresh.")
    if room.phase != "over":
        with st.form("join", border=False):
            st.text_input("Your name", key="name", autocomplete="nickname")
            st.form_submit_button("Join", type="primary", on_click=join_room)
            st.caption(f"The class sees this name. It is kept for {ROOM_DAYS} days at most.")
    claim_form(me)


def claim_form(me: Attendee) -> None:
    with st.container():
        if refusal := me.attendance.refusal:
            st.error(show.literal(refusal))
    with st.expander("I am the host"), st.form("claim", border=False):
        st.text_input("Host key", key="host_key", type="password", autocomplete="off")
        st.form_submit_button("Host from here", on_click=me.attempt, args=(_claim_host,))


def deleted() -> None:
    st.title("This room has been deleted", anchor=False)
    st.markdown("Its names and orders are gone from the server.")
    _link_to_play()


def _link_to_play() -> None:
    st.page_link("pages/play.py", label="Play alone, or host a game", icon=":material/casino:")


def _try_code(code: str, device: str) -> bool:
    """Whether a room has this code. A wrong code counts as a guess.

    If the room has no host yet, the right ticket in the link makes this device its host.
    """
    if (room := ROOMS.find(code)) and not room.hosts:
        ROOMS.claim_first(code, device, st.query_params.get("ticket", ""))
        room = ROOMS.find(code)
    if room and (device in room.hosts or device in room.players):
        return True
    caller = _slow_down_guessing(device)
    if not room:
        _RATE_LIMIT.note_wrong(caller)
    return bool(room)


def _claim_host(code: str, device: str) -> None:
    caller = _slow_down_guessing(device)
    if not ROOMS.claim(code, device, st.session_state["host_key"]):
        _RATE_LIMIT.note_wrong(caller)
        raise InputError(
            "That is not this room's host key. It is under “Host key” on the device that opened "
            "the room."
        )


def _slow_down_guessing(device: str) -> Caller:
    """Wait if this caller has made too many wrong guesses, and return the caller."""
    caller = Caller(device, st.context.ip_address)
    if seconds := _RATE_LIMIT.seconds_to_wait(caller):
        end_turn()
        time.sleep(seconds)
    return caller
