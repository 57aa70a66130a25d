"""Explore while its answer is hidden: its two buttons, and the link to hand out."""

from urllib.parse import urlencode

import streamlit as st

from newsboy.links.query import write_problem
from newsboy.ui import components
from newsboy.ui.components import Action
from newsboy.ui.pages.explore.state import Asking
from newsboy.ui.shell import addresses
from newsboy.ui.shell.following import watched
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit

_REVEAL = Action("answer", "shown", "Reveal", "Set your order beside the model's.", is_primary=True)
ASK = Action("ask", "", "Ask the class", "Show a code, with which phones can answer.")


def buttons(visit: Visit, is_asked: bool) -> None:
    ask = ASK._replace(label="Ask again") if visit.page_state(Asking).results else ASK
    can_ask = not (is_asked or st.context.is_embedded)
    components.actions("reveal", [_REVEAL, ask] if can_ask else [_REVEAL])


def link_to_hand_out(visit: Visit) -> None:
    if visit.is_presented or not visit.is_valid:
        return
    query = (
        watched(lambda: write_problem(visit.entry))
        | link.write_pinned(visit.state)
        | watched(lambda: link.write_story(visit.entry, visit.state.story))
        | {"answer": "hidden"}
    )
    address = addresses.for_other_devices(addresses.app_address(visit))
    st.caption("For those who are not in the room, copy this link. It leaves your own order out.")
    st.code(f"{address}?{urlencode(query, safe=',')}", None, wrap_lines=True)
