"""This server's class rooms, and opening one."""

import random

from newsboy.game.identity import ticket_for
from newsboy.game.rooms import Rooms
from newsboy.game.rounds import draw_demands
from newsboy.game.store import Store
from newsboy.ui.state.terms import write_terms
from newsboy.ui.state.visit import Visit

PAGE = "pages/room.py"
ROOMS = Rooms(Store())


def open_room(visit: Visit, rounds: int) -> dict[str, str]:
    """The link's query for a room with the visit's problem. A second click opens no second room.

    The link holds a ticket, so that the room outlives a reload before it knows its host.
    """
    terms, attendance = write_terms(visit.entry), visit.attendance
    last = ROOMS.find(attendance.opened["code"]) if attendance.opened else None
    if not (last and (last.phase, last.terms, last.rounds) == ("lobby", terms, rounds)):
        # Not from a seed, which a student could work out from the first demands.
        demands = draw_demands(visit.entry.problem, rounds, random.SystemRandom())
        code, key = ROOMS.open(terms, demands.tolist())
        attendance.opened = {"code": code, "ticket": ticket_for(key)}
    return attendance.opened
