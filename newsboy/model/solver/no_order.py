"""With a fixed cost, ordering nothing can beat every order that could be placed."""

from newsboy.common.numeric import TIE, everywhere, where
from newsboy.model.problem import Problem
from newsboy.model.solution import Order
from newsboy.model.solver.optima import Optima
from newsboy.model.solver.stretches import best_profit_orders, most_profitable


def consider_no_order(problem: Problem, if_placed: Optima) -> Optima:
    """The optima `if_placed`, unless ordering nothing is allowed and earns at least as much."""
    objectives, best_placed = problem.objectives, if_placed.best_profit_order
    profit = objectives.expected_profit(best_placed)
    gain = profit - objectives.expected_profit(0.0)
    pays = gain > objectives.profit_tolerance(best_placed, profit)
    if everywhere(is_placed := pays | (problem.min_order > 0)):
        return if_placed
    # At a tie the chance goes to ordering nothing, as that earns the most.
    likeliest, chance = if_placed.best_probability_order, objectives.target_probability
    likeliest = where(chance(0.0) >= chance(likeliest) * (1 - TIE), 0.0, likeliest)
    nothing = {"regime": "no_order", "alpha": 0.0, "order": 0.0, "best_profit_order": 0.0}
    nothing["best_probability_order"] = likeliest
    chosen = {name: where(is_placed, getattr(if_placed, name), x) for name, x in nothing.items()}
    return if_placed._replace(**chosen)


def best_placed_order(problem: Problem) -> Order:
    """The allowed order above 0 that earns the most. It is 0 if the limits allow no other."""
    return Order.of(problem, most_profitable(problem, list(best_profit_orders(problem).values())))
