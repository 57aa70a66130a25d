"""What stock on hand, discounts and a second order mean for an answer, in plain words."""

from dataclasses import replace

from newsboy.analysis.rules import reorder_point
from newsboy.formatting import amount, listed, number
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver import solve
from newsboy.solver.stretches import best_profit_orders


def terms(problem: Problem) -> list[str]:
    """A sentence for each of the three that the problem has."""
    sentences = []
    if problem.discounts:
        sentences.append(f"Every unit of the order costs only {discounts_text(problem)}.")
    if problem.starting_stock:
        sentences.append(
            f"You start with {number(problem.starting_stock, 12)} in stock, already paid for."
        )
    if problem.second_order_cost is not None:
        cost = number(problem.second_order_cost, 12)
        fee = ", with no fixed cost" if problem.fixed_cost else ""
        sentences.append(f"If you run out, a second order fills the gap at {cost} a unit{fee}.")
    return sentences


def discounts_text(problem: Problem) -> str:
    pairs = (problem.discounts or {}).items()
    return listed(f"{number(cost, 12)} from {number(start, 12)} units" for start, cost in pairs)


def about_discounts(solution: Solution) -> str:
    """Whether one is worth taking."""
    problem = solution.problem
    if not problem.discounts:
        return ""
    taken, by_best = (
        _break_of(problem, x.quantity) for x in (solution.order, solution.best_profit)
    )
    discount = f"discount from {number(max(taken, by_best), 12)} units"
    if taken > by_best:
        return f"It takes the {discount}, unlike the best-profit order."
    if taken < by_best:
        return f"It passes up the {discount}, which the best-profit order takes."
    orders = best_profit_orders(problem)
    if len(orders) == 1:
        return "Your limits allow no discount."
    best = solution.best_profit.expected_profit
    if taken:
        gain = best - _best_profit(replace(problem, discounts=None))
        return f"The {discount} is worth taking: it adds {amount(gain)}."
    loss = best - max(problem.expected_profit(q) for start, q in orders.items() if start)
    return f"No discount is worth taking: the best one earns {amount(loss)} less."


def about_second_order(solution: Solution) -> str:
    problem = solution.problem
    if problem.second_order_cost is None:
        return ""
    gain = solution.best_profit.expected_profit - _best_profit(
        replace(problem, second_order_cost=None)
    )
    need = f"The second order averages {amount(solution.order.expected_second_order)} units"
    if gain < 0:
        return f"{need}. Above the price, it lowers the best profit by {amount(-gain)}."
    if solution.order.quantity != solution.best_profit.quantity:
        return f"{need}. Having it is worth {amount(gain)}, as the best profit rises by that."
    return f"{need}, and is worth {amount(gain)} of expected profit."


def about_reordering(problem: Problem) -> str:
    """The (s, S) rule, where it holds as it stands."""
    is_plain = not (problem.discounts or problem.is_limited or problem.pack_size)
    if not (problem.fixed_cost and is_plain and (point := reorder_point(problem))):
        return ""
    level = problem.objectives.critical_stock()
    return (
        f"An order pays its fixed cost when the stock on hand is below {amount(point)}, the "
        f"reorder point. Profit is then highest if you order up to {amount(level)}."
    )


def _break_of(problem: Problem, quantity: float) -> float:
    return max(start for start in problem.objectives.tiers if start <= quantity)


def _best_profit(problem: Problem) -> float:
    return solve(replace(problem, target=None, fill_rate_goal=None)).order.expected_profit
