"""Choosing other ordering rules to compare with."""

import streamlit as st

from newsboy.figures.style import PROFIT
from newsboy.solution import Order
from newsboy.ui.components import NumberBox
from newsboy.ui.shell import widgets
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.visit import Visit

_NAMES = {"in_stock": "In-stock probability", "scarf": "Scarf", "cvar_tail": "CVaR"}
_ABOUT = (
    "**In-stock probability:** the smallest order that avoids running out that often (the service "
    "level).\n\n**Scarf:** the best order if only the mean and deviation can be trusted.\n\n"
    "**CVaR:** the order that earns the most over the worst periods."
)


def choose_rules(visit: Visit, entry: Entry) -> dict[str, Order]:
    rules = visit.state.rules
    offered = [key for key in _NAMES if key != "cvar_tail" or entry.money is PROFIT]
    before = [key for key in offered if getattr(rules, key)]
    look = {"selection_mode": "multi", "default": before, "format_func": _NAMES.get, "help": _ABOUT}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = "Compare with other rules"
        chosen = widgets.synced(visit, "rules", before, st.pills, label, offered, **look)
        rules.in_stock = (rules.in_stock or 0.95) if "in_stock" in chosen else None
        rules.cvar_tail = (rules.cvar_tail or 0.05) if "cvar_tail" in chosen else None
        rules.scarf = "scarf" in chosen
        shares = (
            NumberBox("in_stock", "Chance to be in stock", rules.in_stock, step=0.01),
            NumberBox("cvar_tail", "Worst share of periods", rules.cvar_tail, step=0.01),
        )
        if boxes := [box for box in shares if box.value]:
            widgets.number_boxes(visit, "shares", boxes, width=165 * len(boxes))
    return rules.orders(entry)
