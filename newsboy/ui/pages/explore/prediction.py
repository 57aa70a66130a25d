"""Explore while its answer is hidden: the problem, its demand, and a box for one's own order."""

from urllib.parse import urlencode

import streamlit as st

from newsboy.figures.outcomes import demand_figure
from newsboy.links.query import write_problem
from newsboy.teaching.in_words import in_words
from newsboy.ui import components
from newsboy.ui.components import Action, Pointing
from newsboy.ui.components.live import Updates
from newsboy.ui.shell import addresses, answer, wording
from newsboy.ui.shell.following import watched
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit

_REVEAL = Action("answer", "shown", "Reveal", "Set your order beside the model's.", is_primary=True)


def question(visit: Visit, is_preview: bool, updates: Updates) -> None:
    entry, figures, pointing = visit.last_valid_entry, {}, None
    if entry and visit.is_valid:
        words = in_words(entry.problem, entry.has_prices)
        st.markdown(" ".join(["**How many would you order?**", *words]))
    else:
        answer.invalid_entry_note(visit)
    if entry:
        own = answer.own_order(visit, entry.problem)
        axes = visit.axes.frozen() if is_preview else visit.axes
        figures = {"demand": demand_figure(entry.problem, axes, own.quantity if own else None)}
        pointing = Pointing.along_axis(entry.problem, figures["demand"]["layout"]["xaxis"]["range"])
    components.figures(
        "figures",
        figures,
        caption=wording.problem_summary(entry) if entry else "",
        pointing=pointing,
        following=(visit, updates),
    )


def order_box(visit: Visit) -> None:
    answer.own_order_box(visit, "Enter a quantity, or click in the figure.", "Your order")
    components.actions("reveal", [_REVEAL])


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
