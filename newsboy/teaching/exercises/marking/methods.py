"""The sound ways to a question's order, and to the numbers that are worked out from it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from newsboy.analysis.rules import cvar_order, fill_rate_order
from newsboy.common.formatting import number
from newsboy.model.demand import Demand, Normal
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.marking.merit import Merit
from newsboy.teaching.exercises.marking.rounding import COARSE, nearest
from newsboy.teaching.exercises.marking.z_table import LOOKUPS, Lookup, needs_z_table, read_by, z_of
from newsboy.teaching.exercises.working.best_order import rival_orders


class Method(NamedTuple):
    """A way to an order.

    Attributes:
        cause: Why its result is not the exact one.
        order: The order that it finds. This may be a fraction that is yet to be rounded.
        problem: With its demand as the student reads it.
    """

    cause: str
    order: float
    problem: Problem


def methods(merit: Merit, asks_for_order: bool) -> Iterator[Method]:
    """The exact one comes first."""
    problem = merit.exercise.problem
    yield Method("", merit.order, problem)
    if problem.demand.discrete:  # A table of demands gives its order exactly.
        return
    for found in _by_formula(merit):
        yield from (x for x in _as_placed(merit, found) if merit.passes(x.order))
        # What an order of whole units can expect is often worked out before it is rounded.
        if problem.allowed_orders.step == 1 and not asks_for_order:
            yield found._replace(cause=found.cause or "for the order before it is rounded")
    rivals = rival_orders(problem) if needs_z_table(problem.demand) else []
    for _, read in _readings(problem)[1:]:
        yield Method("by a z-table", merit.order, read)
        if merit.basis == "best":  # Its error can decide between two that are close.
            winner = max(rivals, key=read.objectives.expected_profit)
            yield Method("by the profits that a z-table gives", winner, read)


@lru_cache(maxsize=8)
def _by_formula(merit: Merit) -> list[Method]:
    """The fractional order from a share of demand. None if a limit or a break has moved it."""
    exercise, problem, found = merit.exercise, merit.exercise.problem, []
    if not (share := _share_covered(merit)):
        return []
    demand, order_for = problem.demand, problem.objectives.order_for
    is_ratio = merit.basis == "best"
    rounded = [x for decimals in (4, 3, 2) if is_ratio for x in nearest(share, decimals)]
    for used in dict.fromkeys(x for x in (share, *rounded) if 0 < x < 1):
        cause = f"for a ratio rounded to {number(used)}" if used != share else ""
        for lookup, read in _readings(problem):
            order = max(order_for(read.demand.percentile(used)), 0.0)
            if merit.basis == "cvar":  # With a shortage cost, it takes two entries.
                order = cvar_order(_fractional(read), exercise.cvar_tail or 1).quantity
            if read is problem:
                found.append(Method(cause, order, problem))
                continue
            z = z_of(demand, demand.percentile(used))
            entry = f"by a z-table, which has {number(lookup(z))} for z = {number(round(z, 4))}"
            read = read_by(_reusing(lookup, lookup(z), demand), problem)
            found.append(Method(f"{cause}, and {entry}" if cause else entry, order, read))
    return found


def _reusing(lookup: Lookup, entry: float, demand: Demand) -> Lookup:
    """The entry that gave the order also serves for that order rounded to a whole unit."""
    one_unit = 1 / demand.sd if isinstance(demand, Normal) else 0.0
    return lambda z: entry if abs(z - entry) < one_unit else lookup(z)


def _share_covered(merit: Merit) -> float | None:
    exercise, problem = merit.exercise, merit.exercise.problem
    objectives, ratio = problem.objectives, problem.objectives.at(merit.order).critical_ratio
    share = {"best": ratio, "in_stock": exercise.in_stock}.get(merit.basis)
    if merit.basis == "fill_rate":
        share = fill_rate_order(_fractional(problem), exercise.fill_rate or 1).in_stock_probability
    if merit.basis == "cvar":
        share = cvar_order(_fractional(problem), exercise.cvar_tail or 1).in_stock_probability
    if not share:
        return None
    distance = abs(objectives.order_for(problem.demand.percentile(share)) - merit.order)
    return share if distance < (problem.allowed_orders.step or 1e-6 * merit.order) else None


def _fractional(problem: Problem) -> Problem:
    return replace(problem, whole_units=False, pack_size=None, min_order=0, max_order=None)


@lru_cache(maxsize=2)
def _readings(problem: Problem) -> list[tuple[Lookup, Problem]]:
    """The problem itself, and then as it is read from a z-table."""
    lookups = LOOKUPS if needs_z_table(problem.demand) else ()
    return [(float, problem), *((lookup, read_by(lookup, problem)) for lookup in lookups)]


def _as_placed(merit: Merit, found: Method) -> Iterator[Method]:
    """A service level needs the next order up. Books round up to a whole unit in any case."""
    allowed, order = found.problem.allowed_orders, found.order
    if not allowed.step:
        yield found
        return
    placed = [allowed.round_up(order)]
    if merit.basis not in ("in_stock", "fill_rate"):
        placed = [allowed.round_down(order + allowed.step / 2)]
    if allowed.step == 1:
        wholes = math.floor(order + 0.5), math.ceil(order)
        most = COARSE * found.problem.objectives.stock(order)
        placed += [whole for whole in wholes if abs(whole - order) <= most]
    for each in dict.fromkeys(map(float, placed)):
        cause = found.cause or f"for an order rounded to {number(each, 12)}"
        yield Method(cause, each, found.problem)
