"""What puts an order where it is. Sentences and titles go by this, and so agree with each other."""

from typing import Literal, TypeAlias

from newsboy.model.solution import Solution

# The order follows the critical "ratio", as near as its step lets it. Or the stock, even if there
# is none, has "covered" that much already. Or one of the other three overrules the ratio.
Cause: TypeAlias = Literal["ratio", "covered", "fixed_cost", "discount", "limit"]


def cause_of_best_profit(solution: Solution) -> Cause:
    problem, quantity = solution.problem, solution.best_profit.quantity
    allowed, by_ratio = problem.allowed_orders, problem.objectives.critical_order(quantity)
    if not (quantity or by_ratio):
        return "covered"
    if not quantity and problem.fixed_cost and allowed.most:
        return "fixed_cost"
    below, above = allowed.round_down(by_ratio), allowed.round_up(by_ratio)
    if quantity > by_ratio and quantity in map(allowed.round_up, problem.objectives.breaks):
        return "limit" if quantity == allowed.least else "discount"
    return "ratio" if allowed.least <= below and above <= allowed.most else "limit"
