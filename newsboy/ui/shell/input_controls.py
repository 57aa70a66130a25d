"""The boxes, sliders and switches for the problem's inputs, drawn from their declarations."""

from collections.abc import Iterable, Sequence

import streamlit as st

from newsboy.analysis.levels import levels_in_use
from newsboy.links.entry import Entry
from newsboy.links.pairs import write_pairs
from newsboy.model.inputs import END_OF, Input, Unit
from newsboy.ui.components import NumberBox
from newsboy.ui.shell import widgets
from newsboy.ui.shell.following import follows_edits
from newsboy.ui.state.visit import Visit


@follows_edits
def numbers(visit: Visit, key: str, inputs: Sequence[Input]) -> None:
    """A control for each of these that is a number, and is not switched off."""
    boxes = []
    for declared in inputs:
        if declared.unit is Unit.PAIRS:
            boxes.append(_box_of_pairs(visit.entry, declared))
        elif declared.when_empty:
            boxes.append(_box_that_may_be_empty(visit.entry, declared))
        elif declared.is_number and visit.entry[declared.key] is not None:
            boxes.append(box_with_slider(visit, declared))
    if boxes:
        widgets.number_boxes(visit, key, boxes)


def switches(visit: Visit, inputs: Iterable[Input]) -> None:
    """A switch for each of these that is a choice, or is a number that can be switched off."""
    for declared in inputs:
        if declared.unit is Unit.CHOICE:
            _choice_switch(visit, declared)
        elif declared.key == "profit_levels":
            _levels_switch(visit)
        elif declared.switch:
            _on_off_switch(visit, declared.key, declared.switch.label, declared.switch.help)


def box_with_slider(visit: Visit, declared: Input) -> NumberBox:
    """The slider is for exploring, and the box for an exact value."""
    slider = visit.editor.slider_ranges[declared.key]
    return NumberBox(
        declared.key,
        declared.label,
        visit.entry[declared.key],
        declared.help,
        slider=slider,
        step=slider.step,
        signed=declared.rule is None,
        ends=_ends_of_weight(visit.entry) if declared.key == "profit_weight" else (),
    )


def _box_that_may_be_empty(entry: Entry, declared: Input) -> NumberBox:
    value = entry.given.get(declared.key)
    return NumberBox(
        declared.key, declared.label, value, declared.help, placeholder=declared.when_empty
    )


def _box_of_pairs(entry: Entry, declared: Input) -> NumberBox:
    box = NumberBox(declared.key, declared.label, None, declared.help, is_list=True)
    text = write_pairs(entry[declared.key] or (), ": ", "; ")
    return box._replace(text=text, placeholder=declared.when_empty)


def _choice_switch(visit: Visit, declared: Input) -> None:
    when_off, when_on = declared.choices
    was_on = visit.entry[declared.key] == when_on
    # The scale is the hardest option to understand, so its help is always in sight.
    shows_help = declared.key == "scale"
    tooltip = None if shows_help else declared.help
    is_on = widgets.switch(visit, declared.key, declared.label, was_on, tooltip)
    if is_on != was_on:
        visit.change(declared.key, when_on if is_on else when_off)
    if shows_help:
        st.caption(declared.help)


def _on_off_switch(visit: Visit, key: str, label: str, help_text: str) -> None:
    was_on = visit.entry[key] is not None
    is_on = widgets.switch(visit, f"has_{key}", label, was_on, help_text)
    if is_on != was_on:
        visit.change(key, visit.editor.value_on_switching_on(visit.entry, key) if is_on else None)


def _levels_switch(visit: Visit) -> None:
    was_on = not visit.entry.given.keys().isdisjoint(END_OF)
    about = "Say which profit and which chance are useless to you, and which are all you need."
    is_on = widgets.switch(visit, "has_levels", "State your own goals", was_on, about)
    if was_on and not is_on:
        visit.enter(visit.entry.changed(**dict.fromkeys(END_OF)))
    elif is_on and not was_on and (valid := visit.last_valid_entry):
        visit.enter(visit.entry.changed(**levels_in_use(valid.solution)))


def _ends_of_weight(entry: Entry) -> tuple[str, str]:
    if entry.target is None:
        rival = "Fill rate matters more"
    elif entry["fill_rate_goal"]:
        rival = "Other aims matter more"
    else:
        rival = "Target matters more"
    return rival, "Profit matters more"
