"""The same story with other round numbers.

A variant's numbers are a promise, like a game's demands. They depend on the order of the draws, on
`random.Random.random`, and on the constants here. tests/reference/variants.txt holds them.
"""

import math
import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from newsboy.analysis.supply_chain import Contract, Term, range_of
from newsboy.common.checking import InputError
from newsboy.common.formatting import nice_step
from newsboy.common.limits import LARGEST_SEED
from newsboy.model.costs import Costs
from newsboy.model.demand import Demand, Empirical
from newsboy.model.inputs import ARGUMENTS, INPUTS, Unit
from newsboy.model.problem import Problem
from newsboy.model.solver import find_optima, solve
from newsboy.teaching.exercises.exercise import Exercise

# Each try gives the digits that a number keeps, and how far it may stray from the common scale. A
# problem that is near to being of another kind needs the later ones.
_TRIES = [(2, 0.15)] * 12 + [(2, 0.05)] * 8 + [(3, 0.02)] * 8 + [(4, 0.0)] * 4
_SMALLEST_SCALE, _LARGEST_SCALE = 0.6, 1.8
_LARGEST_WHOLE_SCALE = 5
# Above the largest seed, quantities may be up to so many times larger still.
_WIDER = 8
_STEPS_IN_A_DEVIATION = _STEPS_BETWEEN_LEVELS = 20

# Gives an input's new value, from its old one times the common scale.
Vary = Callable[[float], float]


def variant(exercise: Exercise, number: int) -> Exercise:
    """It is valid, and of the same kind: a crossing stays one, and a discount stays taken."""
    draw, kind = random.Random(number).random, _kind_of(exercise)
    best_discounts = _best_discounts(exercise.problem)

    def tried(money: float, units: float, vary: Vary) -> Exercise | None:
        with suppress(InputError):
            other = _scaled(exercise, money, units, vary)
            if _best_discounts(other.problem) != best_discounts:  # This is far quicker to tell.
                return None
            if _kind_of(other) == kind and other.problem != exercise.problem:
                return other
        return None

    for digits, stray in _TRIES:
        money, units = (
            _SMALLEST_SCALE + (_LARGEST_SCALE - _SMALLEST_SCALE) * draw() for _ in range(2)
        )
        if isinstance(exercise.problem.demand, Empirical):  # Its values stay as round as they are.
            units = 1 + int(_LARGEST_WHOLE_SCALE * draw())
        if number > LARGEST_SEED:
            units *= 1 + int(_WIDER * draw())
        if found := tried(money, units, _rounding(digits, stray, draw)):
            return found
    # Money in another unit changes no order, so this keeps even a tie.
    if found := tried(2 + int(20 * draw()), 1, _rounding(15, 0.0, draw)):
        return found
    raise InputError("This problem's numbers are too near their limits to vary. Use smaller ones.")


def _rounding(digits: int, stray: float, draw: Callable[[], float]) -> Vary:
    return lambda value: float(f"{value * (1 + stray * (2 * draw() - 1)):.{digits}g}")


def _best_discounts(problem: Problem) -> int:
    """How many breaks the best-profit order reaches."""
    if not problem.discounts:
        return 0
    best = find_optima(problem.for_profit_alone()).best_profit_order
    return sum(start <= best for start in problem.discounts)


def _kind_of(exercise: Exercise) -> tuple[Any, ...]:
    problem, solution = exercise.problem, exercise.solution
    quantity, allowed = solution.order.quantity, problem.allowed_orders
    return (
        solution.regime,
        solution.best_probability is None,
        [start <= quantity for start in problem.objectives.breaks],
        quantity == allowed.least,
        quantity == allowed.most,
        problem.profit.shortage_slope > 0,
        # These two also refuse a contract or a sum that the new numbers rule out.
        exercise.contract and exercise.chain.coordinating_buyback_price is None,
        exercise.pooling and exercise.pooled.demand.discrete,
    )


def _scaled(exercise: Exercise, money: float, units: float, vary: Vary) -> Exercise:
    problem = exercise.problem

    def quantity(value: float) -> float:
        varied = vary(value * units)
        return max(round(varied), 1) if value and float(value).is_integer() else varied

    changes: dict[str, Any] = {"demand": _scaled_demand(problem.demand, units, quantity)}
    if exercise.has_prices:
        changes |= {key: vary(value * money) for key, value in _set(problem, Unit.PER_UNIT)}
    else:
        under, over = problem.profit.underage, problem.profit.overage
        stated = {"underage_cost": vary(under * money), "overage_cost": vary(over * money)}
        changes |= Costs.of(stated)._asdict()
    changes |= {key: vary(value * money * units) for key, value in _set(problem, Unit.MONEY)}
    changes |= {key: quantity(value) for key, value in _set(problem, Unit.ORDER, Unit.GOODS)}
    if problem.discounts:
        cost_scale = changes["cost"] / problem.cost
        changes["discounts"] = [
            (quantity(start), _discounted(cost * cost_scale, changes["cost"]))
            for start, cost in problem.discounts.items()
        ]
    varied = replace(problem, **changes)
    if problem.profit_levels:
        varied = replace(varied, profit_levels=_profit_levels(problem, varied))
    own = exercise.own_order and _own_order(problem, varied, exercise.own_order)
    contract = exercise.contract and _contract(problem, varied, exercise.contract)
    return replace(exercise, problem=varied, own_order=own, contract=contract)


def _contract(problem: Problem, varied: Problem, contract: Contract) -> Contract:
    """Each price lies as far along its valid range as it did, on a round number."""

    def moved(term: Term, value: float) -> float:
        (low, high), (first, last) = (range_of(x, contract, term) for x in (problem, varied))
        share, step = (value - low) / (high - low or 1), nice_step((last - first) / 40 or 1)
        if share in (0, 1):
            return last if share else first
        return float(f"{math.floor((first + share * (last - first)) / step) * step:.12g}")

    making, buyback, share = contract
    buyback = buyback and moved("buyback_price", buyback)
    return Contract(moved("production_cost", making), buyback, share)


def _set(problem: Problem, *units: Unit) -> list[tuple[str, float]]:
    """The inputs in these units that are not 0, with their values. The others take no draw."""
    values = ((i.key, getattr(problem, i.key)) for i in ARGUMENTS if i.unit in units)
    return [(key, value) for key, value in values if value]


def _profit_levels(problem: Problem, varied: Problem) -> tuple[float, float]:
    """As they were against the best expected profit, and on round numbers."""
    old, new = (solve(x.for_profit_alone()).order.expected_profit for x in (problem, varied))
    worst, best = (
        x * new / old if old * new > 0 else x + new - old for x in problem.levels["profit"]
    )
    step = nice_step((best - worst) / _STEPS_BETWEEN_LEVELS)
    return float(f"{round(worst / step) * step:.12g}"), float(f"{round(best / step) * step:.12g}")


def _own_order(problem: Problem, varied: Problem, quantity: float) -> float:
    """As many deviations from mean demand as it was, and on a round number."""
    old, new = problem.demand, varied.demand
    ratio = new.deviation / old.deviation if old.deviation else new.average / old.average
    stock = new.average + (problem.objectives.stock(quantity) - old.average) * ratio
    step = nice_step((new.deviation or new.average) / _STEPS_IN_A_DEVIATION)
    step = max(step, 1.0) if float(quantity).is_integer() else step
    steps = max(round(varied.objectives.order_for(stock) / step), 1)
    return float(varied.allowed_orders.round_up(float(f"{steps * step:.12g}")))


def _discounted(cost: float, full_cost: float) -> float:
    """It is the saving that is rounded, as a small one would else vanish."""
    return float(f"{full_cost - float(f'{full_cost - cost:.2g}'):.12g}")


def _scaled_demand(demand: Demand, units: float, quantity: Vary) -> Demand:
    if isinstance(demand, Empirical):
        return Empirical([float(f"{x * units:.12g}") for x in demand.values], demand.weights)
    given: Any = demand
    sizes = (name for name in demand.numbers if INPUTS[name].unit is not Unit.SHARE)
    return replace(given, **{name: quantity(getattr(demand, name)) for name in sizes})
