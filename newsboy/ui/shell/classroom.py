"""This server's class rooms, and opening one."""

import random

import streamlit as st

from newsboy.game.identity import ticket_for
from newsboy.game.rooms import Rooms
from newsboy.game.rounds import draw_demands
from newsboy.game.store import Store
from newsboy.ui.state.terms import write_terms
from newsboy.ui.state.visit import Visit

PAGE = "pages/room.py"
ROOMS = Rooms(Store())


def open_room(visit: Visit, rounds: int) -> dict[str, str]:
    """Open a room with the visit's problem, and return the query of the link to it.

    A second click returns the same room. The link holds a ticket that makes its first user the
    host, so the room is not lost if the page is reloaded before the room has a host.
    """
    terms = write_terms(visit.entry)
    attendance = visit.attendance
    last = ROOMS.find(attendance.opened["code"]) if attendance.opened else None
    if not (last and (last.phase, last.terms, last.rounds) == ("lobby", terms, rounds)):
        # No seed is used, because a student could work it out from the first few demands.
        demands = draw_demands(visit.entry.problem, rounds, random.SystemRandom())
        code, host_key = ROOMS.open(terms, demands.tolist())
        attendance.opened = {"code": code, "ticket": ticket_for(host_key)}
    return attendance.opened


def go_to_unreached_room(visit: Visit) -> None:
    """Go on to a room that was opened from here, but that its host never reached.

    The second click of a double-click, or a reload, can interrupt the switch to the room.
    """
    from_link = {key: st.query_params.get(key, "") for key in ("code", "ticket")}
    query = from_link if from_link["ticket"] else visit.attendance.opened
    if query and (room := ROOMS.find(query["code"])) and not room.hosts:
        st.switch_page(PAGE, query_params=query)
