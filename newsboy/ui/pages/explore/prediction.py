"""Explore while its answer is hidden: the button that reveals it, and the link to hand out."""

from urllib.parse import urlencode

import streamlit as st

from newsboy.links.query import write_problem
from newsboy.ui.components import Action
from newsboy.ui.shell import addresses
from newsboy.ui.shell.following import watched
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit

REVEAL = Action("answer", "shown", "Reveal", "Set your order beside the model's.", is_primary=True)


def link_to_hand_out(visit: Visit) -> None:
    if visit.state.explore.present or not visit.is_valid:
        return
    query = (
        watched(lambda: write_problem(visit.entry))
        | link.write_pinned(visit.state)
        | {"answer": "hidden"}
    )
    address = addresses.for_other_devices(addresses.app_address(visit))
    st.caption("To ask a class, copy this link. It leaves your own order out.")
    st.code(f"{address}?{urlencode(query, safe=',')}", None, wrap_lines=True)
