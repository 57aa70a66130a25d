"""The questions about a file's rows, each with its answers to tap."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from newsboy.shop.reading.choices import RETURNED_UNITS, Choices
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.tables.stacking import ALL_SHEETS
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit

# Each answer's label, with the choices that it makes.
Options = Mapping[str, Mapping[str, Any]]
_MOST_BUTTONS = 8
_END_OF_NIGHT = 5
_FIXED_OPTIONS: dict[str | None, Options] = {
    "day_first": {
        "01/02 is 1 February": {"day_first": True},
        "01/02 is January 2": {"day_first": False},
    },
    "decimal": {"Dot, as in 1,234.5": {"decimal": "."}, "Comma, as in 1.234,5": {"decimal": ","}},
    "repeats": {"Add them up": {"repeats": "add"}, "The later one counts": {"repeats": "last"}},
    "day_ends": {
        f"Yes, up to {_END_OF_NIGHT}:00": {"day_ends": _END_OF_NIGHT},
        "No, to the new day": {"day_ends": 0},
    },
}


def answer(visit: Visit, changes: Mapping[str, Any]) -> None:
    answers = upload_of(visit).answers
    answers.before, answers.choices = answers.choices, replace(answers.choices, **changes)
    visit.mark_edited()


def ask(visit: Visit, doubt: Doubt) -> None:
    say(doubt.text)
    _buttons(
        visit,
        f"{doubt.topic} {doubt.column}",
        _options(doubt, upload_of(visit).answers.choices),
        is_first_likeliest=True,
    )
    if doubt.topic == "time_zone":
        _menu(visit, "zone", "Another zone", {zone: {"time_zone": zone} for zone in time_zones()})


def _options(doubt: Doubt, choices: Choices) -> Options:
    """The likeliest comes first."""
    column, ignored = doubt.column, {"ignore": (*choices.ignore, doubt.column)}
    outcomes = zip(doubt.options, doubt.outcomes, strict=False)
    match doubt.topic:
        case "decimal" if doubt.outcomes:
            return {outcome: {"decimal": mark} for mark, outcome in outcomes}
        case "year":
            return {outcome: {"year": int(year)} for year, outcome in outcomes}
        case "stores":
            each = {
                x or "(blank)": {"where": choices.where | {column: (x,)}} for x in doubt.options
            }
            return {"All, added up": ignored} | each
        case "sheet":
            return {"All, as one": {"sheet": ALL_SHEETS}} | {x: {"sheet": x} for x in doubt.options}
        case "refunds":
            taken_off = {"returns": choices.returns | {column: RETURNED_UNITS}}
            return {"No, leave them": ignored, "Yes, take them off": taken_off}
        case "time_zone":
            # The browser sends this, so it may be anything.
            own = st.context.timezone if st.context.timezone in time_zones() else "UTC"
            return {own: {"time_zone": own}}
    return _FIXED_OPTIONS[doubt.topic]


def offer_no_dates(visit: Visit) -> None:
    _buttons(visit, "date", {"There are none: each row is the next period": {"date": ()}})


def offer_to_count_rows(visit: Visit) -> None:
    changes = {"quantity": None, "count_rows": True}
    _buttons(visit, "count", {"There is no quantity: count each row as one": changes})


@cache
def time_zones() -> list[str]:
    return [
        "UTC",
        *sorted(z for z in available_timezones() if "/" in z and not z.startswith("Etc")),
    ]


def say(*texts: str) -> None:
    st.warning("  \n".join(map(show.literal, texts)), icon=":material/help:")


def _buttons(visit: Visit, topic: str, options: Options, is_first_likeliest: bool = False) -> None:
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
                type="primary" if is_first_likeliest and not place else "secondary",
            )


def _menu(visit: Visit, topic: str, label: str, options: Options) -> None:
    if chosen := st.selectbox(label, list(options), None, key=f"answer {topic}", width=320):
        answer(visit, options[chosen])
        st.rerun()
