"""Reading a `State` from the query of a link, and writing one. Both are pure functions."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode

from newsboy.common.checking import InputError, describe
from newsboy.common.formatting import listed
from newsboy.common.limits import MOST_TABLE_ROWS
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.links.entry import DemandEntry, Entry
from newsboy.links.pairs import read_pairs
from newsboy.links.query import as_text, write_problem
from newsboy.model.costs import CostForm
from newsboy.model.inputs import COST_FORMS, END_OF, INPUTS, Input, Section, Unit, join_ends
from newsboy.teaching.story import checked_story
from newsboy.ui.state import readers
from newsboy.ui.state.examples import FIRST_VISIT, NEWSPAPERS, example_of
from newsboy.ui.state.readers import Reader
from newsboy.ui.state.settings import State, rounding_for

TOO_LONG = (
    "This table is too long for a link. Whoever opens the link, even you after a reload, is told "
    "so and gets a stand-in with the same mean and spread. A fitted distribution travels whole."
)
# The starts of keys that course pages, mail, Streamlit itself and address.js add to links.
_FOREIGN_KEYS = ("utm_", "fbclid", "gclid", "embed", "back")


class LinkContents(NamedTuple):
    """A whole state, and notices of what in the link could not be used."""

    state: State
    notices: list[str]
    # The number of rows of a table that was too long for the link.
    omitted_rows: int | None = None
    # See `Editor.set_aside`.
    set_aside: Mapping[str, Any] = {}


def problem_readers() -> dict[str, Reader]:
    """The keys that state the problem, each with its reader."""
    return {
        **{key: _reader_of(declared) for key, declared in INPUTS.items() if key not in END_OF},
        "demand": readers.one_of(DISTRIBUTIONS),
        "omitted": readers.count_from(1, 10**9),
    }


def settings_readers() -> dict[str, Reader]:
    """The keys of the pages' settings, each with its reader."""
    parts = State().settings.values()
    return {
        **{key: reader for settings in parts for key, reader in settings.readers().items()},
        # The problem that a game began with, as a query of its own, once the sidebar has changed.
        "played_on": lambda key, text: text,
        "pinned": lambda key, text: text,
        "story": lambda key, text: "" if text == "none" else checked_story(text),
        "set_aside": _read_set_aside,
    }


def problem_part(query: Mapping[str, str]) -> dict[str, str]:
    return {key: text for key, text in query.items() if key in {*INPUTS, "demand", "omitted"}}


def write_settings(state: State, page: str) -> dict[str, str]:
    """The page's own settings, and what was changed on the others, so that no reload loses it."""
    query: dict[str, str] = {}
    for settings in state.settings.values():
        for key in settings.readers() if page in settings.pages else settings.carried_keys():
            value = getattr(settings, key)
            if value is not False and value not in (None, ()):
                query[key] = as_text(value)
    if state.game_entry != state.entry:
        query["played_on"] = urlencode(write_problem(state.game_entry), safe=",")
    return query | write_pinned(state) | write_story(state.entry, state.story)


def write_story(entry: Entry, story: str) -> dict[str, str]:
    """A link to an example need not tell its story.

    Nor does any link tell that of the first visit, as visitors type their own problems over that.
    """
    implied = example_of(entry).story
    return {} if story in (implied, implied or NEWSPAPERS) else {"story": story or "none"}


def write_pinned(state: State) -> dict[str, str]:
    return {"pinned": urlencode(write_problem(state.pinned), safe=",")} if state.pinned else {}


def write_set_aside(values: Mapping[str, Any]) -> dict[str, str]:
    texts = {key: as_text(value) for key, value in values.items()}
    return {"set_aside": urlencode(texts)} if texts else {}


def read(query: Mapping[str, str]) -> LinkContents:
    """Any query gives a whole state. Whatever is replaced or ignored gets a notice."""
    known = problem_readers() | settings_readers()
    given, errors = _read_values(query, known)
    notices = _notice_of_unknown_keys(query, known)
    omitted_rows, played_on = given.pop("omitted", None), given.pop("played_on", None)
    set_aside, pinned = given.pop("set_aside", {}), given.pop("pinned", None)
    if omitted_rows and given.get("demand") == "empirical" and "values" not in given:
        given["demand"] = "gamma"
        notices.append(
            f"This link was made from a table of {omitted_rows:,} different demands, which is too "
            "long for a link. A gamma demand with the same mean and spread stands in for it, so "
            "the answer may differ. For the real one, load the file on the Your data page."
        )
    if "seed" in query or "orders" in query:
        given.setdefault("rounded", False)

    state = State(_entry_from(given))
    state.story = given.pop("story", example_of(state.entry).story)
    given.setdefault("rounded", rounding_for(state.story))
    if "whole_units" in state.entry.given and "whole_units" not in given:  # A count turned it on.
        set_aside |= {"whole_units": False}
    in_use = join_ends(state.entry.stated)
    for settings in state.settings.values():
        for key in settings.readers():
            in_use[key] = given.get(key, getattr(settings, key))
            setattr(settings, key, in_use[key])
    notices += [
        f"In the link, {error} {_stand_in(in_use.get(key))}" for key, error in errors.items()
    ]
    notices += _notice_of_missing_keys(query, state.entry)
    notices += _notice_of_unused_keys(given, in_use)

    if state.game.orders:
        first = read(dict(parse_qsl(played_on))) if played_on else LinkContents(state, [])
        state.game.first_entry = first.state.entry
        notices += first.notices
    if pinned is not None:
        state.pinned, about_pinned = _read_pinned(pinned)
        notices += about_pinned
    return LinkContents(state, notices, omitted_rows, set_aside)


def for_a_shop(query: Mapping[str, str]) -> dict[str, str]:
    """A link to the data page, with a shop's defaults in place of the paper's.

    If it states prices that are not the paper's, and does not say otherwise, they are meant for
    the shop's products.
    """
    has_prices = query.keys() >= {"price", "cost"}
    if "prices" in query or not (has_prices or query.keys() >= {"underage_cost", "overage_cost"}):
        return dict(query)
    defaults = {"target": "none"} if has_prices else {}
    if has_prices and "salvage_value" not in query:
        defaults["surplus_cost"] = "0"
    if "demand" not in query:
        defaults |= {key: write_problem(FIRST_VISIT)[key] for key in ("demand", "mean")}
    entry = read(defaults | dict(query)).state.entry
    is_papers = entry.prices == FIRST_VISIT.restated(entry.cost_form).prices
    return defaults | dict(query) | {"prices": "own" if is_papers else "link"}


def _reader_of(declared: Input) -> Reader:
    if declared.unit is Unit.LIST:
        return readers.list_of(readers.read_number, MOST_TABLE_ROWS)
    if declared.unit is Unit.ENDS:
        return readers.or_none(readers.read_ends)
    if declared.unit is Unit.PAIRS:
        read_one = partial(readers.read_number, f"a number in {declared.key}")
        return lambda key, text: read_pairs(key, text, read_one, read_one)
    if declared.unit is Unit.CHOICE:
        is_flag = isinstance(declared.default, bool)
        return readers.read_flag if is_flag else readers.one_of(declared.choices)
    return readers.or_none(readers.read_number) if declared.can_be_none else readers.read_number


def _read_pinned(text: str) -> tuple[Entry | None, list[str]]:
    if not (query := problem_part(dict(parse_qsl(text)))):
        return None, [f"In the link, pinned is {describe(text)}, which states no problem."]
    pinned = read(query)
    if error := pinned.state.entry.error:
        return None, [f"The link's pinned problem is left out, as its {error}"]
    return pinned.state.entry, [f"For the pinned problem: {notice}" for notice in pinned.notices]


def _read_set_aside(key: str, text: str) -> dict[str, Any]:
    pairs = ((name, value) for name, value in parse_qsl(text) if name in INPUTS)
    return {name: _reader_of(INPUTS[name])(f"{name} in {key}", value) for name, value in pairs}


def _read_values(
    query: Mapping[str, str], known: Mapping[str, Reader]
) -> tuple[dict[str, Any], dict[str, InputError]]:
    """The values that could be read, and the errors of the others, both by key."""
    values, errors = {}, {}
    for key, text in query.items():
        if key in known:
            try:
                values[key] = known[key](key, text)
            except InputError as error:
                errors[key] = error
    return values, errors


def _entry_from(given: Mapping[str, Any]) -> Entry:
    """The given values, with the first example's in place of any that are missing."""
    kind = given.get("demand", FIRST_VISIT.demand.kind)
    family, mean = DISTRIBUTIONS[kind], given.get("mean", 0)
    guesses = family.around(mean if mean > 0 else FIRST_VISIT["mean"])
    demand = DemandEntry.taking(kind, {**guesses, "weights": None, **given})
    cost_form = _cost_form_of(given)
    is_count = family.demand_class.discrete and kind != "empirical"
    defaults = FIRST_VISIT.restated(cost_form).given | {"whole_units": is_count}
    return Entry.taking(cost_form, demand, {**defaults, **given})


def _cost_form_of(given: Mapping[str, Any]) -> CostForm:
    """The last form that some given input belongs to alone, or else the first form."""
    for cost_form in reversed(COST_FORMS):
        if any(key in INPUTS and INPUTS[key].cost_forms == (cost_form,) for key in given):
            return cost_form
    return COST_FORMS[0]


def _notice_of_unknown_keys(query: Mapping[str, str], known: Mapping[str, Reader]) -> list[str]:
    unknown = [describe(k) for k in query if k not in known and not k.startswith(_FOREIGN_KEYS)]
    return [f"The link has {listed(unknown[:5])}, which Newsboy does not know."] if unknown else []


def _notice_of_missing_keys(query: Mapping[str, str], entry: Entry) -> list[str]:
    stated = entry.stated
    required = [key for key in stated if key == "demand" or INPUTS[key].is_required]
    missing = [f"{key} = {as_text(stated[key])}" for key in required if key not in query]
    if not missing or query.keys().isdisjoint(stated):  # A link may also state no problem at all.
        return []
    return [f"The link leaves part of the problem out, so this page uses {listed(missing)}."]


def _notice_of_unused_keys(given: Mapping[str, Any], in_use: Mapping[str, Any]) -> list[str]:
    unused = [key for key, value in given.items() if key not in in_use and value is not None]
    if not unused:
        return []
    is_of_demand = INPUTS[unused[0]].section is Section.DEMAND
    taker = f"{in_use['demand']} demand" if is_of_demand else "a problem with these costs"
    return [f"The link has {listed(unused)}, which {taker} does not take."]


def _stand_in(value: object) -> str:
    if value in (None, ()):
        return "It is left out."
    return f"This page uses {as_text(value)} instead."
