"""This server's class rooms, and the ways into them from other pages."""

import random
from dataclasses import dataclass, field

import streamlit as st

from newsboy.teaching.game.demands import draw_demands
from newsboy.teaching.game.identity import device_of, ticket_for
from newsboy.teaching.game.polls import Polls
from newsboy.teaching.game.room import Room
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store
from newsboy.ui import components
from newsboy.ui.classroom.problem_json import entry_as_json, entry_from_json, rounding_of
from newsboy.ui.state.settings import rounding_for
from newsboy.ui.state.visit import Visit

PAGE = "pages/room.py"
ROOMS = Rooms(Store())
POLLS = Polls(ROOMS)
_MOST_ROOMS_LISTED = 5


@dataclass
class Hosting:
    # The code and ticket of the room that was last opened from Play.
    opened: dict[str, str] = field(default_factory=dict)


def problem_of(visit: Visit) -> str:
    """The sidebar's problem, as a room stores it."""
    return entry_as_json(visit.entry, rounding_for(visit.state.story), visit.state.story)


def open_room(visit: Visit, rounds: int, problem_json: str) -> dict[str, str]:
    """Open a room with this problem, and return the query of the link to it.

    A second click returns the same room. The link holds a ticket that makes its first user the
    host, so the room is not lost if the page is reloaded before the room has a host.
    """
    hosting = visit.page_state(Hosting)
    last = ROOMS.find(hosting.opened["code"]) if hosting.opened else None
    is_unused = last and last.phase == "lobby" and not (last.earlier_games or last.question)
    if not (last and is_unused and (last.problem_json, last.rounds) == (problem_json, rounds)):
        code, host_key = ROOMS.open(problem_json, new_demands(problem_json, rounds))
        hosting.opened = {"code": code, "ticket": ticket_for(host_key)}
    return hosting.opened


def go_to_unreached_room(visit: Visit) -> None:
    """Go on to a room that was opened from here, but that its host never reached.

    The second click of a double-click, or a reload, can interrupt the switch to the room.
    """
    from_link = {key: st.query_params.get(key, "") for key in ("code", "ticket")}
    query = from_link if from_link["ticket"] else visit.page_state(Hosting).opened
    if query and (room := ROOMS.find(query["code"])) and not room.hosts:
        st.switch_page(PAGE, query_params=query)


def play_again(code: str, host: str, room: Room, problem_json: str, rounds: int) -> None:
    """Follow the finished game of `room`, or its question, with a new game on this problem."""
    ROOMS.play_again(code, host, room.game_number, problem_json, new_demands(problem_json, rounds))


def device_in_use(visit: Visit) -> str | None:
    """Asking the browser costs a run, so it is asked once in a visit."""
    if visit.device is None and (secret := components.device_secret()):
        visit.device = device_of(secret)
    return visit.device


def own_rooms(device: str) -> list[Room]:
    """The latest rooms that this browser hosts or plays in."""
    rooms = map(ROOMS.find, ROOMS.codes_of(device)[:_MOST_ROOMS_LISTED])
    return [room for room in rooms if room]


def ways_back(device: str) -> dict[str, str]:
    """The label of the way back to each of this browser's rooms, by its code."""
    labels = {}
    for room in own_rooms(device):
        role = "as its host" if device in room.hosts else "as a player"
        labels[room.code] = f"Back to room {room.code}, {role}"
    return labels


def new_demands(problem_json: str, rounds: int) -> list[float]:
    # No seed is used, because a student could work it out from the first few demands.
    problem, rounded = entry_from_json(problem_json).problem, rounding_of(problem_json) or True
    return draw_demands(problem, rounds, random.SystemRandom(), rounded).tolist()
