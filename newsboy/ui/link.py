"""Between the values on the pages and the query of a link."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

import numpy as np

from newsboy.formatting import exact, round_down
from newsboy.inputs import InputError, show
from newsboy.ui.catalogue import MONEY, OPTIONS, SHAPES, Values, problem_keys, problem_values
from newsboy.ui.examples import FIRST_VISIT
from newsboy.ui.settings import MOST_TABLE_ROWS, READERS, SETTINGS

# Common servers refuse a request line of 8,000 characters, and a game's orders need room too.
LONGEST_TABLE = 3500
TOO_LONG = (
    "This table is too long for a link. Whoever opens the link, even you after a reload, is told "
    "so and gets a stand-in with the same mean and spread. A fitted distribution travels whole."
)
_GAME = ("seed", "rounds", "orders", "played_on")
# What course pages, mail and Streamlit itself add to links.
_NOT_OURS = ("utm_", "fbclid", "gclid", "embed")


class Reading(NamedTuple):
    """A whole problem, the settings that the link gave, and what could not be used."""

    problem: dict[str, Any]
    settings: dict[str, Any]
    notices: list[str]
    omitted: int | None = None


def write_problem(values: Values) -> dict[str, str]:
    stated = problem_values(values)
    if not table_fits(stated):
        del stated["values"], stated["weights"]
        stated |= {"omitted": len(values["values"]), **_summary(values)}
    counts = SHAPES[stated["demand"]].kind.discrete
    return {
        key: _text(value)
        for key, value in stated.items()
        # A count's default on the page is not the library's, so its link always says which.
        if key not in OPTIONS or value != OPTIONS[key] or (key == "whole_units" and counts)
    }


def write_settings(values: Values, page: str) -> dict[str, str]:
    """The page's own settings. A game under way goes everywhere, so that no reload loses it."""
    return {
        key: _text(values[key])
        for key, setting in SETTINGS.items()
        if (page in setting.pages or (key in _GAME and values["orders"]))
        and values[key] is not False
        and values[key] not in (None, ())
    }


def table_fits(values: Values) -> bool:
    if values["demand"] != "empirical":
        return True
    table = {key: values[key] or () for key in ("values", "weights")}
    few = len(table["values"]) <= MOST_TABLE_ROWS
    return few and len(urlencode({key: _text(v) for key, v in table.items()})) <= LONGEST_TABLE


def read(query: Mapping[str, str]) -> Reading:
    given, notices, unusable = {}, [], {}
    for key, text in query.items():
        if key in READERS:
            try:
                given[key] = READERS[key](key, text)
            except InputError as error:
                unusable[key] = f"In the link, {error}"
    if unknown := [show(k) for k in query if k not in READERS and not k.startswith(_NOT_OURS)]:
        notices.append(f"The link has {_listed(unknown[:5])}, which Newsboy does not know.")

    omitted = given.pop("omitted", None)
    if omitted and given.get("demand") == "empirical" and "values" not in given:
        given["demand"] = "gamma"
        notices.append(
            f"This link was made from a table of {omitted:,} different demands, which is too "
            "long for a link. A gamma demand with the same mean and spread stands in for it, so "
            "the answer may differ. For the real one, load the file on the Your data page."
        )
    problem = _complete(given)
    fallback = problem | {key: setting.default for key, setting in SETTINGS.items()}
    notices += [f"{message} {_stand_in(fallback.get(key))}" for key, message in unusable.items()]
    if not query.keys().isdisjoint(problem):
        missing = [key for key in problem if key not in OPTIONS and key not in query]
        if missing:
            used = _listed(f"{key} = {_text(problem[key])}" for key in missing)
            notices.append(f"The link leaves part of the problem out, so this page uses {used}.")
    if unused := [key for key in given if key not in fallback]:
        notices.append(
            f"The link has {_listed(unused)}, which {problem['demand']} demand does not take."
        )
    return Reading(problem, {k: v for k, v in given.items() if k in SETTINGS}, notices, omitted)


def _complete(given: Values) -> dict[str, Any]:
    demand = given.get("demand", FIRST_VISIT["demand"])
    shape, mean = SHAPES[demand], given.get("mean", 0)
    defaults = {
        **shape.around(mean if mean > 0 else FIRST_VISIT["mean"]),
        **{key: FIRST_VISIT[key] for key in MONEY},
        **OPTIONS,
        "demand": demand,
        "whole_units": shape.kind.discrete and demand != "empirical",
    }
    return {key: given.get(key, defaults[key]) for key in problem_keys(demand)}


def _summary(values: Values) -> dict[str, float]:
    """The mean and the deviation of a table, for a recipient who does not get the table."""
    table, weights = np.array(values["values"]), values["weights"]
    if weights is not None and (len(weights) != table.size or sum(weights) <= 0):
        weights = None
    mean = np.average(table, weights=weights)
    variance = max(np.average((table - mean) ** 2, weights=weights), 0)
    return {"mean": round_down(mean, 6), "sd": round_down(variance**0.5, 6)}


def _stand_in(value: object) -> str:
    return "It is left out." if value in (None, ()) else f"This page uses {_text(value)} instead."


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return exact(value).replace("e+", "e") if isinstance(value, float) else str(value)


def _listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last
