"""Other rules for choosing an order. Each is kept within the problem's limits."""

import math
from collections.abc import Callable

from newsboy.inputs import InputError, as_number, refusal
from newsboy.numeric import TIE
from newsboy.objectives import ROUNDING, Objectives, decimal_sum
from newsboy.problem import Problem, as_problem
from newsboy.solution import Order
from newsboy.solver.roots import find_root


def in_stock_order(problem: Problem, probability: float) -> Order:
    """The smallest order that covers all of a period's demand with this probability.

    >>> from newsboy import Normal
    >>> problem = Problem.with_salvage(180, 110, 90, None, Normal(3192, 1181))
    >>> round(in_stock_order(problem, 0.95).quantity, 1)
    5134.6
    """
    demand, share = as_problem(problem).demand, _share("probability", probability)
    if share == 1 and demand.support[1] == math.inf:
        raise refusal("probability", share, "below 1, as this demand has no highest value")
    order = float(demand.quantile(share, decimal_sum(1.0, -share)))
    return _limited(problem, math.ceil(order * (1 - ROUNDING)) if problem.whole_units else order)


def scarf_order(problem: Problem) -> Order:
    """The best order against the worst demand with the same mean and deviation (Scarf 1958)."""
    objectives, demand = as_problem(problem).objectives, problem.demand
    mean, sd, under, over = (
        demand.average,
        demand.deviation,
        objectives.underage,
        objectives.overage,
    )
    if not math.isfinite(sd):
        raise InputError(
            f"{demand} has no finite standard deviation, which Scarf's rule needs. Use a demand "
            "with a lighter tail, or in_stock_order."
        )

    def worst_case(q: float) -> float:
        """Profit less a constant, against the demand that loses the most sales."""
        if 2 * mean * q < mean**2 + sd**2:
            lost = mean - q * mean**2 / (mean**2 + sd**2)
        else:
            lost = (math.hypot(sd, q - mean) - (q - mean)) / 2
        return -over * (q - mean) - (under + over) * lost

    order = mean + sd / 2 * (math.sqrt(under / over) - math.sqrt(over / under))
    return _best_near(problem, 0.0 if under * mean**2 < over * sd**2 else order, worst_case)


def cvar_order(problem: Problem, tail: float = 0.05) -> Order:
    """The order with the highest mean profit over the worst `tail` of periods."""
    objectives, share = as_problem(problem).objectives, _share("tail", tail)
    total, demand = objectives.underage + objectives.overage, problem.demand
    slow, busy = share * objectives.underage / total, share * objectives.overage / total
    order = float(demand.quantile(slow, 1 - share + busy))
    if objectives.shortage_cost:
        high = float(demand.quantile(1 - share + slow, busy))
        order += (high - order) * objectives.shortage_cost / total
    return _best_near(problem, order, lambda q: tail_mean(objectives, q, share))


def tail_mean(objectives: Objectives, q: float, tail: float) -> float:
    """CVaR: the profit v at the tail's edge, less E[max(v − Y, 0)] / tail."""
    demand, shortage = objectives.demand, objectives.shortage_cost
    stake, peak = objectives.margin + objectives.overage, objectives.margin * q

    def demands_at(profit: float) -> tuple[float, float]:
        """Below the first and above the second, the order earns less than this."""
        return q - (peak - profit) / stake, q + (peak - profit) / shortage if shortage else math.inf

    def excess_share(profit: float) -> float:
        low, high = demands_at(profit)
        return (demand.cdf(low) + (demand.sf(high) if shortage else 0)) / tail - 1

    rare = demand.percentile(tail / 4), float(demand.quantile(1 - tail / 4, tail / 4))
    edge = find_root(excess_share, min(objectives.profit(q, x) for x in rare) - stake, peak)
    low, high = demands_at(edge)
    shortfall = stake * objectives.expected_units(max(low, demand.support[0]))[1]
    if shortage:
        shortfall += shortage * objectives.expected_units(high)[2]
    return edge - shortfall / tail


def _best_near(problem: Problem, order: float, merit: Callable[[float], float]) -> Order:
    if problem.whole_units and order > 0:
        down, up = float(math.floor(order)), float(math.ceil(order))
        order = up if merit(up) - merit(down) > TIE * abs(merit(down)) else down
    return _limited(problem, order)


def _limited(problem: Problem, order: float) -> Order:
    least, most = problem.limits
    return Order.of(problem, float(min(max(order, least), most)) + 0.0)


def _share(name: str, value: float) -> float:
    if not TIE <= (share := as_number(name, value)) <= 1:
        raise refusal(name, value, "a share above 0 and at most 1: 0.95 is 95%")
    return share
