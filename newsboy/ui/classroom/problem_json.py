"""A class room's problem as it is stored: JSON, with a link's keys and with any table whole."""

import json
from functools import lru_cache

from newsboy.common.checking import InputError
from newsboy.common.limits import MOST_ROOM_VALUES
from newsboy.links.entry import DemandEntry, Entry
from newsboy.links.query import write_problem
from newsboy.model.problem import Problem
from newsboy.teaching.game.demands import Rounding, as_played
from newsboy.ui.state.link import write_story


def entry_as_json(entry: Entry, rounded: Rounding = True, story: str = "") -> str:
    if len(entry.demand.values) > MOST_ROOM_VALUES:
        raise InputError(
            f"A room takes a table of up to {MOST_ROOM_VALUES:,} demands, and this one has "
            f"{len(entry.demand.values):,}. Fit a distribution to it on the Your data page."
        )
    return json.dumps(
        {"costs": entry.cost_form, "rounded": rounded, "story": story, **entry.stated}
    )


@lru_cache(maxsize=32)
def entry_from_json(problem_json: str) -> Entry:
    stated = json.loads(problem_json)
    stated = {key: _with_tuples(value) for key, value in stated.items()}
    return Entry.taking(stated["costs"], DemandEntry.taking(stated["demand"], stated), stated)


def _with_tuples(value: object) -> object:
    """JSON turns each tuple into a list."""
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value


@lru_cache(maxsize=32)
def played_problem(problem_json: str) -> Problem:
    """The problem with the demand that the room's demands were drawn from."""
    return as_played(entry_from_json(problem_json).problem, rounding_of(problem_json))


def rounding_of(problem_json: str) -> Rounding:
    return json.loads(problem_json).get("rounded", False)


def story_of(problem_json: str) -> str:
    return json.loads(problem_json).get("story", "")


def query_of(problem_json: str) -> dict[str, str]:
    """Of a link to the problem."""
    entry = entry_from_json(problem_json)
    return write_problem(entry) | write_story(entry, story_of(problem_json))
