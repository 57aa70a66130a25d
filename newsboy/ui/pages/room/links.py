"""Links from a room to the other pages. They open in a new tab, so that the room stays open."""

from urllib.parse import urlencode

from newsboy.common.formatting import exact
from newsboy.teaching.game.room import Room
from newsboy.ui.classroom.problem_json import entry_from_json, query_of
from newsboy.ui.shell import addresses
from newsboy.ui.state.visit import Visit


def with_order(visit: Visit, room: Room, page: str, order: float) -> str:
    """The address of a page, with the room's problem and this order. Explore's name is empty."""
    entry = entry_from_json(room.problem_json)
    nearest = entry.allowed_orders.round_to_nearest(float(f"{order:.6g}"))
    query = query_of(room.problem_json) | {"order": exact(nearest)}
    return f"{addresses.app_address(visit)}{page}?{urlencode(query, safe=',')}"
