"""The questions about a file's rows, each with its answers to tap."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from newsboy.common.formatting import quote
from newsboy.shop.reading.choices import RETURNED_UNITS
from newsboy.shop.reading.doubts import Doubt, DoubtTopic, about
from newsboy.shop.reading.tables.stacking import ALL_SHEETS
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit

# Each answer's label, with the choices that it makes.
Options = Mapping[str, Mapping[str, Any]]
_MOST_BUTTONS = 8
_END_OF_NIGHT = 5
_OPTIONS: dict[DoubtTopic | None, Options] = {
    "day_first": {
        "01/02 is 1 February": {"day_first": True},
        "01/02 is January 2": {"day_first": False},
    },
    "decimal_mark": {
        "Dot, as in 1,234.5": {"decimal": "."},
        "Comma, as in 1.234,5": {"decimal": ","},
    },
    "repeats": {"Add them up": {"repeats": "add"}, "The later one counts": {"repeats": "last"}},
}


def answer(visit: Visit, changes: Mapping[str, Any]) -> None:
    answers = upload_of(visit).answers
    answers.before, answers.choices = answers.choices, replace(answers.choices, **changes)
    visit.mark_edited()


def open_among(doubts: list[Doubt]) -> list[Doubt]:
    """Those that an order should not be made without, each once."""
    found = {(d.topic, d.column): d for d in doubts if d.topic in (*_OPTIONS, "stores")}
    return list(found.values())


def ask(visit: Visit, doubt: Doubt) -> None:
    text, topic, column, values = doubt
    if topic == "stores":
        choices = upload_of(visit).answers.choices
        text = f"The file has {len(values):,} stores in {quote(column)}. Which do you order for?"
        only = {
            store or "(blank)": {"where": choices.where | {column: (store,)}} for store in values
        }
        options: Options = {"All, added up": {"ignore": (*choices.ignore, column)}} | only
    else:
        options = _OPTIONS[topic]
    say(text)
    _buttons(visit, f"{topic} {column}", options)


def offer_no_dates(visit: Visit) -> None:
    _buttons(visit, "date", {"There are none: each row is the next period": {"date": ()}})


def offer_to_count_rows(visit: Visit) -> None:
    changes = {"quantity": None, "count_rows": True}
    _buttons(visit, "count", {"There is no quantity: count each row as one": changes})


def offer_to_settle(visit: Visit, doubts: list[Doubt]) -> None:
    """Offer answers to the doubts that are shown above the orders."""
    if about("sheets", doubts):
        _buttons(visit, "sheet", {"Read all the sheets as one": {"sheet": ALL_SHEETS}})
    for column in sorted({doubt.column for doubt in about("refunds", doubts)}):
        returns = upload_of(visit).answers.choices.returns | {column: RETURNED_UNITS}
        label = f"{quote(column)} counts units: take them off"
        _buttons(visit, f"refunds {column}", {label: {"returns": returns}})
    if about("day_ends", doubts):
        earlier = f"Count sales before {_END_OF_NIGHT}:00 for the evening before"
        options = {earlier: {"day_ends": _END_OF_NIGHT}, "Keep the new day": {"day_ends": 0}}
        _buttons(visit, "day_ends", options)
    if about("time_zone", doubts):
        zones = {zone: {"time_zone": zone} for zone in time_zones()}
        _menu(visit, "time_zone", "The shop's time zone", zones)


@cache
def time_zones() -> list[str]:
    return [
        "UTC",
        *sorted(z for z in available_timezones() if "/" in z and not z.startswith("Etc")),
    ]


def say(*texts: str) -> None:
    st.warning("  \n".join(map(show.literal, texts)), icon=":material/help:")


def _buttons(visit: Visit, topic: str, options: Options) -> None:
    if len(options) > _MOST_BUTTONS:
        _menu(visit, topic, "Choose one", options)
        return
    with st.container(horizontal=True):
        for place, (label, changes) in enumerate(options.items()):
            st.button(
                show.literal(label),
                f"answer {topic} {place}",
                on_click=answer,
                args=(visit, changes),
            )


def _menu(visit: Visit, topic: str, label: str, options: Options) -> None:
    if chosen := st.selectbox(label, list(options), None, key=f"answer {topic}", width=320):
        answer(visit, options[chosen])
        st.rerun()
