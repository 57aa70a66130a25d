"""Other rules for choosing an order. Each is kept within the problem's limits.

Each finds a stock at the cost before any discount, and gives the order for it if one is placed.
So a fixed cost does not move them. `reorder_point` says when to place one.
"""

import math
from collections.abc import Callable
from dataclasses import replace

from newsboy.common.checking import InputError, as_number, refusal
from newsboy.common.numeric import ROUNDING, TIE, TINY, decimal_sum
from newsboy.model.objectives import Objectives
from newsboy.model.problem import Problem, as_problem
from newsboy.model.solution import Order
from newsboy.model.solver.roots import find_root


def in_stock_order(problem: Problem, probability: float) -> Order:
    """The smallest order that avoids running out with a given probability (the service level).

    Args:
        problem: It gives the demand, and the orders that are allowed.
        probability: The chance of covering all of a period's demand, such as 0.95.

    Returns:
        That order, rounded up to an allowed one and kept within the limits.

    Raises:
        InputError: The probability is not above 0 and at most 1, or is 1 for a demand that has no
            highest value.

    Example:
        >>> from newsboy import Normal
        >>> problem = Problem.with_salvage(190, 110, 90, None, Normal(3192, 1181))
        >>> round(in_stock_order(problem, 0.95).quantity, 1)
        5134.6
    """
    demand, allowed = as_problem(problem).demand, problem.allowed_orders
    share = _as_share("probability", probability)
    if share == 1 and demand.support[1] == math.inf:
        raise refusal("probability", share, "below 1, as this demand has no highest value")
    stock = float(demand.quantile(share, decimal_sum(1.0, -share)))
    order = problem.objectives.order_for(stock)
    if allowed.has_step:
        # 21.000000000000004 stands for 21, and must not round up to 22.
        order = allowed.round_up(order - abs(stock) * ROUNDING)
    return _within_limits(problem, order)


def fill_rate_order(problem: Problem, rate: float) -> Order:
    """The smallest order that serves a given share of demand.

    Unlike a `fill_rate_goal`, which is one aim among several, it always reaches that share.

    Args:
        problem: It gives the demand, and the orders that are allowed. With a second order, every
            order serves all demand.
        rate: The share of all demand to serve, such as 0.99.

    Returns:
        That order, rounded up to an allowed one and kept within the limits.

    Raises:
        InputError: The rate is not above 0 and at most 1, or is 1 for a demand that has no highest
            value.

    Example:
        >>> from newsboy import Normal
        >>> problem = Problem.with_salvage(190, 110, 90, None, Normal(3192, 1181))
        >>> round(fill_rate_order(problem, 0.99).quantity, 2)
        5005.19
    """
    objectives, allowed = as_problem(problem).objectives, problem.allowed_orders
    share = _as_share("rate", rate)
    if problem.profit.has_second_order:
        return _within_limits(problem, 0.0)
    if share == 1:
        if problem.demand.support[1] == math.inf:
            raise refusal("rate", share, "below 1, as this demand has no highest value")
        return in_stock_order(problem, 1)
    may_be_lost = decimal_sum(1.0, -share) * objectives.average

    def spare(q: float) -> float:
        """It goes by what is lost, which stays accurate for a rate near 1."""
        return 1 - objectives.expected_units(q)[2] / may_be_lost

    order = find_root(spare, 0.0, max(objectives.order_for(problem.demand.ceiling), 0.0))
    below = allowed.round_down(order)
    return _within_limits(problem, below if spare(below) >= -TIE else allowed.round_up(order))


def reorder_point(problem: Problem) -> float:
    """The stock on hand below which an order pays its fixed cost: the s of an (s, S) policy.

    It takes orders as fractional and unlimited. S is the stock with the highest expected profit.
    With discounts, it is the highest stock at which some order still pays.

    Args:
        problem: It gives the costs and the demand. Its own stock on hand plays no part.

    Returns:
        That stock. It is 0 where no order ever pays, and S with no fixed cost and no discount.

    Raises:
        InputError: `problem` is not a `Problem`.

    Example:
        >>> from newsboy import Normal
        >>> problem = Problem.from_mismatch_costs(11, 5, Normal(144, 25), fixed_cost=15)
        >>> round(reorder_point(problem), 2)
        145.03
    """
    objectives = replace(as_problem(problem), starting_stock=0).objectives
    return max(_last_stock_that_pays(objectives.at_cost_of(x.start)) for x in objectives.pieces)


def has_reorder_rule(problem: Problem) -> bool:
    """Whether the best-profit order follows an (s, S) rule with one `reorder_point` and one S."""
    is_free = not (problem.objectives.breaks.size or problem.is_limited or problem.pack_size)
    return is_free and problem.profit.jumps_at_zero


def _last_stock_that_pays(objectives: Objectives) -> float:
    """At one unit cost. What an order saves in mismatch cost falls as the stock on hand rises."""
    (piece,) = objectives.pieces
    best_stock, cost_at = float(objectives.critical_order()), objectives.expected_mismatch_cost

    def saved_by_not_ordering(stock: float) -> float:
        with_order = cost_at(max(best_stock, stock + piece.start)) + piece.fixed_cost
        return (with_order - cost_at(stock)) / (with_order + cost_at(stock) + TINY)

    return float(find_root(saved_by_not_ordering, 0.0, best_stock))


def scarf_order(problem: Problem) -> Order:
    """The best order against the worst demand that has the same mean and deviation (Scarf 1958).

    Use it where those two figures can be trusted, but the shape of demand cannot.

    Args:
        problem: It gives the costs, the mean and deviation, and the orders that are allowed.

    Returns:
        The allowed order with the best worst case. It is 0 where demand is too uncertain for the
        margin. Its measures are those under the problem's own demand.

    Raises:
        InputError: The demand has no finite standard deviation.

    Example:
        >>> from newsboy import Normal
        >>> scarf_order(Problem.from_mismatch_costs(4, 1, Normal(100, 20))).quantity
        115.0
    """
    objectives, demand = as_problem(problem).objectives, problem.demand
    mean, sd = demand.average, demand.deviation
    underage, overage = problem.profit.underage, problem.profit.overage
    if not math.isfinite(sd):
        raise InputError(
            f"{demand} has no finite standard deviation, which Scarf's rule needs. Use a demand "
            "with a lighter tail, or in_stock_order."
        )

    def worst_case(q: float) -> float:
        """Expected profit, less a constant, under the demand that loses the most sales."""
        stock = objectives.stock(q)
        if 2 * mean * stock < mean**2 + sd**2:
            lost = mean - stock * mean**2 / (mean**2 + sd**2)
        else:
            lost = (math.hypot(sd, stock - mean) - (stock - mean)) / 2
        return -overage * (stock - mean) - (underage + overage) * lost

    stock = 0.0
    if underage * mean**2 >= overage * sd**2:
        stock = mean + sd / 2 * (math.sqrt(underage / overage) - math.sqrt(overage / underage))
    return _better_neighbour(problem, objectives.order_for(stock), worst_case)


def cvar_order(problem: Problem, tail: float = 0.05) -> Order:
    """The order with the highest mean profit over the worst periods (conditional value at risk).

    Args:
        problem: It gives the costs, the demand, and the orders that are allowed.
        tail: The share of periods that count as the worst. With 1, this is the best-profit order.

    Returns:
        The allowed order with the best mean over that tail. Of two that tie, it is the smaller.

    Raises:
        InputError: The tail is not above 0 and at most 1.

    Example:
        >>> from newsboy import Uniform
        >>> cvar_order(Problem(20, 10, 0, None, Uniform(0, 100)), tail=0.2).quantity
        10.0
    """
    objectives, demand = as_problem(problem).objectives.at_cost_of(0.0), problem.demand
    share = _as_share("tail", tail)
    total = problem.profit.underage + problem.profit.overage
    # The worst periods are those with the lowest demand and, with a shortage cost, the highest.
    slow_share = share * problem.profit.underage / total
    busy_share = share * problem.profit.overage / total
    stock = float(demand.quantile(slow_share, 1 - share + busy_share))
    if problem.profit.shortage_slope > 0:
        busy_demand = float(demand.quantile(1 - share + slow_share, busy_share))
        stock += (busy_demand - stock) * problem.profit.shortage_slope / total
    order = objectives.order_for(stock)
    return _better_neighbour(problem, order, lambda q: tail_mean(objectives, q, share))


def tail_mean(objectives: Objectives, q: float, tail: float) -> float:
    """The mean profit over the worst `tail` of periods, before any fixed cost.

    It is v − E[max(v − Y, 0)] / tail, where v is the profit at the edge of that tail.
    """
    piece = objectives.at(q)
    demand, base = objectives.demand, piece.base_profit(q)
    leftover_slope, shortage_slope = piece.leftover_slope, piece.shortage_slope
    peak = piece.peak(q) - base
    if shortage_slope < 0:  # Profit then only rises with demand, so the tail is the lowest demands.
        edge_demand = min(demand.percentile(tail), demand.ceiling)
        below_edge, below_stock = (
            objectives.expected_units(objectives.order_for(x))[1]
            for x in (edge_demand, min(edge_demand, objectives.stock(q)))
        )
        shortfall = (leftover_slope + shortage_slope) * below_stock - shortage_slope * below_edge
        return objectives.profit(q, edge_demand) - base - shortfall / tail

    def excess_share(profit: float) -> float:
        low, high = piece.demands_losing(q, peak - profit)
        return (demand.cdf(low) + (demand.sf(high) if shortage_slope else 0)) / tail - 1

    rare_demands = demand.percentile(tail / 4), float(demand.quantile(1 - tail / 4, tail / 4))
    below_the_edge = min(objectives.profit(q, x) for x in rare_demands) - base - leftover_slope
    edge = find_root(excess_share, below_the_edge, peak)
    low, high = piece.demands_losing(q, peak - edge)
    _, leftover, _ = objectives.expected_units(objectives.order_for(max(low, demand.support[0])))
    shortfall = leftover_slope * leftover
    if shortage_slope:
        _, _, lost_sales = objectives.expected_units(objectives.order_for(high))
        shortfall += shortage_slope * lost_sales
    return edge - shortfall / tail


def _better_neighbour(problem: Problem, order: float, merit: Callable[[float], float]) -> Order:
    """Of the allowed orders on both sides of `order`, the one with more merit, or the smaller."""
    allowed = problem.allowed_orders
    if order > 0 and not allowed.is_on_step(order):
        down, up = allowed.round_down(order), allowed.round_up(order)
        order = up if merit(up) - merit(down) > TIE * abs(merit(down)) else down
    return _within_limits(problem, order)


def _within_limits(problem: Problem, order: float) -> Order:
    return Order.of(problem, float(problem.allowed_orders.clip(order)) + 0.0)


def _as_share(name: str, value: float) -> float:
    share = as_number(name, value)
    if not TIE <= share <= 1:
        raise refusal(name, value, "a share above 0 and at most 1: 0.95 is 95%")
    return share
