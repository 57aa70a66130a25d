"""An entry as the query of a link."""

from urllib.parse import urlencode

import numpy as np

from newsboy.common.formatting import exact, round_down
from newsboy.common.limits import MOST_TABLE_ROWS
from newsboy.links.entry import DemandEntry, Entry
from newsboy.links.pairs import write_pairs
from newsboy.model.inputs import join_ends, without_defaults

# Common servers refuse a request line of 8,000 characters, and a game's orders need room too.
LONGEST_TABLE = 3500


def write_problem(entry: Entry) -> dict[str, str]:
    stated = join_ends(entry.stated)
    if not fits(entry.demand):
        del stated["values"], stated["weights"]
        stated |= {"omitted": len(entry.demand.values), **_mean_and_sd(entry.demand)}
    kept = set(without_defaults(stated))
    if entry.demand.family.demand_class.discrete:
        # A link that does not say gives a count whole units, which is not the library's default.
        kept.add("whole_units")
    return {key: as_text(value) for key, value in stated.items() if key in kept}


def fits(demand: DemandEntry) -> bool:
    """Whether the demand can go into a link whole. Only a long table cannot."""
    if len(demand.values) > MOST_TABLE_ROWS:
        return False
    table = {"values": as_text(demand.values), "weights": as_text(demand.weights or ())}
    return len(urlencode(table)) <= LONGEST_TABLE


def as_text(value: object) -> str:
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple) and value and isinstance(value[0], tuple):
        return write_pairs(value)
    if isinstance(value, tuple):
        return ",".join(map(as_text, value))
    return exact(value).replace("e+", "e") if isinstance(value, float) else str(value)


def _mean_and_sd(demand: DemandEntry) -> dict[str, float]:
    """A table in two numbers, for whoever opens a link that is too short for the table."""
    table, weights = np.array(demand.values), demand.weights
    if weights is not None and (len(weights) != table.size or sum(weights) <= 0):
        weights = None
    mean = np.average(table, weights=weights)
    variance = max(np.average((table - mean) ** 2, weights=weights), 0)
    return {"mean": round_down(mean, 6), "sd": round_down(variance**0.5, 6)}
