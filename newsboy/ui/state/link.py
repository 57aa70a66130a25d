"""Between a `State` and the query of a link. Both directions are pure functions."""

from collections.abc import Mapping
from typing import Any, NamedTuple, get_type_hints
from urllib.parse import parse_qsl, urlencode

import numpy as np

from newsboy.formatting import exact, listed, round_down
from newsboy.inputs import InputError, show
from newsboy.limits import MOST_TABLE_ROWS
from newsboy.ui.state.catalogue import COSTS, FIELDS, SHAPES
from newsboy.ui.state.entry import OPTIONS, DemandEntry, Entry
from newsboy.ui.state.examples import FIRST_VISIT
from newsboy.ui.state.readers import (
    Reader,
    count_from,
    list_of,
    one_of,
    or_none,
    read_flag,
    read_number,
)
from newsboy.ui.state.settings import Settings, State

# Common servers refuse a request line of 8,000 characters, and a game's orders need room too.
LONGEST_TABLE = 3500
TOO_LONG = (
    "This table is too long for a link. Whoever opens the link, even you after a reload, is told "
    "so and gets a stand-in with the same mean and spread. A fitted distribution travels whole."
)
_LEFT_OUT = {"clip_negative": False, "weights": None} | OPTIONS
# What course pages, mail and Streamlit itself add to links.
_NOT_OURS = ("utm_", "fbclid", "gclid", "embed")


def _readers_of(part: Settings) -> dict[str, Reader]:
    hints = get_type_hints(type(part), include_extras=True)
    return {
        key: hint.__metadata__[0] for key, hint in hints.items() if hasattr(hint, "__metadata__")
    }


# The keys of each part of a `State`.
KEYS = {name: _readers_of(part) for name, part in State().parts.items()}
PROBLEM_READERS: dict[str, Reader] = {
    **dict.fromkeys(FIELDS, read_number),
    **dict.fromkeys(("target", "max_order"), or_none(read_number)),
    "demand": one_of(SHAPES),
    "scale": one_of(("range", "zero")),
    **dict.fromkeys(("values", "weights"), list_of(read_number, MOST_TABLE_ROWS)),
    **dict.fromkeys(("clip_negative", "whole_units"), read_flag),
    # The number of values in a table that was too long for the link.
    "omitted": count_from(1, 10**9),
}
READERS: dict[str, Reader] = {
    **PROBLEM_READERS,
    **{key: reader for readers in KEYS.values() for key, reader in readers.items()},
    # The problem that a game began with, as a link of its own, once the sidebar has moved on.
    "played_on": lambda key, text: text,
}


class Reading(NamedTuple):
    """A whole state, and what in the link could not be used."""

    state: State
    notices: list[str]
    omitted: int | None = None


def write_settings(state: State, page: str) -> dict[str, str]:
    """The page's own settings. A game under way goes everywhere, so that no reload loses it."""
    query: dict[str, str] = {}
    for name, part in state.parts.items():
        if page in part.pages or (part is state.game and state.game.orders):
            values = ((key, getattr(part, key)) for key in KEYS[name])
            query |= {k: _text(v) for k, v in values if v is not False and v not in (None, ())}
    if state.game_entry != state.entry:
        query["played_on"] = urlencode(write_problem(state.game_entry), safe=",")
    return query


def write_problem(entry: Entry) -> dict[str, str]:
    stated = dict(entry.stated)
    if not fits(entry.demand):
        del stated["values"], stated["weights"]
        stated |= {"omitted": len(entry.demand.values), **_summary(entry.demand)}
    counts = entry.demand.shape.kind.discrete
    return {
        key: _text(value)
        for key, value in stated.items()
        # A count's default on the page is not the library's, so its link always says which.
        if key not in _LEFT_OUT or value != _LEFT_OUT[key] or (key == "whole_units" and counts)
    }


def fits(demand: DemandEntry) -> bool:
    if len(demand.values) > MOST_TABLE_ROWS:
        return False
    table = {"values": _text(demand.values), "weights": _text(demand.weights or ())}
    return len(urlencode(table)) <= LONGEST_TABLE


def read(query: Mapping[str, str]) -> Reading:
    given, notices, unusable = {}, [], {}
    for key, text in query.items():
        if key in READERS:
            try:
                given[key] = READERS[key](key, text)
            except InputError as error:
                unusable[key] = f"In the link, {error}"
    if unknown := [show(k) for k in query if k not in READERS and not k.startswith(_NOT_OURS)]:
        notices.append(f"The link has {listed(unknown[:5])}, which Newsboy does not know.")

    omitted = given.pop("omitted", None)
    if omitted and given.get("demand") == "empirical" and "values" not in given:
        given["demand"] = "gamma"
        notices.append(
            f"This link was made from a table of {omitted:,} different demands, which is too "
            "long for a link. A gamma demand with the same mean and spread stands in for it, so "
            "the answer may differ. For the real one, load the file on the Your data page."
        )
    state = State(_complete(given))
    problem, played_on = state.entry.stated, given.pop("played_on", None)
    used = dict(problem)
    for name, part in state.parts.items():
        for key in KEYS[name]:
            setattr(part, key, used.setdefault(key, given.get(key, getattr(part, key))))
    notices += [f"{message} {_stand_in(used.get(key))}" for key, message in unusable.items()]
    if not query.keys().isdisjoint(problem):
        missing = [key for key in problem if key not in _LEFT_OUT and key not in query]
        if missing:
            values = listed(f"{key} = {_text(problem[key])}" for key in missing)
            notices.append(f"The link leaves part of the problem out, so this page uses {values}.")
    if unused := [key for key, value in given.items() if key not in used and value is not None]:
        of_demand = unused[0] in vars(state.entry.demand)
        taker = f"{problem['demand']} demand" if of_demand else "a problem with these costs"
        notices.append(f"The link has {listed(unused)}, which {taker} does not take.")
    if state.game.orders:
        began = read(dict(parse_qsl(played_on))) if played_on else Reading(state, [])
        state.game.began, notices = began.state.entry, notices + began.notices
    return Reading(state, notices, omitted)


def _complete(given: Mapping[str, Any]) -> Entry:
    demand = given.get("demand", FIRST_VISIT.demand.kind)
    shape, mean = SHAPES[demand], given.get("mean", 0)
    costs = "salvage" if "salvage_value" in given else "surplus"
    costs = costs if given.keys().isdisjoint(COSTS["mismatch"]) else "mismatch"
    first = FIRST_VISIT.restated(costs).stated
    defaults = {
        **shape.around(mean if mean > 0 else FIRST_VISIT.demand.mean),
        **{key: first[key] for key in (*COSTS[costs], "target") if key in first},
        "weights": None,
        "demand": demand,
        "whole_units": shape.kind.discrete and demand != "empirical",
    }
    return Entry.taking(costs, {**defaults, **given})


def _summary(demand: DemandEntry) -> dict[str, float]:
    """The mean and the deviation of a table, for a recipient who does not get the table."""
    table, weights = np.array(demand.values), demand.weights
    if weights is not None and (len(weights) != table.size or sum(weights) <= 0):
        weights = None
    mean = np.average(table, weights=weights)
    variance = max(np.average((table - mean) ** 2, weights=weights), 0)
    return {"mean": round_down(mean, 6), "sd": round_down(variance**0.5, 6)}


def _stand_in(value: object) -> str:
    return "It is left out." if value in (None, ()) else f"This page uses {_text(value)} instead."


def _text(value: object) -> str:
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return exact(value).replace("e+", "e") if isinstance(value, float) else str(value)
