"""The questions about a file, each with its answers to tap."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from newsboy.formatting import quote
from newsboy.reading.choices import LAYOUTS, RETURNED_UNITS, Question
from newsboy.reading.doubts import Doubt, about
from newsboy.reading.tables.stacking import ALL_SHEETS
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit

# Each answer's label, with the choices that it makes.
Options = Mapping[str, Mapping[str, Any]]
_MOST_BUTTONS = 8
_END_OF_NIGHT = 5


def answer(visit: Visit, changes: Mapping[str, Any]) -> None:
    answers = visit.upload.answers
    answers.choices = replace(answers.choices, **changes)
    visit.mark_edited()


def ask(visit: Visit, question: Question) -> None:
    _say(question.text)
    _buttons(visit, question.topic + question.column, _options_for(visit, question))
    if question.topic == "column":
        _ask_about_values(visit, question)


def must_settle(visit: Visit, doubts: list[Doubt]) -> bool:
    """Ask what the library only notes, but an order should not be made without."""
    choices = visit.upload.answers.choices
    for doubt in about("decimal_mark", doubts):
        _say(doubt.text)
        marks = {"Dot, as in 1,234.5": {"decimal": "."}, "Comma, as in 1.234,5": {"decimal": ","}}
        _buttons(visit, "decimal", marks)
        return True
    for _, _, column, stores in about("stores", doubts):
        _say(f"The file has {len(stores):,} stores in {quote(column)}. Which one do you order for?")
        only = {store: {"where": choices.where | {column: (store,)}} for store in stores}
        every = {"All, added up": {"ignore": (*choices.ignore, column)}}
        _buttons(visit, f"store {column}", every | only)
        return True
    return False


def offer_to_settle(visit: Visit, doubts: list[Doubt]) -> None:
    """Offer answers to the doubts that are shown above the orders."""
    if about("sheets", doubts):
        _buttons(visit, "sheet", {"Read all the sheets as one": {"sheet": ALL_SHEETS}})
    for column in sorted({doubt.column for doubt in about("refunds", doubts)}):
        returns = visit.upload.answers.choices.returns | {column: RETURNED_UNITS}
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


def _options_for(visit: Visit, question: Question) -> Options:
    choices, named = visit.upload.answers.choices, question.options
    match question.topic:
        case "layout":
            return {LAYOUTS[name].capitalize(): {"layout": name} for name in named}
        case "date":
            none = {} if named else {"There are none: each row is the next period": {"date": ()}}
            return {name: {"date": (name,)} for name in named} | none
        case "product":
            return {name: {"product": (name,)} for name in named} | {
                "There is no such column": {"product": ()}
            }
        case "quantity":
            columns = {name: {"quantity": (name,), "count_rows": False} for name in named}
            return columns | {"Count each row as one": {"quantity": None, "count_rows": True}}
        case "column":
            return {
                "No, it changes nothing": {"voids": choices.voids | {question.column: ()}},
                "It names the products": {"product": (question.column,), "layout": None},
            }
        case "repeats":
            return {"Add them up": {"repeats": "add"}, "The later one counts": {"repeats": "last"}}
        case "day_first":
            return {
                "01/02 is 1 February": {"day_first": True},
                "01/02 is January 2": {"day_first": False},
            }


def _ask_about_values(visit: Visit, question: Question) -> None:
    choices, column = visit.upload.answers.choices, question.column
    with st.form(f"values of {column}", border=False):
        row = st.container(horizontal=True, vertical_alignment="bottom")
        voids = row.multiselect("Or leave out the rows with", question.options, width=260)
        returns = row.multiselect("Count as returns the rows with", question.options, width=260)
        if row.form_submit_button("Use these") and (voids or returns):
            changes = {
                "voids": choices.voids | {column: tuple(voids)},
                "returns": choices.returns | {column: tuple(returns)},
            }
            answer(visit, changes)
            st.rerun()


def _say(text: str) -> None:
    st.warning(show.literal(text), icon=":material/help:")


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
