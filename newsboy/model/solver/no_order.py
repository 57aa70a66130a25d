"""With a fixed cost, ordering nothing can beat every order that could be placed."""

from newsboy.common.numeric import TIE
from newsboy.model.problem import Problem
from newsboy.model.solution import Order
from newsboy.model.solver.optima import Optima
from newsboy.model.solver.stretches import best_profit_orders, most_profitable


def consider_no_order(problem: Problem, if_placed: Optima) -> Optima:
    """The optima `if_placed`, unless ordering nothing is allowed and earns at least as much."""
    objectives, best_placed = problem.objectives, if_placed.best_profit_order
    profit = objectives.expected_profit(best_placed)
    gain = profit - objectives.expected_profit(0.0)
    if problem.allowed_orders.least > 0 or gain > objectives.profit_tolerance(best_placed, profit):
        return if_placed
    # At a tie the chance goes to ordering nothing, as that earns the most.
    best_probability_order = if_placed.best_probability_order
    best_placed_chance = objectives.target_probability(best_probability_order)
    if objectives.target_probability(0.0) >= best_placed_chance * (1 - TIE):
        best_probability_order = 0.0
    return Optima("no_order", 0.0, 0.0, 0.0, best_probability_order, if_placed.memberships)


def best_placed_order(problem: Problem) -> Order:
    """The allowed order above 0 that earns the most. It is 0 if the limits allow no other."""
    return Order.of(problem, most_profitable(problem, list(best_profit_orders(problem).values())))
