"""What stock on hand, discounts and a second order mean for an answer, in plain words."""

from dataclasses import replace

from newsboy.analysis.rules import has_reorder_rule, reorder_point
from newsboy.common.formatting import amount, number
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.model.solver import solve
from newsboy.model.solver.stretches import best_profit_orders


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
    if taken:
        without = amount(_best_profit(replace(problem, discounts=None)))
        best = amount(solution.best_profit.expected_profit)
        effect = f"lifts the best profit from {without} to {best}"
        if solution.order.quantity == solution.best_profit.quantity:
            return f"The {discount} is worth taking: it {effect}."
        return f"Both orders take the {discount}, which {effect}."
    rival = max((q for start, q in orders.items() if start), key=problem.expected_profit)
    quantity, profit = order_text(problem.objectives, rival), problem.expected_profit(rival)
    return f"No discount is worth taking: at best, ordering {quantity} expects {amount(profit)}."


def about_second_order(solution: Solution) -> str:
    problem, best = solution.problem, solution.best_profit
    if problem.second_order_cost is None:
        return ""
    need = f"The second order averages {amount(solution.order.expected_second_order)} units."
    gain = best.expected_profit - _best_profit(replace(problem, second_order_cost=None))
    if amount(gain) == "0":
        return f"{need} At this cost, it adds nothing to the best profit."
    if gain < 0:
        return f"{need} At a cost above the price, it lowers the best profit by {amount(-gain)}."
    return f"{need} It raises the best profit by {amount(gain)}."


def about_reordering(solution: Solution) -> str:
    """The (s, S) rule, where it holds as it stands."""
    problem = solution.problem
    if not (has_reorder_rule(problem) and (point := reorder_point(problem))):
        return ""
    if (problem.starting_stock < point) != bool(solution.best_profit.quantity):
        return ""  # Whole units have moved the point.
    level = problem.objectives.critical_stock()
    return (
        f"An order pays its fixed cost when the stock on hand is below {amount(point)}, the "
        f"reorder point. Profit is then highest if you order up to {amount(level)}."
    )


def _break_of(problem: Problem, quantity: float) -> float:
    return problem.objectives.at(quantity).start


def _best_profit(problem: Problem) -> float:
    return solve(problem.for_profit_alone()).order.expected_profit
