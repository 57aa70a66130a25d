"""The class game's page. It finds the browser's room, and draws the host's or a player's view."""

from functools import partial

import streamlit as st

from newsboy.teaching.game.identity import device_of
from newsboy.teaching.game.room import Room
from newsboy.ui import components
from newsboy.ui.classroom import invitation, waking
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.components.messaging.channel import open_channel
from newsboy.ui.pages.room import guessing, joining, player, projector
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.shell import addresses, download, show
from newsboy.ui.shell.layout import page_handlers
from newsboy.ui.state.visit import Visit

# The server redraws a page when its room changes. This timer is only there to detect a connection
# that has been lost.
_REFRESH_SECONDS = 60


def draw(visit: Visit) -> None:
    if not (secret := components.device_secret()):
        st.caption("Opening the class game…")
        return
    device = visit.device = device_of(secret)
    code = joining.choose_code(visit, device)
    _room(Attendee(visit, code, device))


@st.fragment(run_every=_REFRESH_SECONDS)
def _room(me: Attendee) -> None:
    own = {player.ORDER: player.place_order, guessing.GUESS: guessing.place_guess}
    handlers = page_handlers(me.visit) | {key: partial(take, me) for key, take in own.items()}
    open_channel(me.visit, addresses.app_address(me.visit), handlers)
    with show.catching_refusals():
        if not (room := ROOMS.find(me.code)):
            joining.deleted()
        elif me.device in room.hosts:
            pause_seconds = waking.projectors_pause(room)
            with waking.watching(me.visit, room, partial(_projector_view, me), pause_seconds):
                projector.draw(me, room)
        else:
            draw_phone = player.draw if me.device in room.players else joining.join
            draw_phone = guessing.draw if room.question else draw_phone
            with waking.watching(me.visit, room, partial(_phone_view, me.device)):
                draw_phone(me, room)
    download.answer_presses(me.visit)


def _projector_view(me: Attendee, room: Room) -> object:
    """Everything that the projector depends on. It is redrawn when this value changes.

    The link is part of it, because the link changes when a laptop moves to another network.
    """
    return room, invitation.link_to(me.visit, me.code)


def _phone_view(device: str, room: Room) -> object:
    """Everything that a phone depends on. It is redrawn when this value changes.

    The other players are left out, so that a phone is not redrawn when they join or order. They
    count only after the game, when a removal changes the ranks.
    """
    if room.question:
        return room.question.number, room.question.is_revealed, device in room.hosts
    if own_player := room.players.get(device):
        ranked = len(room.players) if room.phase == "over" else None
        return room.game_number, room.phase, room.open_round, room.deadline, own_player, ranked
    return "no seat", room.phase == "over", device in room.hosts
