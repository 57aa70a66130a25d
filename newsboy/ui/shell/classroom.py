"""This server's class rooms, and opening one."""

import random

from newsboy.game.rooms import Rooms
from newsboy.game.rounds import draw_demands
from newsboy.game.store import Store
from newsboy.ui.state.terms import write_terms
from newsboy.ui.state.visit import Visit

PAGE = "pages/room.py"
ROOMS = Rooms(Store())


def open_room(visit: Visit, rounds: int) -> str:
    """The code of a room for the visit's problem. A second click opens no second room."""
    terms, attendance = write_terms(visit.entry), visit.attendance
    last = ROOMS.find(attendance.opened[0]) if attendance.opened else None
    if last and (last.phase, last.terms, last.rounds) == ("lobby", terms, rounds):
        return last.code
    # Not from a seed, which a student could work out from the first demands.
    demands = draw_demands(visit.entry.problem, rounds, random.SystemRandom())
    attendance.opened = ROOMS.open(terms, demands.tolist())
    return attendance.opened[0]
