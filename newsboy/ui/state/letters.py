"""Applying the edits that the browser sends from its boxes, sliders and figures."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NotRequired, TypedDict

from newsboy.formatting import exact
from newsboy.inputs import InputError, as_number
from newsboy.ui.state import link
from newsboy.ui.state.catalogue import FIELDS
from newsboy.ui.state.entry import OPTIONS
from newsboy.ui.state.typed import AmbiguousError, read_typed
from newsboy.ui.state.visit import Refusal, Visit

_SHARES = ("fill_rate_goal", "profit_weight", "in_stock", "cvar_tail")


class Edit(TypedDict):
    """See components/browser/types.d.ts."""

    key: str
    value: float | str
    live: NotRequired[bool]
    slid: NotRequired[bool]
    tag: NotRequired[str]


class Letter(TypedDict):
    id: str
    edits: list[Edit]
    decimalComma: bool


def receive(
    visit: Visit, letter: Letter, own: Mapping[str, Callable[[Edit], None]] | None = None
) -> None:
    """A letter is sent until it is acknowledged, so the same one may come again.

    A page may have its `own` way to apply the edits of some keys.
    """
    if letter["id"] == visit.last_letter:
        return
    visit.last_letter, visit.decimal_comma = letter["id"], letter["decimalComma"]
    for edit in letter["edits"]:
        key, value = edit["key"], edit["value"]
        if key == "base":
            visit.base = str(value)
            continue
        visit.touch()
        visit.refusals.pop(key, None)
        try:
            (own or {}).get(key, partial(_apply, visit))(edit)
        except InputError as error:
            readings = error.readings if isinstance(error, AmbiguousError) else ()
            text = value if isinstance(value, str) else exact(value)
            visit.refusals[key] = Refusal(text, str(error), readings)


def _apply(visit: Visit, edit: Edit) -> None:
    key, value, state = edit["key"], edit["value"], visit.state

    def number(whole: bool = False) -> float:
        if isinstance(value, str) and key in _SHARES and value.strip().endswith("%"):
            return float(f"{read_typed(value.strip()[:-1]) / 100:.12g}")
        if isinstance(value, str):
            return read_typed(value, whole=whole, decimal_comma=visit.decimal_comma)
        return as_number(key, value)

    if key in FIELDS:
        if key in visit.entry.stated:  # The demand may have been switched since.
            is_limit = key in ("min_order", "max_order")
            emptied = is_limit and not str(value).strip()
            new = OPTIONS.get(key) if emptied else number(is_limit and visit.entry.whole_units)
            visit.change(key, new, slid=edit.get("slid", False), live=edit.get("live", False))
    elif key == "game_order":
        visit.place_order(number(whole=state.game_entry.whole_units))
    for name, part in state.parts.items():
        if key in link.KEYS[name] and not (part is state.game and state.game.orders):
            default = getattr(type(part), key)
            if default is None and not str(value).strip():
                setattr(part, key, None)
            else:
                whole = isinstance(default, int) or (part is state.own and visit.entry.whole_units)
                setattr(part, key, link.KEYS[name][key](key, exact(number(whole))))
