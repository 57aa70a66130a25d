"""The page: who this browser is, which room it asks for, and so what it sees."""

from functools import partial

import streamlit as st

from newsboy.game.identity import device_of
from newsboy.game.room import Room
from newsboy.ui import components
from newsboy.ui.components.messaging.channel import open_channel
from newsboy.ui.room import joining, player, projector, waking
from newsboy.ui.room.attendee import Attendee
from newsboy.ui.shell import addresses, show
from newsboy.ui.shell.classroom import ROOMS
from newsboy.ui.state.visit import Visit

# The server wakes a page when its room changes. The timer finds a connection that has died.
_TIMER = 60
# A projector that counted each order as it came would hold the orders up. This grows to a second
# for a class of 100.
_HOST_REST = 0.1


def draw(visit: Visit) -> None:
    if not (secret := components.device_secret()):
        st.caption("Opening the class game…")
        return
    device = device_of(secret)
    code = joining.choose_code(visit, device)
    _room(Attendee(visit, code, device))


@st.fragment(run_every=_TIMER)
def _room(me: Attendee) -> None:
    handlers = {player.ORDER: partial(player.place_order, me)}
    open_channel(me.visit, addresses.app_address(me.visit), handlers)
    with show.catching_refusals():
        if not (room := ROOMS.find(me.code)):
            joining.deleted()
        elif me.device in room.hosts:
            rest = _HOST_REST * len(room.players) ** 0.5
            with waking.watching(room, partial(_as_projected, me), rest):
                projector.draw(me, room)
        else:
            show_phone = player.draw if me.device in room.players else joining.join
            with waking.watching(room, partial(_as_seen_from, me.device)):
                show_phone(me, room)


def _as_projected(me: Attendee, room: Room) -> object:
    """All that the projector shows. The link changes when a laptop moves to another network."""
    return room, projector.invitation_link(me)


def _as_seen_from(device: str, room: Room) -> object:
    """All that a phone shows. Others who join or order are not in it, and so cost it no run."""
    if seat := room.players.get(device):
        return room.phase, room.open_round, seat
    return room.phase == "over", device in room.hosts
