"""Applying the edits that come from the browser's boxes, sliders and figures."""

import json
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import NotRequired, TypeAlias, TypedDict

from newsboy.common.checking import InputError, as_number
from newsboy.common.formatting import exact
from newsboy.model.inputs import INPUTS, Input, Unit
from newsboy.teaching.story import checked_story
from newsboy.ui.state.downloads import DOWNLOAD_PREFIX
from newsboy.ui.state.readers import read_fraction, read_share
from newsboy.ui.state.settings import Settings
from newsboy.ui.state.typed import AmbiguousError, read_typed, read_typed_pairs
from newsboy.ui.state.typed_table import TypedTable
from newsboy.ui.state.visit import RefusedText, Visit


class Edit(TypedDict):
    """A new value for one key: a number from a slider or a figure, or the text of a box."""

    key: str
    value: float | str
    isFromSlider: NotRequired[bool]
    # It is from a box, a slider or a figure, and so may not need a whole run.
    isNumber: NotRequired[bool]
    # The browser has kept it, and sends it again by itself.
    isRestored: NotRequired[bool]
    # What the box was for when the edit was made, such as the round of a game.
    context: NotRequired[str]


# The pages' own ways to apply edits, by how their keys begin.
Handlers: TypeAlias = Mapping[str, Callable[[Edit], None]]


def apply_edits(visit: Visit, edits: Iterable[Edit], handlers: Handlers | None = None) -> None:
    """Apply each edit. One that cannot be used is kept with the reason, to show under its box."""
    for edit in edits:
        key, value = edit["key"], edit["value"]
        if key == "app_address":  # The browser sends this by itself.
            visit.app_address = str(value)
            continue
        if key == "whole_run":  # It asks for nothing else.
            continue
        if key.startswith(DOWNLOAD_PREFIX):
            visit.downloads.receive(key.removeprefix(DOWNLOAD_PREFIX), str(value))
            continue
        if not edit.get("isRestored"):
            visit.mark_edited()
            visit.last_edited = key
        visit.refused_texts.pop(key, None)
        own = (handle for start, handle in (handlers or {}).items() if key.startswith(start))
        try:
            next(own, partial(_apply, visit))(edit)
        except InputError as error:
            text = value if isinstance(value, str) else exact(value)
            readings = error.readings if isinstance(error, AmbiguousError) else ()
            visit.refused_texts[key] = RefusedText(
                text, str(error), readings, edit.get("context", "")
            )


def number_in(visit: Visit, edit: Edit, is_whole: bool = False, is_share: bool = False) -> float:
    """The edit's number. Where it must be whole, "1,200" needs no question."""
    value = edit["value"]
    if not isinstance(value, str):
        return as_number(edit["key"], value)
    return read_typed(value, whole=is_whole, decimal_comma=visit.uses_decimal_comma, share=is_share)


def _apply(visit: Visit, edit: Edit) -> None:
    key, state = edit["key"], visit.state
    if key == "demand_table":
        visit.type_table(TypedTable(json.loads(str(edit["value"])), visit.uses_decimal_comma))
    elif key == "present":
        state.screen.present = edit["value"] == "true"
    elif key == "story":
        state.story = checked_story(str(edit["value"]))
    elif key in INPUTS:
        _edit_input(visit, INPUTS[key], edit)
    else:
        for settings in state.settings.values():
            is_locked = settings is state.game and state.game.orders
            if key in settings.readers() and not is_locked:
                _edit_setting(visit, settings, edit)


def _edit_input(visit: Visit, declared: Input, edit: Edit) -> None:
    is_typed_in = declared.is_number or declared.unit is Unit.PAIRS
    # The demand or the cost form may have changed since.
    if not is_typed_in or declared.key not in visit.entry.stated:
        return
    if declared.when_empty and _is_empty(edit):
        value = declared.default
    elif declared.unit is Unit.PAIRS:
        value = read_typed_pairs(declared.key, str(edit["value"]), visit.uses_decimal_comma)
    else:
        is_whole = declared.unit in (Unit.ORDER, Unit.PACK) and visit.entry.allowed_orders.are_whole
        value = number_in(visit, edit, is_whole, is_share=declared.unit is Unit.SHARE)
    visit.change(declared.key, value, is_from_slider=edit.get("isFromSlider", False))


def _edit_setting(visit: Visit, settings: Settings, edit: Edit) -> None:
    key = edit["key"]
    read, default = settings.readers()[key], getattr(type(settings), key)
    if default is None and _is_empty(edit):
        setattr(settings, key, None)
        return
    is_whole_order = settings is visit.state.own and visit.entry.allowed_orders.are_whole
    is_whole = isinstance(default, int) or is_whole_order or key == "locations"
    value = number_in(visit, edit, is_whole, is_share=read in (read_share, read_fraction))
    setattr(settings, key, read(key, exact(value)))  # The link's reader checks its range.


def _is_empty(edit: Edit) -> bool:
    return not str(edit["value"]).strip()
