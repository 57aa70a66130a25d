"""Choosing other ordering rules to compare with."""

import streamlit as st

from newsboy.figures.style import PROFIT
from newsboy.links.entry import Entry
from newsboy.teaching.in_words import is_about_sales
from newsboy.ui.components import NumberBox
from newsboy.ui.shell import widgets
from newsboy.ui.shell.following import follows_edits, watched
from newsboy.ui.state.visit import Visit

_RULE_LABELS = {
    "in_stock": "In-stock probability",
    "fill_rate": "Fill rate",
    "scarf": "Scarf",
    "cvar_tail": "CVaR",
}
_ABOUT_RULES = (
    "**In-stock probability:** the smallest order that avoids running out that often (the service "
    "level).\n\n**Fill rate:** the smallest order that serves that share of all demand.\n\n"
    "**Scarf:** the best order if only the mean and deviation can be trusted.\n\n"
    "**CVaR:** the order that earns the most over the worst periods."
)
_DEFAULT_IN_STOCK = 0.95
_DEFAULT_FILL_RATE = 0.99
_DEFAULT_CVAR_TAIL = 0.05
_BOX_WIDTH_PX = 165


def choose_rules(visit: Visit, entry: Entry) -> None:
    rules = visit.state.rules
    suits = {
        "cvar_tail": entry.money is PROFIT,
        "fill_rate": "second_order_cost" not in entry.given
        and is_about_sales(entry.problem, entry.has_prices, visit.state.story),
    }
    offered = [key for key in _RULE_LABELS if suits.get(key, True)]
    selected = watched(lambda: [key for key in offered if getattr(visit.state.rules, key)])
    options = {
        "selection_mode": "multi",
        "default": selected,
        "format_func": _RULE_LABELS.get,
        "help": _ABOUT_RULES,
    }
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = "Compare with other rules"
        chosen = widgets.synced(visit, "rules", selected, st.pills, label, offered, **options)
        rules.in_stock = (rules.in_stock or _DEFAULT_IN_STOCK) if "in_stock" in chosen else None
        rules.cvar_tail = (rules.cvar_tail or _DEFAULT_CVAR_TAIL) if "cvar_tail" in chosen else None
        rules.fill_rate = (rules.fill_rate or _DEFAULT_FILL_RATE) if "fill_rate" in chosen else None
        rules.scarf = "scarf" in chosen
        _share_boxes(visit)


@follows_edits
def _share_boxes(visit: Visit) -> None:
    rules = visit.state.rules
    shares = (
        NumberBox("in_stock", "Chance to be in stock", rules.in_stock, step=0.01),
        NumberBox("fill_rate", "Share to serve", rules.fill_rate, step=0.01),
        NumberBox("cvar_tail", "Worst share of periods", rules.cvar_tail, step=0.01),
    )
    if boxes := [box for box in shares if box.value]:
        widgets.number_boxes(visit, "shares", boxes, width=_BOX_WIDTH_PX * len(boxes))
