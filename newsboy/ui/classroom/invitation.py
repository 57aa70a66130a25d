"""How a class gets into a room: its link, the QR code, and what may stand in their way."""

from functools import lru_cache
from html import escape

import segno
import streamlit as st

from newsboy.teaching.game.room import Room
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.shell import addresses, show
from newsboy.ui.state.visit import Visit


def link_to(visit: Visit, code: str) -> str:
    return f"{addresses.for_other_devices(addresses.app_address(visit))}room?code={code}"


@lru_cache(maxsize=32)
def html(code: str, link: str) -> str:
    # The QR code is dark on white in both themes, because cameras expect that.
    picture = segno.make_qr(link).svg_data_uri(scale=8, border=3, light="#fff")
    return (
        f'<div class="invitation"><img src="{picture}" alt="QR code of the link to join">'
        f'<p class="code">{code}</p><p class="link">{escape(link)}</p></div>'
    )


def with_answers(room: Room, link: str) -> str:
    """With how many have answered the room's question."""
    count = room.question.answer_count if room.question else 0
    answers = f"<b>{count:,}</b> answer{'' if count == 1 else 's'}"
    return f'{html(room.code, link)}<p class="count" role="status">{answers}</p>'


def warn(room: Room, link: str) -> None:
    if fault := ROOMS.store.fault:
        st.warning(
            "This room is only in memory, so a restart of the server ends it. The file of rooms "
            f"cannot be used ({show.literal(fault)}); `NEWSBOY_DATA` can name another folder."
        )
    if (room.phase == "lobby" or room.question) and addresses.is_local(link):
        st.info(
            "This link works only on this computer. For phones, join a network and start Newsboy "
            "with `--server.address 0.0.0.0`."
        )
